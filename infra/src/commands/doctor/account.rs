//! Checks of the stack and its AWS account.

use aws_sdk_sqs::types::QueueAttributeName::{
    ApproximateNumberOfMessages, ApproximateNumberOfMessagesNotVisible,
};
use torana_shared::store::Table;

use super::site::expect;
use crate::commands::deployed::{Deployed, cause};
use crate::commands::stack::Stack;
use crate::{Context, Result};

/// A new account may have 10, which a few people signing in at once would use up.
const LEAST_CONCURRENCY: i32 = 100;
const DEAD_LETTERS: [(&str, &str); 3] = [
    ("MessagesDeadLetterQueue", "Mend the cause, then redrive them"),
    ("WebhooksDeadLetterQueue", "Mend the receiver, then redrive them"),
    ("AuditDeadLetterQueue", "Mend the cause, then run `torana replay` within a day"),
];

pub fn status(Stack { status, .. }: &Stack) -> Result<()> {
    let is_well = status.ends_with("_COMPLETE") && !status.contains("ROLLBACK");
    expect(is_well, format!("The stack is {status}. Its events in CloudFormation say why."))
}

pub async fn protection(stack: &Stack, deployed: &Deployed) -> Result<()> {
    let client = aws_sdk_dynamodb::Client::new(&stack.aws);
    for name in Table::ALL.map(|table| deployed.table_name(table)) {
        let table =
            client.describe_table().table_name(&name).send().await.map_err(cause).context(&name)?.table;
        let advice = format!("{name} is not. Run `torana keys init`.");
        expect(table.is_some_and(|table| table.deletion_protection_enabled == Some(true)), advice)?;
    }
    Ok(())
}

pub async fn concurrency(stack: &Stack) -> Result<()> {
    let settings = aws_sdk_lambda::Client::new(&stack.aws).get_account_settings().send().await;
    let limit = settings.map_err(cause).context("Lambda")?.account_limit.context("Lambda gave no limit")?;
    let free = limit.unreserved_concurrent_executions.unwrap_or(limit.concurrent_executions);
    let advice = format!("It can run {free}. Ask for 1,000 \"Concurrent executions\" in Service Quotas.");
    expect(free >= LEAST_CONCURRENCY, advice)
}

pub async fn subscription(stack: &Stack) -> Result<()> {
    let request = aws_sdk_sns::Client::new(&stack.aws)
        .list_subscriptions_by_topic()
        .topic_arn(stack.resource("AlarmsTopic")?);
    let all = request.into_paginator().items().send().try_collect().await.map_err(cause).context("SNS")?;
    let advice = match all.first().and_then(|waiting| waiting.endpoint()) {
        Some(address) => {
            format!("{address} has not confirmed. Open the link in the email that AWS sent there.")
        }
        None => "Set AlarmEmail, or subscribe to the AlarmsTopicArn output.".to_owned(),
    };
    // One that is not confirmed has words in place of its ARN.
    expect(all.iter().any(|it| it.subscription_arn().is_some_and(|arn| arn.starts_with("arn:"))), advice)
}

pub async fn dead_letters(stack: &Stack) -> Result<()> {
    let (client, mut found) = (aws_sdk_sqs::Client::new(&stack.aws), Vec::new());
    for (queue, remedy) in DEAD_LETTERS {
        let request = client
            .get_queue_attributes()
            .queue_url(stack.resource(queue)?)
            .attribute_names(ApproximateNumberOfMessages)
            .attribute_names(ApproximateNumberOfMessagesNotVisible);
        let attributes = request.send().await.map_err(cause).context(queue)?.attributes.unwrap_or_default();
        let count: u64 = attributes.values().filter_map(|count| count.parse::<u64>().ok()).sum();
        found.extend((count > 0).then(|| format!("{queue} holds {count}. {remedy}.")));
    }
    expect(found.is_empty(), found.join("\n"))
}
