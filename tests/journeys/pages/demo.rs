use torana::local::demo;

use crate::harness::*;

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
        demo::seed(&app.stack()).await.unwrap();
        demo::seed(&app.stack()).await.unwrap();

        let (admin, _) = signed_in(&app, "admin", "").await;
        assert_eq!(admin.get("/admin/users").await.ok().items().len(), 7, "{preset}");
        assert_eq!(admin.get(&format!("/admin/{queue}")).await.ok().items().len(), 3, "{preset}");
        assert_eq!(signed_in(&app, "seller", PASSWORD).await.1["seller"]["status"], "ACTIVE", "{preset}");
        assert_eq!(signed_in(&app, "buyer", PASSWORD).await.1["user"]["emailVerified"], true, "{preset}");
    }
}

#[tokio::test]
async fn the_demo_leaves_an_existing_super_admin_alone() {
    let app = TestApp::start().await;
    let admin = app.super_admin().await;
    demo::seed(&app.stack()).await.unwrap();
    assert_eq!(admin.get("/admin/trademarks").await.ok().items().len(), 4);
}
