use super::*;

#[tokio::test]
async fn a_promotion_needs_a_recent_sign_in_and_is_announced_and_a_demotion_needs_neither() {
    let Shop { app, owner, member, seat } = Shop::open().await;
    let make = |role: &str| owner.patch(&seat, json!({ "role": role }));
    make("manager").await.ok();
    assert!(app.last_message(&owner.email).await.text.contains("/not-me"));
    assert_eq!(works_as(&member).await, ["manager"]);

    app.advance(Span::minutes(10)).await;
    make("accounts").await.refused(403, "AUTH_REAUTH_REQUIRED");
    app.sends_nothing(make("catalogue")).await.ok();
    make("manager").await.refused(403, "AUTH_REAUTH_REQUIRED");
    assert_eq!(works_as(&member).await, ["catalogue"]);

    owner.delete(&seat).await.ok();
    assert_eq!(works_as(&member).await, [""; 0]);
    assert!(app.last_message(&member.email).await.subject.unwrap().contains("no longer work"));
}

#[tokio::test]
async fn nobody_but_the_owner_and_support_touches_a_seat() {
    let Shop { app, owner, member, seat } = Shop::open().await;
    let manager = app.merchant().await;
    let own_seat = hire(&owner, &manager, "manager").await;
    for seat in [&seat, &own_seat] {
        manager.patch(seat, json!({ "role": "accounts" })).await.refused(404, "NOT_FOUND");
        manager.delete(seat).await.refused(404, "NOT_FOUND");
    }
    assert_eq!(seats(&manager).await, [""; 0]);
    app.buyer().await.delete(&format!("/shop/memberships/{}", owner.id)).await.refused(404, "NOT_FOUND");

    let admin = app.admin().await;
    let detail = async |person: &Person| admin.get(&format!("/admin/users/{}", person.id)).await.ok();
    assert_eq!(detail(&member).await["places"][0]["shopName"], "Rao Handlooms");
    let path = format!("/admin/users/{}/staff/{}", owner.id, detail(&owner).await.string("staff.items.0.id"));
    admin.delete(&path).json(json!({ "reason": "Dismissed" })).await.ok();
    assert_eq!([works_as(&member).await.len(), works_as(&manager).await.len()], [0, 1]);
    assert!(app.last_message(&owner.email).await.subject.unwrap().starts_with("Support removed"));
}

#[tokio::test]
async fn a_removal_wins_over_an_acceptance_in_either_order() {
    let Shop { app, owner, .. } = Shop::open().await;
    for _ in 0..3 {
        let invitee = app.buyer().await;
        let seat = invite(&owner, &invitee.email, "manager").await.created().string("member.id");
        let token = app.last_link_token(&invitee.email).await;
        let (_, removal) =
            tokio::join!(accept(&invitee, &token), owner.delete(&format!("/shop/staff/{seat}")));
        removal.ok();
        assert_eq!(works_as(&invitee).await, [""; 0]);
    }
}

#[tokio::test]
async fn where_the_owner_requires_it_only_a_session_with_an_authenticator_has_the_membership() {
    let Shop { app, owner, member, .. } = Shop::open().await;
    let (stolen, require) =
        (again(&member).await, |on: bool| owner.patch("/shop/staff", json!({ "requireTotp": on })));
    require(true).await.ok();
    assert_eq!(works_as(&member).await, [""; 0]);
    assert_eq!(member.get("/shop/memberships").await["items"][0]["paused"], "TOTP_REQUIRED");

    TotpApp::enrol(&member).await;
    assert_eq!(works_as(&member).await, ["orders"]);
    assert!(stolen.me().await["memberships"][0].is_null());
    member.delete("/auth/totp").await.ok();
    assert_eq!(works_as(&member).await, [""; 0]);

    app.advance(Span::minutes(10)).await;
    require(false).await.refused(403, "AUTH_REAUTH_REQUIRED");
    crate::roles::confirm(&owner).await;
    require(false).await.ok();
    assert_eq!(works_as(&member).await, ["orders"]);
    not_me(&app, &not_me_token(&app, &owner.email).await).await.ok();
    assert_eq!(works_as(&member).await, [""; 0]);
}
