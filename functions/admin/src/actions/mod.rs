//! What an admin can do to an account.

mod apply;
mod restore;
mod routes;

pub use routes::routes;
