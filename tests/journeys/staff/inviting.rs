use futures::future::join_all;

use super::*;

#[tokio::test]
async fn under_each_preset_an_approved_seller_invites_somebody_who_then_signs_up() {
    for preset in PRESETS {
        let app = start(preset, "").await;
        let (owner, newcomer) = (app.seller().await, app.newcomer("buyer"));
        invite(&owner, &newcomer.email, "orders").await.refused(403, "SELLER_NOT_ACTIVE");
        open_shop(&owner).await;

        let (_, sent) = app.sent_during(invite(&owner, &newcomer.email.to_uppercase(), "orders")).await;
        let to = |person: &Person| sent.iter().find(|it| it.to == person.email).unwrap();
        assert!(to(&owner).text.contains("/not-me") && to(&newcomer).text.contains("Handlooms"), "{sent:#?}");
        let token = to(&newcomer).link_token().unwrap();
        let facts = app.client().post("/shop/invitations/inspect", json!({ "token": token })).await.ok();
        assert_has(&facts.json, json!({ "email": newcomer.email, "permissions": ["orders:write"] }));
        assert_eq!(seats(&owner).await, ["INVITED"]);

        let member = newcomer.sign_up().await;
        assert_eq!(works_as(&member).await, [""; 0]);
        accept(&member, token).await.ok();
        let expected = json!([{ "shopId": owner.id, "role": "orders", "permissions": ["orders:write"] }]);
        assert_eq!(member.me().await["memberships"], expected, "{preset}");
        assert_has(
            &owner.get("/shop/staff").await["items"][0],
            json!({ "userId": member.id, "status": "ACTIVE" }),
        );
        assert!(!app.dump().contains(&token[32..]));
    }
}

#[tokio::test]
async fn the_presets_have_no_staff() {
    let app = TestApp::start().await;
    let owner = app.merchant().await;
    invite(&owner, "a@example.com", "orders").await.refused(404, "NOT_FOUND");
    assert!(owner.me().await.ok().json.get("memberships").is_none());
}

#[tokio::test]
async fn an_invitation_tells_nothing_of_who_has_an_account() {
    let app = start("marketplace", "").await;
    let (owner, root, known, gone) =
        (app.merchant().await, app.super_admin().await, app.buyer().await, app.buyer().await);
    crate::deletion::remove(&root, &gone).await.ok();
    let mut outcomes = Vec::new();
    for email in ["nobody@example.com", &known.email, &gone.email, &root.email] {
        app.settle().await;
        let (answer, calls) = app.calls_during(invite(&owner, email, "orders")).await;
        let mut member = answer.created()["member"].clone();
        for differs in ["id", "email", "invitedAt", "expiresAt"] {
            member[differs].take();
        }
        outcomes.push((member, calls.len()));
    }
    assert!(outcomes.iter().all(|it| *it == outcomes[0]), "{outcomes:#?}");
}

#[tokio::test]
async fn only_the_verified_holder_of_the_address_accepts_and_only_once() {
    let app = start("marketplace", "").await;
    let (owner, squatter) = (app.merchant().await, app.newcomer("merchant"));
    invite(&owner, &squatter.email, "manager").await.created();
    let token = app.last_link_token(&squatter.email).await;
    accept(&app.buyer().await, &token).await.refused(403, "INVITATION_NOT_YOURS");
    accept(&owner, &token).await.refused(403, "INVITATION_NOT_YOURS");
    squatter.step("register", squatter.form()).await.created();
    accept(&squatter, &token).await.refused(403, "AUTH_EMAIL_UNVERIFIED");
    for forged in [format!("{}{}", &token[..32], "A".repeat(43)), token[..32].to_owned(), "é".repeat(40)] {
        assert_eq!(accept(&squatter, &forged).await.status, 400);
    }

    squatter.step("verify-email", json!({ "token": app.last_link_token(&squatter.email).await })).await.ok();
    let (answers, sent) = app.sent_during(join_all((0..3).map(|_| accept(&squatter, &token)))).await;
    assert!(answers.iter().all(|it| it.status == 200) && sent.len() == 1, "{answers:?} {sent:#?}");
    assert_eq!(works_as(&squatter).await, ["manager"]);
    invite(&owner, &squatter.email, "orders").await.refused(409, "ALREADY_STAFF");
    invite(&owner, &owner.email, "orders").await.refused(409, "ALREADY_STAFF");

    squatter.delete(&format!("/shop/memberships/{}", owner.id)).await.ok();
    accept(&squatter, &token).await.refused(400, "AUTH_LINK_INVALID");
}

#[tokio::test]
async fn a_link_dies_when_it_is_replaced_withdrawn_or_a_week_old() {
    let app = start("marketplace", "").await;
    let (owner, invitee) = (app.merchant().await, app.merchant().await);
    let send = async || {
        let seat = invite(&owner, &invitee.email, "orders").await.created().string("member.id");
        (seat, app.last_link_token(&invitee.email).await)
    };
    let ((_, replaced), (seat, withdrawn)) = (send().await, send().await);
    accept(&invitee, &replaced).await.refused(400, "AUTH_LINK_INVALID");
    owner.delete(&format!("/shop/staff/{seat}")).await.ok();
    accept(&invitee, &withdrawn).await.refused(400, "AUTH_LINK_INVALID");

    let (_, expired) = send().await;
    app.advance(Span::days(7)).await;
    accept(&again(&invitee).await, &expired).await.refused(400, "AUTH_LINK_INVALID");
    assert_eq!(seats(&again(&owner).await).await, ["EXPIRED"]);
}

#[tokio::test]
async fn inviting_needs_a_recent_sign_in_a_known_role_and_an_address() {
    let Shop { app, owner, .. } = Shop::open().await;
    invite(&owner, "no address", "owner").await.invalid("email").invalid("role");
    app.advance(Span::minutes(10)).await;
    app.sends_nothing(invite(&owner, "a@example.com", "orders")).await.refused(403, "AUTH_REAUTH_REQUIRED");
}

#[tokio::test]
async fn invitations_and_seats_are_limited() {
    let app = start("marketplace", "").await;
    let owner = app.merchant().await;
    for number in 0..20 {
        invite(&owner, &format!("s{number}@example.com"), "orders").await.created();
    }
    invite(&owner, "late@example.com", "orders").await.refused(429, "RATE_LIMITED");

    app.advance(Span::days(1)).await;
    let owner = again(&owner).await;
    for number in 20..30 {
        invite(&owner, &format!("s{number}@example.com"), "orders").await.created();
    }
    invite(&owner, "late@example.com", "orders").await.refused(409, "STAFF_LIMIT");
    app.advance(Span::days(6)).await;
    invite(&again(&owner).await, "late@example.com", "orders").await.created();
}

#[tokio::test]
async fn mail_to_one_address_is_limited_and_a_refusal_leaves_the_last_link_alive() {
    let app = start("marketplace", "").await;
    let invitee = app.buyer().await;
    for shop in 0..6 {
        let owner = quick_merchant(&app).await;
        let mut statuses = Vec::new();
        for _ in 0..4 {
            statuses.push(invite(&owner, &invitee.email, "orders").await.status);
        }
        assert_eq!(statuses, if shop < 5 { [201, 201, 201, 429] } else { [429; 4] });
    }
    accept(&invitee, &app.last_link_token(&invitee.email).await).await.ok();
}

#[tokio::test]
async fn a_shops_name_stays_text_in_the_invitation() {
    let app = start("marketplace", "").await;
    let owner = app.merchant().await;
    owner.patch("/auth/me", json!({ "businessName": "<b>Rao</b> & Sons" })).await.ok();
    invite(&owner, "a@example.com", "orders").await.created();
    let sent = app.last_message("a@example.com").await;
    assert!(sent.text.contains("<b>Rao</b> & Sons") && !sent.html.unwrap().contains("<b>Rao"));
}
