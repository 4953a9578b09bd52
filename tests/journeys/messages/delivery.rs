//! Once, in time, and in confidence.

use futures::future::join_all;

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn a_redelivered_message_is_sent_once() {
    let app = TestApp::start().await;
    Backstage::of(&app).await.code(EMAIL).await;
    assert_eq!(app.messages_to(EMAIL).await.len(), 1);

    let body = &queued(&app)[0];
    assert!(hand_over(&app, &[body, body]).await.is_empty());
    app.advance(Span::days(14)).await;
    assert!(hand_over(&app, &[body]).await.is_empty());
    assert_eq!(app.calls_to("ses").len(), 1);
}

#[tokio::test]
async fn a_message_delivered_to_many_invocations_at_once_is_sent_once() {
    let app = TestApp::start().await;
    ask_for_code(&app, EMAIL).await;
    let body = queued(&app).remove(0);
    let batch = [body.as_str()];
    let answers = join_all((0..8).map(|_| hand_over(&app, &batch))).await;
    assert!(answers.iter().any(Vec::is_empty));
    assert_eq!(app.messages_to(EMAIL).await.len(), 1);
}

#[tokio::test]
async fn the_claim_of_an_invocation_that_died_lapses() {
    let app = TestApp::start().await;
    Backstage::of(&app).await.code(EMAIL).await;
    app.fail(Fault::on("dynamodb").by("notifier").action("PutItem").after_applying());
    app.settle().await;
    assert!(app.heal() > 0);

    app.advance(Span::seconds(5)).await;
    app.assert_nothing_sent_to(EMAIL).await;
    app.advance(Span::seconds(30)).await;
    assert_eq!(app.messages_to(EMAIL).await.len(), 1);
}

#[tokio::test]
async fn a_sent_message_is_not_retried_for_want_of_its_receipt() {
    let app = TestApp::start().await;
    Backstage::of(&app).await.code(EMAIL).await;
    app.fail(Fault::on("dynamodb").by("notifier").containing(r#""SENT""#));
    app.settle().await;
    assert!(app.heal() > 0);
    app.advance(Span::hours(1)).await;
    assert_eq!(app.messages_to(EMAIL).await.len(), 1);
}

#[tokio::test]
async fn an_expired_code_is_dropped() {
    let app = TestApp::start().await;
    ask_for_code(&app, EMAIL).await;
    app.stack().clock().skip(Span::seconds(61));
    app.assert_nothing_sent_to(EMAIL).await;
    assert!(app.logs().contains("expired before it could be sent"));
    exhaust_retries(&app).await;
    assert!(app.calls_to("ses").is_empty() && app.dead_letters("messages").await.is_empty());
}

#[tokio::test]
async fn a_code_outlives_a_short_outage_and_still_works() {
    let app = TestApp::start().await;
    app.fail(Fault::on("ses").times(2));
    ask_for_code(&app, EMAIL).await;
    app.advance(Span::seconds(4)).await;
    app.assert_nothing_sent_to(EMAIL).await;
    app.advance(Span::seconds(16)).await;
    let form = json!({ "email": EMAIL, "otp": app.last_code(EMAIL).await });
    app.client().post("/auth/buyer/signup/verify-email", form).await.ok();
}

#[tokio::test]
async fn only_the_failures_of_a_batch_are_reported() {
    let app = TestApp::start().await;
    for email in ["first@example.com", "second@example.com", "third@example.com"] {
        ask_for_code(&app, email).await;
    }
    app.fail(Fault::on("ses").containing("second@"));
    let bodies = queued(&app);
    let later_format = bodies[0].replace(r#""v":1"#, r#""v":2"#);
    let batch = [&bodies[0], &bodies[1], "not a message", &later_format, &bodies[2]];
    assert_eq!(hand_over(&app, &batch).await, [1, 2, 3]);
    assert_eq!(app.calls_to("ses").iter().filter(|call| !call.spoiled).count(), 2);
}

#[tokio::test]
async fn no_code_or_address_is_in_the_queue_the_receipts_or_the_log() {
    let app = TestApp::start().await;
    let quoting = json!({ "__type": "MessageRejected", "message": format!("{EMAIL} is not verified") });
    app.fail(Fault::on("ses").times(1).answer(400, quoting));
    let backstage = Backstage::of(&app).await;
    for to in [EMAIL, EMAIL, PHONE] {
        backstage.code(to).await;
    }
    assert_eq!(app.messages().await.len(), 2);
    assert!(app.logs().contains("SES MessageRejected"));
    for text in [queued(&app).concat(), app.dump(), app.logs()] {
        assert!(!text.contains(EMAIL) && !text.contains(&PHONE[3..]), "{text}");
        assert!(
            !text.split(|c: char| !c.is_ascii_alphanumeric() && c != '.').any(|word| word == CODE),
            "{text}"
        );
    }
}
