use super::{act_on, column, every_item, service_key};
use crate::harness::*;

#[tokio::test]
async fn a_key_is_shown_once_and_works_until_it_is_revoked() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    service_key(&root, &["wallet:write"]).await;
    let form = json!({ "name": "Orders", "scopes": ["users:read", "users:read"] });
    let issued = root.post("/admin/service-keys", form).await.created();
    let (key, route) = (issued.string("key"), format!("/admin/service-keys/{}", issued.string("id")));
    let users = |key: &str| app.client().with_bearer(key).get("/admin/users");

    users(&key).await.ok();
    let (name, secret) = key.rsplit_once('_').unwrap();
    users(&format!("{name}_{}", "0".repeat(64))).await.refused(401, "AUTH_TOKEN_INVALID");
    root.delete(&route).await.ok();
    root.delete(&route).await.ok();
    users(&key).await.refused(401, "AUTH_TOKEN_INVALID");

    let listed = every_item(&root, "/admin/service-keys?limit=1").await;
    assert_eq!(column(&listed, "name"), ["Orders", "Shop"]);
    assert!(listed[0]["revokedAt"].is_string() && listed[0]["scopes"] == json!(["users:read"]));
    assert!(![json!(listed).to_string(), app.dump(), app.logs()].iter().any(|text| text.contains(secret)));
    assert_eq!(root.get("/admin/audit?event=SERVICE_KEY_REVOKED").await.ok().items().len(), 1);
}

#[tokio::test]
async fn a_key_needs_a_name_and_known_scopes() {
    let root = TestApp::start().await.super_admin().await;
    for scopes in [json!(null), json!([]), json!("users:read"), json!(["users:read", "everything"])] {
        root.post("/admin/service-keys", json!({ "scopes": scopes })).await.invalid("scopes").invalid("name");
    }
}

#[tokio::test]
async fn introspection_tells_what_a_token_stands_for_now() {
    let app = TestApp::start().await;
    let (root, seller, buyer) = (app.super_admin().await, app.seller().await, app.buyer().await);
    let shop = app.client().with_bearer(&service_key(&root, &["users:read"]).await);
    let ask = |token: &str| shop.post("/auth/introspect", json!({ "token": token }));
    let (sellers, buyers) = (seller.access_token(), buyer.access_token());

    let facts = ask(&sellers).await.ok();
    assert_eq!(facts["active"], true);
    assert_eq!(
        [&facts["sub"], &facts["role"], &facts["seller"]["status"]],
        [&*seller.id, "SELLER", "PENDING"]
    );

    app.fail(Fault::on("dynamodb").touching("sessions"));
    ask(&sellers).await.refused(503, "SERVICE_UNAVAILABLE");
    app.heal();

    act_on(&root, &seller, "suspend").await.ok();
    for token in [&sellers, &buyer.refresh_token(), "nonsense"] {
        assert_eq!(ask(token).await.ok().json, json!({ "active": false }));
    }
    app.advance(Span::minutes(16)).await;
    assert_eq!(ask(&buyers).await.ok().json, json!({ "active": false }));
    ask("").await.invalid("token");
}
