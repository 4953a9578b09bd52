//! `torana export`

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};
use reqwest::Method;
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use tempfile::NamedTempFile;

use super::import::{Field, guard};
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

pub async fn run(args: Args) -> Result<()> {
    let remote = Remote::new(&args.url)?;
    let extension = args.output.as_deref().and_then(Path::extension).map(|it| it.to_ascii_lowercase());
    let is_json = extension.is_some_and(|it| it == "jsonl" || it == "ndjson" || it == "json");
    let format = args.format.unwrap_or(if is_json { Format::Jsonl } else { Format::Csv });
    let count = match &args.output {
        None => export(&remote, format, std::io::stdout()).await?,
        Some(path) => {
            let unwritten = format!("{} could not be written", path.display());
            // Only its owner can read such a file, which suits password hashes.
            let file = NamedTempFile::new_in(path.parent().unwrap_or(Path::new("."))).context(&unwritten)?;
            let count = export(&remote, format, file.as_file()).await?;
            file.persist(path).context(&unwritten)?;
            count
        }
    };
    eprintln!("Exported {count} user{}.", if count == 1 { "" } else { "s" });
    Ok(())
}

async fn export(remote: &Remote, format: Format, out: impl Write) -> Result<u64> {
    let style = ProgressStyle::with_template("{spinner} {human_pos} users").context("the progress bar")?;
    let (progress, mut out) = (ProgressBar::new_spinner().with_style(style), BufWriter::new(out));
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
    progress.finish_and_clear();
    out.flush().context(UNWRITTEN).map(|()| progress.position())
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
