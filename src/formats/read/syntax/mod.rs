//! The notations that several formats are written in.

pub(crate) mod coordinate;
pub(crate) mod gml;
pub(crate) mod repeated_ids;
pub(crate) mod text;
pub(crate) mod xml;
