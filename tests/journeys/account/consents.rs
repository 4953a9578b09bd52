use crate::admin::{every_item, service_key};
use crate::harness::*;
use crate::meetings::{import, move_to, not_me, not_me_token};
use crate::onboarding::assert_has;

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
async fn this_was_not_me_withdraws_what_was_accepted_since() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    move_to(&buyer, "email", "thief@example.com").await.ok();
    choose(&buyer, "MARKETING", true).await.ok();
    not_me(&app, &not_me_token(&app, &buyer.email).await).await.ok();
    let kept = history(&*app.super_admin().await, &format!("/admin/users/{}/consents", buyer.id)).await;
    assert_eq!(
        kept,
        [r#"["TERMS",true,1,"en"]"#, r#"["MARKETING",true,1,"en"]"#, r#"["MARKETING",false,1,"en"]"#]
    );
}

#[tokio::test]
async fn an_import_brings_its_own_choices_and_an_export_gives_them_back() {
    let app = TestApp::with_policy("consent.terms_version = 3\nconsent.marketing_version = 2").await;
    let admin = app.super_admin().await;
    let shop = app.client().with_bearer(&service_key(&admin, &["users:import", "users:export"]).await);
    let both = json!({
        "acceptedTerms": false, "termsVersion": 2, "consentAt": "2025-01-01T00:00:00Z",
        "marketingOptIn": true, "marketingVersion": 2, "marketingAt": "2026-01-01T00:00:00Z",
    });
    for (fields, expected) in [
        (json!({ "acceptedTerms": true, "marketingOptIn": false }), &[r#"["TERMS",true,1,null]"#][..]),
        (both, &[r#"["TERMS",false,2,null]"#, r#"["MARKETING",true,2,null]"#]),
    ] {
        let buyer = import(app.newcomer("buyer"), fields.clone()).await;
        assert_eq!(history(&admin, &format!("/admin/users/{}/consents", buyer.id)).await, expected);
        let users = every_item(&shop, "/admin/users/export?limit=100").await;
        assert_has(users.iter().find(|user| user["id"] == buyer.id).unwrap(), fields);
    }
    let ahead = json!({ "row": 1, "user": { "email": "ahead@example.com", "acceptedTerms": true, "termsVersion": 4 } });
    let report = shop.post("/admin/users/import", json!({ "rows": [ahead] })).await.ok();
    assert!(report.text.contains("raise this version"), "{report:?}");
}
