//! What a file leaves unsaid, and several readers have to work out.

pub(crate) mod axes;
pub(crate) mod fire_rating;
pub(crate) mod fittings;
pub(crate) mod naming;
pub(crate) mod scale;
pub(crate) mod storeys;
