use super::steps::*;
use super::*;

const BANKS: &str = "bank-verifications";

async fn submitted(app: &TestApp) -> (Person, Person, String) {
    let (seller, admin) = (seller_with_bank(app).await, app.super_admin().await);
    submit_brand(&seller, "Monsoon").await.created();
    let id = trademark_id(&admin, &seller).await;
    (seller, admin, id)
}

#[tokio::test]
async fn approval_before_the_bank_is_verified_waits_for_it() {
    let app = TestApp::start().await;
    let (seller, admin, id) = submitted(&app).await;
    reject(&admin, BANKS, &seller.id, "").await.invalid("reason");
    reject(&admin, BANKS, &seller.id, "Not a business account").await.ok();
    assert_eq!(audit_rows(&app, "BANK_REJECTED")[0]["actorId"], admin.id);
    assert!(app.last_message(&seller.email).await.text.contains("Not a business account"));
    let failed = poll(&seller).await.asks_for("RETRY_BANK_VERIFICATION");
    assert_eq!(failed["bankVerification"]["failureReason"], "Not a business account");
    approve(&admin, BANKS, &seller.id).await.refused(409, "BANK_NOT_VERIFIED");

    approve(&admin, "trademarks", &id).await.ok();
    assert_has(
        &standing(&seller).await,
        json!({
            "status": "PENDING", "trademarkStatus": "ACTIVE", "bankVerificationStatus": "VALIDATION_FAILED",
            "redirect": "/seller/verification-status", "action": "RETRY_BANK_VERIFICATION",
        }),
    );
    pay(&app, &start_upi(&seller).await, json!({})).await.ok();
    assert_eq!(waiting(&admin, BANKS).await[0]["flags"], json!(["AFTER_REJECTION"]));
    approve(&admin, BANKS, &seller.id).await.ok();
    assert_has(&standing(&seller).await, json!({ "status": "ACTIVE", "accountSetupPhase": "COMPLETED" }));
    assert_eq!(audit_rows(&app, "SELLER_ACTIVATED").len(), 1);
}

#[tokio::test]
async fn approving_a_trademark_finds_a_payment_that_no_webhook_told_of() {
    let app = TestApp::start().await;
    let (seller, admin, id) = submitted(&app).await;
    reject(&admin, BANKS, &seller.id, "Use another").await.ok();
    pay(&app, &start_upi(&seller).await, json!({ "webhook": false })).await.ok();

    cashfree(&app).set_mode(Mode::Failing);
    approve(&admin, "trademarks", &id).await.refused(503, "SERVICE_UNAVAILABLE");
    cashfree(&app).set_mode(Mode::Normal);
    assert_eq!(approve(&admin, "trademarks", &id).await.ok()["seller"]["bankChange"], "HELD");
}

#[tokio::test]
async fn approving_a_trademark_finds_an_account_that_is_no_longer_valid() {
    let app = TestApp::start().await;
    let (seller, admin, id) = submitted(&app).await;
    cashfree(&app).block_account(&poll(&seller).await.ok().string("bankVerification.verificationId"));
    let approved = approve(&admin, "trademarks", &id).await.ok();
    assert_has(&approved["seller"], json!({ "status": "PENDING", "bankVerified": false }));
}

#[tokio::test]
async fn a_bank_account_is_approved_only_on_cashfrees_word() {
    let app = TestApp::start().await;
    let (seller, admin) = (seller_with_pan(&app).await, app.super_admin().await);
    approve(&admin, BANKS, &seller.id).await.refused(409, "BANK_NOT_VERIFIED");
    approve(&admin, BANKS, &admin.id).await.refused(404, "NOT_FOUND");
    let id = start_upi(&seller).await;
    let expected =
        json!({ "sellerId": seller.id, "verificationId": id, "state": "PENDING", "isVerified": false });
    assert_has(&waiting(&admin, BANKS).await[0], expected);
    approve(&admin, BANKS, &seller.id).await.refused(409, "BANK_NOT_VERIFIED");

    pay(&app, &id, json!({ "webhook": false })).await.ok();
    let (approved, sent) = app.sent_during(approve(&admin, BANKS, &seller.id)).await;
    assert_eq!((&approved.ok()["seller"]["bankVerified"], sent.len()), (&json!(true), 1));
    assert_eq!(audit_rows(&app, "BANK_APPROVED")[0]["actorId"], admin.id);
    app.sends_nothing(approve(&admin, BANKS, &seller.id)).await.ok();
    assert!(waiting(&admin, BANKS).await.is_empty());
}

#[tokio::test]
async fn a_rejected_check_stays_rejected_when_it_is_paid() {
    let app = TestApp::start().await;
    let (seller, admin) = (seller_with_pan(&app).await, app.super_admin().await);
    let id = start_upi(&seller).await;
    reject(&admin, BANKS, &seller.id, "Use the firm's account").await.ok();
    pay(&app, &id, json!({})).await.ok();
    assert_eq!(standing(&seller).await["bankVerificationStatus"], "VALIDATION_FAILED");
}

#[tokio::test]
async fn reviewers_see_every_attempt_and_the_names_side_by_side() {
    let app = TestApp::start().await;
    let (seller, admin) = (seller_with_pan(&app).await, app.super_admin().await);
    penny_drop(&seller, UNKNOWN_ACCOUNT).await.asks_for("RETRY_BANK_VERIFICATION");
    give_account(&seller, "Asha Rao", "026291800001191", "YESB0000262").await.asks_for("SUBMIT_TRADEMARK");

    let names = json!({ "pan": "ASHA RAO", "bank": "JOHN DOE", "upi": null, "given": "Asha Rao", "mismatch": true, "score": 0 });
    assert_eq!(waiting(&admin, BANKS).await[0]["names"], names);
    let history = admin.get(&format!("/admin/{BANKS}/{}/status", seller.id)).await.ok();
    assert_has(
        &history["attempts"][0],
        json!({ "state": "VERIFIED", "providerStatus": "VALID", "referenceId": "1002" }),
    );
    assert_has(&history["attempts"][1], json!({ "state": "FAILED", "providerCode": "INVALID_ACCOUNT_FAIL" }));

    approve(&admin, BANKS, &seller.id).await.ok();
    assert!(waiting(&admin, BANKS).await.is_empty());
}

#[tokio::test]
async fn names_match_across_titles_order_and_abbreviations_but_not_initials() {
    let app = TestApp::start().await;
    let admin = app.super_admin().await;
    for (on_pan, at_bank, mismatch) in [
        ("Asha Rao", "Mrs. RAO  ASHA", false),
        ("Maria DSouza", "MARIA D'SOUZA", false),
        ("Rao and Sons Private Limited", "M/S RAO & SONS PVT. LTD.", false),
        ("Asha Rao", "A RAO", true),
        ("Asha Rao", "ASHA RAO TRADERS", true),
        ("Asha Rao", "", true),
    ] {
        let seller = Person { name: on_pan.to_owned(), ..app.newcomer("seller") }.sign_up().await;
        verify_pan(&seller, PAN).await.ok();
        pay(&app, &start_upi(&seller).await, json!({ "name": at_bank })).await.ok();
        let review = admin.get(&format!("/admin/{BANKS}/{}/status", seller.id)).await.ok();
        assert_eq!(review["names"]["mismatch"], mismatch, "{on_pan} and {at_bank}");
    }
}

#[tokio::test]
async fn rejecting_an_active_sellers_account_deactivates_them() {
    let app = TestApp::start().await;
    let (seller, admin, id) = submitted(&app).await;
    approve(&admin, "trademarks", &id).await.ok();
    let rejected = reject(&admin, BANKS, &seller.id, "Reported as stolen").await.ok();
    assert_has(&rejected["seller"], json!({ "status": "PENDING", "bankVerified": false }));
    assert_eq!(audit_rows(&app, "SELLER_DEACTIVATED").len(), 1);

    wait(&seller, Span::minutes(11)).await;
    penny_drop(&seller, "50100123456").await.refused(403, "AUTH_REAUTH_REQUIRED");
}
