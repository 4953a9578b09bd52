//! What an operator relies on: the template, start-up checks and the commands.

pub mod account;
mod alarms;
mod doctor;
mod init;
mod inside;
mod keys;
mod monitoring;
mod permissions;
mod recovery;
mod replay;
mod rotation;
mod secrets;
mod start_up;
mod store;
mod variables;

use crate::harness::*;

/// The command with credentials for this stack alone.
pub fn operator(app: &TestApp, arguments: &[&str]) -> Command {
    let variables = app.stack().environment("admin").unwrap().into_iter();
    let needed = variables.filter(|(name, _)| name.starts_with("AWS_") || name.starts_with("TORANA_TABLE_"));
    let stack: &[&str] = if arguments.contains(&"--stack") { &[] } else { &["--stack", "torana"] };
    torana(&[arguments, stack].concat())
        .envs(needed)
        // Not a function's key, so its calls are not held to a function's permissions.
        .env("AWS_ACCESS_KEY_ID", "operator")
        .env("AWS_CONFIG_FILE", app.folder().join("none"))
        .env("AWS_SHARED_CREDENTIALS_FILE", app.folder().join("none"))
        .env("JWT_PRIVATE_KEY_B64", "")
}
