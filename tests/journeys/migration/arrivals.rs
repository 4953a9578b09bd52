//! Imported accounts that meet the other ways of getting one.

use super::{BCRYPT, Operator, assert_report};
use crate::harness::*;

const ID: &str = "7d3f0c1e-52b8-4c6a-9e11-0a4f6b2d8c55";

#[tokio::test]
async fn a_seller_who_has_yet_to_prove_a_phone_is_not_replaced_by_a_sign_up() {
    let operator = Operator::start().await;
    let file = format!("id,email,email verified,hash\n{ID},asha@example.com,1,{BCRYPT}\n");
    operator.import_with(file, &["--role", "seller"]).await.succeeded();

    for role in ["buyer", "seller"] {
        let asha = operator.person(role, "asha@example.com");
        asha.step("signup/initiate", asha.form()).await.refused(409, "AUTH_EMAIL_EXISTS");
    }
    let asha = operator.person("seller", "asha@example.com");
    asha.sign_in().await.asks_for("COMPLETE_PROFILE");
    asha.step("signup/change-phone", json!({ "phone": asha.phone })).await.asks_for("VERIFY_PHONE");
    let proof = json!({ "phone": asha.phone, "otp": operator.app.last_code(&asha.phone).await });
    assert_eq!(asha.step("signup/verify-phone", proof).await.ok()["user"]["id"], ID);
}

#[tokio::test]
async fn the_owner_of_an_unproven_address_shares_its_account_with_nobody() {
    let operator = Operator::start().await;
    let file = format!(
        "email,phone,phone verified,identities,hash\n\
         code@example.com,9876543210,1,google:1,{BCRYPT}\nreset@example.com,9123456780,1,google:2,{BCRYPT}\n"
    );
    operator.import(file).await.succeeded();

    Person { password: String::new(), ..operator.person("buyer", "code@example.com") }.sign_in().await.ok();
    let owner = operator.person("buyer", "reset@example.com");
    let mut form = json!({ "identifier": owner.email, "turnstileToken": "ok", "password": "Winter-Lamp@77" });
    owner.step("forgot-password", form.clone()).await.ok();
    form["otp"] = operator.app.last_code(&owner.email).await.into();
    owner.step("reset-password", form).await.ok();

    assert_eq!(
        operator.listing(&["emailVerified", "phoneVerified", "identities"]).await,
        ["true|false|null"; 2]
    );
}

#[tokio::test]
async fn no_merchant_is_given_a_store_that_is_anothers() {
    let operator = Operator::start().await;
    let registered = operator.app.merchant().await.me().await.ok().string("merchant.store.id");
    let columns = "email,role,businessName,storeId";
    operator.import(format!("{columns}\nasha@example.com,merchant,Looms,{ID}\n")).await.succeeded();

    let file = format!(
        "{columns}\nravi@example.com,merchant,Pots,{ID}\nmira@example.com,merchant,Pans,{registered}\n"
    );
    let taken = |row, id: &str| format!(r#"row {row}: storeId "{id}": Another account already has this."#);
    let wanted = [&*taken(2, ID), &*taken(3, &registered), "0 imported, 0 already there, 2 left out."];
    assert_report(&operator.import(file).await, &wanted);
}
