//! Deleting accounts, and later erasing what is personal in them.

mod delete;
mod erase;
mod routes;

pub use erase::erase_due;
pub use routes::routes;
