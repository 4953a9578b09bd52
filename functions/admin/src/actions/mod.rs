//! What an admin can do to an account.

mod apply;
mod contact;
mod restore;
mod routes;

pub use routes::routes;
