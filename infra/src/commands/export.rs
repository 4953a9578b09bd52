//! `torana export`

use std::collections::BTreeMap;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};
use reqwest::Method;
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use tempfile::NamedTempFile;

use super::import::{FULL_EXPORT_MARK, Field, guard};
use super::output::not_carried;
use super::remote::Remote;
use crate::{Context, Result};

const UNWRITTEN: &str = "the export could not be written";

/// Needs a service key in TORANA_KEY: users:export includes password hashes, users:read does not.
#[derive(clap::Args)]
pub struct Args {
    /// The deployment, such as https://auth.example.com
    #[arg(long)]
    url: String,
    /// Write to this file, which appears only once it is whole [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// [default: jsonl for a .jsonl, .ndjson or .json file, otherwise csv]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// Add factors, sellers' checks and ledgers, encrypted to the deployment's ExportRecipient; needs users:export-full
    #[arg(long, conflicts_with = "format")]
    full: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Csv,
    #[value(alias = "ndjson")]
    Jsonl,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Page {
    items: Vec<Box<RawValue>>,
    next_cursor: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct FullPage {
    sealed: String,
    users: u64,
    ledger_records: u64,
    not_carried: BTreeMap<String, u64>,
    next_cursor: Option<String>,
}

pub async fn run(args: Args) -> Result<()> {
    let remote = Remote::new(&args.url)?;
    let extension = args.output.as_deref().and_then(Path::extension).map(|it| it.to_ascii_lowercase());
    let is_json = extension.is_some_and(|it| it == "jsonl" || it == "ndjson" || it == "json");
    let format = args.format.unwrap_or(if is_json { Format::Jsonl } else { Format::Csv });
    let style = ProgressStyle::with_template("{spinner} {human_pos} users").context("the progress bar")?;
    let progress = ProgressBar::new_spinner().with_style(style);
    let write = async |out: &mut dyn Write| {
        let mut out = BufWriter::new(out);
        let remarks = match args.full {
            true => export_in_full(&remote, &progress, &mut out).await?,
            false => export(&remote, format, &progress, &mut out).await?,
        };
        out.flush().context(UNWRITTEN).map(|()| remarks)
    };
    let remarks = match &args.output {
        None => write(&mut std::io::stdout()).await?,
        Some(path) => {
            let unwritten = format!("{} could not be written", path.display());
            // Only its owner can read such a file, which suits password hashes.
            let file = NamedTempFile::new_in(path.parent().unwrap_or(Path::new("."))).context(&unwritten)?;
            let remarks = write(&mut file.as_file()).await?;
            file.persist(path).context(&unwritten)?;
            remarks
        }
    };
    progress.finish_and_clear();
    let count = progress.position();
    eprintln!("Exported {count} user{}.", if count == 1 { "" } else { "s" });
    remarks.iter().for_each(|remark| eprintln!("  {remark}"));
    Ok(())
}

/// Like [`export`], it gives what the operator should know of the file.
async fn export_in_full(remote: &Remote, progress: &ProgressBar, mut out: impl Write) -> Result<Vec<String>> {
    let (mut cursor, mut ledger_records, mut parts) = (Some(String::new()), 0, BTreeMap::new());
    while let Some(after) = cursor {
        let page: FullPage = remote
            .call(Method::GET, "/admin/users/export/full", |request| request.query(&[("cursor", &after)]))
            .await?;
        let mark = if after.is_empty() { format!("{FULL_EXPORT_MARK}\n") } else { String::new() };
        writeln!(out, "{mark}{}", page.sealed).context(UNWRITTEN)?;
        progress.inc(page.users);
        ledger_records += page.ledger_records;
        page.not_carried.into_iter().for_each(|(part, users)| *parts.entry(part).or_default() += users);
        cursor = page.next_cursor;
    }
    let ledgers = format!("Ledger records, which no import makes money of: {ledger_records}");
    Ok([ledgers].into_iter().chain(not_carried(&parts)).collect())
}

async fn export(
    remote: &Remote,
    format: Format,
    progress: &ProgressBar,
    mut out: impl Write,
) -> Result<Vec<String>> {
    let mut cursor = Some(String::new());
    while let Some(after) = cursor {
        let query = [("limit", "100"), ("cursor", &after)];
        let page: Page =
            remote.call(Method::GET, "/admin/users/export", |request| request.query(&query)).await?;
        match format {
            Format::Csv => write_csv(&mut out, &page.items, after.is_empty())?,
            Format::Jsonl => {
                page.items.iter().try_for_each(|user| writeln!(out, "{user}")).context(UNWRITTEN)?
            }
        }
        progress.inc(page.items.len() as u64);
        cursor = page.next_cursor;
    }
    Ok(vec![
        "Not carried: authenticators, passkeys, sellers' checks and ledgers. --full adds them".to_owned(),
    ])
}

fn write_csv(out: impl Write, users: &[Box<RawValue>], with_header: bool) -> Result<()> {
    // Quoted, a cell stays whole in a spreadsheet that splits on semicolons or tabs.
    let mut table = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::Always).from_writer(out);
    if with_header {
        table.write_record(Field::EXPORTED.map(Field::name)).context(UNWRITTEN)?;
    }
    for user in users {
        let user: Value = serde_json::from_str(user.get()).context(UNWRITTEN)?;
        let cells = Field::EXPORTED.map(|field| match &user[field.name()] {
            Value::Null => String::new(),
            Value::String(text) => guard(text),
            other => other.to_string(),
        });
        table.write_record(cells).context(UNWRITTEN)?;
    }
    table.flush().context(UNWRITTEN)
}
