use futures::future::join_all;

use super::{column, every_item};
use crate::harness::*;

fn register(person: &Person, token: &str) -> Request {
    person.step("register", json!({ "email": person.email, "name": person.name, "setupToken": token }))
}

#[tokio::test]
async fn the_setup_token_makes_one_super_admin() {
    let app = TestApp::start().await;
    let (root, late, token) =
        (app.newcomer("admin"), app.newcomer("admin"), app.stack().setup_token().to_owned());
    register(&root, &token).await.created().asks_for("VERIFY_OTP");
    root.me().await.refused(401, "AUTH_REQUIRED");

    let user = &root.enter_code(&root.email).await.ok()["user"];
    assert_eq!([&user["role"], &user["status"]], ["SUPER_ADMIN", "ACTIVE"]);
    for person in [&late, &root] {
        app.sends_nothing(register(person, &token)).await.refused(409, "SUPER_ADMIN_EXISTS");
    }
}

#[tokio::test]
async fn guesses_at_the_token_are_refused_and_limited() {
    let app = TestApp::with_policy("admin.limits.sign_up_per_minute = 3").await;
    let (stranger, token) = (app.newcomer("admin"), app.stack().setup_token().to_owned());
    for wrong in ["", &token[1..], &format!("{token}0")] {
        register(&stranger, wrong).await.refused(403, "FORBIDDEN");
    }
    register(&stranger, &token).await.refused(429, "RATE_LIMITED");
    app.assert_nothing_sent_to(&stranger.email).await;
}

#[tokio::test]
async fn without_a_token_configured_nobody_can_register() {
    for secret in [json!({}), json!({ "token": "" })] {
        let app = TestApp::builder().secret("SETUP", secret).start().await;
        register(&app.newcomer("admin"), "").await.refused(403, "FORBIDDEN");
    }
}

#[tokio::test]
async fn a_mistyped_address_can_be_replaced_until_it_is_proven() {
    let app = TestApp::start().await;
    let (typo, root, token) =
        (app.newcomer("admin"), app.newcomer("admin"), app.stack().setup_token().to_owned());
    register(&typo, &token).await.created();
    register(&root, &token).await.created();

    typo.enter_code(&typo.email).await.refused(400, "AUTH_OTP_INVALID");
    root.enter_code(&root.email).await.ok();
}

#[tokio::test]
async fn a_race_for_the_super_admin_has_one_winner() {
    let app = TestApp::start().await;
    let token = app.stack().setup_token().to_owned();
    let rivals: Vec<Person> = (0..6).map(|_| app.newcomer("admin")).collect();
    for answer in join_all(rivals.iter().map(|rival| register(rival, &token))).await {
        answer.created();
    }

    let answers = join_all(rivals.iter().map(|rival| rival.enter_code(&rival.email))).await;

    let (won, lost): (Vec<_>, Vec<_>) =
        rivals.iter().zip(answers).partition(|(_, answer)| answer.status == 200);
    let [(winner, _)] = won[..] else { panic!("{} won", won.len()) };
    for (_, answer) in lost {
        answer.refused(400, "AUTH_OTP_INVALID");
    }
    assert_eq!(column(&every_item(winner, "/admin/admins").await, "email"), [winner.email.as_str()]);
}
