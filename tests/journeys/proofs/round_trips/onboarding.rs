use super::*;
use crate::onboarding::{kyc, steps};
use crate::payouts::Market;

#[tokio::test]
async fn the_kyc_forms_codes() {
    let journey = async |meter: &Meter| {
        let (app, seller) = (&meter.app, meter.app.seller().await);
        kyc::send_form(&seller, json!({})).await.asks_for("VERIFY_PHONE");
        let newcomer = app.newcomer("seller");
        newcomer.step("register", newcomer.form()).await.created();
        app.advance(Span::seconds(61)).await;
        for (person, to) in [(&newcomer, &newcomer.email), (&seller, &seller.phone)] {
            meter.of("resend-otp", person.post("/auth/resend-otp", json!({ "identifier": to }))).await;
        }
        let entry = json!({ "phone": seller.phone, "otp": app.last_code(&seller.phone).await });
        meter.of("verify-phone", seller.post("/auth/verify-phone", entry)).await;
    };
    calls_of("listings", "", DEEPEST, journey).await;
}

#[tokio::test]
async fn a_bank_check_and_a_payout() {
    let app = TestApp::start().await;
    let count = async |request: Request| {
        let (answer, calls) = app.calls_during(request).await;
        assert!(answer.status < 300, "{answer:?}");
        to_dynamodb(&calls)
    };
    let market = Market::in_app(app.clone()).await;
    market.credit(50_000).await.created();
    // The first also notes the beneficiary.
    assert_eq!([count(market.pay_out("a", 1_000)).await, count(market.pay_out("b", 1_000)).await], [7, 6]);

    let seller = steps::seller_with_pan(&app).await;
    let first = count(steps::penny_drop(&seller, &steps::own_account(&seller))).await;
    assert_eq!([first, count(steps::penny_drop(&seller, "50100779999999")).await], [9, 10]);
}

#[tokio::test]
async fn a_pan_and_a_brand() {
    let journey = async |meter: &Meter| {
        // A deployment's first brand also indexes what an earlier release stored.
        steps::active_seller(&meter.app).await;
        let seller = meter.app.seller().await;
        meter.of("verify-pan", steps::verify_pan(&seller, steps::PAN)).await;
        steps::penny_drop(&seller, &steps::own_account(&seller)).await.ok();
        meter.of("trademark", steps::submit_brand(&seller, "Kaveri Silks")).await;
    };
    assert_eq!(calls_of("marketplace", "", DEEPEST, journey).await, [4, 3]);
}

#[tokio::test]
async fn the_kyc_form_with_and_without_a_gstin() {
    for (changes, deepest, expected) in [(json!({ "gstin": null }), DEEPEST, 4), (json!({}), DEEPEST + 2, 5)]
    {
        let journey = async |meter: &Meter| {
            let seller = meter.app.seller().await;
            meter.of("kyc", kyc::send_form(&seller, changes.clone())).await.asks_for("VERIFY_PHONE");
        };
        assert_eq!(calls_of("listings", "", deepest, journey).await, [expected]);
    }
}
