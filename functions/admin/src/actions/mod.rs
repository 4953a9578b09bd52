//! What an admin can do to an account.

mod apply;
mod routes;

pub use routes::routes;
