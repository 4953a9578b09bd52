use futures::future::join_all;

use super::act_on;
use crate::harness::*;

#[tokio::test]
async fn suspension_bites_at_once_and_old_sessions_never_return() {
    let app = TestApp::start().await;
    let (admin, buyer) = (app.admin().await, app.buyer().await);
    let halfway = buyer.on(app.client());
    halfway.try_password(PASSWORD).await.asks_for("VERIFY_OTP");
    let route = format!("/admin/users/{}", buyer.id);

    admin.patch(&format!("{route}/suspend"), json!({ "reason": " " })).await.invalid("reason");
    let done = admin.patch(&format!("{route}/suspend"), json!({ "reason": "Fraud" })).await.ok();
    assert_eq!(done["user"]["status"], "SUSPENDED");
    assert_eq!(admin.get(&route).await.ok()["suspension"]["reason"], "Fraud");
    buyer.me().await.refused(403, "ACCOUNT_SUSPENDED");
    buyer.try_password(PASSWORD).await.refused(403, "ACCOUNT_SUSPENDED");

    admin.request("PATCH", &format!("{route}/unsuspend")).await.ok();
    buyer.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    halfway.enter_code(&buyer.email).await.refused(400, "AUTH_OTP_INVALID");
    buyer.sign_in().await.ok();
}

#[tokio::test]
async fn a_double_click_suspends_once() {
    let app = TestApp::start().await;
    let (root, merchant) = (app.super_admin().await, app.merchant().await);
    for answer in join_all((0..4).map(|_| act_on(&root, &merchant, "suspend"))).await {
        answer.ok();
    }
    let rows = root.get("/admin/audit?event=USER_SUSPENDED").await.ok().items();
    let [row] = &rows[..] else { panic!("{rows:?}") };
    assert_eq!([&row["userId"], &row["actorId"], &row["reason"]], [&*merchant.id, &root.id, "Chargebacks"]);
}

#[tokio::test]
async fn unlocking_lets_the_right_password_in() {
    let app = TestApp::with_policy("merchant.lock.failures = 3").await;
    let (root, merchant) = (app.super_admin().await, app.merchant().await);
    let detail = || root.get(&format!("/admin/users/{}", merchant.id));
    join_all((0..3).map(|_| merchant.try_password("Not-the-password"))).await;
    let refusal = merchant.try_password(PASSWORD).await.refused(423, "AUTH_ACCOUNT_LOCKED");
    assert_eq!(detail().await.ok()["lockedUntil"], refusal["unlockAt"]);

    act_on(&root, &merchant, "unlock").await.ok();

    assert!(detail().await.ok()["lockedUntil"].is_null());
    merchant.try_password(PASSWORD).await.ok();
}

#[tokio::test]
async fn signing_out_everywhere_ends_each_session() {
    let app = TestApp::start().await;
    let (root, merchant) = (app.super_admin().await, app.merchant().await);
    let phone = merchant.on(app.mobile());
    phone.sign_in().await.ok();

    assert_eq!(act_on(&root, &merchant, "logout-all").await.ok()["sessionsRevoked"], 2);

    merchant.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    phone.refresh().await.refused(401, "AUTH_SESSION_EXPIRED");
}

#[tokio::test]
async fn resetting_factors_lets_in_a_user_who_lost_their_authenticator() {
    let app = TestApp::start().await;
    let (root, merchant) = (app.super_admin().await, app.merchant().await);
    let url = merchant.post("/auth/totp/enroll", json!({})).await.ok().string("otpauthUrl");
    let code = totp_rs::Totp::from_url(url).unwrap().generate(app.now().seconds().unsigned_abs());
    merchant.post("/auth/totp/confirm", json!({ "code": code.to_string() })).await.ok();
    let new_phone = merchant.on(app.mobile());
    new_phone.sign_in().await.asks_for("VERIFY_TOTP");

    assert_eq!(act_on(&root, &merchant, "reset-factors").await.ok()["user"]["totpEnabled"], false);

    merchant.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    assert_eq!(new_phone.sign_in().await.ok()["user"]["id"], merchant.id);
}

#[tokio::test]
async fn only_the_super_admin_acts_on_admins() {
    let app = TestApp::start().await;
    let (root, admin, colleague) = (app.super_admin().await, app.admin().await, app.admin().await);
    for action in ["suspend", "unsuspend", "unlock", "logout-all", "reset-factors"] {
        for target in [&root, &admin, &colleague] {
            act_on(&admin, target, action).await.refused(403, "FORBIDDEN");
        }
        act_on(&root, &colleague, action).await.ok();
    }
    for action in ["suspend", "reset-factors"] {
        act_on(&root, &root, action).await.refused(403, "FORBIDDEN");
    }
    root.me().await.ok();
}
