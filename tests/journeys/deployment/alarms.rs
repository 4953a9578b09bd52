//! Each outage is caused, and the template's own alarms are judged over the metrics that were written.

use axum::http::StatusCode;
use torana::standins::cashfree_payouts::Course;
use torana::standins::cashfree_verification::{CashfreeVerification, Mode};
use torana::standins::ses::Ses;
use torana::standins::webhooks::Webhooks;
use torana_shared::time::Timestamp;

use super::monitoring::alarms;
use crate::harness::*;
use crate::messages::support::{Backstage, ask_for_code};
use crate::onboarding::steps::{PAN, verify_pan};
use crate::payouts::Market;

/// As CloudWatch judges one: each of its last periods must breach, and one without data does not.
fn is_firing(app: &TestApp, alarm: &Value, now: Timestamp) -> bool {
    let number = |field: &str| {
        alarm[field].as_i64().unwrap_or_else(|| alarm[field].as_str().unwrap().parse().unwrap())
    };
    assert_eq!(
        [&alarm["ComparisonOperator"], &alarm["TreatMissingData"]],
        ["GreaterThanOrEqualToThreshold", "notBreaching"]
    );
    assert_eq!(alarm["AlarmActions"], json!(["alarms"]));
    let mut data = app.stack().metrics();
    data.retain(|datum| {
        let dimensions = json!([{ "Name": datum.dimension.0, "Value": datum.dimension.1 }]);
        alarm["Namespace"] == datum.namespace
            && alarm["MetricName"] == datum.name
            && alarm["Dimensions"] == dimensions
    });
    (0..number("EvaluationPeriods")).all(|back| {
        let end = now - Span::seconds(back * number("Period"));
        let within =
            data.iter().filter(|datum| end - Span::seconds(number("Period")) < datum.at && datum.at <= end);
        let values = within.map(|datum| datum.value.cast_signed());
        match alarm["Statistic"].as_str().unwrap() {
            "Sum" => values.sum::<i64>() >= number("Threshold"),
            "Maximum" => values.max() >= Some(number("Threshold")),
            other => panic!("{other} cannot be judged"),
        }
    })
}

/// The alarms that fire in the next 15 minutes. They are judged each minute, and retries come between.
async fn fired(app: &TestApp) -> Vec<String> {
    let all: Vec<_> = alarms()
        .into_iter()
        .map(|name| (app.stack().resource(&format!("{name}Alarm")).unwrap(), name))
        .collect();
    let mut fired = Vec::new();
    for _ in 0..15 {
        for seconds in [5, 15, 40] {
            app.advance(Span::seconds(seconds)).await;
        }
        fired.extend(
            all.iter().filter(|(alarm, _)| is_firing(app, alarm, app.now())).map(|(_, name)| name.clone()),
        );
    }
    fired.sort();
    fired.dedup();
    fired
}

#[tokio::test]
async fn none_fires_on_a_healthy_run() {
    let market = Market::in_app(TestApp::with_policy(r#"webhook_events = ["*"]"#).await).await;
    market.credit(1_000).await.created();
    market.pay_out("k", 1_000).await.has_status(202);
    market.seller.try_password("Wrong-Guess@1").await.has_status(401);
    assert_eq!(fired(&market.app).await, [""; 0]);
    let written = market.app.stack().metrics();
    for metric in ["EmailSent", "SmsSent", "WebhooksDelivered", "FailedSignIns", "StuckPayouts"] {
        assert!(written.iter().any(|datum| datum.name == metric), "{metric}");
    }
}

#[tokio::test]
async fn the_mail_provider_is_down() {
    let app = TestApp::start().await;
    app.fail(Fault::on("ses"));
    ask_for_code(&app, "asha@example.com").await;
    assert_eq!(fired(&app).await, ["MessagesExpired", "MessagesFailing"]);
}

#[tokio::test]
async fn the_sender_is_not_verified() {
    let app = TestApp::start().await;
    app.stand_in::<Ses>().verify_only(&["example.org"]);
    ask_for_code(&app, "asha@example.com").await;
    assert_eq!(fired(&app).await, ["MessagesBlocked", "MessagesExpired"]);
    assert!(app.logs().contains("the sender is not verified"));
}

#[tokio::test]
async fn sms_is_not_set_up() {
    let app = TestApp::builder().secret("FAST2SMS", json!({ "apiKey": "never-topped-up" })).start().await;
    Backstage::of(&app).await.code("+919876543210").await;
    assert_eq!(fired(&app).await, ["MessagesBlocked"]);
    assert!(app.logs().contains("first top-up"));
}

#[tokio::test]
async fn messages_are_refused_for_good() {
    let app = TestApp::start().await;
    app.fail(Fault::on("ses").answer(400, json!({ "__type": "BadRequestException" })));
    for number in 0..5 {
        ask_for_code(&app, &format!("asha{number}@example.com")).await;
    }
    assert_eq!(fired(&app).await, ["MessagesRejected"]);
}

#[tokio::test]
async fn the_webhook_receiver_is_down() {
    let app = TestApp::with_policy(r#"webhook_events = ["MERCHANT_REGISTERED"]"#).await;
    app.stand_in::<Webhooks>().answer(StatusCode::BAD_GATEWAY);
    app.merchant().await;
    assert_eq!(fired(&app).await, ["WebhooksFailing"]);
}

#[tokio::test]
async fn secure_id_is_down_or_out_of_funds() {
    for (mode, alarm) in [(Mode::Failing, "CashfreeFailing"), (Mode::OutOfFunds, "CashfreeBlocked")] {
        let app = TestApp::start().await;
        let seller = app.seller().await;
        app.stand_in::<CashfreeVerification>().set_mode(mode);
        for _ in 0..3 {
            verify_pan(&seller, PAN).await.has_status(503);
        }
        assert_eq!(fired(&app).await, [alarm]);
    }
}

#[tokio::test]
async fn payouts_is_down_with_one_payout_open() {
    let market = Market::with_balance(1_000).await;
    market.app.fail(Fault::on("cashfree_payouts").action("POST /payout/transfers"));
    market.app.fail(Fault::on("cashfree_payouts").action("GET /payout/transfers"));
    market.pay_out("k", 1_000).await.has_status(202);
    assert_eq!(fired(&market.app).await, ["CashfreeFailing"]);
}

#[tokio::test]
async fn payouts_is_out_of_funds() {
    let market = Market::with_balance(1_000).await;
    market.cashfree().steer(Course::OutOfFunds);
    market.pay_out("k", 1_000).await.has_status(202);
    assert_eq!(fired(&market.app).await, ["CashfreeBlocked"]);
}

#[tokio::test]
async fn dynamodb_throttles() {
    let app = TestApp::start().await;
    app.fail(Fault::on("dynamodb").by("merchant").throttle());
    let look_up = || async { app.client().get("/stores/any").await.has_status(503) };
    look_up().await;
    assert_eq!(fired(&app).await, ["DatabaseThrottled"]);

    futures::future::join_all((0..5).map(|_| look_up())).await;
    assert_eq!(fired(&app).await, ["DatabaseThrottled", "ServerErrors"]);
}

#[tokio::test]
async fn a_scheduled_job_fails() {
    let app = TestApp::start().await;
    app.fail(Fault::on("dynamodb").by("social").answer(400, json!({ "__type": "AccessDeniedException" })));
    assert_eq!(fired(&app).await, ["SocialJob"]);
}

#[tokio::test]
async fn a_scheduled_run_cannot_pay() {
    let market = Market::in_app(TestApp::with_policy("payouts.schedule = 'daily'").await).await;
    market.credit(1_000).await.created();
    market.app.restart_with(|same| same.secret("CASHFREE_PAYOUTS", json!({}))).await;
    market.app.advance(Span::days(2)).await;
    assert_eq!(fired(&market.app).await, ["OverdueWallets"]);
}
