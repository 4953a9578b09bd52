//! What is read early, and what must not follow from that.

use super::*;
use crate::meetings::{move_to, reset};
use crate::social::trip;

/// An answer from memory comes sooner than one from DynamoDB, which must not tell who has an account.
#[tokio::test]
async fn reading_ahead_costs_the_same_for_a_stranger_as_for_a_member() {
    for reset_by in ["code", "link"] {
        let policy = format!("conceal_accounts = true\n{BY_CODE}\nbuyer.reset_by = '{reset_by}'");
        let app = TestApp::with_policy("").await;
        let (member, stranger) = (app.buyer().await, app.newcomer("buyer"));
        app.restart_with(|options| options.policy(&policy)).await;
        let by_either = ["login/request-otp", "login/resend-otp", "login/request-otp", "forgot-password"];
        let by_either = by_either.into_iter().flat_map(|route| [(route, "phone"), (route, "email")]);
        for (route, left_out) in by_either.chain([("resend-verification", "phone"), ("register", "phone")]) {
            app.advance(Span::hours(1)).await;
            let mut counts = Vec::new();
            for person in [&member, &stranger] {
                let mut form = person.form();
                form.as_object_mut().unwrap().remove(left_out);
                let (answer, calls) = app.calls_during(person.on(app.client()).step(route, form)).await;
                assert!(answer.status < 300, "{route} without {left_out}: {answer:?}");
                counts.push(to_dynamodb(&calls));
            }
            assert_eq!(counts[0], counts[1], "{route} without {left_out}, with resets by {reset_by}");
        }
    }
}

#[tokio::test]
async fn a_source_over_its_limit_costs_one_read() {
    let app = TestApp::with_policy("buyer.limits.sign_in_per_minute = 1").await;
    let buyer = app.buyer().await;
    buyer.try_password(PASSWORD).await.ok();
    let (answer, calls) = app.calls_during(buyer.try_password(PASSWORD)).await;
    answer.refused(429, "RATE_LIMITED");
    assert_eq!(calls.iter().map(|call| &call.action).collect::<Vec<_>>(), ["BatchGetItem"]);
}

#[tokio::test]
async fn on_lambda_a_function_connects_as_it_starts() {
    let app = TestApp::builder().variable("AWS_LAMBDA_RUNTIME_API", "127.0.0.1:9").start().await;
    for function in app.stack().functions() {
        app.stack().invoke(&function, json!({})).await.ok();
    }
    // The harness fails the journey if any function was not granted this read.
    for function in app.stack().functions().into_iter().filter(|function| function != "pages") {
        let has_connected =
            || app.calls().iter().any(|call| call.function == function && call.body.contains("START"));
        let waited = tokio::time::timeout(Duration::from_secs(60), async {
            while !has_connected() {
                tokio::time::sleep(Duration::from_millis(5)).await;
            }
        });
        assert!(waited.await.is_ok(), "{function}");
    }
}

#[tokio::test]
async fn an_account_that_changed_after_it_was_read_ahead_gets_no_code() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let before = app.stack().items("users").unwrap();
    reset(&buyer, &buyer.email).await;
    let as_it_was = json!({ "Responses": { "users": before } });
    app.fail(
        Fault::on("dynamodb")
            .by("buyer")
            .action("BatchGetItem")
            .containing(&buyer.id)
            .times(1)
            .answer(200, as_it_was),
    );
    app.advance(Span::minutes(2)).await;
    app.sends_nothing(buyer.on(app.client()).try_password(PASSWORD))
        .await
        .refused(401, "AUTH_INVALID_CREDENTIALS");
    assert_eq!(app.heal(), 1);
}

#[tokio::test]
async fn an_address_that_was_given_up_after_its_claim_was_read_opens_nothing() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let as_it_was = json!({ "Responses": { "users": app.stack().items("users").unwrap() } });
    move_to(&buyer, "email", "moved@example.com").await.ok();
    app.fail(Fault::on("dynamodb").by("social").containing("CLAIM#Email").times(1).answer(200, as_it_was));
    let browser = app.client();
    let landing = trip(&browser, "google", &[("email", &buyer.email), ("verified", "on")]).await;
    assert!(landing.contains("error="), "{landing}");
    browser.me().await.refused(401, "AUTH_REQUIRED");
    assert_eq!(app.heal(), 1);
}

#[tokio::test]
async fn a_step_without_its_flow_reads_nothing() {
    let app = TestApp::start().await;
    let entry = json!({ "phone": "+919845099998", "otp": "123456" });
    let (answer, calls) = app.calls_during(app.newcomer("buyer").step("signup/verify-phone", entry)).await;
    answer.refused(401, "AUTH_FLOW_REQUIRED");
    assert_eq!(to_dynamodb(&calls), 0);
}
