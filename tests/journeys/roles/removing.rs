//! Undoing a second role.

use super::*;
use crate::payouts::Market;

fn take_from(admin: &Person, user: &Person, role: &str) -> Request {
    admin.delete(&format!("/admin/users/{}/roles/{role}", user.id)).json(json!({ "reason": "Asked by post" }))
}

#[tokio::test]
async fn an_owner_gives_up_either_role_and_can_take_it_again() {
    let app = start("marketplace", "").await;
    for (leaving, staying, door) in [("SELLER", "BUYER", "buyer"), ("BUYER", "SELLER", "seller")] {
        let mut seller = both(&app).await;
        if leaving == "BUYER" {
            seller.delete("/auth/me/roles/BUYER").await.refused(409, "ROLE_NOT_YET");
            app.advance(Span::days(7)).await;
            seller = again(&seller).await;
        }
        let buyer = by_code(&seller, &seller.phone).await;
        seller.delete(&format!("/auth/me/roles/{leaving}")).await.ok();
        buyer.me().await.refused(401, "AUTH_SESSION_EXPIRED");

        let person = again(&at(door, &seller)).await;
        assert_eq!(roles_of(&person).await, json!([staying]));
        person.delete(&format!("/auth/me/roles/{staying}")).await.refused(409, "ROLE_IN_USE");
        assert_eq!(take(&person, leaving, json!({})).await.ok()["user"]["roles"], json!([staying, leaving]));
    }
    assert_sound(&app);
}

#[tokio::test]
async fn a_shop_that_has_begun_its_checks_goes_by_support_and_an_approved_one_stays() {
    let app = start("marketplace", "").await;
    let (admin, applicant, approved) = (app.admin().await, both(&app).await, both(&app).await);
    verify_pan(&applicant, PAN).await.ok();
    penny_drop(&applicant, &own_account(&applicant)).await.ok();
    submit_brand(&applicant, "Kaveri Silks").await.created();
    applicant.delete("/auth/me/roles/SELLER").await.refused(409, "ROLE_IN_USE");

    take_from(&admin, &applicant, "SELLER").await.ok();

    assert_eq!(waiting(&admin, "trademarks").await.len(), 0);
    assert!(app.last_message(&applicant.email).await.subject.unwrap().contains("no longer sells"));
    verify_pan(&approved, PAN).await.ok();
    penny_drop(&approved, &own_account(&approved)).await.ok();
    submit_brand(&approved, "Kaveri Silks").await.created();
    approve(&admin, "trademarks", &trademark_id(&admin, &approved).await).await.ok();
    take_from(&admin, &approved, "SELLER").await.refused(409, "ROLE_IN_USE");
    assert_sound(&app);
}

#[tokio::test]
async fn a_first_credit_and_giving_up_the_shop_never_both_happen() {
    let app = start("marketplace", "").await;
    let market = Market::of(both(&app).await).await;
    let (credit, removal) = tokio::join!(market.credit(500), market.seller.delete("/auth/me/roles/SELLER"));
    assert_ne!(credit.status == 201, removal.status == 200, "{credit:?} and {removal:?}");
    assert_sound(&app);
}

#[tokio::test]
async fn this_was_not_me_takes_a_new_role_back() {
    let app = start("marketplace", "").await;
    for (person, taken) in [(app.buyer().await, "SELLER"), (app.seller().await, "BUYER")] {
        take(&person, taken, json!({})).await.ok();
        let token = not_me_token(&app, &person.email).await;
        let facts = app.client().post("/auth/not-me/inspect", json!({ "token": token })).await.ok();
        assert_has(&facts.json, json!({ "role": person.role, "removesRole": taken }));

        not_me(&app, &token).await.ok();

        let person = again(&finish_reset(&person, &person.email).await).await;
        assert_eq!(roles_of(&person).await, json!([person.role.to_uppercase()]));
    }
    assert_sound(&app);
}

#[tokio::test]
async fn a_buyers_earlier_link_voids_the_bank_account_of_a_shop_opened_since() {
    let app = start("marketplace", "").await;
    let buyer = app.buyer().await;
    PasskeyDevice::added_by(&buyer).await;
    let token = not_me_token(&app, &buyer.email).await;
    open_shop(&start_selling(&buyer).await).await;

    not_me(&app, &token).await.ok();

    let seller = again(&finish_reset(&at("seller", &buyer), &buyer.email).await).await;
    assert_has(&standing(&seller).await, json!({ "status": "PENDING", "bankVerified": false }));
    assert_sound(&app);
}

#[tokio::test]
async fn a_link_brings_back_nothing_of_a_shop_that_support_removed() {
    let app = start("marketplace", "").await;
    let seller = both(&app).await;
    verify_pan(&seller, PAN).await.ok();
    PasskeyDevice::added_by(&seller).await;
    let token = not_me_token(&app, &seller.email).await;
    take_from(&app.super_admin().await, &seller, "SELLER").await.ok();
    let buyer = again(&at("buyer", &seller)).await;
    start_selling(&buyer).await;

    not_me(&app, &token).await.ok();

    assert_eq!(roles_of(&again(&finish_reset(&buyer, &buyer.email).await).await).await, json!(["BUYER"]));
}

#[tokio::test]
async fn a_hold_on_payouts_keeps_no_role_and_outlasts_giving_it_up() {
    let app = start("marketplace", "").await;
    let (admin, seller) = (app.super_admin().await, both(&app).await);
    admin
        .post(&format!("/admin/sellers/{}/payout-hold", seller.id), json!({ "reason": "Suspect" }))
        .await
        .ok();
    seller.delete("/auth/me/roles/SELLER").await.ok();

    let seller = start_selling(&again(&at("buyer", &seller)).await).await;

    open_shop(&seller).await;
    let market = Market::of(seller).await;
    market.credit(1_000).await.created();
    assert_eq!(market.pay_out("k", 1_000).await.refused(409, "PAYOUTS_HELD")["reason"], "ADMIN_HOLD");
}
