//! Setting up and removing an authenticator app. Signing in with one is in `torana_shared::totp`.

mod enrolment;
mod routes;

pub use routes::routes;
