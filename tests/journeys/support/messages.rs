use super::*;
use crate::messages::support::{ask_for_code, exhaust_retries, hand_over};
use crate::messages::suppression::bounce;

const ADDRESS: &str = "nobody@example.org";

/// Oldest first, each as its kind, outcome, and provider or reason.
async fn log(admin: &Person, to: &str) -> Vec<String> {
    admin.app.settle().await;
    let items = admin.get("/admin/messages").query("to", to).await.ok().items();
    let line = |it: &Value| {
        ["kind", "outcome", "provider", "reason"]
            .iter()
            .filter_map(|name| it[name].as_str())
            .collect::<Vec<_>>()
            .join(" ")
    };
    items.iter().rev().map(line).collect()
}

#[tokio::test]
async fn each_message_is_listed_with_its_provider_and_never_its_secret() {
    let app = TestApp::start().await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    act_on(&root, &buyer, "send-reset").await.ok();
    let mut lines = log(&root, &buyer.email.to_uppercase()).await;
    lines.sort();
    assert_eq!(lines, ["RESET_PASSWORD SENT SES", "SIGN_UP SENT SES", "WELCOME SENT SES"]);
    assert_eq!(log(&root, &buyer.phone[3..]).await, ["SIGN_UP SENT Fast2SMS"]);
    let kept = json!(app.table("limits")).to_string();
    for secret in [app.last_link_token(&buyer.email).await, buyer.email.clone(), buyer.phone.clone()] {
        assert!(!kept.contains(&secret), "{secret}");
    }
    root.get("/admin/messages").await.invalid("to");
    root.get("/admin/messages?to=asha").await.invalid("to");
    app.advance(Span::days(7)).await;
    assert_eq!(log(&app.super_admin().await, &buyer.email).await, [""; 0]);
}

#[tokio::test]
async fn it_says_why_none_was_sent_to_an_address_with_no_account() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    for _ in 0..4 {
        ask_for_code(&app, ADDRESS).await;
    }
    let lines = log(&root, ADDRESS).await;
    assert!(
        lines[0] == "SIGN_UP SENT SES" && lines[1] == "SIGN_UP NOT_SENT COOLDOWN" && lines.len() < 4,
        "{lines:?}"
    );
    for _ in 0..5 {
        app.advance(Span::minutes(1)).await;
        drop(
            app.client()
                .post("/auth/buyer/signup/initiate", json!({ "email": ADDRESS, "turnstileToken": "ok" }))
                .await,
        );
    }
    assert_eq!(log(&root, ADDRESS).await.last().unwrap(), "SIGN_UP NOT_SENT BUDGET");

    let buyer = app.buyer().await;
    app.settle().await;
    app.client()
        .post("/auth/seller/forgot-password", json!({ "email": buyer.email, "turnstileToken": "ok" }))
        .await
        .ok();
    assert_eq!(log(&root, &buyer.email).await.last().unwrap(), "RESET_PASSWORD NOT_SENT NO_ACCOUNT");
    let stranger = app.newcomer("buyer");
    crate::deletion::remove(&root, &buyer).await.ok();
    for (to, why) in [(&stranger.email, "NO_ACCOUNT"), (&buyer.phone, "RETIRED")] {
        drop(stranger.step("login/request-otp", json!({ "identifier": to, "turnstileToken": "ok" })).await);
        assert_eq!(log(&root, to).await.pop().unwrap(), format!("SIGN_IN NOT_SENT {why}"));
    }
}

#[tokio::test]
async fn a_providers_failure_keeps_one_line_to_its_end() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    app.settle().await;
    app.fail(Fault::on("ses"));
    ask_for_code(&app, ADDRESS).await;
    assert_eq!(log(&root, ADDRESS).await, ["SIGN_UP RETRYING SES"]);
    app.advance(Span::minutes(12)).await;
    assert_eq!(log(&root, ADDRESS).await, ["SIGN_UP FAILED SES"]);
    assert_eq!(overview(&root).await["messagesFailed"], 1);
}

#[tokio::test]
async fn a_message_that_runs_out_of_tries_has_failed() {
    let app = TestApp::start().await;
    let merchant = app.newcomer("merchant");
    app.fail(Fault::on("ses"));
    merchant.step("register", merchant.form()).await.created();
    exhaust_retries(&app).await;
    app.heal();
    let root = app.super_admin().await;
    assert_eq!(log(&root, &merchant.email).await, ["VERIFY_EMAIL FAILED SES"]);
    assert_eq!(overview(&root).await["messagesFailed"], 1);
}

#[tokio::test]
async fn a_suppression_is_shown_and_lifted() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    hand_over(&app, &[&bounce("Permanent", ADDRESS)]).await;
    ask_for_code(&app, ADDRESS).await;
    assert_eq!(log(&root, ADDRESS).await, ["SIGN_UP NOT_SENT SUPPRESSED"]);
    let suppression =
        async || root.get("/admin/messages").query("to", ADDRESS).await.ok()["suppression"].clone();
    assert_eq!(suppression().await["reason"], "bounce");

    root.post("/admin/messages/unsuppress", json!({ "to": ADDRESS })).await.invalid("reason");
    for _ in 0..2 {
        reasoned(&root, "POST", "/admin/messages/unsuppress", json!({ "to": ADDRESS })).await.ok();
    }
    let rows = root.get("/admin/audit?event=SUPPRESSION_LIFTED").await.ok().items();
    assert!(
        matches!(&rows[..], [row] if row["actorName"] == root.name && row["reason"] == REASON),
        "{rows:?}"
    );
    app.advance(Span::minutes(1)).await;
    ask_for_code(&app, ADDRESS).await;
    assert_eq!((app.messages_to(ADDRESS).await.len(), suppression().await), (1, Value::Null));
}
