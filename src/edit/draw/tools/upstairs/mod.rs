//! Floors that end in the air: a void in a floor and a gallery in a hall. [`well`] has what they share with stairs.

pub(in crate::edit::draw) mod gallery;
pub(super) mod give_back;
pub(in crate::edit::draw) mod void;
pub(super) mod well;
