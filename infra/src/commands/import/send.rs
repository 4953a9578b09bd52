//! The users of a file, on their way to the service in batches.

use reqwest::Method;
use serde::Deserialize;
use serde_json::{Value, json};
use uuid::Uuid;

use super::args::{Args, Phones};
use super::merge::{self, Merged};
use super::report::{Report, Verdict};
use super::stage::Stage;
use crate::commands::remote::Remote;
use crate::{Context, Result};

const BATCH_ROWS: usize = 200;
/// Under the service's 1 MiB. Only rows with much metadata come near it.
const REQUEST_BYTES: usize = 1_000_000;

#[derive(Deserialize)]
struct Verdicts {
    results: Vec<Verdict>,
}

pub async fn all(remote: &Remote, args: &Args, stage: &Stage, report: &mut Report) -> Result<()> {
    // A mend or a full import does more for each row, within the same time limit.
    let (route, rows) = match () {
        () if report.survey.is_full => ("/admin/users/import/full", BATCH_ROWS / 2),
        () if args.mend => ("/admin/users/mend", BATCH_ROWS / 2),
        () => ("/admin/users/import", BATCH_ROWS),
    };
    let settings = json!({
        "runId": Uuid::new_v4(),
        "dryRun": args.dry_run,
        "dropBadValues": true,
        "doubtBarePhones": args.phones != Some(Phones::National),
    });
    let mut place = 0;
    loop {
        let groups = stage.groups_after(place, rows)?;
        let Some(last) = groups.last() else { return Ok(()) };
        place = last.place;
        let batch: Vec<_> = groups
            .into_iter()
            .map(|group| (group.place, group.size, merge::of(group, report.survey.habits)))
            .collect();
        let entry = |(place, _, merged): &(u64, u64, Merged)| {
            Some(json!({"row": place, "user": merged.user.as_ref()?.values}))
        };
        let entries: Vec<Value> = batch.iter().filter_map(entry).collect();
        let mut verdicts = post(remote, route, &settings, &entries).await?.into_iter();
        for (_, size, merged) in batch {
            let verdict = merged.user.as_ref().map(|_| verdicts.next().context("the service skipped a row"));
            report.add(size, merged, verdict.transpose()?)?;
        }
    }
}

async fn post(remote: &Remote, route: &str, settings: &Value, entries: &[Value]) -> Result<Vec<Verdict>> {
    let longest = entries.iter().map(|entry| entry.to_string().len() + 1).max().unwrap_or(1);
    let (mut body, mut verdicts) = (settings.clone(), Vec::new());
    for part in entries.chunks((REQUEST_BYTES / longest).max(1)) {
        body["rows"] = part.into();
        let answer: Verdicts = remote.call(Method::POST, route, |request| request.json(&body)).await?;
        verdicts.extend(answer.results);
    }
    Ok(verdicts)
}
