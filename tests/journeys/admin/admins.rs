use super::{column, every_item};
use crate::harness::*;

fn invite(root: &Person, person: &Person) -> Request {
    root.post("/admin/admins", json!({ "email": person.email, "name": person.name }))
}

fn accept(person: &Person, token: &str) -> Request {
    person.step("reset-password", json!({ "token": token, "password": person.password }))
}

#[tokio::test]
async fn an_invitation_sets_a_password_once() {
    let app = TestApp::start().await;
    let (root, ravi) = (app.super_admin().await, app.newcomer("admin"));
    assert_eq!(invite(&root, &ravi).await.created()["user"]["status"], "PENDING");
    let token = app.last_link_token(&ravi.email).await;
    assert_eq!(ravi.step("inspect-link", json!({ "token": token })).await.ok()["purpose"], "INVITATION");

    ravi.step("reset-password", json!({ "token": token, "password": "Too-short1" }))
        .await
        .invalid("password");
    accept(&ravi, &token).await.ok();
    accept(&ravi, &token).await.refused(400, "AUTH_LINK_INVALID");

    let user = &ravi.sign_in().await.ok()["user"];
    assert_eq!([&user["role"], &user["status"]], ["ADMIN", "ACTIVE"]);
    assert_eq!(column(&every_item(&root, "/admin/admins").await, "email"), [&*ravi.email, &root.email]);
    invite(&root, &ravi).await.refused(409, "AUTH_EMAIL_EXISTS");
}

#[tokio::test]
async fn inviting_again_replaces_the_link_and_gives_a_whole_day() {
    let app = TestApp::start().await;
    let (root, ravi) = (app.super_admin().await, app.newcomer("admin"));
    let id = invite(&root, &ravi).await.created().string("user.id");
    let first = app.last_link_token(&ravi.email).await;
    app.sends_nothing(invite(&root, &ravi)).await.created();

    app.advance(Span::hours(20)).await;
    assert_eq!(invite(&app.super_admin().await, &ravi).await.created()["user"]["id"], id);
    accept(&ravi, &first).await.refused(400, "AUTH_LINK_INVALID");
    app.advance(Span::hours(20)).await;
    accept(&ravi, &app.last_link_token(&ravi.email).await).await.ok();
}

#[tokio::test]
async fn an_invitation_lapses_or_is_withdrawn() {
    let app = TestApp::start().await;
    let (root, ravi, meera) = (app.super_admin().await, app.newcomer("admin"), app.newcomer("admin"));
    let id = invite(&root, &ravi).await.created().string("user.id");
    invite(&root, &meera).await.created();

    root.delete(&format!("/admin/admins/{id}")).await.ok();
    let rows = every_item(&root, &format!("/admin/audit?userId={id}")).await;
    assert_eq!(column(&rows, "actorId"), [&*root.id; 2]);
    accept(&ravi, &app.last_link_token(&ravi.email).await).await.refused(400, "AUTH_LINK_INVALID");
    app.advance(Span::hours(25)).await;
    accept(&meera, &app.last_link_token(&meera.email).await).await.refused(400, "AUTH_LINK_INVALID");

    assert_eq!(
        column(&every_item(&app.super_admin().await.client, "/admin/admins").await, "email"),
        [root.email]
    );
}

#[tokio::test]
async fn invitations_leave_other_accounts_alone() {
    let app = TestApp::start().await;
    let (root, admin, buyer) = (app.super_admin().await, app.admin().await, app.buyer().await);
    app.sends_nothing(invite(&root, &buyer)).await.refused(409, "AUTH_EMAIL_EXISTS");
    root.delete(&format!("/admin/admins/{}", buyer.id)).await.refused(404, "NOT_FOUND");
    for person in [&admin, &root] {
        root.delete(&format!("/admin/admins/{}", person.id)).await.refused(409, "INVITATION_ACCEPTED");
    }
}

#[tokio::test]
async fn a_strangers_sign_up_does_not_void_an_invitation() {
    let app = TestApp::start().await;
    let (root, ravi) = (app.super_admin().await, app.newcomer("admin"));
    invite(&root, &ravi).await.created();
    let token = app.last_link_token(&ravi.email).await;

    let stranger = Person { email: ravi.email.clone(), ..app.newcomer("merchant") };
    stranger.step("register", stranger.form()).await.created();
    assert_eq!(app.last_message(&ravi.email).await.code(), None);
    accept(&ravi, &token).await.ok();
}

#[tokio::test]
async fn permissions_are_set_at_invitation_or_later_and_hold_at_once() {
    let app = TestApp::start().await;
    let (root, admin) = (app.super_admin().await, app.admin().await);
    let invite = |permissions: Value| {
        root.post("/admin/admins", json!({ "email": "new@example.org", "permissions": permissions }))
    };
    for bad in [json!([]), json!(["root"]), json!("support")] {
        invite(bad).await.invalid("permissions");
    }
    for sent in [json!(["review", "review"]), Value::Null] {
        assert_eq!(invite(sent).await.created()["user"]["permissions"], json!(["review"]));
    }

    assert_eq!(admin.me().await.ok()["user"]["permissions"], json!(["support", "review", "finance"]));
    let grant =
        |to: &Person| root.patch(&format!("/admin/admins/{}", to.id), json!({ "permissions": ["finance"] }));
    grant(&admin).await.ok();
    admin.get("/admin/trademarks").await.refused(403, "FORBIDDEN");
    assert!(app.last_message(&admin.email).await.text.contains("finance"));
    let wider =
        root.patch(&format!("/admin/admins/{}", admin.id), json!({ "permissions": ["finance", "support"] }));
    let (_, sent) = app.sent_during(wider.into_future()).await;
    assert!(sent.iter().any(|it| it.to == root.email && it.link().is_some()), "{sent:?}");
    grant(&root).await.refused(404, "NOT_FOUND");
    app.advance(Span::minutes(10)).await;
    grant(&admin).await.refused(403, "AUTH_REAUTH_REQUIRED");
}
