use futures::future::join_all;

use super::steps::*;
use super::*;

const INVALID: &str = "DEFPV0126D";

#[tokio::test]
async fn a_malformed_pan_is_refused_before_any_paid_call() {
    let app = TestApp::start().await;
    let seller = app.seller().await;
    for pan in
        [json!("ABCDE1234"), json!("1BCDE1234F"), json!("ABCDE१२३४फ"), json!(""), json!(12), json!(null)]
    {
        seller.step("signup/verify-pan", json!({ "pan": pan })).await.invalid("pan");
    }
    assert_eq!(paid_calls(&app), 0);

    verify_pan(&seller, " abcde 1234f ").await.ok();
    assert_eq!(app.calls_to(CASHFREE)[0].json()["pan"], "ABCDE1234F");
}

#[tokio::test]
async fn five_tries_last_until_midnight_in_india() {
    let app = TestApp::start().await;
    let seller = app.seller().await;
    let answers = join_all((0..8).map(|_| verify_pan(&seller, INVALID))).await;
    assert_eq!(statuses(&answers), [400, 400, 400, 400, 400, 429, 429, 429]);
    assert_eq!(answers.iter().filter(|answer| answer["code"] == "PAN_INVALID").count(), 5);
    assert_eq!(paid_calls(&app), 5);

    let refusal = verify_pan(&seller, PAN).await.refused(429, "PAN_VERIFICATION_LIMIT");
    let left = refusal["retryAfter"].as_i64().unwrap();
    assert_eq!((app.now() + Span::seconds(left)).to_utc().to_rfc3339()[11..16], *"18:30");
    wait(&seller, Span::seconds(left - 30)).await;
    verify_pan(&seller, PAN).await.refused(429, "PAN_VERIFICATION_LIMIT");
    wait(&seller, Span::seconds(30)).await;
    verify_pan(&seller, PAN).await.ok();
}

#[tokio::test]
async fn a_repeat_is_free_and_a_slip_can_be_corrected() {
    let app = TestApp::start().await;
    let seller = app.seller().await;
    assert_eq!(statuses(&join_all([verify_pan(&seller, PAN), verify_pan(&seller, PAN)]).await), [200, 200]);
    assert_eq!(audit_rows(&app, "PAN_VERIFIED").len(), 1);
    let before = paid_calls(&app);
    assert_eq!(verify_pan(&seller, PAN).await.ok()["name"], "ASHA RAO");
    assert_eq!(paid_calls(&app), before);

    assert_eq!(verify_pan(&seller, "ABCPV1234D").await.ok()["name"], "JOHN DOE");
}

#[tokio::test]
async fn only_a_plain_yes_inside_http_200_verifies() {
    let app = TestApp::start().await;
    let seller = app.seller().await;
    for (answer, code) in [
        (json!({ "valid": true, "pan_status": "DEACTIVATED" }), "PAN_INVALID"),
        (json!({ "valid": false, "pan_status": "VALID" }), "PAN_INVALID"),
        (json!({ "valid": true, "pan_status": "UNDER_REVIEW" }), "SERVICE_UNAVAILABLE"),
        (json!({ "message": "PAN verified successfully" }), "SERVICE_UNAVAILABLE"),
        (json!("<html>"), "SERVICE_UNAVAILABLE"),
    ] {
        app.fail(Fault::on(CASHFREE).answer(200, answer.clone()));
        assert_eq!(verify_pan(&seller, PAN).await["code"], code, "{answer}");
        app.heal();
    }
    assert_eq!(standing(&seller).await["accountSetupPhase"], "PHONE_VERIFIED");
    assert_eq!(verify_pan(&seller, INVALID).await.refused(400, "PAN_INVALID")["attemptsRemaining"], 2);
}

#[tokio::test]
async fn a_name_in_any_script_does_not_stop_a_check() {
    let app = TestApp::start().await;
    for name in ["प्रिया शर्मा", "Maria D’Souza"] {
        let seller = Person { name: name.to_owned(), ..app.newcomer("seller") }.sign_up().await;
        verify_pan(&seller, PAN).await.ok();
        penny_drop(&seller, &own_account(&seller)).await.asks_for("SUBMIT_TRADEMARK");
    }
}

#[tokio::test]
async fn a_session_that_ends_while_cashfree_is_asked_files_nothing() {
    for (preset, event) in [("marketplace", "PAN_VERIFIED"), ("listings", "PHONE_GIVEN")] {
        for (route, stands) in [("logout", false), ("logout-all", false), ("refresh", true)] {
            let app = TestApp::with_preset(preset).await;
            let seller = app.seller().await;
            let before = audit_rows(&app, event).len();
            let request = match preset {
                "listings" => kyc::send_form(&seller, json!({})),
                _ => verify_pan(&seller, PAN),
            };
            let meanwhile = async { seller.post(&format!("/auth/{route}"), json!({})).await.ok() };
            let answer = app.overtake(Fault::on(CASHFREE), request, meanwhile).await;
            answer.has_status(if stands { 200 } else { 401 });
            assert_eq!(audit_rows(&app, event).len() - before, usize::from(stands), "{preset}, {route}");
        }
    }
}
