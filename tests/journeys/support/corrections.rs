//! Revoking an approval, and correcting what was approved.

use super::*;
use crate::deletion::remove;
use crate::meetings::{not_me, not_me_token, reset};
use crate::onboarding::kyc;
use crate::payouts::Market;

/// Cashfree's sandbox has it in the name of John Doe.
const OTHERS_PAN: &str = "ABCPV1234D";

fn ask(seller: &Person, kind: &str, fields: Value) -> Request {
    reasoned(seller, "POST", &format!("/auth/seller/corrections/{kind}"), fields)
}

async fn rename(seller: &Person, name: &str) -> String {
    ask(seller, "brand", json!({ "name": name })).await.created().string("seller.corrections.0.id")
}

pub fn decide(admin: &Person, seller: &Person, decision: &str, id: &str) -> Request {
    reasoned(
        admin,
        "PATCH",
        &format!("/admin/corrections/{}/{decision}", seller.id),
        json!({ "correctionId": id }),
    )
}

#[tokio::test]
async fn a_revoked_brand_stops_selling_and_payouts_until_one_is_approved_again() {
    let market = Market::with_balance(1_000).await;
    let (app, seller, root) = (&market.app, &market.seller, market.app.super_admin().await);
    let id = root.get(&format!("/admin/users/{}/checks", seller.id)).await.ok().string("trademarkId");
    let revoke = || reasoned(&root, "PATCH", &format!("/admin/trademarks/{id}/revoke"), json!({}));
    rename(seller, "Kaveri Silks").await;
    let expected = json!({ "status": "PENDING", "action": "SUBMIT_TRADEMARK", "rejectionReason": REASON, "corrections": null });
    assert_has(&revoke().await.ok()["seller"], expected);
    assert!(app.last_message(&seller.email).await.text.contains(REASON));
    assert_eq!(market.audited("SELLER_DEACTIVATED").len(), 1);
    market.pay_out("k", 1_000).await.refused(403, "SELLER_NOT_ACTIVE");

    submit_brand(seller, &own_brand(seller)).await.created();
    approve(&root, "trademarks", &trademark_id(&root, seller).await).await.ok();
    revoke().await.refused(409, "NOT_REVOCABLE");
    market.pay_out("k", 1_000).await.has_status(202);
    assert_sound(app);
}

#[tokio::test]
async fn the_approved_brand_stands_until_the_new_one_is() {
    let app = TestApp::start().await;
    let (seller, rival, root) =
        (active_seller(&app).await, seller_with_bank(&app).await, app.super_admin().await);
    let old = own_brand(&seller);
    ask(&rival, "brand", json!({ "name": "Kaveri" })).await.refused(409, "NOTHING_TO_CORRECT");
    ask(&seller, "brand", json!({ "name": old })).await.invalid("name");
    let recased = rename(&seller, &old.to_uppercase()).await;
    let id = rename(&seller, "Kaveri Silks").await;
    for name in [old.as_str(), "kaveri silks", "K\u{430}veri Silks"] {
        submit_brand(&rival, name).await.refused(409, "TRADEMARK_EXISTS");
    }
    decide(&root, &seller, "approve", &recased).await.refused(409, "REVIEW_NOT_PENDING");
    let refused = decide(&root, &seller, "reject", &id).await.ok();
    assert_has(&refused["seller"], json!({ "status": "ACTIVE", "trademarkName": old }));
    assert_eq!(standing(&seller).await["corrections"][0]["rejectionReason"], REASON);
    seller.delete(&format!("/auth/seller/corrections/{id}")).await.ok();

    let id = rename(&seller, "Kaveri Silks").await;
    let item = &waiting(&root, "corrections").await[0]["corrections"][0];
    assert_eq!(
        [&item["from"]["brand"], &item["to"]["brand"], &item["reason"]],
        [&old, "Kaveri Silks", REASON]
    );
    let approved = decide(&root, &seller, "approve", &id).await.ok();
    assert_has(
        &approved["seller"],
        json!({ "status": "ACTIVE", "trademarkName": "Kaveri Silks", "corrections": null }),
    );
    assert_eq!((found(&root, "kaveri").await, found(&root, &old).await), (vec![seller.id.clone()], vec![]));
    for name in [old.clone(), old.replacen('a', "\u{430}", 1)] {
        submit_brand(&rival, &name).await.refused(409, "TRADEMARK_EXISTS");
    }
    app.advance(Span::days(7)).await;
    let (seller, root) = (again(&seller).await, app.super_admin().await);
    submit_brand(&again(&rival).await, &old).await.created();
    ask(&seller, "brand", json!({ "name": old })).await.refused(409, "TRADEMARK_EXISTS");
    let renamed = root.get(&format!("/admin/users/{}/checks", seller.id)).await.ok().string("trademarkId");
    reasoned(&root, "PATCH", &format!("/admin/trademarks/{renamed}/revoke"), json!({})).await.ok();
    assert_sound(&app);
}

#[tokio::test]
async fn a_deletion_retires_the_approved_name_and_not_the_one_that_was_asked_for() {
    let app = TestApp::start().await;
    let (seller, rival, root) =
        (active_seller(&app).await, seller_with_bank(&app).await, app.super_admin().await);
    rename(&seller, "Kaveri Silks").await;
    remove(&root, &seller).await.ok();
    assert!(waiting(&root, "corrections").await.is_empty());
    submit_brand(&rival, &own_brand(&seller)).await.refused(410, "CREDENTIAL_RETIRED");
    submit_brand(&rival, "Kaveri Silks").await.created();
}

#[tokio::test]
async fn a_new_pan_pauses_payouts_and_holds_them_if_the_bank_account_is_in_another_name() {
    for (pan, is_held) in [("AAAPR9999K", false), (OTHERS_PAN, true)] {
        let market = Market::with_balance(1_000).await;
        let (app, seller, root) = (&market.app, &market.seller, market.app.super_admin().await);
        approve(&root, "bank-verifications", &seller.id).await.ok();
        ask(seller, "pan", json!({ "pan": "ABC" })).await.invalid("pan");
        let id = ask(seller, "pan", json!({ "pan": pan })).await.created().string("seller.corrections.0.id");
        market.pay_out("before", 500).await.has_status(202);
        decide(&root, seller, "approve", &id).await.ok();
        market
            .pay_out("after", 500)
            .await
            .refused(409, if is_held { "PAYOUTS_HELD" } else { "PAYOUTS_PAUSED" });
        assert_eq!(waiting(&root, "bank-verifications").await.len(), usize::from(is_held));

        approve(&root, "bank-verifications", &seller.id).await.ok();
        market.wait(Span::hours(24)).await;
        market.pay_out("after", 500).await.has_status(202);
        assert!(!app.dump().contains(pan));
    }
}

#[tokio::test]
async fn the_owner_takes_back_what_a_thief_asked_for() {
    for way in ["reset", "link", "link after approval"] {
        let app = TestApp::start().await;
        let (seller, root) = (active_seller(&app).await, app.super_admin().await);
        let id = ask(&seller, "pan", json!({ "pan": OTHERS_PAN }))
            .await
            .created()
            .string("seller.corrections.0.id");
        let link = not_me_token(&app, &seller.email).await;
        if way == "link after approval" {
            decide(&root, &seller, "approve", &id).await.ok();
        }
        match way {
            "reset" => {
                let owner = again(&reset(&seller, &seller.email).await).await;
                assert!(standing(&owner).await["corrections"][0]["rejectionReason"].is_string());
            }
            _ => drop(not_me(&app, &link).await.ok()),
        }
        decide(&root, &seller, "approve", &id).await.refused(409, "REVIEW_NOT_PENDING");
        assert_eq!(
            root.get(&format!("/admin/users/{}/checks", seller.id)).await.ok()["pan"],
            "******821K",
            "{way}"
        );
    }
}

#[tokio::test]
async fn a_kyc_form_is_corrected_exported_and_revoked() {
    let app = TestApp::with_preset("listings").await;
    let (seller, root) = (kyc::applicant(&app).await, app.super_admin().await);
    let form =
        json!({ "address": "4 Lake View, Kochi", "companyName": "Kaveri Traders", "pan": "AAPFU0939F" });
    let revoke = || reasoned(&root, "PATCH", &format!("/admin/kyc/{}/revoke", seller.id), json!({}));
    ask(&seller, "kyc", form.clone()).await.refused(409, "NOTHING_TO_CORRECT");
    revoke().await.refused(409, "NOT_REVOCABLE");
    approve(&root, "kyc", &seller.id).await.ok();

    let asked = ask(&seller, "kyc", form).await.created();
    assert_has(&asked["seller"], json!({ "status": "ACTIVE", "kycStatus": "APPROVED" }));
    let companies = async || {
        let checks = seller.get("/auth/me/export").await.ok()["sellerChecks"].clone();
        json!([checks["kycForm"]["companyName"], checks["correctedKycForm"]["companyName"]])
    };
    assert_eq!(companies().await, json!(["Rao Handlooms", "Kaveri Traders"]));
    decide(&root, &seller, "approve", &asked.string("seller.corrections.0.id")).await.ok();
    assert_eq!(companies().await, json!(["Kaveri Traders", null]));

    assert_has(&revoke().await.ok()["seller"], json!({ "status": "PENDING", "action": "SUBMIT_KYC" }));
    assert!(app.last_message(&seller.email).await.text.contains(REASON));
    kyc::send_form(&seller, json!({})).await.ok();
    assert_eq!(approve(&root, "kyc", &seller.id).await.ok()["seller"]["status"], "ACTIVE");
}

#[tokio::test]
async fn a_link_puts_back_an_approved_brand_or_form_unless_that_was_revoked() {
    let form = |pan| json!({ "address": "4 Lake View, Kochi", "companyName": "Thief Co", "pan": pan });
    for (kind, fields, was_revoked) in [
        ("brand", json!({ "name": "Thief Co" }), false),
        ("kyc", form("AAPFU0939F"), false),
        ("kyc", form(OTHERS_PAN), false),
        ("kyc", form(OTHERS_PAN), true),
        ("kyc", form("AAPFU0939F"), true),
    ] {
        let app = TestApp::with_preset(if kind == "kyc" { "listings" } else { "marketplace" }).await;
        let seller = if kind == "kyc" { kyc::applicant(&app).await } else { active_seller(&app).await };
        let root = app.super_admin().await;
        if kind == "kyc" {
            approve(&root, "kyc", &seller.id).await.ok();
        }
        let approved =
            async || root.get(&format!("/admin/users/{}/checks", seller.id)).await.ok().json.clone();
        let before = approved().await;
        let id = ask(&seller, kind, fields.clone()).await.created().string("seller.corrections.0.id");
        let link = not_me_token(&app, &seller.email).await;
        if was_revoked {
            reasoned(&root, "PATCH", &format!("/admin/kyc/{}/revoke", seller.id), json!({})).await.ok();
            kyc::send_form(&seller, fields).await.ok();
            approve(&root, "kyc", &seller.id).await.ok();
        } else {
            decide(&root, &seller, "approve", &id).await.ok();
        }
        not_me(&app, &link).await.ok();
        let after = approved().await;
        assert_eq!(
            ["trademarkId", "kycForm"].iter().all(|name| after[name] == before[name]),
            !was_revoked,
            "{after}"
        );
        assert!(!after.to_string().contains("Thief Co"), "{after}");
        assert_sound(&app);
    }
}

#[tokio::test]
async fn a_link_leaves_a_revoked_form_whose_pan_never_changed() {
    let app = TestApp::with_preset("listings").await;
    let (seller, root) = (kyc::applicant(&app).await, app.super_admin().await);
    approve(&root, "kyc", &seller.id).await.ok();
    let form = json!({ "address": "4 Lake View, Kochi", "companyName": "Kaveri", "pan": "AAPFU0939F" });
    let id = ask(&seller, "kyc", form).await.created().string("seller.corrections.0.id");
    let link = not_me_token(&app, &seller.email).await;
    decide(&root, &seller, "approve", &id).await.ok();
    reasoned(&root, "PATCH", &format!("/admin/kyc/{}/revoke", seller.id), json!({})).await.ok();
    not_me(&app, &link).await.ok();
    assert_eq!(
        root.get(&format!("/admin/users/{}", seller.id)).await.ok()["seller"]["kycStatus"],
        "REJECTED"
    );
}
