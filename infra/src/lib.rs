//! The `torana` command, and the local stack that runs the whole service on one machine.

mod commands;
mod error;
pub mod local;
pub mod standins;

pub use commands::run;
pub(crate) use error::Context;
pub use error::{Error, Result};
