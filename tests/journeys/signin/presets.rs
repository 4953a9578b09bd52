//! One engine under each preset, and under `conceal_accounts`.

use super::{MINUTE, NEW_PASSWORD, WRONG, ask, enter};
use crate::harness::*;

#[tokio::test]
async fn every_role_of_every_preset_goes_from_sign_up_to_sign_out() {
    for preset in ["marketplace", "storefront", "listings"] {
        let app = TestApp::with_preset(preset).await;
        for role in ["buyer", "seller", "merchant"] {
            let person = app.newcomer(role).sign_up().await;
            assert_eq!(person.me().await.ok()["user"]["emailVerified"], true);
            person.step("resend-verification", json!({})).await.refused(409, "AUTH_EMAIL_ALREADY_VERIFIED");
            person.sign_in().await.ok();

            for _ in 0..5 {
                assert!(matches!(person.try_password(WRONG).await.status, 401 | 423), "{preset} {role}");
                app.advance(Span::seconds(20)).await;
            }
            assert_eq!(person.try_password(PASSWORD).await["code"], "AUTH_ACCOUNT_LOCKED");
            ask(&person, "forgot-password", &person.email).await.ok();
            let sent = app.last_message(&person.email).await;
            let proof = json!({"token": sent.link_token(), "email": person.email, "otp": sent.code(), "password": NEW_PASSWORD});
            person.step("reset-password", proof).await.ok();

            let person = Person { password: NEW_PASSWORD.to_owned(), ..person };
            person.sign_in().await.ok();
            let kept = person.copy();
            person.sign_out().await.ok();
            kept.me().await.refused(401, "AUTH_SESSION_EXPIRED");
        }
    }
}

#[tokio::test]
async fn storefront_records_consent_and_gives_a_week_long_token_with_the_email() {
    let app = TestApp::with_preset("storefront").await;
    let asha = app.newcomer("buyer");
    let mut form =
        json!({"email": asha.email, "password": PASSWORD, "firstName": "Asha", "lastName": "D’Souza"});
    app.sends_nothing(asha.step("register", form.clone())).await.invalid("acceptTerms");
    (form["acceptTerms"], form["marketingOptIn"]) = (json!(true), json!(true));

    let registered = asha.step("register", form).await.created();
    assert_eq!(registered["user"]["name"], "Asha D’Souza");
    assert!(registered["warning"].is_string() && registered["expiresIn"] == 7 * 86_400);
    assert_eq!(claims_of(&asha.access_token())["email"], asha.email);
    let account = app.table("users").into_iter().find(|item| item["sk"] == "ACCOUNT").unwrap();
    assert!(account["consent"]["at"].is_number() && account["consent"]["marketingOptIn"] == true);
    assert!(asha.sign_in().await.ok()["warning"].is_string());
}

#[tokio::test]
async fn storefront_refuses_quick_retries_for_growing_times() {
    let app = TestApp::with_preset("storefront").await;
    let asha = app.buyer().await;
    let from_anywhere = |password| asha.on(app.client()).try_password(password);

    from_anywhere(WRONG).await.has_status(401);
    for delay in [1, 2, 4] {
        from_anywhere(WRONG).await.has_status(401);
        assert_eq!(from_anywhere(PASSWORD).await.refused(429, "RATE_LIMITED")["retryAfter"], delay);
        app.advance(Span::seconds(delay)).await;
    }
    from_anywhere(WRONG).await.has_status(401);
    assert_eq!(from_anywhere(PASSWORD).await.refused(429, "AUTH_ACCOUNT_LOCKED")["retryAfter"], 900);
}

#[tokio::test]
async fn listings_gives_no_session_until_the_code_is_entered_by_who_registered() {
    let app = TestApp::with_preset("listings").await;
    let asha = app.newcomer("seller");
    let registered = asha.step("register", asha.form()).await.created().asks_for("VERIFY_EMAIL");
    assert_eq!(
        (&registered["verificationRequired"], &registered["email"]),
        (&json!(true), &json!(asha.email))
    );
    asha.me().await.refused(401, "AUTH_REQUIRED");

    let elsewhere = asha.on(app.client());
    enter(&elsewhere, "verify-email", &asha.email).await.refused(401, "AUTH_FLOW_REQUIRED");
    elsewhere.try_password(PASSWORD).await.asks_for("VERIFY_EMAIL");
    app.advance(Span::minutes(14)).await;
    let signed_in = enter(&elsewhere, "verify-email", &asha.email).await.ok();
    assert_eq!(signed_in.cookie("access_token").unwrap().same_site(), Some(cookie::SameSite::Lax));
    assert_eq!(signed_in["seller"]["status"], "PENDING");
}

/// What a stranger sees of an address, with the parts that only echo the request taken out.
async fn probe(app: &TestApp, role: &'static str, email: &str) -> Vec<String> {
    let visitor =
        Person { email: email.to_owned(), password: "Probing-Visitor-9".to_owned(), ..app.newcomer(role) };
    let guess = json!({"email": email, "otp": "000000"});
    let mut seen = Vec::new();
    for (route, body) in [
        ("signup/initiate", visitor.form()),
        ("register", visitor.form()),
        ("signup/verify-email", guess.clone()),
        ("verify-email", guess.clone()),
        ("signup/resend-otp", visitor.form()),
        ("resend-verification", visitor.form()),
        ("login", visitor.form()),
        ("login/request-otp", visitor.form()),
        ("login/verify-otp", guess),
        ("forgot-password", visitor.form()),
    ] {
        let mut answer = visitor.step(route, body).await;
        let has_flow = answer.json.as_object_mut().unwrap().remove("flowToken").is_some();
        let text = answer.json.to_string().replace(email, "<email>");
        seen.push(format!("{route}: {} {text} {has_flow} {}", answer.status, answer.cookies().len()));
    }
    seen
}

#[tokio::test]
async fn concealment_answers_known_unknown_and_retired_alike_and_tells_the_owner() {
    for preset in ["marketplace", "storefront", "listings"] {
        let app = TestApp::builder().preset(preset).policy("conceal_accounts = true").start().await;
        let admin = app.super_admin().await;
        for role in ["buyer", "seller", "merchant"] {
            let (known, gone) = (app.newcomer(role).sign_up().await, app.newcomer(role).sign_up().await);
            let deletion = json!({"confirm": gone.email, "reason": "Asked by post"});
            admin.delete(&format!("/admin/users/{}", gone.id)).json(deletion).await.ok();
            app.advance(MINUTE).await;

            let of_unknown = probe(&app, role, &app.newcomer(role).email).await;
            let (of_known, sent) = app.sent_during(probe(&app, role, &known.email)).await;
            assert_eq!(of_known, of_unknown, "{preset} {role}");
            assert_eq!(probe(&app, role, &gone.email).await, of_unknown, "{preset} {role}");
            assert!(sent[0].code().is_none() && sent[0].to == known.email);
        }
    }
}

#[tokio::test]
async fn concealment_hides_a_taken_phone_without_giving_it_away() {
    let app = TestApp::with_policy("conceal_accounts = true").await;
    let owner = app.buyer().await;
    let prober = Person { phone: owner.phone.clone(), ..app.newcomer("buyer") };
    prober.step("signup/initiate", prober.form()).await.ok();
    enter(&prober, "signup/verify-email", &prober.email).await.ok();

    let (answer, sent) = app.sent_during(prober.step("signup/complete", prober.form())).await;
    answer.asks_for("VERIFY_PHONE");
    assert!(sent.iter().all(|message| message.code().is_none()));
    ask(&owner, "login/request-otp", &owner.phone).await.ok();
    assert_eq!(owner.enter_code(&owner.phone).await.ok()["user"]["id"], owner.id);
}
