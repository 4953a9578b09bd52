use futures::future::join_all;

use super::{ask, delete, rows_of, verify};
use crate::harness::*;
use crate::payouts::store_failure;

#[tokio::test]
async fn each_role_deletes_itself_by_a_mailed_code() {
    let app = TestApp::start().await;
    for person in [app.buyer().await, app.seller().await, app.merchant().await] {
        let other_device = person.on(app.mobile());
        other_device.sign_in().await.ok();
        let asked = person.step("delete/request", json!({})).await.asks_for("VERIFY_DELETION_OTP");
        assert_eq!(asked["resendAfter"], 60);
        let otp = app.last_code(&person.email).await;

        let deleted = verify(&person, &otp).await.ok();
        assert_eq!((&deleted["success"], person.cookie("refresh_token")), (&json!(true), None));
        other_device.me().await.refused(401, "AUTH_SESSION_EXPIRED");
        other_device.refresh().await.refused(401, "AUTH_SESSION_EXPIRED");
        person.on(app.client()).try_password(PASSWORD).await.refused(410, "CREDENTIAL_RETIRED");
        let row = rows_of(&app, "users", &person).into_iter().find(|row| row["sk"] == "ACCOUNT").unwrap();
        assert!(row["deletedAt"].is_number() && row["passwordHash"].is_null());
    }
}

#[tokio::test]
async fn retired_credentials_are_refused_at_every_door_for_ever() {
    let app = TestApp::start().await;
    let gone = crate::onboarding::active_seller(&app).await;
    let brand = gone.me().await.ok().string("seller.trademarkName");
    delete(&gone).await.ok();
    app.advance(Span::days(3_000)).await;
    let retired = json!(app.table("retired")).to_string();
    assert_eq!(app.table("retired").len(), 3);
    assert!([&gone.email, &gone.phone[3..], &brand].iter().all(|value| !retired.contains(value)));

    let buyer = app.buyer().await;
    let with_email = |role| Person { email: gone.email.to_uppercase(), ..app.newcomer(role) };
    let with_phone = Person { phone: gone.phone[3..].to_owned(), ..app.newcomer("seller") };
    let by_phone = json!({ "identifier": gone.phone, "turnstileToken": "ok" });
    let attempts = [
        with_email("buyer").step("signup/initiate", with_email("buyer").form()),
        with_email("seller").step("signup/initiate", with_email("seller").form()),
        with_email("merchant").step("register", with_email("merchant").form()),
        with_phone.step("signup/initiate", with_phone.form()),
        with_email("seller").try_password(PASSWORD),
        with_email("buyer").step("login/request-otp", by_phone),
        buyer.post("/auth/me/email", json!({ "email": gone.email })),
        buyer.post("/auth/me/phone", json!({ "phone": gone.phone })),
    ];
    for attempt in attempts {
        let refusal = app.sends_nothing(attempt).await.refused(410, "CREDENTIAL_RETIRED");
        assert!(refusal.string("message").contains("support"));
    }

    let heir = app.seller().await;
    heir.step("signup/verify-pan", json!({ "pan": "ABCPV1234D" })).await.ok();
    let bank = json!({
        "primaryPaymentMethod": "BANK", "accountHolderName": "John Doe",
        "accountNumber": "026291800001191", "ifscCode": "YESB0000262",
    });
    heir.step("signup/bank-details", bank).await.asks_for("SUBMIT_TRADEMARK");
    heir.step("signup/trademark", json!({ "name": brand.to_uppercase() }))
        .await
        .refused(410, "CREDENTIAL_RETIRED");
}

#[tokio::test]
async fn only_the_owners_deletion_code_with_a_reason_deletes() {
    let app = TestApp::start().await;
    let (buyer, other) = (app.buyer().await, app.buyer().await);
    verify(&buyer, "123456").await.refused(400, "AUTH_OTP_INVALID");
    let otp = ask(&buyer).await;
    app.sends_nothing(buyer.step("delete/request", json!({}))).await.asks_for("VERIFY_DELETION_OTP");

    verify(&other, &otp).await.refused(400, "AUTH_OTP_INVALID");
    verify(&buyer.on(app.client()), &otp).await.refused(401, "AUTH_REQUIRED");
    verify(&Person { role: "seller", ..buyer.clone() }, &otp).await.refused(403, "FORBIDDEN");
    buyer.step("delete/verify", json!({ "otp": otp })).await.invalid("reason");
    let wordy = json!({ "otp": otp, "reason": "OTHER", "reasonDetail": "x".repeat(1_001) });
    buyer.step("delete/verify", wordy).await.invalid("reasonDetail");
    let wrong = verify(&buyer, &app.wrong_code(&buyer.email).await).await.refused(400, "AUTH_OTP_INVALID");
    assert_eq!(wrong["attemptsRemaining"], 4);

    app.advance(Span::seconds(61)).await;
    verify(&buyer, &otp).await.refused(400, "OTP_EXPIRED");
    buyer.step("delete/verify", json!({ "otp": ask(&buyer).await, "reason": "OTHER" })).await.ok();
}

#[tokio::test]
async fn a_double_click_deletes_once() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let otp = ask(&buyer).await;
    let answers = join_all((0..4).map(|_| verify(&buyer, &otp))).await;
    assert_eq!(answers.iter().filter(|answer| answer.status == 200).count(), 1);
    assert!(answers.iter().all(|answer| answer.status < 500), "{answers:?}");
    assert_eq!(rows_of(&app, "audit", &buyer).iter().filter(|row| row["event"] == "USER_DELETED").count(), 1);
}

#[tokio::test]
async fn a_failure_at_any_step_leaves_the_account_whole_or_wholly_deleted() {
    let app = TestApp::start().await;
    let mut seller = crate::onboarding::active_seller(&app).await;
    let mut outcomes = Vec::new();
    for applies in [false, true] {
        for n in 1.. {
            // Keeps within the hourly budget of codes.
            app.stack().clock().skip(Span::minutes(20));
            seller.refresh().await.ok();
            let (otp, before) = (ask(&seller).await, holdings(&app));
            let fault = store_failure("account").nth(n);
            app.fail(if applies { fault.after_applying() } else { fault });
            let answer = verify(&seller, &otp).await;
            let spoiled = app.heal();

            let is_whole = seller.me().await.status == 200;
            outcomes.push((answer.status, is_whole));
            if is_whole {
                answer.refused(503, "SERVICE_UNAVAILABLE");
                assert_eq!(holdings(&app), before, "call {n} left something behind");
                continue;
            }
            assert_wholly_deleted(&app, &seller, before[1].len());
            seller = crate::onboarding::active_seller(&app).await;
            if spoiled == 0 {
                break;
            }
        }
    }
    for expected in [(503, true), (503, false), (200, false)] {
        assert!(outcomes.contains(&expected), "{expected:?} is not among {outcomes:?}");
    }
}

fn holdings(app: &TestApp) -> [Vec<Value>; 4] {
    ["users", "retired", "commerce", "audit"].map(|table| app.table(table))
}

fn assert_wholly_deleted(app: &TestApp, seller: &Person, retired_before: usize) {
    let has =
        |table, field: &str, value: Value| rows_of(app, table, seller).iter().any(|row| row[field] == value);
    assert!(has("users", "sk", json!("DELETION")) && has("commerce", "closed", json!(true)));
    assert!(has("audit", "event", json!("USER_DELETED")));
    assert_eq!(app.table("retired").len(), retired_before + 3);
    assert!(app.table("users").iter().all(|row| row["owner"] != seller.id), "a claim is left");
}
