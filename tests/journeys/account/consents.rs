use crate::admin::{every_item, service_key};
use crate::harness::*;
use crate::meetings::import;

fn choose(person: &Person, purpose: &str, accepted: bool) -> Request {
    person.post("/auth/me/consents", json!({ "purpose": purpose, "accepted": accepted }))
}

/// Oldest first, read two at a time.
async fn history(client: &Client, path: &str) -> Vec<String> {
    let line = |it: &Value| json!([it["purpose"], it["accepted"], it["version"], it["language"]]).to_string();
    every_item(client, &format!("{path}?limit=2")).await.iter().rev().map(line).collect()
}

async fn terms_due(person: &Person) -> Value {
    person.me().await.ok()["user"]["termsDue"]["version"].clone()
}

#[tokio::test]
async fn each_acceptance_and_withdrawal_is_kept_and_raised_terms_are_due_again() {
    let app = TestApp::builder().preset("storefront").policy("erase_after_days = 1").start().await;
    let buyer = app.newcomer("buyer").on(app.client().with_header("accept-language", "hi")).sign_up().await;
    let admin = app.super_admin().await;
    assert_eq!(terms_due(&buyer).await, Value::Null);
    for _ in 0..2 {
        buyer.patch("/auth/me", json!({ "marketingOptIn": true })).await.ok();
    }
    app.restart_with(|same| same.policy("consent.terms_version = 2\nconsent.marketing_version = 4")).await;
    assert_eq!([terms_due(&buyer).await, terms_due(&admin).await], [json!(2), Value::Null]);

    let accept = |version: u32| {
        let form = json!({ "purpose": "terms", "accepted": true, "version": version, "language": "en" });
        buyer.post("/auth/me/consents", form)
    };
    accept(1).await.invalid("version");
    buyer
        .post("/auth/me/consents", json!({ "accepted": "yes" }))
        .await
        .invalid("purpose")
        .invalid("accepted");
    for answer in futures::future::join_all([accept(2), accept(2)].map(Request::into_future)).await {
        assert_eq!(answer.ok()["user"]["termsDue"], Value::Null);
    }
    assert_eq!(choose(&buyer, "MARKETING", false).await.ok()["user"]["marketingOptIn"], false);
    choose(&buyer, "TERMS", false).await.ok();
    assert_eq!(terms_due(&buyer).await, 2);

    let expected = [
        r#"["TERMS",true,1,"hi"]"#,
        r#"["MARKETING",true,1,"hi"]"#,
        r#"["TERMS",true,2,"en"]"#,
        r#"["MARKETING",false,4,"hi"]"#,
        r#"["TERMS",false,2,"hi"]"#,
    ];
    let for_staff = format!("/admin/users/{}/consents", buyer.id);
    assert_eq!(history(&buyer, "/auth/me/consents").await, expected);
    assert_eq!(history(&admin, &for_staff).await, expected);
    assert_eq!(buyer.get("/auth/me/export").await.ok()["consents"]["items"].as_array().unwrap().len(), 5);
    buyer.get(&for_staff).await.refused(403, "FORBIDDEN");

    crate::deletion::delete(&buyer).await.ok();
    app.advance(Span::days(2)).await;
    assert_eq!(history(&*app.super_admin().await, &for_staff).await, [""; 0]);
}

#[tokio::test]
async fn every_sign_up_records_the_version_in_force() {
    let app = TestApp::with_policy("consent.terms_version = 3").await;
    for person in [app.buyer().await, app.seller().await, app.merchant().await] {
        assert_eq!(
            history(&person, "/auth/me/consents").await,
            [r#"["TERMS",true,3,"en"]"#],
            "{}",
            person.role
        );
    }
}

#[tokio::test]
async fn an_import_brings_its_version_and_never_the_one_in_force() {
    let app = TestApp::with_policy("consent.terms_version = 3").await;
    let key = service_key(&app.super_admin().await, &["users:import", "users:export"]).await;
    let shop = app.client().with_bearer(&key);
    for (sent, kept) in [(Value::Null, 1), (json!(2), 2)] {
        let buyer =
            import(app.newcomer("buyer"), json!({ "acceptedTerms": true, "termsVersion": sent })).await;
        let path = format!("/admin/users/{}/consents", buyer.id);
        assert_eq!(
            history(&*app.super_admin().await, &path).await,
            [format!(r#"["TERMS",true,{kept},null]"#)]
        );
        let users = every_item(&shop, "/admin/users/export?limit=100").await;
        assert_eq!(users.iter().find(|user| user["id"] == buyer.id).unwrap()["termsVersion"], kept);
    }
    let ahead = json!({ "row": 1, "user": { "email": "ahead@example.com", "acceptedTerms": true, "termsVersion": 4 } });
    let report = shop.post("/admin/users/import", json!({ "rows": [ahead] })).await.ok();
    assert!(report.text.contains("consent.terms_version"), "{report:?}");
}
