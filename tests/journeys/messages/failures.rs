//! Each provider's errors, and what becomes of the message.

use torana_shared::audit::Event;

use super::support::*;
use crate::harness::*;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Fate {
    Retried,
    /// Retried, with the operator's account named as the cause.
    Blocked,
    Recorded,
}

use Fate::{Blocked, Recorded, Retried};

async fn assert_fates(app: TestApp, service: &str, to: &str, cases: Vec<(u16, Value, Fate)>) {
    let backstage = Backstage::of(&app).await;
    let alarms = || app.logs().matches("the provider account").count();
    for (status, body, wanted) in cases {
        let (failed_before, alarms_before) = (rows(&app, "MESSAGE_FAILED").len(), alarms());
        app.fail(Fault::on(service).times(1).answer(status, body.clone()));
        app.sends_nothing(backstage.code(to)).await;
        let ((), sent) = app.sent_during(app.advance(Span::minutes(16))).await;
        let fate = match (
            sent.len(),
            rows(&app, "MESSAGE_FAILED").len() - failed_before,
            alarms() - alarms_before,
        ) {
            (1, 0, 0) => Retried,
            (1, 0, 1) => Blocked,
            (0, 1, 0) => Recorded,
            other => panic!("{status} {body}: {other:?}"),
        };
        assert_eq!(fate, wanted, "{status} {body}");
    }
}

#[tokio::test]
async fn ses_errors() {
    let cases = [
        (500, "InternalFailure", Retried),
        (429, "TooManyRequestsException", Retried),
        (400, "LimitExceededException", Blocked),
        (400, "MessageRejected", Blocked),
        (400, "BadRequestException", Recorded),
        (400, "SendingPausedException", Blocked),
        (400, "AccountSuspendedException", Blocked),
        (400, "MailFromDomainNotVerifiedException", Blocked),
        (404, "NotFoundException", Blocked),
    ];
    let cases = cases.map(|(status, kind, fate)| (status, json!({ "__type": kind }), fate));
    let quota = json!({ "__type": "TooManyRequestsException", "message": "Daily message quota exceeded." });
    assert_fates(TestApp::start().await, "ses", EMAIL, [&cases[..], &[(429, quota, Blocked)]].concat()).await;
}

#[tokio::test]
async fn resend_errors() {
    let cases = [
        (500, "application_error", Retried),
        (429, "rate_limit_exceeded", Retried),
        (409, "concurrent_idempotent_requests", Retried),
        (409, "invalid_idempotent_request", Recorded),
        (422, "invalid_parameter", Recorded),
        (400, "validation_error", Blocked),
        (401, "missing_api_key", Blocked),
        (429, "daily_quota_exceeded", Blocked),
        (403, "validation_error", Blocked),
        (403, "invalid_api_key", Blocked),
    ];
    let cases =
        cases.map(|(status, name, fate)| (status, json!({ "statusCode": status, "name": name }), fate));
    let app = TestApp::builder().variable("TORANA_EMAIL_PROVIDER", "resend").start().await;
    let by_field = [(400, "Invalid `to` field.", Recorded), (422, "Invalid `from` field.", Blocked)];
    let by_field = by_field.map(|(status, message, fate)| {
        (status, json!({ "name": "validation_error", "message": message }), fate)
    });
    assert_fates(app, "resend", EMAIL, [&cases[..], &by_field].concat()).await;
}

#[tokio::test]
async fn fast2sms_errors() {
    let cases = [
        (400, 995, Retried),
        (400, 411, Recorded),
        (200, 411, Recorded),
        (401, 412, Blocked),
        (400, 416, Blocked),
        (400, 424, Blocked),
        (400, 500, Blocked),
    ];
    let cases =
        cases.map(|(status, code, fate)| (status, json!({ "return": false, "status_code": code }), fate));
    let unreadable = [(502, json!("Bad Gateway"), Retried), (200, json!({}), Retried)];
    assert_fates(TestApp::start().await, "fast2sms", PHONE, [&cases[..], &unreadable].concat()).await;
}

#[tokio::test]
async fn twilio_errors() {
    let cases = [
        (503, 20503, Retried),
        (429, 20429, Retried),
        (400, 21211, Recorded),
        (400, 21610, Recorded),
        (400, 21614, Recorded),
        (401, 20003, Blocked),
        (400, 21603, Blocked),
        (400, 21408, Blocked),
        (400, 21612, Blocked),
    ];
    let cases = cases.map(|(status, code, fate)| (status, json!({ "code": code }), fate));
    let app = TestApp::builder().variable("TORANA_SMS_PROVIDER", "twilio").start().await;
    assert_fates(app, "twilio", PHONE, cases.into()).await;
}

#[tokio::test]
async fn a_permanent_failure_shows_in_the_users_audit_log() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    app.settle().await;
    app.fail(Fault::on("ses").answer(400, json!({ "__type": "BadRequestException" })));
    Backstage::of(&app).await.record(&merchant, Event::PasswordReset, |row| row).await;
    app.advance(Span::hours(1)).await;
    assert_eq!(app.heal(), 1);

    let log = app.super_admin().await.get("/admin/audit").query("event", "MESSAGE_FAILED").await.ok().items();
    let [row] = log.as_slice() else { panic!("{log:?}") };
    assert_eq!([&row["userId"], &row["reason"]], [merchant.id.as_str(), "SES BadRequestException"]);
    assert_eq!(row["details"], json!({ "channel": "email" }));
}

#[tokio::test]
async fn a_long_outage_ends_in_the_dead_letter_queue_from_which_it_can_be_sent() {
    let app = TestApp::start().await;
    app.fail(Fault::on("ses"));
    Backstage::of(&app).await.code(EMAIL).await;
    exhaust_retries(&app).await;
    assert_eq!(app.heal(), 8);

    let dead = app.dead_letters("messages").await;
    assert_eq!(dead, queued(&app));
    assert!(hand_over(&app, &[&dead[0]]).await.is_empty());
    assert_eq!(app.last_code(EMAIL).await, CODE);
}

#[tokio::test]
async fn a_spent_ses_quota_is_retried_much_later() {
    let app = TestApp::start().await;
    app.fail(Fault::on("ses").times(1).answer(400, json!({ "__type": "LimitExceededException" })));
    Backstage::of(&app).await.code(EMAIL).await;
    app.advance(Span::minutes(14)).await;
    app.assert_nothing_sent_to(EMAIL).await;
    app.advance(Span::minutes(2)).await;
    assert_eq!(app.last_code(EMAIL).await, CODE);
}
