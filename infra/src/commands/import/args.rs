use std::path::PathBuf;

use super::dates;

/// Needs a service key with the scope users:import in TORANA_KEY. Exits with 1 if a row is left out.
#[derive(clap::Args)]
pub struct Args {
    /// CSV, JSON or JSON Lines; - reads standard input
    pub(super) file: PathBuf,
    /// The deployment, such as https://auth.example.com
    #[arg(long)]
    pub(super) url: String,
    /// For rows that name no role
    #[arg(long, default_value = "buyer", value_parser = ["buyer", "seller", "merchant"], ignore_case = true)]
    pub(super) role: String,
    /// Check every row against the deployment, and create no account
    #[arg(long)]
    pub(super) dry_run: bool,
    /// How to read a date such as 01/02/2024
    #[arg(long, value_enum)]
    pub(super) dates: Option<dates::Order>,
    /// Such as windows-1251 [default: UTF-8, UTF-16 or Windows-1252, as detected]
    #[arg(long)]
    pub(super) encoding: Option<String>,
}
