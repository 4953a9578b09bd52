use super::{delete, remove};
use crate::harness::*;

#[tokio::test]
async fn an_admin_deletes_a_user_by_confirming_the_address() {
    let app = TestApp::start().await;
    let (admin, buyer) = (app.super_admin().await, app.buyer().await);
    let path = format!("/admin/users/{}", buyer.id);
    admin.delete(&path).json(json!({ "confirm": admin.email, "reason": "Fraud" })).await.invalid("confirm");
    admin.delete(&path).await.invalid("confirm").invalid("reason");
    remove(&buyer, &buyer).await.refused(403, "FORBIDDEN");
    buyer.me().await.ok();

    admin.post(&format!("{path}/suspend"), json!({ "reason": "Fraud" })).await.ok();
    admin.delete(&path).json(json!({ "confirm": buyer.email.to_uppercase(), "reason": "Fraud" })).await.ok();
    buyer.try_password(PASSWORD).await.refused(410, "CREDENTIAL_RETIRED");
    remove(&admin, &buyer).await.refused(404, "NOT_FOUND");
    admin.post(&format!("{path}/unsuspend"), json!({})).await.refused(404, "NOT_FOUND");
    let row = &admin.get("/admin/audit?event=USER_DELETED").await.ok().items()[0];
    assert_eq!(json!([row["userId"], row["actorId"], row["reason"]]), json!([buyer.id, admin.id, "Fraud"]));
}

#[tokio::test]
async fn an_address_is_retired_only_if_it_was_proved() {
    let app = TestApp::start().await;
    let register = async || {
        let mut merchant = app.newcomer("merchant");
        merchant.id = merchant.step("register", merchant.form()).await.created().string("user.id");
        merchant
    };
    let (squatter, leaver) = (register().await, register().await);
    remove(&app.super_admin().await, &squatter).await.ok();
    squatter.on(app.client()).step("register", squatter.form()).await.created();

    delete(&leaver).await.ok();
    leaver.on(app.client()).step("register", leaver.form()).await.refused(410, "CREDENTIAL_RETIRED");
}

#[tokio::test]
async fn only_the_super_admin_deletes_admins_and_nobody_deletes_the_super_admin() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    let invite = async || {
        let mut admin = app.newcomer("admin");
        root.post("/admin/admins", json!({ "email": admin.email, "name": admin.name })).await.created();
        let token = app.last_link_token(&admin.email).await;
        admin.step("reset-password", json!({ "token": token, "password": PASSWORD })).await.ok();
        admin.id = admin.sign_in().await.ok().string("user.id");
        admin
    };
    let (first, second) = (invite().await, invite().await);
    for (actor, target) in [(&first, &second), (&first, &first), (&first, &root), (&root, &root)] {
        remove(actor, target).await.refused(403, "FORBIDDEN");
    }
    first.step("delete/request", json!({})).await.refused(404, "NOT_FOUND");
    remove(&first, &app.merchant().await).await.ok();
    remove(&root, &second).await.ok();
    second.me().await.refused(401, "AUTH_SESSION_EXPIRED");
}

#[tokio::test]
async fn deletions_are_listed_newest_first() {
    let app = TestApp::start().await;
    let (admin, buyer, merchant) = (app.super_admin().await, app.buyer().await, app.merchant().await);
    buyer.get("/admin/deletion-requests").await.refused(403, "FORBIDDEN");
    delete(&buyer).await.ok();
    remove(&admin, &merchant).await.ok();

    let shown = |page: &Answer| {
        let fields = ["userId", "role", "email", "status", "reason", "reasonDetail", "actorId"];
        json!(fields.map(|field| &page["items"][0][field]))
    };
    let first = admin.get("/admin/deletion-requests?limit=1").await.ok();
    assert_eq!(
        shown(&first),
        json!([merchant.id, "MERCHANT", merchant.email, "RESOLVED", "Fraud", null, admin.id])
    );
    let second =
        admin.get("/admin/deletion-requests?limit=1").query("cursor", &first.string("nextCursor")).await.ok();
    assert_eq!(
        shown(&second),
        json!([buyer.id, "BUYER", buyer.email, "RESOLVED", "OTHER", "Moving to Kochi", null])
    );
    assert!(second["nextCursor"].is_null());
}
