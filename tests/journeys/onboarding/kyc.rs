use futures::future::join_all;

use super::steps::{approve, reject, standing, waiting};
use super::*;

const PAN: &str = "AAPFU0939F";
const GSTIN: &str = "27AAPFU0939F1ZV";

pub fn send_form(seller: &Person, changes: Value) -> Request {
    let mut form = json!({
        "phone": seller.phone, "address": "12 Market Road, Pune", "companyName": "Rao Handlooms", "pan": PAN, "gstin": GSTIN,
    });
    form.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    seller.post("/auth/kyc", form)
}

async fn prove(seller: &Person, phone: &str) -> Answer {
    seller
        .post("/auth/verify-phone", json!({ "phone": phone, "otp": seller.app.last_code(phone).await }))
        .await
}

pub async fn applicant(app: &TestApp) -> Person {
    let seller = app.seller().await;
    send_form(&seller, json!({})).await.asks_for("VERIFY_PHONE");
    assert_eq!(prove(&seller, &seller.phone).await.ok()["kycStatus"], "PENDING");
    seller
}

#[tokio::test]
async fn a_form_is_rejected_sent_again_and_approved() {
    let app = TestApp::with_preset("listings").await;
    let (seller, admin) = (applicant(&app).await, app.super_admin().await);
    let expected =
        json!({ "status": "PENDING", "kycStatus": "PENDING", "redirect": "/seller/verification-status" });
    assert_has(&standing(&seller).await, expected);
    let item = waiting(&admin, "kyc").await.remove(0);
    assert_has(
        &item,
        json!({ "sellerId": seller.id, "companyName": "Rao Handlooms", "pan": "******939F", "flagged": false }),
    );
    assert_eq!(item["gstinFindings"]["registration"]["status"], "Active");

    reject(&admin, "kyc", &seller.id, "Give the registered name").await.ok();
    assert!(app.last_message(&seller.email).await.text.contains("Give the registered name"));
    let expected = json!({ "kycStatus": "REJECTED", "rejectionReason": "Give the registered name", "redirect": "/seller/onboarding" });
    assert_has(&standing(&seller).await, expected);
    approve(&admin, "kyc", &seller.id).await.refused(409, "REVIEW_NOT_PENDING");

    let clicks =
        join_all((0..2).map(|_| send_form(&seller, json!({ "companyName": "Rao Handlooms LLP" })))).await;
    assert!(clicks.iter().all(|answer| answer.ok()["kycStatus"] == "PENDING"));
    let stale = json!({ "submittedAt": item["submittedAt"] });
    approve(&admin, "kyc", &seller.id).json(stale).await.refused(409, "REVIEW_NOT_PENDING");
    let seen = json!({ "submittedAt": waiting(&admin, "kyc").await[0]["submittedAt"] });
    approve(&admin, "kyc", &seller.id).json(seen).await.ok();
    let expected = json!({ "status": "ACTIVE", "kycStatus": "APPROVED", "redirect": "/seller/dashboard" });
    assert_has(&standing(&seller).await, expected);
    send_form(&seller, json!({})).await.refused(409, "ONBOARDING_STEP_REQUIRED");

    let counts =
        ["KYC_SUBMITTED", "SELLER_SIGNUP", "SELLER_ACTIVATED"].map(|event| audit_rows(&app, event).len());
    assert_eq!((counts, paid_calls(&app)), ([2, 1, 1], 1));
    assert!(!app.dump().contains(PAN) && !app.logs().contains(PAN));
}

#[tokio::test]
async fn every_bad_field_is_named_and_nothing_is_sent() {
    let app = TestApp::with_preset("listings").await;
    let seller = app.seller().await;
    let bad = json!({ "phone": "12345", "address": 7, "companyName": "", "pan": "AAPFU0939", "gstin": "27AAPFU0939F1Z" });
    let refusal = app.sends_nothing(send_form(&seller, bad)).await;
    for field in ["phone", "address", "companyName", "pan", "gstin"] {
        refusal.invalid(field);
    }
    assert_eq!(paid_calls(&app), 0);
}

#[tokio::test]
async fn a_doubtful_gstin_is_accepted_and_flagged() {
    let app = TestApp::with_preset("listings").await;
    let (seller, admin) = (applicant(&app).await, app.super_admin().await);
    for (pan, gstin, check_character, contains_pan, registered) in [
        ("ABCDE1234F", "22ABCDE1234F1Z5", false, true, true),
        ("ABCDE1234F", "22abcde1234f1za", true, true, true),
        ("ABCPV1234D", "29AAICP2912R1ZR", true, false, true),
        ("DEFPV0126D", "27DEFPV0126D1Z0", false, true, false),
    ] {
        let answer = send_form(&seller, json!({ "pan": pan, "gstin": gstin })).await.ok();
        assert_eq!(answer["warning"].is_null(), check_character, "{gstin}");
        let item = waiting(&admin, "kyc").await.remove(0);
        assert_has(
            &item["gstinFindings"],
            json!({ "checkCharacterValid": check_character, "containsPan": contains_pan }),
        );
        assert_eq!(item["gstinFindings"]["registration"]["valid"], registered, "{gstin}");
        assert_eq!(item["flagged"], !(check_character && contains_pan && registered), "{gstin}");
    }
    send_form(&seller, json!({ "gstin": null })).await.ok();
    assert_has(&waiting(&admin, "kyc").await[0], json!({ "gstin": null, "flagged": false }));
}

#[tokio::test]
async fn the_form_needs_no_cashfree() {
    let app = TestApp::with_preset("listings").await;
    cashfree(&app).set_mode(Mode::Failing);
    applicant(&app).await;
    app.restart_with(|stack| stack.secret("CASHFREE_VERIFICATION", json!({}))).await;
    applicant(&app).await;
    let items = waiting(&app.super_admin().await, "kyc").await;
    assert_eq!(items.iter().filter(|item| item["gstinFindings"]["registration"].is_null()).count(), 2);
}

#[tokio::test]
async fn the_phone_code_is_the_sellers_own_and_can_be_renewed() {
    let app = TestApp::with_preset("listings").await;
    let (seller, other, admin) = (app.seller().await, app.seller().await, app.super_admin().await);
    send_form(&seller, json!({})).await.asks_for("VERIFY_PHONE");
    assert!(waiting(&admin, "kyc").await.is_empty());
    approve(&admin, "kyc", &seller.id).await.refused(409, "REVIEW_NOT_PENDING");
    send_form(&other, json!({ "phone": seller.phone })).await.refused(409, "AUTH_PHONE_EXISTS");
    prove(&other, &seller.phone).await.refused(400, "AUTH_OTP_INVALID");
    let wrong = json!({ "phone": seller.phone, "otp": app.wrong_code(&seller.phone).await });
    assert_eq!(
        seller.post("/auth/verify-phone", wrong).await.refused(400, "AUTH_OTP_INVALID")["attemptsRemaining"],
        4
    );

    let resend = |client: &Client| client.post("/auth/resend-otp", json!({ "phone": seller.phone }));
    resend(&seller).await.refused(429, "AUTH_OTP_COOLDOWN");
    app.advance(Span::minutes(11)).await;
    prove(&seller, &seller.phone).await.refused(400, "OTP_EXPIRED");
    resend(&app.client()).await.refused(401, "AUTH_REQUIRED");
    resend(&other).await.refused(409, "ONBOARDING_STEP_REQUIRED");
    resend(&seller).await.ok();
    assert_eq!(prove(&seller, &seller.phone).await.ok()["user"]["phoneVerified"], true);
}

#[tokio::test]
async fn an_old_session_cannot_add_a_first_phone_that_would_reset_the_password() {
    let app = TestApp::with_preset("listings").await;
    let seller = app.seller().await;
    app.advance(Span::minutes(11)).await;
    app.sends_nothing(send_form(&seller, json!({}))).await.refused(403, "AUTH_REAUTH_REQUIRED");
    assert!(seller.me().await.ok()["user"]["phone"].is_null());

    seller.post("/auth/reauthenticate", json!({ "password": seller.password })).await.ok();
    send_form(&seller, json!({})).await.asks_for("VERIFY_PHONE");
}

#[tokio::test]
async fn a_seller_is_not_shown_where_the_reviewer_was() {
    let app = TestApp::with_preset("listings").await;
    let (seller, admin) = (applicant(&app).await, app.super_admin().await);
    approve(&admin, "kyc", &seller.id).await.ok();

    let activity = seller.get("/auth/me/activity").await.ok();
    assert!(!activity.text.contains(&format!("\"{}\"", admin.address())), "{}", activity.text);
    let rows = admin.get("/admin/audit?event=SELLER_ACTIVATED").await.ok();
    assert_eq!(rows["items"][0]["actorId"], admin.id);
    assert_eq!(audit_rows(&app, "KYC_APPROVED")[0]["actorId"], admin.id);
}

#[tokio::test]
async fn a_verified_phone_stands_until_its_replacement_is_proven() {
    let app = TestApp::with_preset("listings").await;
    let (seller, new) = (applicant(&app).await, "+919123456780");
    app.advance(Span::minutes(11)).await;
    send_form(&seller, json!({ "phone": new })).await.refused(403, "AUTH_REAUTH_REQUIRED");
    seller.sign_in().await.ok();
    send_form(&seller, json!({ "phone": new })).await.asks_for("VERIFY_PHONE");
    assert_has(&seller.me().await.ok()["user"], json!({ "phone": seller.phone, "phoneVerified": true }));

    let (proven, sent) = app.sent_during(prove(&seller, new)).await;
    assert_eq!(proven.ok()["user"]["phone"], new);
    assert!(sent.iter().any(|message| message.is_to(&seller.phone)));
}

#[tokio::test]
async fn no_phone_is_added_before_the_email_is_verified() {
    let app = TestApp::builder().preset("listings").policy(r#"seller.sign_up = "link""#).start().await;
    let seller = app.newcomer("seller");
    seller.step("register", seller.form()).await.created();
    let refusal = app.sends_nothing(send_form(&seller, json!({}))).await;
    assert_eq!(refusal.refused(409, "ONBOARDING_STEP_REQUIRED")["action"], "VERIFY_EMAIL");
}

#[tokio::test]
async fn a_sign_ups_email_code_is_renewed_for_either_role() {
    let app = TestApp::with_preset("listings").await;
    for person in [app.newcomer("buyer"), app.newcomer("seller")] {
        person.step("register", person.form()).await.created();
        app.advance(Span::minutes(16)).await;
        assert_eq!(
            person.post("/auth/resend-otp", json!({ "email": person.email })).await.ok()["resendAfter"],
            60
        );
        let proof = json!({ "email": person.email, "otp": app.last_code(&person.email).await });
        person.step("verify-email", proof).await.ok();
    }
    app.sends_nothing(app.client().post("/auth/resend-otp", json!({ "email": "nobody@example.com" })))
        .await
        .ok();
}
