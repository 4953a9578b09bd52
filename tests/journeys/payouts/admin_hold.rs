use super::Market;
use crate::deletion;
use crate::harness::*;

const REASON: &str = "Chargebacks, ticket 4417";

#[tokio::test]
async fn finance_holds_a_sellers_payouts_and_the_seller_is_told_but_not_why() {
    let market = Market::with_balance(1_000).await;
    let (app, seller, path) = (&market.app, &market.seller, market.path("payout-hold"));
    let root = app.super_admin().await;
    let (finance, support) = (root.invite(Some(&["finance"])).await, root.invite(Some(&["support"])).await);
    for outsider in [&*support, seller] {
        outsider.post(&path, json!({ "reason": REASON })).await.refused(403, "FORBIDDEN");
        outsider.delete(&path).await.refused(403, "FORBIDDEN");
    }
    finance.post(&path, json!({})).await.invalid("reason");
    finance.delete(&path).await.refused(409, "PAYOUTS_NOT_HELD");

    let place = async |reason: &str| finance.post(&path, json!({ "reason": reason })).await.ok();
    let (_, sent) = app.sent_during(async { (place("Fraud").await, place(REASON).await) }).await;
    assert!(sent.len() == 1 && sent[0].text.contains("stopped payouts"), "{}", sent.len());
    assert_eq!(market.pay_out("k", 1_000).await.refused(409, "PAYOUTS_HELD")["reason"], "ADMIN_HOLD");
    finance
        .post(&market.path("payouts/release"), json!({ "reason": "x" }))
        .await
        .refused(409, "PAYOUTS_NOT_HELD");
    assert_eq!(support.get(&market.path("wallet")).await.ok()["payoutHold"]["reason"], REASON);
    for own in ["/seller/wallet", "/auth/me/export"] {
        assert!(!seller.get(own).await.ok().text.contains(REASON), "{own}");
    }

    finance.delete(&path).await.ok();
    assert!(app.last_message(&seller.email).await.subject.unwrap().contains("lifted"));
    market.pay_out("k", 1_000).await.has_status(202);
}

#[tokio::test]
async fn its_reason_does_not_outlast_erasure() {
    let app = TestApp::with_policy("erase_after_days = 1").await;
    let (market, admin) = (Market::of(app.seller().await).await, app.super_admin().await);
    let place = || admin.post(&market.path("payout-hold"), json!({ "reason": REASON }));
    place().await.ok();
    deletion::remove(&admin, &market.seller).await.ok();
    place().await.refused(404, "NOT_FOUND");
    app.advance(Span::days(2)).await;
    assert!(!app.dump().contains(REASON));
}
