//! New passwords that are known from leaks.

use super::*;
use crate::roles;

const LEAKED: &str = "Correct-Horse-Battery-9";
const SERVICE: &str = "pwned-passwords";

pub fn everywhere() -> String {
    ["buyer", "seller", "merchant", "admin"].map(|role| format!("{role}.password.breached = true\n")).concat()
}

#[track_caller]
fn assert_refused(answer: &Answer, field: &str) {
    assert!(answer.refused(400, "PASSWORD_BREACHED")["fields"][field].is_string(), "{answer:?}");
}

fn failed_checks(app: &TestApp) -> usize {
    app.stack().metrics().iter().filter(|datum| datum.name == "BreachChecksFailed").count()
}

#[tokio::test]
async fn no_sign_up_takes_a_leaked_password_or_the_brands_name() {
    for (preset, role, route) in [
        ("marketplace", "seller", "signup/initiate"),
        ("marketplace", "merchant", "register"),
        ("storefront", "buyer", "register"),
        ("marketplace", "buyer", "signup/complete"),
    ] {
        let app =
            TestApp::builder().preset(preset).policy(&everywhere()).policy("brand.name = 'Haat Bazaar'");
        let app = app.start().await;
        let person = app.newcomer(role);
        if route == "signup/complete" {
            person.step("signup/initiate", person.form()).await.ok();
            enter(&person, "signup/verify-email", &person.email).await.ok();
        }
        let with = |password: &str| Person { password: password.to_owned(), ..person.clone() }.form();
        for password in [LEAKED, "HaatBazaar@2027"] {
            assert_refused(&app.sends_nothing(person.step(route, with(password))).await, "password");
        }
        assert!(
            person.step(route, with("Padding-Only@2019")).await.status < 300,
            "padding names no password"
        );
        assert_eq!(failed_checks(&app), 0);
    }
}

#[tokio::test]
async fn a_change_a_reset_and_an_invitation_refuse_it_and_spend_nothing() {
    let app = TestApp::with_policy(&everywhere()).await;
    let (buyer, root, invited) = (app.buyer().await, app.super_admin().await, app.newcomer("admin"));
    let change = json!({ "currentPassword": PASSWORD, "newPassword": LEAKED });
    for person in [&buyer, &root] {
        assert_refused(&person.post("/auth/change-password", change.clone()).await, "newPassword");
        person.me().await.ok();
    }
    ask(&buyer, "forgot-password", &buyer.email).await.ok();
    root.post("/admin/admins", json!({ "email": invited.email, "name": invited.name })).await.created();
    let by_code = json!({ "identifier": buyer.email, "otp": app.last_code(&buyer.email).await });
    let by_link = json!({ "token": app.last_link_token(&invited.email).await });
    for (person, mut form) in [(&buyer, by_code), (&invited, by_link)] {
        form["password"] = LEAKED.into();
        // More often than a code may be wrong.
        for _ in 0..6 {
            assert_refused(&person.step("reset-password", form.clone()).await, "password");
        }
        form["password"] = NEW_PASSWORD.into();
        person.step("reset-password", form).await.ok();
    }
    for call in app.calls_to(SERVICE) {
        let prefix = call.action.strip_prefix("GET /range/").unwrap();
        assert!(
            prefix.len() == 5 && call.body.is_empty() && !app.logs().contains(&call.action[4..]),
            "{call:?}"
        );
    }
}

#[tokio::test]
async fn while_the_service_is_down_the_built_in_list_decides() {
    let app = TestApp::with_policy(&everywhere()).await;
    let silent = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let with = |password: &str| Person { password: password.to_owned(), ..app.newcomer("merchant") };
    for (outage, status) in [503, 429, 200, 0].into_iter().enumerate() {
        match status {
            0 => {
                let address = format!("http://{}", silent.local_addr().unwrap());
                app.restart_with(|app| app.variable("TORANA_ENDPOINT_PWNED_PASSWORDS", &address)).await;
            }
            _ => app.fail(Fault::on(SERVICE).times(1).answer(status, json!("Try later"))),
        }
        let (common, leaked) = (with("password123"), with(LEAKED));
        common.step("register", common.form()).await.invalid("password");
        leaked.step("register", leaked.form()).await.created();
        assert_eq!(failed_checks(&app), if status == 0 { 1 } else { outage + 1 });
    }
}

#[tokio::test]
async fn an_earlier_password_signs_in_but_opens_no_shop_under_a_stricter_rule() {
    let app = TestApp::with_policy("several_roles = true\nseller.password.breached = true").await;
    let buyer = Person { password: LEAKED.to_owned(), ..app.newcomer("buyer") }.sign_up().await;
    assert!(app.calls_to(SERVICE).is_empty());
    assert_refused(&roles::take(&buyer, "SELLER", json!({ "password": LEAKED })).await, "password");
    app.restart_with(|app| app.policy("buyer.password.breached = true")).await;
    assert!(buyer.sign_in().await.ok()["user"].is_object());
}
