//! A seat, and the other things that happen to its shop and its member.

use super::*;
use crate::deletion;
use crate::roles::{at, by_code, take};

#[tokio::test]
async fn a_suspension_of_either_side_pauses_a_seat_and_an_open_invitation() {
    let Shop { app, owner, member, .. } = Shop::open().await;
    let (root, invitee) = (app.super_admin().await, app.buyer().await);
    invite(&owner, &invitee.email, "orders").await.created();
    let token = app.last_link_token(&invitee.email).await;

    act_on(&root, &owner, "suspend").await.ok();
    assert_eq!(works_as(&member).await, [""; 0]);
    accept(&invitee, &token).await.refused(400, "AUTH_LINK_INVALID");
    act_on(&root, &owner, "unsuspend").await.ok();
    accept(&invitee, &token).await.ok();

    act_on(&root, &member, "suspend").await.ok();
    assert_ne!(member.me().await.status, 200);
    act_on(&root, &member, "unsuspend").await.ok();
    assert_eq!(works_as(&again(&member).await).await, ["orders"]);
}

#[tokio::test]
async fn deleting_either_side_ends_the_seat_and_erasure_leaves_no_address_with_the_other() {
    for is_shop in [true, false] {
        let Shop { app, owner, member, .. } = Shop::under("erase_after_days = 8").await;
        let (leaver, other) = if is_shop { (&owner, &member) } else { (&member, &owner) };
        deletion::remove(&app.super_admin().await, leaver).await.ok();

        let told = app.last_message(&other.email).await.subject.unwrap();
        if is_shop {
            assert!(works_as(&member).await.is_empty() && told.contains("no longer work"), "{told}");
            assert_eq!(member.get("/shop/memberships").await.ok().items().len(), 0);
        } else {
            assert!(seats(&owner).await.is_empty() && told.contains("has left"), "{told}");
        }
        assert_sound(&app);
        app.advance(Span::days(9)).await;
        let is_there = |row: &Value| row["goneAt"].as_i64().is_none_or(|at| app.now().millis() < at);
        let kept = json!(app.table("users").into_iter().filter(is_there).collect::<Vec<_>>()).to_string();
        assert!(!kept.contains(&leaver.email) && kept.contains(&other.email), "{kept}");
    }
}

#[tokio::test]
async fn a_full_team_ends_with_its_shop() {
    let app = start("marketplace", "").await;
    let (mut owner, mut members) = (app.merchant().await, Vec::new());
    for number in 0..30 {
        if number % 10 == 0 {
            app.advance(Span::days(1)).await;
            owner = again(&owner).await;
        }
        let member = quick_merchant(&app).await;
        hire(&owner, &member, "orders").await;
        members.push(member);
    }
    deletion::remove(&app.super_admin().await, &owner).await.ok();
    for member in &members {
        assert_eq!(works_as(member).await, [""; 0]);
    }
}

#[tokio::test]
async fn a_seat_follows_the_account_through_a_reset_a_new_address_and_a_second_role() {
    let Shop { app, owner, member, .. } = Shop::open().await;
    let (former, member) = (member.email.clone(), again(&reset(&member, &member.email).await).await);
    let seller = crate::roles::start_selling(&member).await;
    move_to(&seller, "email", "moved@example.com").await.ok();
    let member = Person { email: "moved@example.com".to_owned(), ..member };
    let owner = again(&reset(&owner, &owner.email).await).await;
    assert_eq!([works_as(&member).await, works_as(&seller).await], [["orders"]; 2]);
    assert_eq!(owner.get("/shop/staff").await["items"][0]["email"], member.email);

    app.advance(Span::days(7)).await;
    let (owner, heir) =
        (again(&owner).await, Person { email: former, ..app.newcomer("buyer") }.sign_up().await);
    assert_eq!(works_as(&heir).await, [""; 0]);
    invite(&owner, &member.email, "manager").await.refused(409, "ALREADY_STAFF");
    hire(&owner, &heir, "catalogue").await;
    assert_eq!(works_as(&again(&member).await).await, ["orders"]);
}

#[tokio::test]
async fn this_was_not_me_ends_the_seats_given_or_raised_since_and_no_other() {
    let Shop { app, owner, member, .. } = Shop::open().await;
    let (raised, accomplice) = (app.buyer().await, app.buyer().await);
    let seat = hire(&owner, &raised, "orders").await;
    owner.patch(&seat, json!({ "role": "manager" })).await.ok();
    let token = not_me_token(&app, &owner.email).await;
    hire(&owner, &accomplice, "manager").await;
    invite(&owner, "later@example.com", "manager").await.created();

    let facts = app.client().post("/auth/not-me/inspect", json!({ "token": token })).await.ok();
    assert_eq!(column(facts["removes"].as_array().unwrap(), "kind"), ["STAFF"; 3]);
    not_me(&app, &token).await.ok();

    assert_eq!(works_as(&member).await, ["orders"]);
    assert_eq!([works_as(&raised).await, works_as(&accomplice).await], [[""; 0]; 2]);
    assert_eq!(seats(&again(&finish_reset(&owner, &owner.email).await).await).await, ["ACTIVE"]);
}

#[tokio::test]
async fn supports_replacement_of_the_owners_email_withdraws_invitations_and_lists_the_staff() {
    let Shop { app, owner, member, .. } = Shop::open().await;
    invite(&owner, "accomplice@example.com", "manager").await.created();
    let form = json!({ "email": "found@example.com", "reason": "Lost the mailbox" });
    assert!(
        app.super_admin().await.post(&format!("/admin/users/{}/email", owner.id), form).await.status < 300
    );
    let token = app.last_link_token("found@example.com").await;
    owner.step("verify-email", json!({ "token": token })).await.ok();
    app.advance(Span::hours(74)).await;

    let told = app.last_message("found@example.com").await.text;
    assert!(told.contains("Staff") && told.contains("orders") && !told.contains("manager"), "{told}");
    assert_eq!(
        seats(&again(&Person { email: "found@example.com".to_owned(), ..owner }).await).await,
        ["ACTIVE"]
    );
    assert_eq!(works_as(&again(&member).await).await, ["orders"]);
}

#[tokio::test]
async fn a_link_brings_back_nobody_who_was_removed() {
    let Shop { app, owner, member, seat } = Shop::open().await;
    invite(&owner, "later@example.com", "orders").await.created();
    let token = not_me_token(&app, &owner.email).await;
    owner.delete(&seat).await.ok();
    not_me(&app, &token).await.ok();
    assert_eq!(works_as(&member).await, [""; 0]);
}

#[tokio::test]
async fn the_owners_buying_session_manages_nobody_and_each_export_has_its_side() {
    let app = start("marketplace", "").await;
    let (owner, member) = (active_seller(&app).await, app.buyer().await);
    let seat = hire(&owner, &member, "orders").await;
    take(&owner, "BUYER", json!({})).await.ok();
    for buyer in [by_code(&owner, &owner.phone).await, again(&at("buyer", &owner)).await] {
        buyer.get("/shop/staff").await.refused(403, "FORBIDDEN");
        buyer.delete(&seat).await.refused(403, "FORBIDDEN");
    }

    let (of_owner, of_member) =
        (owner.get("/auth/me/export").await.ok(), member.get("/auth/me/export").await.ok());
    assert_eq!(of_owner["staff"]["items"][0]["email"], member.email);
    assert_eq!(of_member["places"][0]["shopName"], own_brand(&owner));
    assert!(!of_owner.text.contains(&json!(member.address()).to_string()));
    assert!(
        !of_member.text.contains(&owner.email)
            && !of_member.text.contains(&json!(owner.address()).to_string())
    );
}
