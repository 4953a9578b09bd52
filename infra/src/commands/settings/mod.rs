//! A deployment's settings: `samconfig.toml`, which `sam build`, `sam deploy` and `torana` all read.

mod checks;
mod file;

pub use checks::{REGION, STACK_NAME, address_in, check, check_together, host_in, is_within, tidy};
pub use file::{FILE, POLICY_FOLDER, Settings};
