//! What saving, exporting and erasing do for a seller.

pub mod alike;
mod follow;
mod personal;

pub use follow::follow;
pub use personal::{erase, export};
