//! Apple's refresh token, and what the providers' refusals leave in the log.

use torana::standins::social::Social;

use super::linking::link;
use super::*;

/// Those that are still good after the next run of the job.
async fn live_tokens(app: &TestApp) -> usize {
    app.advance(Span::minutes(5)).await;
    app.stand_in::<Social>().apple_tokens().len()
}

fn traces(app: &TestApp) -> usize {
    app.table("users").iter().filter(|item| item["pk"].as_str().unwrap().starts_with("IDENTITY#")).count()
}

#[tokio::test]
async fn the_token_is_kept_sealed_and_revoked_however_the_identity_goes() {
    let app = TestApp::start().await;
    let admin = app.super_admin().await;
    for way in ["unlinking", "deletion", "reset-factors", "replacement"] {
        let buyer = app.buyer().await;
        assert_eq!(link(&buyer, "apple", &[("email", &buyer.email)]).await, "/account");
        let [token] = &app.stand_in::<Social>().apple_tokens()[..] else { panic!("{way}") };
        assert!(!app.dump().contains(token) && !app.logs().contains(token));
        admin.refresh().await.ok();
        match way {
            "unlinking" => drop(buyer.delete("/auth/me/identities/apple").await.ok()),
            "deletion" => drop(crate::deletion::remove(&admin, &buyer).await.ok()),
            "reset-factors" => drop(
                admin
                    .post(&format!("/admin/users/{}/reset-factors", buyer.id), json!({ "reason": "Lost" }))
                    .await
                    .ok(),
            ),
            _ => drop(link(&buyer, "apple", &[("email", "another@example.com")]).await),
        }
        assert_eq!(live_tokens(&app).await, usize::from(way == "replacement"), "{way}");
        assert!(!app.stand_in::<Social>().apple_tokens().contains(token), "{way}");
    }
    app.advance(Span::hours(2)).await;
    assert_eq!((live_tokens(&app).await, traces(&app)), (1, 1), "the identity that stands keeps its grant");
}

#[tokio::test]
async fn linking_again_at_once_keeps_the_new_token() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    link(&buyer, "apple", ASHA).await;
    buyer.delete("/auth/me/identities/apple").await.ok();
    link(&buyer, "apple", ASHA).await;
    app.advance(Span::hours(2)).await;
    assert_eq!(live_tokens(&app).await, 2);
}

#[tokio::test]
async fn an_abandoned_sign_up_is_revoked_once_apple_answers_or_dropped_after_a_week() {
    let app = TestApp::start().await;
    for (outage, left) in [(Span::hours(3), 0), (Span::days(8), 1)] {
        assert!(
            trip(&app.client(), "apple", &[("name", "Asha Rao"), ("subject", "asha")])
                .await
                .contains("COMPLETE_SOCIAL")
        );
        assert_eq!(live_tokens(&app).await, 1);
        app.fail(Fault::on("social"));
        app.advance(outage).await;
        assert_eq!(app.heal(), 1);
        app.advance(Span::hours(1)).await;
        assert_eq!((live_tokens(&app).await, traces(&app)), (left, 0));
    }
}

#[tokio::test]
async fn a_sign_up_that_stops_at_its_phone_is_revoked_when_it_lapses() {
    let app = TestApp::start().await;
    assert!(trip(&app.client(), "apple?acceptTerms=true", ASHA).await.contains("COMPLETE_PROFILE"));
    app.advance(Span::days(29)).await;
    assert_eq!(live_tokens(&app).await, 1);
    app.advance(Span::days(2)).await;
    assert_eq!((live_tokens(&app).await, traces(&app)), (0, 0));
}

#[tokio::test]
async fn a_relay_address_keeps_its_forwarding_for_as_long_as_the_account_needs_it() {
    let app = TestApp::start().await;
    let buyer =
        Person { email: "x7k2@privaterelay.appleid.com".into(), ..app.newcomer("buyer") }.sign_up().await;
    link(&buyer, "apple", &[("email", &buyer.email)]).await;
    buyer.delete("/auth/me/identities/apple").await.ok();
    app.advance(Span::days(30)).await;
    assert_eq!(live_tokens(&app).await, 1);

    crate::deletion::remove(&app.super_admin().await, &buyer).await.ok();
    app.advance(Span::days(1)).await;
    assert_eq!((live_tokens(&app).await, traces(&app)), (0, 0));
}

#[tokio::test]
async fn apples_scope_has_a_space_and_no_plus() {
    let left = TestApp::start().await.client().get("/auth/apple").await.has_status(303);
    assert!(left.header("location").unwrap().contains("scope=name%20email"));
}

#[tokio::test]
async fn facebooks_reason_for_refusing_a_code_is_logged() {
    let app = listings().await;
    let refusal = json!({ "error": { "message": "quotes the request", "type": "OAuthException", "code": 191, "error_subcode": 7 } });
    app.fail(Fault::on("social").action("GET /v25.0/oauth/access_token").answer(400, refusal));
    assert!(trip(&app.client(), "facebook", ASHA).await.contains("SOCIAL_FAILED"));
    assert!(
        app.logs().contains("type OAuthException, code 191, error_subcode 7")
            && !app.logs().contains("quotes")
    );
}
