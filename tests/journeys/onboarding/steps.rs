//! A seller's and a reviewer's steps through the API, for every journey that needs an onboarded seller.

use torana::standins::cashfree_verification::CashfreeVerification;

use crate::harness::*;

/// The local Cashfree finds it registered to whoever gives it.
pub const PAN: &str = "AAAPR4821K";
pub const IFSC: &str = "HDFC0001234";

/// Signed in and `ACTIVE`, with a verified bank account of their own.
pub async fn active_seller(app: &TestApp) -> Person {
    let seller = app.seller().await;
    activate(&seller, &app.super_admin().await, &own_account(&seller), IFSC).await;
    seller
}

/// Takes a seller who has just signed up to `ACTIVE`, with this bank account.
pub async fn activate(seller: &Person, admin: &Person, number: &str, ifsc: &str) {
    verify_pan(seller, PAN).await.ok();
    give_account(seller, &seller.name, number, ifsc).await.asks_for("SUBMIT_TRADEMARK");
    submit_brand(seller, &own_brand(seller)).await.created();
    let id = trademark_id(admin, seller).await;
    assert_eq!(approve(admin, "trademarks", &id).await.ok()["seller"]["status"], "ACTIVE");
}

pub async fn seller_with_pan(app: &TestApp) -> Person {
    let seller = app.seller().await;
    verify_pan(&seller, PAN).await.ok();
    seller
}

pub async fn seller_with_bank(app: &TestApp) -> Person {
    let seller = seller_with_pan(app).await;
    penny_drop(&seller, &own_account(&seller)).await.asks_for("SUBMIT_TRADEMARK");
    seller
}

/// A bank account number that no other seller has.
pub fn own_account(seller: &Person) -> String {
    format!("5010077{}", &seller.phone[8..])
}

pub fn own_brand(seller: &Person) -> String {
    format!("Handlooms {}", &seller.phone[8..])
}

pub fn verify_pan(seller: &Person, pan: &str) -> Request {
    seller.step("signup/verify-pan", json!({ "pan": pan }))
}

/// An account in the seller's own name.
pub fn penny_drop(seller: &Person, number: &str) -> Request {
    give_account(seller, &seller.name, number, IFSC)
}

/// The bank knows it as `holder`'s.
pub fn give_account(seller: &Person, holder: &str, number: &str, ifsc: &str) -> Request {
    seller.app.stand_in::<CashfreeVerification>().set_holder(number, holder);
    let body = json!({
        "primaryPaymentMethod": "BANK_DETAILS", "accountHolderName": holder, "accountNumber": number, "ifscCode": ifsc,
    });
    seller.step("signup/bank-details", body)
}

pub fn ask_for_upi(seller: &Person) -> Request {
    seller.step("signup/bank-details", json!({ "primaryPaymentMethod": "UPI" }))
}

/// Gives the `verificationId`.
pub async fn start_upi(seller: &Person) -> String {
    ask_for_upi(seller).await.asks_for("VERIFY_UPI_PAYMENT").string("bankVerification.verificationId")
}

pub fn pay(app: &TestApp, id: &str, payment: Value) -> Request {
    app.client().post(&format!("/_local/upi/{id}/pay"), payment)
}

pub fn poll(seller: &Person) -> Request {
    seller.get("/auth/seller/signup/bank-verification/status/current")
}

pub fn poll_by_id(seller: &Person, id: &str) -> Request {
    seller.get(&format!("/auth/seller/signup/bank-verification/{id}/status"))
}

pub fn submit_brand(seller: &Person, name: &str) -> Request {
    seller.step("signup/trademark", json!({ "name": name }))
}

/// `seller`, as `me` gives it.
pub async fn standing(seller: &Person) -> Value {
    seller.me().await.ok()["seller"].clone()
}

/// `queue` is `trademarks`, `bank-verifications` or `kyc`.
pub async fn waiting(admin: &Person, queue: &str) -> Vec<Value> {
    admin.get(&format!("/admin/{queue}")).await.ok().items()
}

pub async fn trademark_id(admin: &Person, seller: &Person) -> String {
    let item = waiting(admin, "trademarks").await.into_iter().find(|item| item["sellerId"] == seller.id);
    item.expect("no trademark of this seller waits")["id"].as_str().unwrap().to_owned()
}

pub fn approve(admin: &Person, queue: &str, id: &str) -> Request {
    admin.request("PATCH", &format!("/admin/{queue}/{id}/approve"))
}

pub fn reject(admin: &Person, queue: &str, id: &str, reason: &str) -> Request {
    let field = if queue == "trademarks" { "rejectionReason" } else { "reason" };
    admin.patch(&format!("/admin/{queue}/{id}/reject"), json!({ field: reason }))
}
