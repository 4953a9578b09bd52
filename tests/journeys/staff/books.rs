//! Staff and a seller's money.

use super::*;
use crate::payouts::Market;

const BOOKS: [&str; 5] =
    ["wallet", "wallet/entries", "wallet/holds", "wallet/statement?format=csv", "payouts"];

#[tokio::test]
async fn a_bookkeeper_reads_what_the_owner_reads_of_that_shop_while_it_is_active() {
    let market = Market::in_app(start("marketplace", "").await).await;
    let (app, owner) = (&market.app, &market.seller);
    let (keeper, other) = (app.buyer().await, active_seller(app).await);
    hire(owner, &keeper, "accounts").await;
    market.credit(50_000).await.created();
    market.post(700, market.held_for(Span::days(3))).await.created();
    market.pay_out("k", 20_000).await.has_status(202);
    let read = |shop: &Person, what: &str| keeper.get(&format!("/shops/{}/{what}", shop.id));

    for what in BOOKS {
        let text = read(owner, what).await.ok().text.clone();
        assert!(!text.contains(&own_account(owner)));
        assert_eq!(text, owner.get(&format!("/seller/{what}")).await.ok().text, "{what}");
        read(&other, what).await.refused(403, "FORBIDDEN");
    }
    let root = app.super_admin().await;
    act_on(&root, owner, "suspend").await.ok();
    read(owner, "wallet").await.refused(403, "FORBIDDEN");
    act_on(&root, owner, "unsuspend").await.ok();
    read(owner, "wallet").await.ok();
}

#[tokio::test]
async fn no_permission_that_a_policy_can_name_moves_money() {
    let all =
        "staff.roles = [{ name = 'owner', permissions = ['wallet:read', 'wallet:write', 'payouts:write'] }]";
    let market = Market::in_app(start("marketplace", all).await).await;
    let (owner, member) = (&market.seller, active_seller(&market.app).await);
    hire(owner, &member, "owner").await;
    market.credit(50_000).await.created();
    let before = standing(owner).await;

    let form = json!({ "amount": 1_000, "shopId": owner.id, "sellerId": owner.id });
    for path in
        ["/seller/payouts".to_owned(), format!("/shops/{}/payouts", owner.id), market.path("wallet/entries")]
    {
        let answer = member.post(&path, form.clone()).header("idempotency-key", "k").await;
        assert!((400..500).contains(&answer.status), "{answer:?}");
    }
    penny_drop(&member, "50100779999").await.ok();
    assert_eq!((market.balances().await, standing(owner).await), ([50_000, 0, 0], before));
}
