//! The endpoints that apps call themselves: token, userinfo, introspection and revocation.

mod credentials;
mod exchange;
mod routes;
mod standing;

pub use routes::routes;
