//! Registering the apps that sign people in by OpenID Connect.

mod fields;
mod routes;
mod steps;

pub use routes::routes;
