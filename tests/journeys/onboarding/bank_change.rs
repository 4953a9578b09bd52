use super::steps::*;
use super::*;

const BANKS: &str = "bank-verifications";
const NEW_ACCOUNT: &str = "60200119999";
const NEW_MASKED: &str = "*******9999";

fn payouts_are_paused(seller: &Person) -> bool {
    let account = seller.app.table("users").into_iter().find(|item| item["id"] == seller.id).unwrap();
    account["payoutsPausedUntil"].as_i64().is_some_and(|until| until > seller.app.now().millis())
}

/// An active seller with a change that waits for a reviewer, the old account masked, and the reviewer.
async fn held_change(app: &TestApp) -> (Person, Value, Person) {
    let (seller, admin) = (app.seller().await, app.super_admin().await);
    activate(&seller, &admin, &own_account(&seller), IFSC).await;
    let old = standing(&seller).await["bankAccount"].clone();
    let held = give_account(&seller, "Vikram Shah", NEW_ACCOUNT, IFSC).await.asks_for("VERIFY_BANK_PENDING");
    assert_has(
        &held["bankVerification"],
        json!({ "status": "pending", "isVerified": false, "awaitingReview": true }),
    );
    assert_has(&held["seller"], json!({ "status": "ACTIVE", "bankAccount": old, "bankChange": "HELD" }));
    (seller, old, admin)
}

#[tokio::test]
async fn a_change_needs_a_recent_sign_in_is_announced_and_pauses_payouts() {
    let app = TestApp::start().await;
    let seller = active_seller(&app).await;
    wait(&seller, Span::minutes(11)).await;
    penny_drop(&seller, NEW_ACCOUNT).await.refused(403, "AUTH_REAUTH_REQUIRED");
    ask_for_upi(&seller).await.refused(403, "AUTH_REAUTH_REQUIRED");
    assert!(!payouts_are_paused(&seller));

    seller.sign_in().await.ok();
    let (changed, sent) = app.sent_during(penny_drop(&seller, NEW_ACCOUNT)).await;
    assert_has(&changed.ok()["seller"], json!({ "status": "ACTIVE", "bankAccount": NEW_MASKED }));
    assert!([&seller.email, &seller.phone].iter().all(|to| sent.iter().any(|message| message.is_to(to))));
    assert!(payouts_are_paused(&seller));
    penny_drop(&seller_with_pan(&app).await, &own_account(&seller)).await.asks_for("SUBMIT_TRADEMARK");
}

#[tokio::test]
async fn the_old_account_stands_through_a_pending_or_failed_change() {
    let app = TestApp::start().await;
    let seller = active_seller(&app).await;
    let old = standing(&seller).await["bankAccount"].clone();
    let stands = json!({ "status": "ACTIVE", "bankVerificationStatus": "VERIFIED", "bankAccount": old });
    assert_has(&ask_for_upi(&seller).await.ok()["seller"], stands.clone());
    assert_has(
        &penny_drop(&seller, UNKNOWN_ACCOUNT).await.asks_for("RETRY_BANK_VERIFICATION")["seller"],
        stands.clone(),
    );

    let same_again = app.sends_nothing(penny_drop(&seller, &own_account(&seller))).await;
    assert_has(&same_again.asks_for("OPEN_DASHBOARD")["seller"], stands);
    assert!(!payouts_are_paused(&seller));
}

#[tokio::test]
async fn a_change_to_another_name_waits_for_a_reviewer() {
    let app = TestApp::start().await;
    let (seller, old, admin) = held_change(&app).await;
    penny_drop(&seller_with_pan(&app).await, NEW_ACCOUNT).await.refused(409, "BANK_ACCOUNT_IN_USE");
    let item = waiting(&admin, BANKS).await.remove(0);
    assert_has(&item, json!({ "state": "HELD", "accountNumber": NEW_MASKED, "replaces": old }));
    assert!(!payouts_are_paused(&seller));

    let (approved, sent) = app.sent_during(approve(&admin, BANKS, &seller.id)).await;
    assert_has(&approved.ok()["seller"], json!({ "bankAccount": NEW_MASKED, "bankChange": null }));
    assert!(payouts_are_paused(&seller));
    assert!(sent.iter().any(|message| message.is_to(&seller.phone)));
    assert!(sent.iter().any(|message| message.is_to(&seller.email) && message.text.contains(NEW_MASKED)));
}

#[tokio::test]
async fn rejecting_a_change_twice_leaves_the_old_account() {
    let app = TestApp::start().await;
    let (seller, old, admin) = held_change(&app).await;
    reject(&admin, BANKS, &seller.id, "Not your account").await.ok();
    reject(&admin, BANKS, &seller.id, "Not your account").await.refused(409, "REVIEW_NOT_PENDING");
    assert_has(
        &standing(&seller).await,
        json!({ "status": "ACTIVE", "bankAccount": old, "bankChange": null }),
    );
    penny_drop(&seller_with_pan(&app).await, NEW_ACCOUNT).await.asks_for("SUBMIT_TRADEMARK");
}

#[tokio::test]
async fn a_reviewer_never_approves_what_they_have_not_seen() {
    let app = TestApp::start().await;
    let (seller, old, admin) = held_change(&app).await;
    let seen = json!({ "verificationId": waiting(&admin, BANKS).await[0]["verificationId"] });
    pay(&app, &start_upi(&seller).await, json!({ "name": "Somebody Else", "webhook": false })).await.ok();

    approve(&admin, BANKS, &seller.id).json(seen).await.refused(409, "BANK_NOT_VERIFIED");
    approve(&admin, BANKS, &seller.id).await.refused(409, "BANK_NAME_MISMATCH");
    assert_eq!(standing(&seller).await["bankAccount"], old);
}

#[tokio::test]
async fn a_new_password_voids_a_change_that_was_begun_before() {
    let app = TestApp::start().await;
    let (mut seller, old, admin) = held_change(&app).await;
    let replace_password = async |seller: &mut Person, new: &str| {
        let passwords = json!({ "currentPassword": seller.password, "newPassword": new });
        seller.post("/auth/change-password", passwords).await.ok();
        seller.password = new.to_owned();
        seller.sign_in().await.ok();
    };
    replace_password(&mut seller, "Winter-Kite@43").await;
    approve(&admin, BANKS, &seller.id).await.refused(409, "BANK_NOT_VERIFIED");

    let id = start_upi(&seller).await;
    replace_password(&mut seller, "Summer-Kite@44").await;
    pay(&app, &id, json!({})).await.ok();
    assert_has(&standing(&seller).await, json!({ "bankAccount": old, "bankChange": null }));
}
