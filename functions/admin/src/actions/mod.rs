//! What an admin can do to an account.

mod apply;
mod routes;

pub use apply::clear_factors;
pub use routes::routes;
