//! Spending a "This was not me" link.

mod money;
mod routes;
mod undo;

pub use routes::routes;
