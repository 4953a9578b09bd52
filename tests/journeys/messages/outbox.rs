//! A notice follows from its audit row, whatever fails in between.

use super::support::*;
use crate::harness::*;

const CHANGED: &str = "Your Torana password was changed";

async fn settled_merchant(app: &TestApp) -> Person {
    let merchant = app.merchant().await;
    app.settle().await;
    merchant
}

async fn times_told(person: &Person) -> usize {
    subjects(&person.app.messages_to(&person.email).await)
        .into_iter()
        .filter(|subject| *subject == CHANGED)
        .count()
}

#[tokio::test]
async fn a_crash_between_the_change_and_its_notice_loses_nothing() {
    let app = TestApp::start().await;
    let merchant = settled_merchant(&app).await;
    let ((), calls) = app.calls_during(change_password(&merchant)).await;
    assert!(calls.iter().all(|call| call.service != "sqs" && call.service != "ses"));
    app.restart().await;
    assert_eq!(times_told(&merchant).await, 1);
}

#[tokio::test]
async fn a_row_that_is_relayed_again_is_not_mailed_again() {
    let app = TestApp::start().await;
    let merchant = settled_merchant(&app).await;
    let before = queued(&app).len();
    change_password(&merchant).await;
    app.fail(Fault::on("sqs").by("relay").after_applying());
    app.settle().await;
    app.heal();
    assert_eq!(times_told(&merchant).await, 1);
    assert!(queued(&app).len() > before + 1);
}

#[tokio::test]
async fn the_stream_resumes_at_the_row_that_failed() {
    let app = TestApp::start().await;
    let (first, second) = (settled_merchant(&app).await, settled_merchant(&app).await);
    change_password(&first).await;
    change_password(&second).await;
    let before = queued(&app).len();
    app.fail(Fault::on("dynamodb").by("relay").containing(&second.id));
    assert_eq!((times_told(&first).await, times_told(&second).await), (1, 0));
    app.heal();
    assert_eq!((times_told(&second).await, queued(&app).len()), (1, before + 2));
}

#[tokio::test]
async fn only_new_rows_are_relayed() {
    let app = TestApp::start().await;
    change_password(&settled_merchant(&app).await).await;
    let is_change = |item: &Value| item["event"]["S"] == "PASSWORD_CHANGED";
    let image = app.stack().items("audit").unwrap().into_iter().find(is_change).unwrap();
    for (kind, messages) in [("MODIFY", 0), ("REMOVE", 0), ("INSERT", 1)] {
        let record = json!({ "eventName": kind, "dynamodb": { "SequenceNumber": "1", "NewImage": image } });
        let before = queued(&app).len();
        assert_eq!(app.invoke("relay", json!({ "Records": [record] })).await["batchItemFailures"], json!([]));
        assert_eq!(queued(&app).len() - before, messages, "{kind}");
    }
}
