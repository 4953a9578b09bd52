use std::io::{IsTerminal, Read};
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use serde_json::{Map, Value, json};
use torana_shared::policy::decode;

use super::shapes::{NAMES, fault, is_needed};
use crate::commands::deployed::StackArgs;
use crate::commands::output::print;
use crate::commands::stack::Stack;
use crate::commands::vault::Vault;
use crate::{Context, Error, Result};

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Check a provider's secret, and store it. It is JSON, on the standard input or in a file
    Set {
        #[arg(value_parser = PossibleValuesParser::new(NAMES), ignore_case = true)]
        name: String,
        /// Read the JSON from this file
        #[arg(long, value_name = "FILE")]
        file: Option<PathBuf>,
        /// Fill in `publicKey`, or Apple's `privateKey`, from this PEM file
        #[arg(long, value_name = "FILE")]
        key_file: Option<PathBuf>,
        #[command(flatten)]
        target: StackArgs,
    },
}

pub async fn run(Args { action: Action::Set { name, file, key_file, target } }: Args) -> Result<()> {
    let name = NAMES
        .into_iter()
        .find(|known| known.eq_ignore_ascii_case(&name))
        .context("there is no such secret")?;
    let deployed = target.locate()?;
    let mut given = parse(&read(file.as_deref())?)?;
    if let Some(file) = key_file {
        add_key(name, &mut given, read(Some(&file))?)?;
    }
    let refused = |problem: String| Error::new(format!("{name} was not stored: {problem}"));
    let (mut value, is_emptied) = (Value::from(given.clone()), given.is_empty());
    if let Some(problem) = fault(name, &value, false).filter(|_| !is_emptied) {
        return Err(refused(problem));
    }
    // The stack is asked for its stage only if that decides it.
    if let Some(problem) = fault(name, &value, true).filter(|_| !is_emptied)
        && Stack::open(&deployed).await?.is_production()
    {
        return Err(refused(problem));
    }
    if is_emptied && is_needed(&Stack::open(&deployed).await?, name) {
        return Err(refused("the stack's parameters need it. Turn its provider off there first".to_owned()));
    }

    let mut vault = Vault::open(&deployed).await?;
    let earlier = vault.text(name).await?.and_then(|text| serde_json::from_str::<Map<_, _>>(&text).ok());
    if name == "SOCIAL" && !is_emptied {
        let all = earlier.unwrap_or_default().into_iter().chain(given).collect::<Map<_, _>>();
        value = all.into_iter().filter(|(_, credentials)| !credentials.is_null()).collect();
    }
    vault.put(name, &value).await?;
    let state = if is_emptied { "is now empty, so its provider is off" } else { "is stored" };
    print(&format!("{} {state}. Functions read it within five minutes.\n", deployed.secret_id(name)))
}

fn read(file: Option<&Path>) -> Result<String> {
    let mut bytes = Vec::new();
    match file.filter(|file| *file != Path::new("-")) {
        Some(file) => bytes = std::fs::read(file).context(format!("{} could not be read", file.display()))?,
        None => {
            if std::io::stdin().is_terminal() {
                eprintln!("Paste the JSON, then press Enter and Ctrl-D.");
            }
            std::io::stdin().read_to_end(&mut bytes).context("the input could not be read")?;
        }
    }
    decode(&bytes).context("the input")
}

/// The parser's own message could quote the secret.
fn parse(text: &str) -> Result<Map<String, Value>> {
    serde_json::from_str(text).map_err(|error| {
        let is_pasted = text.contains(['\u{a0}', '\u{201c}', '\u{201d}']);
        let hint = if is_pasted { "; it has a no-break space or a curly quote" } else { "" };
        Error::new(format!(
            "the input is not a JSON object (line {}, column {}){hint}",
            error.line(),
            error.column()
        ))
    })
}

fn add_key(name: &str, given: &mut Map<String, Value>, pem: String) -> Result<()> {
    let (holder, field) = match name {
        "SOCIAL" => (given.get_mut("apple").and_then(Value::as_object_mut), "privateKey"),
        _ => (name.starts_with("CASHFREE").then_some(given), "publicKey"),
    };
    holder
        .context("--key-file is for Cashfree's secrets, or for `apple` in SOCIAL")?
        .insert(field.to_owned(), json!(pem));
    Ok(())
}
