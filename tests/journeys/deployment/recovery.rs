//! `torana admin recover`

use super::operator;
use crate::harness::*;

const RECOVER: [&str; 2] = ["admin", "recover"];

/// A super admin with a password and an authenticator, who has forgotten both and met the lock.
async fn locked_out(app: &TestApp) -> Person {
    let mut root = app.super_admin().await;
    root.post("/auth/change-password", json!({ "newPassword": PASSWORD })).await.ok();
    root.password = PASSWORD.to_owned();
    root.sign_in().await.ok();
    let url = root.post("/auth/totp/enroll", json!({})).await.ok().string("otpauthUrl");
    let code = totp_rs::Totp::from_url(url).unwrap().generate(app.now().seconds().try_into().unwrap());
    root.post("/auth/totp/confirm", json!({ "code": code.to_string() })).await.ok();
    for _ in 0..5 {
        root.try_password("Forgotten-Password@1").await.refused(401, "AUTH_INVALID_CREDENTIALS");
    }
    root.try_password(PASSWORD).await.refused(429, "AUTH_ACCOUNT_LOCKED");
    root
}

#[tokio::test]
async fn a_locked_out_super_admin_gets_back_in_by_code() {
    let app = TestApp::start().await;
    let root = locked_out(&app).await;

    let (finished, sent) = app.sent_during(operator(&app, &RECOVER).run()).await;

    assert!(finished.succeeded().contains(&root.email));
    assert!(sent.iter().any(|message| message.to == root.email), "the owner is told");
    root.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    root.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    let back = app.super_admin().await;
    let rows = back.get("/admin/audit").query("event", "FACTORS_RESET").await.ok().items();
    assert_eq!((&rows[0]["userId"], &rows[0]["reason"]), (&json!(root.id), &json!("torana admin recover")));
}

#[tokio::test]
async fn a_lost_mailbox_is_replaced_but_never_by_someone_elses() {
    let app = TestApp::start().await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    let move_to = |email: &str| operator(&app, &["admin", "recover", "--email", email]).run();

    move_to(&buyer.email).await.failed_saying("already has an account");
    move_to("nonsense").await.failed_saying("such as name@example.com");
    root.me().await.ok();

    let (finished, sent) = app.sent_during(move_to("New@Example.com")).await;
    finished.succeeded();
    assert!(sent.iter().any(|message| message.to == root.email), "the old mailbox is told");
    let moved = Person { email: "new@example.com".to_owned(), ..root.on(app.client()) };
    assert_eq!(moved.sign_in().await.ok()["user"]["id"], root.id);
}

#[tokio::test]
async fn it_creates_no_super_admin() {
    let app = TestApp::start().await;
    operator(&app, &RECOVER).run().await.failed_saying("no super admin yet");
    operator(&app, &["admin", "recover", "--stack", "mistyped"])
        .run()
        .await
        .failed_saying("`mistyped` could not be opened");
    assert_eq!(app.dump(), "");
}
