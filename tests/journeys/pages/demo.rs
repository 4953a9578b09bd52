use torana::local::demo;

use crate::harness::*;
use crate::oauth::OauthApp;

async fn signed_in(app: &TestApp, role: &'static str, password: &str) -> (Person, Checked) {
    let person =
        Person { email: format!("{role}@example.com"), password: password.to_owned(), ..app.newcomer(role) };
    let answer = person.sign_in().await.ok();
    (person, answer)
}

#[tokio::test]
async fn the_demo_follows_the_preset_and_can_run_again() {
    for (preset, queue) in [("storefront", "trademarks"), ("listings", "kyc")] {
        let app = TestApp::with_preset(preset).await;
        let printed = demo::seed(&app.stack()).await.unwrap();
        assert_eq!(demo::seed(&app.stack()).await.unwrap(), printed);
        let after =
            |label| printed.split(label).nth(1).unwrap().split_whitespace().next().unwrap().to_owned();
        let client = OauthApp { app: app.clone(), id: after("Client id"), secret: after("Client secret") };
        client.call("token", &[("grant_type", "client_credentials")]).await.ok();
        let page = app.browser().get(&after("Get a code")).await;
        assert!(page.header("location").unwrap().starts_with(&app.url("/login?")));

        let (admin, _) = signed_in(&app, "admin", "").await;
        assert_eq!(admin.get("/admin/users").await.ok().items().len(), 7, "{preset}");
        assert_eq!(admin.get(&format!("/admin/{queue}")).await.ok().items().len(), 3, "{preset}");
        assert_eq!(signed_in(&app, "seller", PASSWORD).await.1["seller"]["status"], "ACTIVE", "{preset}");
        assert_eq!(signed_in(&app, "buyer", PASSWORD).await.1["user"]["emailVerified"], true, "{preset}");
    }
}

#[tokio::test]
async fn the_demos_seller_also_buys_and_has_a_bookkeeper_where_the_policy_allows() {
    let app = TestApp::with_policy(crate::roles::ROLES_AND_STAFF).await;
    for _ in 0..2 {
        assert!(demo::seed(&app.stack()).await.unwrap().contains("staff@example.com"));
    }
    let seller = signed_in(&app, "seller", PASSWORD).await.1;
    assert_eq!(seller["user"]["roles"], json!(["SELLER", "BUYER"]));
    let keeper = Person { email: "staff@example.com".to_owned(), ..app.newcomer("buyer") };
    crate::meetings::again(&keeper)
        .await
        .get(&format!("/shops/{}/wallet", seller.string("user.id")))
        .await
        .ok();
}

#[tokio::test]
async fn the_demo_leaves_an_existing_super_admin_alone() {
    let app = TestApp::start().await;
    let admin = app.super_admin().await;
    demo::seed(&app.stack()).await.unwrap();
    assert_eq!(admin.get("/admin/trademarks").await.ok().items().len(), 4);
}

#[tokio::test]
async fn a_history_fills_the_overview_and_ends_at_the_present() {
    for preset in ["marketplace", "storefront", "listings"] {
        let app = TestApp::with_preset(preset).await;
        for _ in 0..2 {
            demo::seed_with_history(&app.stack(), if preset == "marketplace" { 8 } else { 3 }).await.unwrap();
            assert_eq!(app.stack().clock().ahead(), Span::seconds(0));
        }
        let overview = signed_in(&app, "admin", "").await.0.get("/admin/overview?days=3").await.ok();
        let is_busy = |day: &Value| day["signUps"] != 0 && day["signIns"] != 0;
        assert!(overview["days"].as_array().unwrap().iter().all(is_busy), "{preset}: {overview:?}");
    }
}
