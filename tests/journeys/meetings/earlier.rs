//! The new rules hold for what the first release stored, in states that its frozen data lacks.

use super::*;
use crate::onboarding::steps::*;
use crate::payouts::Market;

/// Takes from the users table all that the first release did not write, after `edit` has seen each item.
async fn as_first_stored(app: &TestApp, edit: impl Fn(&mut Value)) {
    let (mut kept, mut later): (Vec<_>, Vec<_>) = Default::default();
    for mut item in app.table("users") {
        edit(&mut item);
        for (place, field) in
            [("", "seenAt"), ("", "flags"), ("/seller", "bankFlags"), ("/seller", "hadBank")]
        {
            item.pointer_mut(place).and_then(Value::as_object_mut).map(|fields| fields.remove(field));
        }
        if item["sk"] == "ALIKE" || item["sk"] == "PROGRESS" { &mut later } else { &mut kept }.push(item);
    }
    app.put_items("users", &kept).await;
    app.delete_items("users", &later).await;
}

#[tokio::test]
async fn a_flag_is_judged_again_before_it_holds_money() {
    let app = TestApp::start().await;
    let admin = app.super_admin().await;
    let mut markets = Vec::new();
    for _ in 0..3 {
        let seller = app.seller().await;
        activate(&seller, &admin, &own_account(&seller), IFSC).await;
        markets.push(Market::of(seller).await);
    }
    let names = [json!("KUM. ASHA RAO"), json!("RAVI KUMAR"), Value::Null];
    as_first_stored(&app, |item| {
        let Some(who) = markets.iter().position(|it| item["pk"] == format!("USER#{}", it.seller.id)) else {
            return;
        };
        match item["sk"] == "ACCOUNT" {
            true => item["seller"]["bankFlaggedAt"] = item["createdAt"].clone(),
            false => item["nameAtBank"] = names[who].clone(),
        }
    })
    .await;
    for (market, status) in markets.iter().zip([202, 409, 409]) {
        market.credit(1_000).await.created();
        market.pay_out("k", 1_000).await.has_status(status);
    }
}

#[tokio::test]
async fn look_alike_brands_that_wait_side_by_side_cannot_both_be_approved() {
    let app = TestApp::start().await;
    let (first, second, admin) =
        (seller_with_bank(&app).await, seller_with_bank(&app).await, app.super_admin().await);
    submit_brand(&first, "Kaveri Silks").await.created();
    submit_brand(&second, "Another Name").await.created();
    as_first_stored(&app, |item| {
        if item["id"] == second.id {
            item["seller"]["trademark"]["name"] = "Kаveri Silks".into();
        }
    })
    .await;
    approve(&admin, "trademarks", &trademark_id(&admin, &first).await).await.ok();
    let id = trademark_id(&admin, &second).await;
    approve(&admin, "trademarks", &id).await.refused(409, "TRADEMARK_EXISTS");
    reject(&admin, "trademarks", &id, "Taken").await.ok();
}

#[tokio::test]
async fn the_catch_up_goes_on_where_it_failed_and_nothing_is_taken_meanwhile() {
    let app = TestApp::start().await;
    let (holder, rival) = (active_seller(&app).await, seller_with_bank(&app).await);
    // Enough earlier sellers for the holder to be on the second page.
    let account = app.table("users").into_iter().find(|item| item["id"] == holder.id).unwrap();
    let filler = |number: u128| {
        let (mut item, id) = (account.clone(), uuid::Uuid::from_u128(number));
        (item["id"], item["pk"], item["seller"]) = (json!(id), json!(format!("USER#{id}")), json!({}));
        item["listSort"] = format!("0#{id}").into();
        item
    };
    app.put_items("users", &(1..=20).map(filler).collect::<Vec<_>>()).await;
    as_first_stored(&app, |_| ()).await;

    let look_alike = own_brand(&holder).replace('a', "а");
    app.fail(crate::payouts::store_failure("onboarding").action("TransactWriteItems").containing("ALIKE#"));
    submit_brand(&rival, &look_alike).await.refused(503, "SERVICE_UNAVAILABLE");
    assert!(app.table("users").iter().any(|item| item["sk"] == "PROGRESS" && item["after"].is_string()));
    app.heal();
    submit_brand(&rival, &look_alike).await.refused(409, "TRADEMARK_EXISTS");
}

#[tokio::test]
async fn an_unfinished_sign_up_that_was_kept_for_ever_lapses() {
    let app = TestApp::start().await;
    let (old, recent) = (app.newcomer("buyer"), app.newcomer("buyer"));
    for buyer in [&old, &recent] {
        buyer.step("signup/initiate", buyer.form()).await.ok();
        buyer
            .step(
                "signup/verify-email",
                json!({ "email": buyer.email, "otp": app.last_code(&buyer.email).await }),
            )
            .await
            .ok();
    }
    as_first_stored(&app, |item| {
        item.as_object_mut().unwrap().retain(|name, _| !["goneAt", "ttl", "until"].contains(&name.as_str()));
        if item["sk"] == "ACCOUNT" {
            item["holdings"][0]["until"] = Value::Null;
        }
        if item["email"] == old.email {
            item["createdAt"] = (app.now() - Span::days(40)).millis().into();
        }
    })
    .await;
    app.advance(Span::hours(1)).await;
    let accounts: Vec<Value> =
        app.table("users").into_iter().filter(|item| item["sk"] == "ACCOUNT").collect();
    assert!(accounts.len() == 1 && accounts[0]["email"] == recent.email && accounts[0]["ttl"].is_number());
    assert_sound(&app);
}
