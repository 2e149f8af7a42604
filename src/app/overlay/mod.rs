//! What tools and workspaces have in the viewport: its input, a pen to draw over the picture, and snapping.

mod crowd;
pub mod dimensions;
mod pen;
mod snap;
mod stage;
mod swing;

pub use pen::Pen;
pub use snap::{Lock, Snap, SnapSearch, Snapped, exact, tidy};
pub use stage::Stage;
