//! The OpenID provider. The conformance plans and stock clients are among the system tests.

mod app;
mod authorizing;
mod claims;
mod clients;
mod endings;
mod exchanging;
mod signing_out;

pub use app::{Granted, OauthApp, people, submit, without_password};
