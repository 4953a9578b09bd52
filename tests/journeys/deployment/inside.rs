//! `torana doctor --stack`

use torana::standins::cashfree_payouts::CashfreePayouts;
use torana::standins::ses::Ses;

use super::account::Account;
use super::doctor::assert_finds;
use super::keys::secrets;
use crate::harness::*;

#[tokio::test]
async fn a_sound_account_passes_and_nothing_is_sent() {
    let account = Account::of(TestApp::start().await).await;
    account.app.stand_in::<Ses>().verify_only(&["example.com"]);
    let report = account.torana(&["doctor"]).run().await;
    for line in [
        "ok    SES has verified the sender",
        "ok    CASHFREE_PAYOUTS has the right shape",
        "empty, and so off: CDN",
    ] {
        assert!(report.succeeded().contains(line), "{line} in {}", report.stdout);
    }
    assert!(account.app.calls().is_empty() && account.app.messages().await.is_empty());

    account.facts().status = None;
    account.torana(&["doctor"]).run().await.failed_saying("there is no stack `torana`");
}

#[tokio::test]
async fn every_trap_of_a_new_account_is_named() {
    let account = Account::of(TestApp::start().await).await;
    let (app, ses) = (&account.app, account.app.stand_in::<Ses>());
    ses.verify_only(&["ample.com"]);
    ses.set_sandbox(true);
    {
        let mut facts = account.facts();
        (facts.status, facts.concurrency) = (Some("UPDATE_ROLLBACK_COMPLETE"), 10);
        facts.subscription = Some("PendingConfirmation");
        facts.protected.retain(|table| table != "audit");
        facts.parameters.insert("SocialProviders", "google,apple".into());
    }
    let letter = json!({ "QueueUrl": account.queue("webhooks-dead-letter"), "MessageBody": "{}" });
    app.call_engine("SQS", "AmazonSQS.SendMessage", letter).await;
    secrets(app).put("FAST2SMS", &json!({}));
    secrets(app).put("SIGNING_ADMINS", &json!({}));
    secrets(app).put("RESEND", &json!({ "api_key": "re_never_printed" }));
    secrets(app).put("SOCIAL", &json!({ "google": secrets(app).get("SOCIAL")["google"] }));

    let report = account.torana(&["doctor"]).run().await;

    assert_finds(
        &report,
        &[
            "UPDATE_ROLLBACK_COMPLETE",
            "audit is not",
            "It can run 10",
            "ops@example.com has not confirmed",
            "WebhooksDeadLetterQueue holds 1",
            "Verify mail.example.com",
            "in the sandbox",
            "Run `torana keys init`.",
            "set FAST2SMS`: it is empty",
            "no field `api_key`",
            "it lacks `apple`",
        ],
    );
    assert!(!report.stdout.contains("re_never_printed"));
}

#[tokio::test]
async fn a_test_message_shows_the_providers_answer() {
    let account = Account::of(TestApp::start().await).await;
    let (app, arguments) =
        (&account.app, ["doctor", "--send-to", "ops@example.org", "--send-to", "98765 43210"]);
    account.torana(&arguments).run().await.succeeded();
    let sent: Vec<_> =
        app.messages().await.into_iter().map(|message| message.subject.unwrap_or(message.text)).collect();
    assert_eq!(sent, ["A test message from Torana", "Your OTP: 000000"]);

    // The function holds the old secret, and must judge the new one.
    secrets(app).put("FAST2SMS", &json!({ "apiKey": "website-unverified" }));
    app.stand_in::<Ses>().verify_only(&["example.com"]);
    app.stand_in::<Ses>().set_sandbox(true);
    let report = account.torana(&[&arguments[..], &["--send-to", "nobody"]].concat()).run().await;
    assert_finds(
        &report,
        &["production access", "SES MessageRejected", "996: have Fast2SMS verify", "to nobody"],
    );
}

#[tokio::test]
async fn the_cashfree_clients_say_which_assumptions_held() {
    let account = Account::of(TestApp::start().await).await;
    let app = &account.app;
    app.stand_in::<CashfreePayouts>().hold_webhooks();
    let report = account.torana(&["doctor", "--providers"]).run().await;
    assert_eq!(report.succeeded().matches("ok    Cashfree ").count(), 12, "{}", report.stdout);
    assert_eq!(app.dump(), "");

    let pays_twice = json!({ "status": "RECEIVED", "status_code": "RECEIVED" });
    app.fail(Fault::on("cashfree_payouts").action("POST /payout/transfers").nth(2).answer(200, pays_twice));
    app.fail(Fault::on("cashfree_verification").answer(403, json!({ "code": "ip_validation_failed" })));
    let report = account.torana(&["doctor", "--providers"]).run().await;
    assert_finds(&report, &["HTTP 403 ip_validation_failed", "FAIL  Cashfree Payouts: a repeated transfer"]);
}

#[tokio::test]
async fn live_cashfree_keys_are_never_used() {
    let live = json!({ "clientId": "CF1", "clientSecret": "cfsk_ma_prod_1" });
    let app =
        TestApp::builder().secret("CASHFREE_PAYOUTS", live.clone()).secret("CASHFREE_VERIFICATION", live);
    let account = Account::of(app.start().await).await;
    assert_finds(&account.torana(&["doctor", "--providers"]).run().await, &["Nothing was sent"; 2]);
    assert!(account.app.calls().iter().all(|call| !call.service.starts_with("cashfree")));
}
