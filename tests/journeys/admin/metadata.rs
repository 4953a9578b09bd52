use futures::future::join_all;

use super::{authorizer, service_key};
use crate::harness::*;

fn patch(by: &Client, user: &Person, body: Value) -> Request {
    by.patch(&format!("/admin/users/{}/metadata", user.id), body)
}

#[tokio::test]
async fn the_public_part_reaches_the_user_and_the_shop_and_the_private_part_only_staff() {
    let app = TestApp::with_policy("token_metadata = [\"tier\"]\nerase_after_days = 1").await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    let shop = app.client().with_bearer(&service_key(&root, &["users:write"]).await);
    assert!(buyer.me().await.ok()["user"].get("metadata").is_none());

    patch(
        &root,
        &buyer,
        json!({ "public": { "tier": "tin", "old": 1 }, "private": { "crm": "cus_secret" } }),
    )
    .await
    .ok();
    let changed =
        patch(&shop, &buyer, json!({ "public": { "tier": "gold", "old": null, "rate": 0.1 } })).await.ok();
    let public = json!({ "tier": "gold", "rate": 0.1 });
    assert_eq!(changed.json, json!({ "public": public, "private": { "crm": "cus_secret" } }));
    assert_eq!(root.get(&format!("/admin/users/{}", buyer.id)).await.ok()["metadata"], changed.json);

    buyer.patch("/auth/me", json!({ "name": "Asha", "metadata": { "tier": "mine" } })).await.ok();
    buyer.refresh().await.ok();
    let claims = claims_of(&buyer.access_token());
    let context =
        app.invoke("authorizer", authorizer::with_token(&buyer.access_token())).await["context"].take();
    let (me, export) = (buyer.me().await.ok(), buyer.get("/auth/me/export").await.ok());
    assert_eq!([&me["user"]["metadata"], &export["user"]["metadata"], &context["metadata"]], [&public; 3]);
    assert_eq!(claims["metadata"], json!({ "tier": "gold" }));
    assert!(!format!("{}{}{context}{claims}", me.text, export.text).contains("cus_secret"));

    let form = json!({ "confirm": buyer.email, "reason": "Asked by post" });
    root.delete(&format!("/admin/users/{}", buyer.id)).json(form).await.ok();
    patch(&shop, &buyer, json!({ "public": {} })).await.refused(404, "NOT_FOUND");
    app.advance(Span::hours(26)).await;
    let kept = json!(["users", "audit"].map(|table| app.table(table))).to_string();
    assert!(!kept.contains("cus_secret") && !kept.contains("gold"));
}

#[tokio::test]
async fn a_refused_patch_changes_neither_part_and_racing_ones_all_land() {
    let app = TestApp::with_policy(r#"token_metadata = ["tier"]"#).await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    let shop = app.client().with_bearer(&service_key(&root, &["users:write"]).await);
    for (body, field) in [
        (json!({ "public": { "a": 1 }, "private": { "b": "x".repeat(4096) } }), "private"),
        (json!({ "public": { "tier": "x".repeat(1024) }, "private": { "b": 1 } }), "public"),
        (json!({ "public": ["gold"] }), "public"),
        (json!({ "tier": "gold" }), "tier"),
    ] {
        patch(&shop, &buyer, body).await.invalid(field);
    }
    patch(&shop, &root, json!({ "public": { "a": 1 } })).await.refused(403, "FORBIDDEN");
    assert_eq!(patch(&shop, &buyer, json!({})).await.ok().json, json!({ "public": {}, "private": {} }));

    join_all(["a", "b", "c", "d"].map(|key| patch(&shop, &buyer, json!({ "private": { key: 1 } })))).await;
    let cleared = patch(&shop, &buyer, json!({ "public": null })).await.ok();
    assert_eq!(cleared["private"], json!({ "a": 1, "b": 1, "c": 1, "d": 1 }));
    assert_eq!(patch(&shop, &buyer, json!({ "private": null })).await.ok()["private"], json!({}));
}
