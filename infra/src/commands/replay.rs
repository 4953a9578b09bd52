//! `torana replay`. A message in the audit dead-letter queue only names a range of the table's stream.

use aws_sdk_dynamodbstreams::types::{OperationType, ShardIteratorType};
use serde::Deserialize;
use serde_json::{Value, json};

use super::deployed::{StackArgs, cause};
use super::output::print;
use super::stack::Stack;
use crate::{Context, Error, Result};

/// A shard can give empty pages before its next record, and an open one gives them for ever.
const MOST_EMPTY_PAGES: usize = 200;
/// As many rows as the relay is given by Lambda.
const PAGE: i32 = 100;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Range {
    stream_arn: String,
    shard_id: String,
    start_sequence_number: String,
    end_sequence_number: String,
}

pub async fn run(target: StackArgs) -> Result<()> {
    let stack = Stack::open(&target.locate()?).await?;
    let (sqs, queue) = (aws_sdk_sqs::Client::new(&stack.aws), stack.resource("AuditDeadLetterQueue")?);
    let (mut rows, mut failures) = (0, Vec::new());
    loop {
        // A message that fails stays hidden for the rest of this run.
        let request = sqs.receive_message().queue_url(queue).wait_time_seconds(1).visibility_timeout(300);
        let received = request.send().await.map_err(cause).context("the queue could not be read")?;
        let Some(message) = received.messages().first() else { break };
        match replay(&stack, message.body().unwrap_or_default()).await {
            Ok(count) => {
                rows += count;
                let request =
                    sqs.delete_message().queue_url(queue).set_receipt_handle(message.receipt_handle.clone());
                request
                    .send()
                    .await
                    .map_err(cause)
                    .context("a replayed batch could not be taken off the queue")?;
            }
            Err(failure) => failures.push((failure.to_string(), message.receipt_handle.clone())),
        }
    }
    print(&format!("Audit rows replayed: {rows}.\n"))?;
    let mut causes = String::new();
    for (cause, receipt) in failures {
        causes += &format!("\n  {cause}");
        let shown = sqs
            .change_message_visibility()
            .queue_url(queue)
            .set_receipt_handle(receipt)
            .visibility_timeout(0);
        shown.send().await.ok();
    }
    let advice = format!(
        "Rows over 24 hours old cannot be replayed. To give them up, run `aws sqs purge-queue --queue-url {queue}`."
    );
    if causes.is_empty() {
        Ok(())
    } else {
        Err(Error::new(format!("these stay in the queue:{causes}\n{advice}")))
    }
}

/// Sequence numbers are too long for any integer.
fn position(number: &str) -> (usize, &str) {
    let digits = number.trim_start_matches('0');
    (digits.len(), digits)
}

/// Reads on to the end of the range: a page can be short, and holds TTL's removals too.
async fn replay(stack: &Stack, body: &str) -> Result<usize> {
    let body: Value = serde_json::from_str(body).unwrap_or_default();
    let range =
        Range::deserialize(&body["DDBStreamBatchInfo"]).context("a message names no range of the stream")?;
    let (streams, end) =
        (aws_sdk_dynamodbstreams::Client::new(&stack.aws), position(&range.end_sequence_number));
    let unreadable = "the stream, which keeps a row for 24 hours, could not be read";
    let start = (streams.get_shard_iterator().stream_arn(&range.stream_arn).shard_id(&range.shard_id))
        .shard_iterator_type(ShardIteratorType::AtSequenceNumber)
        .sequence_number(&range.start_sequence_number);
    let mut next = start.send().await.map_err(cause).context(unreadable)?.shard_iterator;
    let (mut replayed, mut empty_pages) = (0, 0);
    while let Some(iterator) = next.filter(|_| empty_pages < MOST_EMPTY_PAGES) {
        let page = streams
            .get_records()
            .shard_iterator(iterator)
            .limit(PAGE)
            .send()
            .await
            .map_err(cause)
            .context(unreadable)?;
        let changes: Vec<_> =
            page.records().iter().filter_map(|it| Some((it.event_name(), it.dynamodb()?))).collect();
        let at = |change: &aws_sdk_dynamodbstreams::types::StreamRecord| {
            position(change.sequence_number().unwrap_or_default()).cmp(&end)
        };
        let rows = changes
            .iter()
            .filter(|(kind, change)| *kind == Some(&OperationType::Insert) && at(change).is_le());
        let records: Vec<Value> = rows
            .map(|(_, change)| {
                let image = serde_dynamo::Item::from(change.new_image.clone().unwrap_or_default());
                json!({ "eventName": "INSERT", "dynamodb": { "NewImage": image, "SequenceNumber": change.sequence_number } })
            })
            .collect();
        replayed += relay(stack, records).await?;
        if changes.iter().any(|(_, change)| at(change).is_ge()) {
            return Ok(replayed);
        }
        empty_pages = if changes.is_empty() { empty_pages + 1 } else { 0 };
        next = page.next_shard_iterator;
    }
    Err(Error::new(format!("the stream ended before record {}", range.end_sequence_number)))
}

async fn relay(stack: &Stack, records: Vec<Value>) -> Result<usize> {
    let count = records.len();
    if count > 0
        && stack.invoke("RelayFunction", &json!({ "Records": records })).await?["batchItemFailures"]
            != json!([])
    {
        return Err(Error::new("the relay failed again, and its log says why"));
    }
    Ok(count)
}
