//! The steps of signing in, within a session, before a sensitive change.

mod routes;
mod rules;
mod steps;

pub use routes::routes;
