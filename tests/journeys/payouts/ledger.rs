use futures::future::join_all;

use super::Market;
use crate::harness::*;

#[tokio::test]
async fn entries_add_up_and_never_go_below_zero() {
    let market = Market::with_balance(50_000).await;
    market.debit(50_001).await.refused(409, "INSUFFICIENT_BALANCE");
    let debits = join_all((0..6).map(|_| market.debit(20_000))).await;
    assert_eq!(debits.iter().filter(|debit| debit.status == 201).count(), 2);
    assert_eq!(debits.iter().filter(|debit| debit["code"] == "INSUFFICIENT_BALANCE").count(), 4);

    let wallet = market.seller.get("/seller/wallet").await.ok();
    assert_eq!(wallet.json, json!({ "available": 10_000, "onHold": 0, "pending": 0, "paid": 0, "owed": 0 }));
    let ledger = market.seller.get("/seller/wallet/entries").await.ok().items();
    let figures: Vec<_> = ledger.iter().map(|entry| json!([entry["amount"], entry["balance"]])).collect();
    assert_eq!(json!(figures), json!([[-20_000, 10_000], [-20_000, 30_000], [50_000, 50_000]]));
    assert!(
        market.audited("WALLET_ENTRY_POSTED").iter().filter(|row| row["actorId"].is_string()).count() == 3
    );
}

#[tokio::test]
async fn a_key_posts_once_for_ever_and_for_one_seller() {
    let market = Market::open().await;
    let entry = json!({ "amount": 700, "reference": "order 7" });
    let answers = join_all((0..6).map(|_| market.post_entry("order-7", entry.clone()))).await;
    assert!(answers.iter().all(|answer| answer.created().json == answers[0].json));
    for other in
        [json!({ "amount": 701, "reference": "order 7" }), json!({ "amount": 700, "reference": "8" })]
    {
        market.post_entry("order-7", other).await.refused(409, "IDEMPOTENCY_KEY_REUSED");
    }

    // Neither another seller's entry nor the seller's own payout shares the key.
    let path = format!("/admin/sellers/{}/wallet/entries", market.app.seller().await.id);
    let elsewhere =
        market.shop.post(&path, entry.clone()).header("idempotency-key", "order-7").await.created();
    assert_ne!(elsewhere["id"], answers[0]["id"]);
    market.pay_out("order-7", 200).await.has_status(202);

    market.app.advance(Span::days(800)).await;
    assert_eq!(market.post_entry("order-7", entry).await.created().json, answers[0].json);
    assert_eq!(market.balances().await, [500, 0, 200]);
}

#[tokio::test]
async fn bad_amounts_and_missing_keys_are_refused_by_field() {
    let market = Market::with_balance(1_000).await;
    let amounts = json!([0, -500, 100.5, 500.0, "500", null, true, 10_000_000_001_u64, u64::MAX, 1e30]);
    for amount in amounts.as_array().unwrap() {
        let body = json!({ "amount": amount, "reference": "order" });
        market.post_entry("k", body.clone()).await.invalid("amount");
        market.seller.post("/seller/payouts", body).header("idempotency-key", "k").await.invalid("amount");
    }
    market.pay_out("k", 99).await.invalid("amount");
    market.post_entry("k", json!({ "amount": 5 })).await.invalid("reference");
    market.post_entry("k", json!({ "amount": 5, "reference": "r", "kind": "RETURN" })).await.invalid("kind");
    market.credit(5).without("idempotency-key").await.invalid("Idempotency-Key");
    market.pay_out("", 100).await.invalid("Idempotency-Key");
    market.pay_out(&"k".repeat(256), 100).await.invalid("Idempotency-Key");
    assert_eq!(market.balances().await, [1_000, 0, 0]);
}

#[tokio::test]
async fn only_admins_and_keys_with_the_scope_post_and_only_to_sellers() {
    let Market { app, seller, shop } = Market::open().await;
    let post = |client: &Client, id: &str| {
        let entry = json!({ "amount": 100, "reference": "gift" });
        client.post(&format!("/admin/sellers/{id}/wallet/entries"), entry).header("idempotency-key", "k")
    };
    let (admin, buyer) = (app.super_admin().await, app.buyer().await);
    let reader =
        admin.post("/admin/service-keys", json!({ "name": "Reports", "scopes": ["users:read"] })).await;
    post(&app.client().with_bearer(&reader.string("key")), &seller.id).await.refused(403, "FORBIDDEN");
    post(&seller, &seller.id).await.refused(403, "FORBIDDEN");
    post(&app.client(), &seller.id).await.refused(401, "AUTH_REQUIRED");
    post(&shop, &buyer.id).await.refused(404, "NOT_FOUND");
    post(&shop, &uuid::Uuid::new_v4().to_string()).await.refused(404, "NOT_FOUND");
    buyer.get("/seller/wallet").await.refused(403, "FORBIDDEN");
    assert_eq!(post(&admin, &seller.id).await.created()["balance"], 100);
}

#[tokio::test]
async fn the_kyc_form_has_no_wallet() {
    let app = TestApp::with_preset("listings").await;
    let market = Market::of(app.seller().await).await;
    market.seller.get("/seller/wallet").await.refused(404, "NOT_FOUND");
    market.seller.get("/seller/payouts").await.refused(404, "NOT_FOUND");
    for request in [market.pay_out("k", 100), market.refresh(), market.credit(100)] {
        request.await.refused(404, "NOT_FOUND");
    }
}
