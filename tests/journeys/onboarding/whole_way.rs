use super::steps::*;
use super::*;

#[tokio::test]
async fn a_seller_resumes_each_phase_on_a_new_device_and_becomes_active() {
    let app = TestApp::start().await;
    let (seller, admin) = (app.seller().await, app.super_admin().await);
    let resume = async |phase: &str, action: &str, page: &str| {
        app.advance(Span::minutes(1)).await;
        let elsewhere = seller.on(app.mobile());
        let expected =
            json!({ "accountSetupPhase": phase, "action": action, "redirect": format!("/seller/{page}") });
        assert_has(&elsewhere.sign_in().await.ok()["seller"], expected);
        elsewhere
    };

    let device = resume("PHONE_VERIFIED", "VERIFY_PAN", "onboarding").await;
    let pan = verify_pan(&device, "ABCPV1234D").await.ok();
    assert_has(&pan.json, json!({ "success": true, "name": "JOHN DOE", "action": "SUBMIT_BANK_DETAILS" }));

    let device = resume("KYC_VERIFIED", "SUBMIT_BANK_DETAILS", "onboarding").await;
    let bank = give_account(&device, "John Doe", "026291800001191", "YESB0000262")
        .await
        .asks_for("SUBMIT_TRADEMARK");
    assert_has(
        &bank["bankVerification"],
        json!({ "method": "BANK_DETAILS", "status": "valid", "isVerified": true, "bankVerificationStatus": "VERIFIED" }),
    );

    let device = resume("BANK_VERIFIED", "SUBMIT_TRADEMARK", "onboarding").await;
    let (submitted, sent) = app.sent_during(submit_brand(&device, "Doe Looms")).await;
    let expected_by: chrono::DateTime<chrono::Utc> =
        submitted.created().string("expectedBy").parse().unwrap();
    assert_eq!(app.now().until(expected_by.into()).in_words(), "2 days");
    for told in [&seller.email, &admin.email] {
        assert!(
            sent.iter().any(|message| message.is_to(told) && message.text.contains("Doe Looms")),
            "{told}"
        );
    }

    resume("TRADEMARK_SUBMITTED", "AWAIT_REVIEW", "verification-status").await;
    assert_has(
        &standing(&seller).await,
        json!({ "status": "PENDING", "trademarkStatus": "TRADEMARK_PENDING" }),
    );
    let item = waiting(&admin, "trademarks").await.remove(0);
    assert_has(&item, json!({ "name": "Doe Looms", "sellerId": seller.id, "status": "PENDING_APPROVAL" }));
    assert_has(&item["names"], json!({ "pan": "JOHN DOE", "bank": "JOHN DOE", "mismatch": false }));
    let (approved, sent) = app.sent_during(approve(&admin, "trademarks", item["id"].as_str().unwrap())).await;
    assert_eq!(approved.ok()["status"], "ACTIVE");
    assert!(sent.iter().any(|message| message.is_to(&seller.email) && message.text.contains("Doe Looms")));

    let device = resume("COMPLETED", "OPEN_DASHBOARD", "dashboard").await;
    assert_has(
        &standing(&device).await,
        json!({ "status": "ACTIVE", "trademarkStatus": "ACTIVE", "bankVerified": true, "bankAccount": "***********1191" }),
    );
    assert!(waiting(&admin, "trademarks").await.is_empty());
    for event in ["PAN_VERIFIED", "BANK_VERIFIED", "SELLER_SIGNUP", "TRADEMARK_APPROVED", "SELLER_ACTIVATED"]
    {
        assert_eq!(audit_rows(&app, event).len(), 1, "{event}");
    }
    assert_eq!(audit_rows(&app, "TRADEMARK_APPROVED")[0]["actorId"], admin.id);
}

#[tokio::test]
async fn a_step_out_of_order_names_the_one_that_is_due() {
    let app = TestApp::start().await;
    let seller = app.seller().await;
    let due = |answer: Answer| answer.refused(409, "ONBOARDING_STEP_REQUIRED").string("action");
    assert_eq!(due(penny_drop(&seller, "50100123456").await), "VERIFY_PAN");
    assert_eq!(due(ask_for_upi(&seller).await), "VERIFY_PAN");
    assert_eq!(due(submit_brand(&seller, "Early").await), "VERIFY_PAN");
    poll(&seller).await.refused(404, "NOT_FOUND");
    assert_eq!(paid_calls(&app), 0);

    verify_pan(&seller, PAN).await.ok();
    assert_eq!(due(submit_brand(&seller, "Early").await), "SUBMIT_BANK_DETAILS");
    start_upi(&seller).await;
    assert_eq!(due(submit_brand(&seller, "Early").await), "VERIFY_UPI_PAYMENT");
    penny_drop(&seller, "50100123456").await.ok();
    assert_eq!(due(verify_pan(&seller, "ABCPV1234D").await), "SUBMIT_TRADEMARK");
    submit_brand(&seller, "First").await.created();
    assert_eq!(due(submit_brand(&seller, "Second").await), "AWAIT_REVIEW");
}

#[tokio::test]
async fn numbers_are_in_no_answer_table_log_or_message() {
    let app = TestApp::start().await;
    let (seller, admin) = (app.seller().await, app.super_admin().await);
    let (typed, paying) = ("50100987654321", "60200987654322");
    let mut seen = vec![verify_pan(&seller, PAN).await.ok(), penny_drop(&seller, typed).await.ok()];
    let id = start_upi(&seller).await;
    pay(&app, &id, json!({ "accountNumber": paying, "ifscCode": IFSC })).await.ok();
    let quoting = json!({ "code": "api_error", "message": format!("could not check {typed} of {PAN}") });
    app.fail(Fault::on(CASHFREE).answer(502, quoting));
    seen.push(penny_drop(&seller, typed).await.refused(503, "SERVICE_UNAVAILABLE"));
    app.heal();
    seen.extend([
        poll(&seller).await.ok(),
        seller.me().await.ok(),
        submit_brand(&seller, "Looms").await.created(),
    ]);
    for path in ["trademarks".to_owned(), format!("bank-verifications/{}/status", seller.id)] {
        seen.push(admin.get(&format!("/admin/{path}")).await.ok());
    }

    let answers: String = seen.iter().map(|answer| answer.text.as_str()).collect();
    assert!(answers.contains("**********4321") && answers.contains("**********4322"));
    let messages: String = app.messages().await.into_iter().map(|message| message.text).collect();
    for (place, text) in
        [("answers", answers), ("messages", messages), ("tables", app.dump()), ("logs", app.logs())]
    {
        for number in [PAN, typed, paying] {
            assert!(!text.contains(number), "{number} is in the {place}");
        }
    }
}

#[tokio::test]
async fn the_way_of_onboarding_that_a_policy_turns_off_does_not_exist() {
    let by_form = ["POST /auth/kyc", "POST /auth/verify-phone", "POST /auth/resend-otp", "GET /admin/kyc"];
    let by_verification = [
        "POST /auth/seller/signup/verify-pan",
        "POST /auth/seller/signup/bank-details",
        "POST /auth/seller/signup/trademark",
        "GET /auth/seller/signup/bank-verification/status/current",
        "GET /admin/trademarks",
        "GET /admin/bank-verifications",
        "POST /webhooks/cashfree/verification",
    ];
    for (preset, off, on) in
        [("marketplace", &by_form[..], &by_verification[..]), ("listings", &by_verification, &by_form)]
    {
        let app = TestApp::with_preset(preset).await;
        for route in off.iter().chain(on) {
            let (method, path) = route.split_once(' ').unwrap();
            let status = app.client().request(method, path).await.status;
            assert_eq!(status == 404, off.contains(route), "{route} answered {status} under {preset}");
        }
    }
}
