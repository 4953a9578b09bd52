use super::app::{people, without_password};
use super::{Granted, OauthApp};
use crate::harness::*;
use crate::meetings::move_to;

const ALL: [(&str, &str); 1] = [("scope", "openid profile email phone marketplace")];

/// What userinfo says beside `sub`, which the ID token must say too.
async fn told(granted: &Granted) -> Value {
    let (mut claims, id_token) = (granted.userinfo().await.ok().json.clone(), granted.claims("id_token"));
    let mut about = id_token.as_object().unwrap().clone();
    about.retain(|name, _| !["iss", "aud", "iat", "exp", "auth_time", "sid"].contains(&name.as_str()));
    assert_eq!(claims, json!(about));
    claims.as_object_mut().unwrap().remove("sub").unwrap();
    claims
}

#[tokio::test]
async fn each_scope_tells_its_own_claims_and_no_others() {
    let app = TestApp::with_policy(r#"token_metadata = ["tier"]"#).await;
    let (root, buyer) = people(&app).await;
    let shop = OauthApp::register(&root, json!({})).await;
    let metadata = json!({ "public": { "tier": "gold", "points": 7 }, "private": { "tier": "risky" } });
    root.patch(&format!("/admin/users/{}/metadata", buyer.id), metadata).await.ok();
    let (seller, merchant) = (app.seller().await, without_password(&app, "merchant").await);
    let store = merchant.me().await.ok()["merchant"].clone();
    for (person, scope, claims) in [
        (&buyer, "", json!({})),
        (&buyer, "profile", json!({ "name": "Asha Rao", "locale": "en" })),
        (&buyer, "email", json!({ "email": buyer.email, "email_verified": true })),
        (&buyer, "phone", json!({ "phone_number": buyer.phone, "phone_number_verified": true })),
        (&buyer, "marketplace", json!({ "role": "BUYER", "metadata": { "tier": "gold" } })),
        (&seller, "marketplace", json!({ "role": "SELLER", "seller_status": "PENDING" })),
        (
            &merchant,
            "marketplace",
            json!({
                "role": "MERCHANT", "store_id": store["store"]["id"], "store_name": store["store"]["name"],
                "store_slug": store["slug"],
            }),
        ),
    ] {
        let granted = shop.grant(person, &[("scope", &format!("openid {scope}"))]).await;
        assert_eq!(told(&granted).await, claims, "{scope}");
        let access = granted.claims("access_token");
        assert_eq!((&access["role"], &access["metadata"]), (&claims["role"], &claims["metadata"]));
        assert!(access["email"].is_null() && access["sub"] == person.id);
    }
}

#[tokio::test]
async fn an_address_is_told_only_while_it_is_proved_and_the_owners() {
    let app = TestApp::builder().preset("storefront").policy("buyer.grant_lifetime = \"400d\"").start().await;
    let shop = OauthApp::register(&app.super_admin().await, json!({})).await;
    let buyer = app.newcomer("buyer").on(app.browser());
    buyer.step("register", buyer.form()).await.created();
    let mut granted = shop.grant(&buyer, &ALL).await;
    let addresses = async |granted: &mut Granted| {
        granted.refresh().await;
        let claims = told(granted).await;
        json!(["email", "email_verified", "phone_number", "phone_number_verified"].map(|name| &claims[name]))
    };
    assert_eq!(addresses(&mut granted).await, json!([null, null, null, null]));

    buyer.step("verify-email", json!({ "token": app.last_link_token(&buyer.email).await })).await.ok();
    move_to(&buyer, "phone", &buyer.phone).await.ok();
    move_to(&buyer, "email", "moved@example.com").await.ok();
    assert_eq!(addresses(&mut granted).await, json!(["moved@example.com", true, buyer.phone, true]));

    // An app's refreshes do not show that the person still has the number.
    for _ in 0..2 {
        app.advance(Span::days(95)).await;
        granted.refresh().await;
    }
    assert_eq!(addresses(&mut granted).await, json!(["moved@example.com", true, null, null]));
}
