//! The apps that sign people in through Torana: what each may ask for, and where it may be sent.

mod client;
pub mod redirect;
pub mod scope;

pub(crate) use client::Secret;
pub use client::{ClientType, OauthClient};
