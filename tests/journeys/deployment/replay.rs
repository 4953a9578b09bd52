//! `torana replay`

use torana_shared::audit::Event;

use super::account::Account;
use crate::harness::*;
use crate::messages::support::{Backstage, subjects};

/// Two rows that were given up on, amid a short page, an empty one, a removal and a later row.
async fn with_lost_rows() -> Account {
    let app = TestApp::start().await;
    let (merchant, backstage) = (app.merchant().await, Backstage::of(&app).await);
    app.settle().await;
    app.fail(Fault::on("sqs").by("relay").answer(200, json!({})));
    let events = [
        (Event::PasswordReset, "PASSWORD_RESET"),
        (Event::TotpEnabled, "TOTP_ENABLED"),
        (Event::UserSuspended, "USER_SUSPENDED"),
    ];
    for (event, _) in events {
        backstage.record(&merchant, event, |row| row).await;
    }
    app.sends_nothing(app.settle()).await;
    app.heal();

    let rows = app.stack().items("audit").unwrap();
    let inserted = |event: usize, number: &str| {
        let image = rows.iter().find(|row| row["event"]["S"] == events[event].1).unwrap();
        json!({ "eventName": "INSERT", "dynamodb": { "NewImage": image, "SequenceNumber": number } })
    };
    let removed = json!({ "eventName": "REMOVE", "dynamodb": { "SequenceNumber": "99" } });
    let account = Account::of(app).await;
    account.facts().stream =
        vec![vec![inserted(0, "98")], vec![], vec![removed], vec![inserted(1, "100"), inserted(2, "101")]];
    let range = json!({ "streamArn": "arn", "shardId": "s", "startSequenceNumber": "98", "endSequenceNumber": "100", "batchSize": 2 });
    let body = json!({ "DDBStreamBatchInfo": range }).to_string();
    let letter = json!({ "QueueUrl": account.queue("audit-dead-letter"), "MessageBody": body });
    account.app.call_engine("SQS", "AmazonSQS.SendMessage", letter).await;
    account
}

#[tokio::test]
async fn a_range_is_read_to_its_end_and_no_further() {
    let account = with_lost_rows().await;
    let (told, sent) = account.app.sent_during(account.torana(&["replay"]).run()).await;
    assert_eq!(told.succeeded(), "Audit rows replayed: 2.\n");
    assert!(
        matches!(subjects(&sent)[..], [reset, app] if reset.contains("password") && app.contains("uthenticator")),
        "{sent:?}"
    );
    assert_eq!(account.torana(&["replay"]).run().await.succeeded(), "Audit rows replayed: 0.\n");
}

#[tokio::test]
async fn a_range_that_cannot_be_finished_is_not_called_done() {
    let account = with_lost_rows().await;
    account.facts().stream.pop();
    account.torana(&["replay"]).run().await.failed_saying("the stream ended before record 100");

    let account = with_lost_rows().await;
    account.app.fail(Fault::on("sqs").by("relay"));
    account.torana(&["replay"]).run().await.failed_saying("the relay failed again");
    account.app.heal();
    assert_eq!(account.torana(&["replay"]).run().await.succeeded(), "Audit rows replayed: 2.\n");
}
