//! Two roles, and the other things that happen to an account.

use super::*;
use crate::admin::{act_on, every_item, service_key};
use crate::deletion;
use crate::payouts::Market;

#[tokio::test]
async fn a_suspension_shuts_both_doors() {
    let app = start("marketplace", "").await;
    let (root, seller) = (app.super_admin().await, both(&app).await);
    let buyer = by_code(&seller, &seller.phone).await;
    act_on(&root, &seller, "suspend").await.ok();
    for person in [&buyer, &seller] {
        assert!(person.me().await.status >= 400 && person.switch_to("BUYER").await.status >= 400);
        person.try_password(PASSWORD).await.refused(403, "ACCOUNT_SUSPENDED");
    }
    act_on(&root, &seller, "unsuspend").await.ok();
    assert_eq!(again(&buyer).await.me().await["user"]["status"], "ACTIVE");
    assert_eq!(again(&seller).await.me().await["user"]["status"], "PENDING");
}

#[tokio::test]
async fn deletion_at_the_buyers_door_waits_for_the_shops_money_and_erasure_takes_both_halves() {
    let app = start("marketplace", "erase_after_days = 1").await;
    let seller = both(&app).await;
    open_shop(&seller).await;
    let market = Market::of(seller).await;
    market.credit(50_000).await.created();
    let buyer = again(&at("buyer", &market.seller)).await;
    buyer.post("/buyer/cart/items", json!({ "productId": "temple-bell" })).await.ok();
    deletion::delete_refused(&buyer).await;

    market.debit(50_000).await.created();
    app.advance(Span::days(7)).await;
    deletion::delete(&again(&buyer).await).await.ok();
    assert_sound(&app);
    app.advance(Span::hours(25)).await;

    let kept = json!(["users", "commerce"].map(|table| app.table(table))).to_string();
    for personal in ["temple-bell", "Market Road", &buyer.email] {
        assert!(!kept.contains(personal), "{personal} is left in {kept}");
    }
    for door in ["buyer", "seller"] {
        at(door, &buyer).try_password(PASSWORD).await.refused(410, "CREDENTIAL_RETIRED");
    }
}

#[tokio::test]
async fn export_and_import_carry_both_roles_to_a_policy_that_allows_them() {
    let key =
        async |app: &TestApp| service_key(&app.super_admin().await, &["users:import", "users:export"]).await;
    let operate = async |app: &TestApp, arguments: &[&str], folder: &TestApp| {
        let command = torana(&[arguments, &["--url", &app.url("")]].concat());
        command.env("TORANA_KEY", key(app).await).in_folder(folder.folder()).run().await
    };
    let users = async |app: &TestApp| {
        every_item(&app.client().with_bearer(&key(app).await), "/admin/users/export").await
    };
    let old = start("marketplace", "").await;
    let people = [both(&old).await, old.seller().await];
    take(&people[1], "BUYER", json!({})).await.ok();
    let lost_phone = old.super_admin().await.delete(&format!("/admin/users/{}/phone", people[0].id));
    lost_phone.json(json!({ "reason": "Stolen" })).await.ok();
    let people = [again(&people[0]).await, people[1].clone()];

    for file in ["users.csv", "users.jsonl"] {
        operate(&old, &["export", "--output", file], &old).await.succeeded();
        let new = TestApp::start().await;
        let refused = operate(&new, &["import", file], &old).await;
        assert!(refused.code == Some(1) && refused.stdout.contains("several_roles"), "{refused:?}");

        new.restart_with(|it| it.policy(ROLES_AND_STAFF)).await;
        assert!(operate(&new, &["import", file], &old).await.succeeded().starts_with("2 imported"));
        assert!(
            operate(&new, &["import", file], &old).await.succeeded().starts_with("0 imported, 2 already")
        );
        assert_eq!(users(&new).await, users(&old).await);
        for person in &people {
            for door in ["buyer", "seller"] {
                let arrived = again(&Person { role: door, ..person.on(new.client()) }).await;
                assert_eq!(roles_of(&arrived).await, roles_of(person).await);
            }
        }
    }
}

#[tokio::test]
async fn turning_the_setting_off_strands_nobody_and_only_two_roles_need_the_newer_format() {
    let app = start("marketplace", "").await;
    let (plain, seller) = (app.buyer().await, both(&app).await);
    app.restart_with(|it| it.with(|options| options.policy.clear())).await;
    take(&plain, "SELLER", json!({})).await.refused(404, "NOT_FOUND");
    again(&at("buyer", &seller)).await.switch_to("SELLER").await.ok();

    let format = |person: &Person| {
        let is_theirs = |row: &Value| row["sk"] == "ACCOUNT" && row["id"] == person.id;
        app.table("users").into_iter().find(is_theirs).unwrap()["v"].as_i64().unwrap()
    };
    assert_eq!([format(&plain), format(&seller)], [1, 2]);
    seller.delete("/auth/me/roles/SELLER").await.ok();
    assert_eq!(format(&seller), 1);
}

#[tokio::test]
async fn a_sign_up_at_the_other_door_makes_no_second_account_and_concealment_holds() {
    for conceals in [false, true] {
        let app = start("marketplace", &format!("conceal_accounts = {conceals}")).await;
        let (person, stranger) = (both(&app).await, app.newcomer("buyer"));
        for door in ["buyer", "seller"] {
            app.advance(Span::minutes(1)).await;
            let status = async |who: &Person| at(door, who).step("signup/initiate", who.form()).await.status;
            assert_eq!(status(&person).await, if conceals { status(&stranger).await } else { 409 });
        }
        assert_eq!(roles_of(&again(&person).await).await, json!(["BUYER", "SELLER"]));
        assert_sound(&app);
    }
}
