//! `--check-password`: the file's hash meets the same code that will check it at sign-in.

use std::io::IsTerminal;

use torana_shared::hashing::{self, PasswordHash, Verdict};
use torana_shared::values::{Email, Password};

use super::args::Args;
use super::merge;
use super::shown::without_secrets;
use super::stage::Stage;
use super::survey::Survey;
use crate::commands::output::print;
use crate::{Context, Error, Result};

const MISMATCH: &str = "the password does not match the hash in the file. If it is the right one, then the old system \
    hashed in another way: check --hash, or Firebase's parameters. It may also have mixed in a secret of its own (a \
    pepper), and such hashes cannot be used here";

pub async fn password(args: &Args, stage: &Stage, survey: &Survey, address: &str) -> Result<()> {
    let merged =
        merge::of(stage.group_of(&Email::parse(address).context("--check-password")?)?, survey.habits);
    if let Some(fault) =
        merged.left_out.iter().find_map(|user| user.row.fault.as_ref()).filter(|_| merged.user.is_none())
    {
        return Err(Error::new(format!("{address} would be left out: {}", without_secrets(&fault.cause))));
    }
    let user = merged.user.context(format!("no row has the address {address}"))?;
    let hash =
        user.values["passwordHash"].as_str().context(format!("no password hash is read for {address}"))?;
    let hash = PasswordHash::import(hash).context(format!("the hash of {address}"))?;
    let password = Password::parse(&ask(args, address).context("the password could not be read")?)
        .context("the password")?;
    if hashing::verify(&password, Some(&hash)).await.context("the check")? == Verdict::Wrong {
        return Err(Error::new(MISMATCH));
    }
    print(&format!("The password of {address} matches its hash. Nothing was imported.\n"))
}

fn ask(args: &Args, address: &str) -> std::io::Result<String> {
    if std::io::stdin().is_terminal() || args.file.as_os_str() == "-" {
        return rpassword::prompt_password(format!("Password of {address}: "));
    }
    std::io::stdin().lines().next().unwrap_or(Ok(String::new()))
}
