//! Erasure erases, and what a person can make the service read or write is bounded.

use super::*;
use crate::account::devices::PasskeyDevice;
use crate::admin::act_on;
use crate::deletion;
use crate::onboarding::steps::*;

#[tokio::test]
async fn erasure_blanks_the_audit_log_too() {
    let app = TestApp::with_policy("erase_after_days = 1").await;
    let (seller, admin) = (active_seller(&app).await, app.super_admin().await);
    PasskeyDevice::added_by(&seller).await;
    move_to(&seller, "email", "zubin@example.org").await.ok();
    act_on(&admin, &seller, "suspend").await.ok();
    deletion::remove(&admin, &Person { email: "zubin@example.org".to_owned(), ..seller.clone() }).await.ok();
    let theirs =
        || app.table("audit").into_iter().filter(|row| row["userId"] == seller.id).collect::<Vec<_>>();
    let personal =
        ["Handlooms", "Laptop", "Chargebacks", "Fraud", "example.org", "formerAddress", "notMeLink", "***"];
    let (before, address) = (theirs(), json!(seller.address()).to_string());
    assert!(personal.iter().all(|word| json!(before).to_string().contains(word)));
    assert!(app.table("users").iter().any(|row| !row["earlier"].is_null()));

    app.sends_nothing(app.advance(Span::hours(25))).await;
    let left = json!([theirs(), app.table("users")]).to_string();
    let left =
        left.replace(&json!(app.table("users").iter().find(|row| row["id"] == admin.id)).to_string(), "");
    for word in personal.iter().chain([&address.as_str()]) {
        assert!(!left.contains(word), "{word} is left in {left}");
    }
    assert_eq!(theirs().len(), before.len() + 1);
    let rows = [app.table("users"), app.table("otps")].concat();
    assert!(rows.iter().all(|row| row["earlier"].is_null()), "a link's copy of the account is left");
}

#[tokio::test]
async fn the_profile_takes_thirty_changes_an_hour() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    let rename = |round: u32| merchant.patch("/auth/me", json!({ "name": format!("Asha {round}") }));
    for round in 0..30 {
        rename(round).await.ok();
    }
    rename(30).await.refused(429, "RATE_LIMITED");
    app.advance(Span::hours(1)).await;
    rename(30).await.ok();
}

#[tokio::test]
async fn an_export_reads_a_thousand_sessions_at_most() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    assert_eq!(merchant.get("/auth/me/export").await.ok()["sessionsComplete"], true);
    let session = app.table("sessions").remove(0);
    let copy = |number: u32| {
        let mut copy = session.clone();
        copy["sk"] = format!("SESSION#{number}").into();
        copy
    };
    app.put_items("sessions", &(0..1_050).map(copy).collect::<Vec<_>>()).await;
    let export = merchant.get("/auth/me/export").await.ok();
    assert_eq!(
        (export["sessions"].as_array().unwrap().len(), &export["sessionsComplete"]),
        (1_000, &json!(false))
    );
}
