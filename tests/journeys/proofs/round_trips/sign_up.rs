use super::*;
use crate::signin::breached;

#[tokio::test]
async fn a_buyer_signs_up_in_four_steps() {
    for (policy, expected) in OPEN_OR_CONCEALED.into_iter().zip([[3, 3, 3, 4], [4, 4, 3, 4]]) {
        let calls = calls_of("marketplace", policy, DEEPEST, async |meter| {
            let buyer = meter.app.newcomer("buyer");
            meter.step(&buyer, "signup/initiate", buyer.form()).await;
            meter.code(&buyer, "signup/verify-email", "email", &buyer.email).await;
            meter.step(&buyer, "signup/complete", buyer.form()).await;
            meter.code(&buyer, "signup/verify-phone", "phone", &buyer.phone).await;
        });
        assert_eq!(calls.await, expected);
    }
}

#[tokio::test]
async fn a_seller_signs_up_with_every_detour() {
    for (policy, expected) in
        OPEN_OR_CONCEALED.into_iter().zip([[3, 3, 2, 7, 4, 3, 4], [4, 4, 2, 7, 4, 3, 4]])
    {
        let journey = async |meter: &Meter| {
            let seller = meter.app.newcomer("seller");
            meter.step(&seller, "signup/initiate", seller.form()).await;
            meter.step(&seller, "signup/change-phone", json!({ "phone": "+919845099998" })).await;
            meter.ask(&seller, "signup/resend-otp", &seller.email).await;
            meter.code(&seller, "signup/verify-email", "email", &seller.email).await.asks_for("VERIFY_PHONE");
            meter.step(&seller, "signup/change-phone", json!({ "phone": seller.phone })).await;
            meter.ask(&seller, "signup/resend-otp", &seller.phone).await;
            meter.code(&seller, "signup/verify-phone", "phone", &seller.phone).await;
        };
        assert_eq!(calls_of("marketplace", policy, DEEPEST, journey).await, expected);
    }
}

#[tokio::test]
async fn one_step_sign_ups_and_their_proofs() {
    for (preset, role, password) in [
        ("storefront", "buyer", PASSWORD),
        ("listings", "seller", PASSWORD),
        ("listings", "merchant", PASSWORD),
        ("listings", "merchant", ""),
    ] {
        for policy in OPEN_OR_CONCEALED {
            let policy = format!("{policy}\n{}", if policy.ends_with("true") { BY_CODE } else { "" });
            let journey = async |meter: &Meter| {
                let person = Person { password: password.to_owned(), ..meter.app.newcomer(role) };
                let needs_code = meter.step(&person, "register", person.form()).await["action"].is_string();
                meter.ask(&person, "resend-verification", &person.email).await;
                if needs_code {
                    meter.code(&person, "verify-email", "email", &person.email).await;
                } else {
                    let token = meter.app.last_link_token(&person.email).await;
                    meter.step(&person, "verify-email", json!({ "token": token })).await;
                }
            };
            calls_of(preset, &policy, DEEPEST, journey).await;
        }
    }
}

#[tokio::test]
async fn the_first_super_admin_registers() {
    let journey = async |meter: &Meter| {
        let admin = meter.app.newcomer("admin");
        let token = meter.app.stack().setup_token().to_owned();
        meter
            .step(
                &admin,
                "register",
                json!({ "email": admin.email, "name": admin.name, "setupToken": token }),
            )
            .await;
        meter.code(&admin, "login/verify-otp", "identifier", &admin.email).await;
    };
    calls_of("marketplace", "", DEEPEST, journey).await;
}

#[tokio::test]
async fn a_new_password_is_looked_up_within_the_same_depth() {
    let journey = async |meter: &Meter| {
        let app = &meter.app;
        let (buyer, seller, owner) =
            (app.newcomer("buyer"), app.newcomer("seller"), app.newcomer("merchant"));
        buyer.step("signup/initiate", buyer.form()).await.ok();
        meter.code(&buyer, "signup/verify-email", "email", &buyer.email).await;
        meter.step(&buyer, "signup/complete", buyer.form()).await;
        meter.step(&seller, "signup/initiate", seller.form()).await;
        meter.step(&owner, "register", owner.form()).await;

        let (known, invited) = (app.buyer().await, app.newcomer("admin"));
        meter.ask(&known, "forgot-password", &known.email).await;
        meter.code(&known, "reset-password", "identifier", &known.email).await;
        meter.ask(&owner, "forgot-password", &owner.email).await;
        let invitation = json!({ "email": invited.email, "name": invited.name });
        app.super_admin().await.post("/admin/admins", invitation).await.created();
        for person in [&owner, &invited] {
            let token = app.last_link_token(&person.email).await;
            meter.step(person, "reset-password", json!({ "token": token, "password": PASSWORD })).await;
        }
        assert!(app.calls_to("pwned-passwords").len() >= 6);
    };
    calls_of("marketplace", &breached::everywhere(), DEEPEST, journey).await;
}
