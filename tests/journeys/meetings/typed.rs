//! What people mean by what they type.

use torana_shared::values::Name;

use super::*;
use crate::onboarding::steps::*;
use crate::social::trip;

fn in_devanagari(text: &str) -> String {
    text.chars()
        .map(|c| c.to_digit(10).and_then(|digit| char::from_u32('०' as u32 + digit)).unwrap_or(c))
        .collect()
}

#[tokio::test]
async fn a_seller_types_every_number_in_devanagari() {
    let app = TestApp::start().await;
    let seller = app.newcomer("seller");
    let mut form = seller.form();
    (form["email"], form["phone"]) =
        (format!("\u{200f}{}", seller.email).into(), in_devanagari(&seller.phone).into());
    form["shopAddress"] =
        json!({ "line": "12 Market Road", "city": "Pune", "state": "MH", "pincode": "४११००१" });
    seller.step("signup/initiate", form).await.created();
    for (route, to) in [("signup/verify-email", &seller.email), ("signup/verify-phone", &seller.phone)] {
        seller
            .step(route, json!({ "identifier": to, "otp": in_devanagari(&app.last_code(to).await) }))
            .await
            .ok();
    }
    verify_pan(&seller, &in_devanagari(PAN)).await.ok();
    let verified = give_account(&seller, &seller.name, "५०१००७७१२३४", &in_devanagari(IFSC)).await.ok();
    assert_eq!(verified["seller"]["bankAccount"], "*******1234");
    assert_eq!(verified["seller"]["shopAddress"]["pincode"], "411001");
}

#[tokio::test]
async fn no_kind_of_name_may_be_invisible() {
    const BLANK: &str = "\u{200d}\u{200d}\u{200d}";
    let app = TestApp::start().await;
    let (merchant, seller, root) =
        (app.merchant().await, seller_with_bank(&app).await, app.super_admin().await);
    for field in ["profileName", "firstName", "lastName", "businessName"] {
        merchant.patch("/auth/me", json!({ field: BLANK })).await.invalid(field);
    }
    submit_brand(&seller, BLANK).await.invalid("name");
    give_account(&seller, BLANK, "50100771234", IFSC).await.invalid("accountHolderName");
    root.post("/admin/service-keys", json!({ "name": BLANK, "scopes": ["users:read"] }))
        .await
        .invalid("name");
}

#[tokio::test]
async fn of_look_alike_brands_one_is_taken_even_in_a_race_and_a_rejection_frees_it() {
    let app = TestApp::start().await;
    let (sellers, admin) =
        ([seller_with_bank(&app).await, seller_with_bank(&app).await], app.super_admin().await);
    let names = ["Rao's Kitchen", "Rаo’s Kitchen"];
    let answers = futures::future::join_all([0, 1].map(|who| submit_brand(&sellers[who], names[who]))).await;
    let loser = answers.iter().position(|answer| answer.status != 201).expect("both were taken");
    answers[loser].refused(409, "TRADEMARK_EXISTS");
    reject(&admin, "trademarks", &trademark_id(&admin, &sellers[1 - loser]).await, "Not theirs").await.ok();
    submit_brand(&sellers[loser], names[loser]).await.created();
}

#[tokio::test]
async fn a_providers_long_name_is_shortened_at_a_word() {
    let app = TestApp::with_preset("listings").await;
    let (browser, name) = (app.client(), "Venkata Naga Lakshmi Sai Annapurna Devi Chintalapudi R");
    trip(&browser, "google", &[("email", "a@example.com"), ("name", name), ("verified", "on")]).await;
    assert_eq!(browser.me().await.ok()["user"]["name"], "Venkata Naga Lakshmi Sai Annapurna Devi");
    assert_eq!(Name::fitted(&"क".repeat(53)).unwrap().as_str().chars().count(), 50);
}

#[tokio::test]
async fn the_profile_saves_a_roles_own_fields_and_says_what_it_did_not() {
    let app = TestApp::start().await;
    let (seller, merchant) = (app.seller().await, app.merchant().await);
    let patch = |person: &Person, fields| person.patch("/auth/me", fields);
    patch(&seller, json!({ "shopAddress": "ab" })).await.invalid("shopAddress");
    patch(&seller, json!({ "shopAddress": "4 Lake View, Kochi" })).await.ok();
    assert_eq!(standing(&seller).await["shopAddress"], "4 Lake View, Kochi");
    patch(&merchant, json!({ "defaultCurrency": "rupees" })).await.invalid("defaultCurrency");
    patch(&merchant, json!({ "businessName": "Kite Works", "defaultCurrency": "inr" })).await.ok();
    let saved = merchant.me().await["merchant"].clone();
    assert_eq!(
        [&saved["businessName"], &saved["store"]["name"], &saved["defaultCurrency"]],
        ["Kite Works", "Kite Works", "INR"]
    );

    for (fields, message) in [
        (
            json!({ "email": "a@example.com" }),
            "Nothing was changed. email was not changed: use POST /auth/me/email.",
        ),
        (
            json!({ "businessName": "Kite" }),
            "Nothing was changed. businessName was not changed: only a merchant has one.",
        ),
        (
            json!({ "locale": "hi", "role": "ADMIN" }),
            "Your profile is saved. role was not changed: no route of yours changes it.",
        ),
    ] {
        assert_eq!(patch(&seller, fields).await.ok()["message"], message);
    }
}

#[tokio::test]
async fn rarer_identifiers_are_taken_and_a_refusal_names_its_cause() {
    let app = TestApp::with_preset("listings").await;
    let (seller, admin) = (app.seller().await, app.super_admin().await);
    move_to(&seller, "phone", &seller.phone).await.ok();
    // A tax collector's, a tax deductor's and a foreign seller's.
    for (gstin, flagged) in [("27AAPFU0939F1C6", false), ("07DELA12345B1DM", true), ("9917USA29016OSD", true)]
    {
        let form = json!({ "phone": seller.phone, "address": "Market Road", "companyName": "Rao", "pan": "AAPFU0939F", "gstin": gstin });
        seller.post("/auth/kyc", form).await.ok();
        assert_eq!(waiting(&admin, "kyc").await[0]["flagged"], flagged, "{gstin}");
    }

    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    for (number, ifsc, field, cause) in [
        ("12345", IFSC, "accountNumber", "by UPI"),
        (&"1".repeat(26), IFSC, "accountNumber", "4 to 25"),
        ("50100771234", "HDFCO001234", "ifscCode", "fifth character"),
    ] {
        let refusal = give_account(&seller, &seller.name, number, ifsc).await.invalid(field);
        assert!(refusal.string("message").contains(cause), "{refusal:?}");
    }
    pay(&app, &start_upi(&seller).await, json!({ "accountNumber": "12345", "ifscCode": IFSC })).await.ok();
    assert_eq!(standing(&seller).await["bankVerified"], true);
    penny_drop(&seller, "SB/01/004217").await.ok();
}
