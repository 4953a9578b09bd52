//! The seller's file, and the public card.

use super::kyc::{applicant, send_form};
use super::steps::*;
use super::*;
use crate::meetings::{again, move_to, not_me, not_me_token};
use crate::payouts::Market;

/// Of [`PAN`].
const GSTIN: &str = "27AAAPR4821K1ZK";
const ENROLMENT: &str = "272600001234ES5";
const REQUIRED: &str = "[seller_file]\nbusiness_type = 'require'\nlegal_name = 'ask'\ngstin = 'require'";

fn amend(seller: &Person, fields: Value) -> Request {
    seller.patch("/auth/seller/business", fields)
}

/// Those that are required end in `!`.
async fn due(seller: &Person) -> String {
    let all = standing(seller).await["requirements"].as_array().unwrap().clone();
    let name = |it: &Value| {
        format!("{}{}", it["name"].as_str().unwrap(), if it["required"] == true { "!" } else { "" })
    };
    all.iter().map(name).collect::<Vec<_>>().join(" ")
}

fn card(seller: &Person) -> Request {
    seller.app.client().get(&format!("/sellers/{}", seller.id))
}

#[tokio::test]
async fn required_details_come_before_the_brand_and_a_gstin_is_checked() {
    let app = TestApp::with_policy(REQUIRED).await;
    let seller = app.seller().await;
    assert_eq!(due(&seller).await, "PAN! BANK_ACCOUNT! BUSINESS_TYPE! LEGAL_NAME GSTIN! TRADEMARK!");
    amend(&seller, json!({ "gstin": GSTIN })).await.refused(409, "ONBOARDING_STEP_REQUIRED");
    verify_pan(&seller, PAN).await.ok();
    penny_drop(&seller, &own_account(&seller)).await.asks_for("SUBMIT_BUSINESS_DETAILS");
    let early = submit_brand(&seller, "Kaveri Silks").await.refused(409, "ONBOARDING_STEP_REQUIRED");
    assert_eq!(early["action"], "SUBMIT_BUSINESS_DETAILS");

    let calls = paid_calls(&app);
    for (field, value) in [
        ("businessType", "GUILD"),
        ("legalName", "x"),
        ("gstin", "27AAAPR4821K"),
        ("gstin", "27AAPFU0939F1ZV"),
        ("enrolmentNumber", GSTIN),
        ("supportEmail", "help@example.com"),
    ] {
        amend(&seller, json!({ field: value })).await.invalid(field);
    }
    assert_eq!(paid_calls(&app), calls);
    let mistyped = amend(&seller, json!({ "businessType": "llp", "gstin": "27AAAPR4821K1Z0" })).await.ok();
    assert!(mistyped.string("warning").contains("last character"));
    assert_eq!(due(&seller).await, "LEGAL_NAME GSTIN! TRADEMARK!");
    let given = amend(&seller, json!({ "gstin": GSTIN.to_lowercase() })).await.ok();
    assert_has(&given["seller"]["business"], json!({ "businessType": "LLP", "gstinConfirmed": true }));
    assert!(given["warning"].is_null() && !given.text.contains(PAN) && !app.dump().contains(PAN));
    assert!(
        amend(&seller, json!({ "gstin": "27AAAPR4821K1Z0" }))
            .await
            .invalid("gstin")
            .text
            .contains("last character")
    );
    amend(&seller, json!({ "gstin": null, "businessType": "" }))
        .await
        .invalid("gstin")
        .invalid("businessType");
    amend(&seller, json!({ "gstin": "", "enrolmentNumber": ENROLMENT })).await.ok();
    submit_brand(&seller, "Kaveri Silks").await.created();
    assert_eq!(due(&seller).await, "LEGAL_NAME");
}

#[tokio::test]
async fn requiring_more_of_an_active_seller_holds_payouts_and_so_does_a_new_pan() {
    let market = Market::with_balance(1_000).await;
    let (app, seller) = (&market.app, &market.seller);
    assert_has(&standing(seller).await, json!({ "requirements": [], "business": null }));
    amend(seller, json!({ "gstin": GSTIN })).await.invalid("gstin");
    card(seller).await.refused(404, "NOT_FOUND");
    app.restart_with(|same| same.policy(REQUIRED)).await;
    assert_has(&standing(seller).await, json!({ "status": "ACTIVE", "action": "OPEN_DASHBOARD" }));
    assert_eq!(market.pay_out("k", 100).await.refused(409, "PAYOUTS_HELD")["reason"], "DETAILS_DUE");
    app.fail(Fault::on(CASHFREE));
    amend(seller, json!({ "businessType": "INDIVIDUAL", "gstin": GSTIN })).await.ok();
    app.heal();
    market.pay_out("k", 100).await.has_status(202);
    assert_eq!(market.shop.get(&market.path("business")).await.ok()["gstin"], GSTIN);

    let admin = app.super_admin().await;
    admin.invite(Some(&["support"])).await.get(&market.path("business")).await.refused(403, "FORBIDDEN");
    let correction = json!({ "pan": "AAAPR9999K", "reason": "Mistyped" });
    let asked = again(seller).await.step("corrections/pan", correction).await.created();
    let seen = json!({ "correctionId": asked.string("seller.corrections.0.id") });
    approve(&admin, "corrections", &seller.id).json(seen).await.ok();
    assert_eq!(due(seller).await, "LEGAL_NAME GSTIN!");
}

#[tokio::test]
async fn the_card_shows_what_an_active_seller_chose_and_nothing_that_signs_them_in() {
    let app = TestApp::with_policy("seller_file.public_card = true\nerase_after_days = 1").await;
    let (seller, admin) = (app.seller().await, app.super_admin().await);
    let own = json!({ "supportEmail": seller.email.to_uppercase(), "supportPhone": seller.phone });
    amend(&seller, own).await.invalid("supportEmail").invalid("supportPhone");
    card(&seller).await.refused(404, "NOT_FOUND");
    card(&admin).await.refused(404, "NOT_FOUND");
    activate(&seller, &admin, &own_account(&seller), IFSC).await;
    let details = json!({
        "legalName": "Rao & Sons", "gstin": GSTIN, "supportEmail": "help@example.com", "supportPhone": "011 2345 6789",
    });
    amend(&seller, details.clone()).await.ok();
    app.sends_nothing(amend(&seller, details)).await.ok();
    let expected = json!({
        "id": seller.id, "brand": own_brand(&seller), "legalName": "Rao & Sons", "address": seller.form()["shopAddress"],
        "gstin": GSTIN, "supportEmail": "help@example.com", "supportPhone": "+911123456789",
    });
    assert_eq!(card(&seller).await.ok().json, expected);

    move_to(&seller, "email", "help@example.com").await.ok();
    assert_eq!(card(&seller).await.ok()["supportEmail"], Value::Null);
    let moved = Person { email: "help@example.com".to_owned(), ..seller.on(app.client()) };
    crate::admin::act_on(&admin, &seller, "suspend").await.ok();
    card(&seller).await.refused(404, "NOT_FOUND");
    crate::deletion::remove(&admin, &moved).await.ok();
    app.advance(Span::days(2)).await;
    assert!(!app.dump().contains("Rao & Sons") && !app.dump().contains("1123456789"));
}

#[tokio::test]
async fn the_owner_undoes_a_thiefs_change_and_a_reviewer_an_owners() {
    let app = TestApp::with_policy("seller_file.public_card = true").await;
    let seller = active_seller(&app).await;
    amend(&seller, json!({ "supportEmail": "help@example.com" })).await.ok();
    amend(&seller, json!({ "supportEmail": "thief@example.com" })).await.ok();
    not_me(&app, &not_me_token(&app, &seller.email).await).await.ok();
    assert_eq!(card(&seller).await.ok()["supportEmail"], "help@example.com");

    let (admin, path) = (app.super_admin().await, format!("/admin/sellers/{}/business", seller.id));
    admin.patch(&path, json!({ "supportEmail": "" })).await.invalid("reason");
    admin.patch(&path, json!({ "supportEmail": "", "reason": "Another firm's" })).await.ok();
    assert_eq!(card(&seller).await.ok()["supportEmail"], Value::Null);
    let notice = app.last_message(&seller.email).await.text;
    assert!(notice.contains("support contact was changed") && !notice.contains("Another firm"), "{notice}");
}

#[tokio::test]
async fn an_approved_forms_gstin_is_not_published_if_it_holds_another_pan() {
    let app = TestApp::builder().preset("listings").policy("seller_file.public_card = true").start().await;
    let seller = applicant(&app).await;
    send_form(&seller, json!({ "gstin": GSTIN })).await.ok();
    approve(&app.super_admin().await, "kyc", &seller.id).await.ok();
    assert_eq!(card(&seller).await.ok()["gstin"], Value::Null);
}

#[tokio::test]
async fn a_kyc_form_brings_the_details_with_it() {
    let app = TestApp::builder().preset("listings").policy("seller_file.public_card = true").start().await;
    let (seller, admin) = (applicant(&app).await, app.super_admin().await);
    let rules = "seller_file.business_type = 'require'\nseller_file.gstin = 'require'";
    app.restart_with(|same| same.policy(rules)).await;
    assert_eq!(due(&seller).await, "BUSINESS_TYPE!");
    amend(&seller, json!({ "legalName": "Another", "gstin": GSTIN }))
        .await
        .invalid("legalName")
        .invalid("gstin");
    send_form(&seller, json!({ "gstin": null })).await.invalid("gstin").invalid("businessType");
    send_form(&seller, json!({ "gstin": null, "enrolmentNumber": ENROLMENT, "businessType": "HUF" }))
        .await
        .ok();
    assert_eq!(due(&seller).await, "");
    send_form(&seller, json!({})).await.ok();
    approve(&admin, "kyc", &seller.id).await.ok();
    let expected =
        json!({ "brand": "Rao Handlooms", "address": "12 Market Road, Pune", "gstin": "27AAPFU0939F1ZV" });
    assert_has(&card(&seller).await.ok().json, expected);
}
