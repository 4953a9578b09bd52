//! `torana import`
//!
//! A thread reads the file ([`text`], then [`table`] or [`json`]) into rows of named cells. Each
//! becomes a [`user`], and goes to the service in a batch. The service judges addresses, hashes and
//! duplicates, so the command holds only a few batches at a time.

mod args;
mod cells;
mod dates;
mod fields;
mod json;
mod report;
mod row;
mod table;
mod text;
mod user;

use std::io::BufRead;

use reqwest::Method;
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::mpsc;
use uuid::Uuid;

pub(super) use args::Args;
pub(super) use cells::guard;
pub(super) use fields::Field;

use super::remote::Remote;
use crate::{Context, Result};
use report::{Report, Verdict};
use row::{Fault, Row};
use text::Text;

const BATCH_ROWS: usize = 200;
/// Under the service's 1 MiB. Only rows with much metadata come near it.
const REQUEST_BYTES: usize = 1_000_000;

#[derive(Deserialize)]
struct Verdicts {
    results: Vec<Verdict>,
}

pub async fn run(args: Args) -> Result<()> {
    let remote = Remote::new(&args.url)?;
    let text = Text::open(&args.file, args.encoding.as_deref())?;
    let mut report = Report::new(text.progress.clone(), args.dry_run);
    let (sender, mut rows) = mpsc::channel(BATCH_ROWS);
    let reader =
        tokio::task::spawn_blocking(move || read(text, &mut |row| sender.blocking_send(row).is_ok()));

    let (run_id, mut batch) = (Uuid::new_v4(), Vec::new());
    loop {
        let row = rows.recv().await;
        let is_last = row.is_none();
        batch.extend(row);
        if batch.len() == BATCH_ROWS || (is_last && !batch.is_empty()) {
            let sent = send(&remote, &args, run_id, &std::mem::take(&mut batch), &mut report).await;
            if sent.is_err() {
                return report.finish(sent);
            }
        }
        if is_last {
            let read = reader.await.context("the reader stopped")?;
            return report.finish(read.context(args.file.display()));
        }
    }
}

/// Stops early once `emit` answers false.
fn read(text: Text, emit: &mut dyn FnMut(Row) -> bool) -> Result<()> {
    let (head, whole): (String, Box<dyn BufRead>) = text.with_head()?;
    if json::begins(&head) { json::read(&head, whole, emit) } else { table::read(&head, whole, emit) }
}

async fn send(remote: &Remote, args: &Args, run_id: Uuid, rows: &[Row], report: &mut Report) -> Result<()> {
    let users: Vec<Result<Value, Fault>> = rows.iter().map(|row| user::of(row, args)).collect();
    let entries: Vec<Value> = (rows.iter().zip(&users))
        .filter_map(|(row, user)| Some(json!({"row": row.number, "user": user.as_ref().ok()?})))
        .collect();
    let longest = entries.iter().map(|entry| entry.to_string().len() + 1).max().unwrap_or(1);
    let mut verdicts = Vec::new();
    for part in entries.chunks((REQUEST_BYTES / longest).max(1)) {
        let body = json!({"runId": run_id, "dryRun": args.dry_run, "rows": part});
        let answer: Verdicts =
            remote.call(Method::POST, "/admin/users/import", |request| request.json(&body)).await?;
        verdicts.extend(answer.results);
    }
    let mut verdicts = verdicts.into_iter();
    for (row, user) in rows.iter().zip(users) {
        match user {
            Ok(user) => report.judged(row, &user, verdicts.next().context("the service skipped a row")?)?,
            Err(fault) => report.left_out(row, &[fault])?,
        }
    }
    Ok(())
}
