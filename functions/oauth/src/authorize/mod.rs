//! The authorization endpoint: from an app's request, by way of sign-in and consent, to a code.

mod request;
mod routes;
mod rules;
mod steps;
mod ticket;

pub use routes::routes;
