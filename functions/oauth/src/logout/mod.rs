//! Signing out at an app's request.

mod routes;
mod steps;

pub use routes::routes;
