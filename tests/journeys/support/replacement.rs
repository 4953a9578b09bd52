//! Support replaces a lost email address.

use super::*;
use crate::deletion::remove;
use crate::meetings::{move_to, not_me, not_me_token, reset};
use crate::payouts::Market;

const NEW: &str = "found@example.org";

fn replace(admin: &Person, user: &Person, email: &str) -> Request {
    reasoned(admin, "POST", &format!("/admin/users/{}/email", user.id), json!({ "email": email }))
}

async fn prove(user: &Person) -> Answer {
    let token = user.app.last_link_token(NEW).await;
    user.on(user.app.client()).step("verify-email", json!({ "token": token })).await
}

fn address_of(user: &Person) -> Value {
    user.app.table("users").into_iter().find(|it| it["id"] == user.id).unwrap()["email"].clone()
}

#[tokio::test]
async fn it_waits_for_proof_and_for_72_hours_in_either_order() {
    for (preset, proves_first) in [("marketplace", true), ("storefront", false), ("listings", true)] {
        let app = TestApp::builder()
            .preset(preset)
            .policy("conceal_accounts = true\nbuyer.sign_up = 'staged'\nmerchant.sign_up = 'code'")
            .start()
            .await;
        let (root, buyer) = (app.super_admin().await, app.buyer().await);
        let (_, sent) = app.sent_during(replace(&root, &buyer, NEW).into_future()).await;
        let mut told: Vec<_> = sent.iter().map(|message| message.to.as_str()).collect();
        told.sort_unstable();
        assert_eq!(told, [&buyer.phone, &buyer.email, NEW]);
        assert!(sent.iter().all(|it| !it.text.contains(REASON)));
        let facts = buyer.step("inspect-link", json!({ "token": app.last_link_token(NEW).await })).await.ok();
        assert_has(&facts.json, json!({ "purpose": "REPLACE_EMAIL", "email": NEW }));
        if proves_first {
            prove(&buyer).await.ok();
        }
        app.advance(Span::hours(71)).await;
        assert_eq!(address_of(&buyer), buyer.email);
        let device = again(&buyer).await;
        assert_eq!(device.me().await.ok()["user"]["emailReplacement"]["proven"], proves_first);
        app.advance(Span::hours(1)).await;
        if !proves_first {
            assert_eq!(address_of(&buyer), buyer.email);
            assert!(prove(&buyer).await.ok()["accessToken"].is_null());
        }

        device.refresh().await.refused(401, "AUTH_SESSION_EXPIRED");
        let last = app.last_message(&buyer.email).await;
        assert!(last.text.contains("no longer signs in") && last.link().is_none(), "{last:?}");
        assert_eq!(subjects_to(&app, NEW).await.last().unwrap(), "This is now your Torana email address");
        prove(&buyer).await.refused(400, "AUTH_LINK_INVALID");
        let moved = again(&Person { email: NEW.into(), ..buyer }).await.me().await.ok();
        assert_has(&moved["user"], json!({ "email": NEW, "emailVerified": true, "emailReplacement": null }));
        assert_sound(&app);
    }
}

#[tokio::test]
async fn the_owner_or_support_cancels_it_and_so_does_whatever_shuts_the_owner_out() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    let mut users = Vec::new();
    for way in [
        "owner",
        "support",
        "reset",
        "address",
        "not me",
        "suspend",
        "logout-all",
        "reset-factors",
        "phone",
        "delete",
    ] {
        let (user, new) = (app.merchant().await, format!("new{}@example.org", users.len()));
        move_to(&user, "phone", &user.phone).await.ok();
        let link = not_me_token(&app, &user.email).await;
        replace(&root, &user, &new).await.ok();
        user.step("verify-email", json!({ "token": app.last_link_token(&new).await })).await.ok();
        let own = |part| reasoned(&root, "DELETE", &format!("/admin/users/{}/{part}", user.id), json!({}));
        match way {
            "owner" => drop(user.delete("/auth/me/email/replacement").await.ok()),
            "support" => drop(own("email").await.ok()),
            "reset" => drop(reset(&user, &user.email).await),
            "address" => drop(move_to(&user, "email", "elsewhere@example.org").await.ok()),
            "not me" => drop(not_me(&app, &link).await.ok()),
            "phone" => drop(own("phone").await.ok()),
            "delete" => drop(remove(&root, &user).await.ok()),
            action => drop(act_on(&root, &user, action).await.ok()),
        }
        let is_told = subjects_to(&app, &new).await.last().unwrap().contains("cancelled");
        assert_eq!(is_told, way != "delete", "{way}");
        users.push((way, user, new));
    }
    assert!(app.table("users").iter().all(|it| it["sk"] != "EMAIL_REPLACEMENT"));
    app.advance(Span::hours(73)).await;
    for (way, user, new) in users {
        assert_ne!(address_of(&user), new, "{way}");
    }
}

#[tokio::test]
async fn an_earlier_link_is_dead_an_unproven_address_lapses_and_a_proven_one_is_kept() {
    let app = TestApp::start().await;
    let (root, unproven, proven) = (app.super_admin().await, app.merchant().await, app.merchant().await);
    replace(&root, &unproven, NEW).await.ok();
    replace(&root, &unproven, "corrected@example.org").await.ok();
    prove(&unproven).await.refused(400, "AUTH_LINK_INVALID");
    replace(&root, &proven, NEW).await.ok();
    prove(&proven).await.ok();
    let squatter = Person { email: NEW.into(), ..app.newcomer("merchant") };
    squatter.step("register", squatter.form()).await.refused(409, "AUTH_EMAIL_EXISTS");
    assert_sound(&app);

    app.advance(Span::days(7)).await;
    assert_eq!([address_of(&unproven), address_of(&proven)], [&unproven.email, NEW]);
    assert!(subjects_to(&app, &unproven.email).await.last().unwrap().contains("cancelled"));
    assert_sound(&app);
}

#[tokio::test]
async fn it_ends_with_the_standing_of_the_admin_who_asked() {
    for way in ["suspend", "permissions"] {
        let app = TestApp::start().await;
        let (root, buyer) = (app.super_admin().await, app.buyer().await);
        let admin = root.invite(None).await;
        replace(&admin, &buyer, NEW).await.ok();
        prove(&buyer).await.ok();
        match way {
            "suspend" => act_on(&root, &admin, way).await.ok(),
            _ => root.patch(&format!("/admin/admins/{}", admin.id), json!({ way: ["review"] })).await.ok(),
        };
        app.advance(Span::hours(72)).await;
        assert_eq!(address_of(&buyer), buyer.email, "{way}");
        assert!(subjects_to(&app, &buyer.email).await.last().unwrap().contains("cancelled"));
    }
}

#[tokio::test]
async fn asking_again_begins_afresh_once_the_notice_is_old_or_the_asker_is_gone() {
    for way in ["late", "suspended"] {
        let app = TestApp::with_preset("storefront").await;
        let (root, buyer) = (app.super_admin().await, app.buyer().await);
        let admin = root.invite(None).await;
        replace(&admin, &buyer, NEW).await.ok();
        if way == "suspended" {
            act_on(&root, &admin, "suspend").await.ok();
            prove(&buyer).await.refused(400, "AUTH_LINK_INVALID");
        }
        app.advance(Span::hours(if way == "late" { 72 } else { 1 })).await;
        let root = app.super_admin().await;
        let (_, sent) = app.sent_during(replace(&root, &buyer, NEW).into_future()).await;
        assert!(sent.iter().any(|it| it.to == buyer.email), "{way}: {sent:?}");
        prove(&buyer).await.ok();
        app.advance(Span::hours(71)).await;
        assert_eq!(address_of(&buyer), buyer.email, "{way}");
        app.advance(Span::hours(1)).await;
        assert_eq!(address_of(&buyer), NEW, "{way}");
    }
}

#[tokio::test]
async fn its_link_closes_no_account_that_has_taken_the_address_since() {
    let app = TestApp::start().await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    replace(&root, &buyer, NEW).await.ok();
    let token = json!({ "token": app.last_link_token(NEW).await });
    let mut merchant = Person { email: NEW.into(), ..app.newcomer("merchant") };
    merchant.id = merchant.step("register", merchant.form()).await.created().string("user.id");
    buyer.step("verify-email", token.clone()).await.refused(409, "AUTH_EMAIL_EXISTS");
    merchant.me().await.ok();
    remove(&root, &merchant).await.ok();
    buyer.step("verify-email", token).await.ok();
    assert_sound(&app);
}

#[tokio::test]
async fn it_is_refused_where_it_would_be_unsafe_or_useless() {
    let app = TestApp::builder().preset("storefront").start().await;
    let (root, admin, buyer, gone) =
        (app.super_admin().await, app.admin().await, app.buyer().await, app.buyer().await);
    remove(&root, &gone).await.ok();
    app.sends_nothing(async {
        replace(&admin, &buyer, &buyer.email).await.invalid("email");
        replace(&admin, &buyer, &root.email).await.refused(409, "AUTH_EMAIL_EXISTS");
        replace(&admin, &buyer, &gone.email).await.refused(410, "CREDENTIAL_RETIRED");
        replace(&admin, &gone, NEW).await.refused(404, "NOT_FOUND");
        replace(&admin, &admin, NEW).await.refused(403, "FORBIDDEN");
        replace(&root, &root, NEW).await.refused(403, "FORBIDDEN");
    })
    .await;
    act_on(&admin, &buyer, "suspend").await.ok();
    replace(&admin, &buyer, NEW).await.refused(409, "USER_NOT_READY");
    replace(&root, &buyer, NEW).await.ok();
    prove(&buyer).await.ok();
    app.advance(Span::hours(72)).await;
    assert_eq!(address_of(&buyer), NEW);
}

#[tokio::test]
async fn one_admin_alone_cannot_redirect_a_sellers_money() {
    let market = Market::with_balance(1_000).await;
    let (app, seller) = (&market.app, &market.seller);
    let root = app.super_admin().await;
    let (helper, finance) =
        (root.invite(Some(&["support", "review"])).await, root.invite(Some(&["finance"])).await);
    let asker = root.invite(None).await;
    let release = |admin: &Person| {
        reasoned(admin, "POST", &format!("/admin/sellers/{}/payouts/release", seller.id), json!({}))
    };
    replace(&helper, seller, NEW).await.ok();
    app.advance(Span::minutes(1)).await;
    let (_, sent) = app.sent_during(replace(&asker, seller, NEW).into_future()).await;
    assert!(matches!(&sent[..], [link] if link.to == NEW), "{sent:?}");
    release(&finance).await.refused(409, "PAYOUTS_NOT_HELD");
    prove(seller).await.ok();
    app.advance(Span::hours(72)).await;
    let waits = |subjects: Vec<String>| subjects.iter().any(|it| it.contains("second admin"));
    assert!(waits(subjects_to(app, &finance.email).await) && !waits(subjects_to(app, &helper.email).await));

    app.advance(Span::days(2)).await;
    let owner = again(&Person { email: NEW.into(), ..seller.clone() }).await;
    let pay_out = || owner.post("/seller/payouts", json!({ "amount": 1_000 })).header("idempotency-key", "k");
    let (asker, helper, finance) = (again(&asker).await, again(&helper).await, again(&finance).await);
    approve(&helper, "bank-verifications", &seller.id).await.ok();
    release(&asker).await.refused(403, "FORBIDDEN");
    release(&helper).await.refused(403, "FORBIDDEN");
    assert_eq!(pay_out().await.refused(409, "PAYOUTS_HELD")["reason"], "EMAIL_REPLACED");
    app.advance(Span::minutes(10)).await;
    release(&finance).await.refused(403, "AUTH_REAUTH_REQUIRED");
    release(&again(&finance).await).await.ok();
    owner.refresh().await.ok();
    pay_out().await.has_status(202);
}

#[tokio::test]
async fn an_admin_who_chose_the_address_releases_nothing_though_another_took_over() {
    let market = Market::with_balance(1_000).await;
    let (app, seller, root) = (&market.app, &market.seller, market.app.super_admin().await);
    let first = root.invite(None).await;
    replace(&first, seller, NEW).await.ok();
    root.patch(&format!("/admin/admins/{}", first.id), json!({ "permissions": ["finance"] })).await.ok();
    for _ in 0..2 {
        app.advance(Span::minutes(1)).await;
        replace(&root, seller, NEW).await.ok();
    }
    prove(seller).await.ok();
    app.advance(Span::hours(72)).await;
    let release = format!("/admin/sellers/{}/payouts/release", seller.id);
    let first = again(&first).await;
    reasoned(&first, "POST", &release, json!({})).await.refused(403, "FORBIDDEN");
}
