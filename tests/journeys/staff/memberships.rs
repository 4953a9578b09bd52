//! What a shop's back end is told.

use super::*;
use crate::admin::authorizer::with_token;
use crate::admin::service_key;
use crate::oauth::OauthApp;

#[tokio::test]
async fn every_way_of_asking_gives_the_same_and_a_removal_bites_in_each_at_once() {
    let Shop { app, owner, member, seat } = Shop::open().await;
    let root = app.super_admin().await;
    let back_end = app.client().with_bearer(&service_key(&root, &["users:read"]).await);
    let client = OauthApp::register(&root, json!({})).await;
    let mut granted = client.grant(&member, &[("scope", "openid marketplace")]).await;
    let store = owner.me().await["merchant"]["store"]["id"].clone();
    let one =
        json!([{ "shopId": owner.id, "storeId": store, "role": "orders", "permissions": ["orders:write"] }]);

    for expected in [one, json!([])] {
        let token = member.access_token();
        let mut answers = vec![
            member.me().await.json,
            member.get("/auth/status").await.json,
            back_end.post("/auth/introspect", json!({ "token": token })).await.json,
            app.invoke("authorizer", with_token(&token)).await["context"].clone(),
            granted.userinfo().await.json,
            client.introspect(&granted.access()).await.json.clone(),
        ];
        granted.refresh().await;
        answers.extend([granted.claims("access_token"), granted.claims("id_token")]);
        answers.iter().for_each(|answer| assert_eq!(answer["memberships"], expected, "{answer}"));
        drop(owner.delete(&seat).await);
    }
    assert!(client.grant(&member, &[]).await.userinfo().await.ok().json.get("memberships").is_none());
}

#[tokio::test]
async fn a_check_is_one_call_with_no_membership_and_two_with_as_many_as_are_allowed() {
    let app = start("marketplace", "").await;
    let member = app.buyer().await;
    let reads = async |person: &Person| {
        let (_, by_me) = app.calls_during(person.me()).await;
        let (_, by_authorizer) =
            app.calls_during(app.invoke("authorizer", with_token(&person.access_token()))).await;
        [by_me, by_authorizer].map(|calls| calls.iter().filter(|call| call.service == "dynamodb").count())
    };
    assert_eq!(reads(&member).await, [1, 1]);

    let mut owners = Vec::new();
    for _ in 0..11 {
        let owner = quick_merchant(&app).await;
        invite(&owner, &member.email, "orders").await.created();
        drop(accept(&member, &app.last_link_token(&member.email).await).await);
        owners.push(owner);
    }
    let last = app.last_link_token(&member.email).await;
    accept(&member, &last).await.refused(409, "MEMBERSHIP_LIMIT");
    assert_eq!((works_as(&member).await.len(), reads(&member).await), (10, [2, 2]));
    assert_eq!(reads(&owners[10]).await, [1, 1]);

    for owner in &owners[..10] {
        member.delete(&format!("/shop/memberships/{}", owner.id)).await.ok();
    }
    assert_eq!(reads(&member).await, [1, 1]);
    accept(&member, &last).await.ok();
}

#[tokio::test]
async fn the_policy_names_the_roles_and_a_change_of_it_holds_for_every_seat() {
    let Shop { app, owner, member, seat } = Shop::open().await;
    let packers = "staff.roles = [{ name = 'packer', permissions = ['parcels:write'] }]";
    app.restart_with(|it| it.policy(packers)).await;
    assert_eq!(works_as(&member).await, [""; 0]);
    assert_eq!(member.get("/shop/memberships").await["items"][0]["paused"], "ROLE_WITHDRAWN");
    owner.patch(&seat, json!({ "role": "manager" })).await.invalid("role");
    owner.patch(&seat, json!({ "role": "packer" })).await.ok();
    assert_eq!(member.me().await["memberships"][0]["permissions"], json!(["parcels:write"]));

    app.restart_with(|it| it.with(|options| options.policy = packers.to_owned() + "\n")).await;
    assert!(member.me().await.ok().json.get("memberships").is_none());
    app.restart_with(|it| it.policy("staff.enabled = true")).await;
    assert_eq!(works_as(&member).await, ["packer"]);
}

#[tokio::test]
async fn an_outage_is_never_taken_for_having_no_membership() {
    let Shop { app, owner, member, .. } = Shop::open().await;
    app.fail(Fault::on("dynamodb").containing(&owner.id));
    member.me().await.refused(503, "SERVICE_UNAVAILABLE");
    assert!(app.stack().invoke("authorizer", with_token(&member.access_token())).await.is_err());
}
