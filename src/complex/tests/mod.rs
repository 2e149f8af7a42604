//! Every operator that these tests call checks all the invariants before it returns.

mod examples;
mod random;
pub(crate) mod shapes;
