//! The client against the stand-in: the sandbox's test accounts, and the request signature.

use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::rsa::{KeySize, OAEP_SHA1_MGF1SHA1, OaepPrivateDecryptingKey, PrivateDecryptingKey};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use torana::standins::cashfree_payouts::CashfreePayouts;

use super::Market;
use crate::harness::*;
use crate::onboarding::steps::activate;

async fn banking_at(app: &TestApp, number: &str, ifsc: &str) -> Market {
    let seller = app.seller().await;
    activate(&seller, &app.super_admin().await, number, ifsc).await;
    let market = Market::of(seller).await;
    market.credit(1_000).await.created();
    market
}

#[tokio::test]
async fn each_sandbox_account_takes_its_course() {
    let app = TestApp::start().await;
    for (number, ifsc, at_first, in_the_end, balances) in [
        ("00011020001772", "HDFC0000001", "PAID", "PAID", [0, 0, 1_000]),
        ("026291800001190", "YESB0000262", "FAILED", "FAILED", [1_000, 0, 0]),
        ("2640101002729", "CNRR0002640", "FAILED", "FAILED", [1_000, 0, 0]),
        ("007711000031", "HDFC0000077", "PENDING", "PENDING", [0, 1_000, 0]),
        ("00224412311300", "YESB0000001", "PENDING", "PAID", [0, 0, 1_000]),
        ("7766666351000", "YESB0000001", "PENDING", "FAILED", [1_000, 0, 0]),
        ("02014457596969", "CITI0000001", "PAID", "REVERSED", [1_000, 0, 0]),
        ("34978321547298", "KKBK0000001", "PENDING", "PAID", [0, 0, 1_000]),
    ] {
        let (market, before) =
            (banking_at(&app, number, ifsc).await, app.stand_in::<CashfreePayouts>().transfers());
        market.pay_out("k", 1_000).await.has_status(202);
        assert_eq!(market.refresh().await.ok()["items"][0]["status"], at_first, "{number}");
        market.wait(Span::hours(1)).await;
        assert_eq!(market.list("payouts").await[0]["status"], in_the_end, "{number}");
        assert_eq!((market.balances().await, market.cashfree().transfers()), (balances, before + 1));
    }
}

#[tokio::test]
async fn an_account_that_is_registered_under_another_id_is_reused() {
    let market = banking_at(&TestApp::start().await, "00011020001772", "HDFC0000001").await;
    market.cashfree().register("from_the_dashboard", "00011020001772", "HDFC0000001");
    market.pay_out("k", 1_000).await.has_status(202);
    assert_eq!(market.refresh().await.ok()["paid"], 1_000);
    assert_eq!(market.cashfree().beneficiaries(), ["from_the_dashboard"]);
}

#[tokio::test]
async fn a_public_key_puts_the_client_id_and_time_in_x_cf_signature() {
    let private = PrivateDecryptingKey::generate(KeySize::Rsa2048).unwrap();
    let der = STANDARD.encode(private.public_key().as_der().unwrap().as_ref());
    let pem = format!(
        "-----BEGIN PUBLIC KEY-----\r\n{}\r\n{}\r\n-----END PUBLIC KEY-----\r\n",
        &der[..64],
        &der[64..]
    );
    let (id, secret) = (CashfreePayouts::CLIENT_ID, CashfreePayouts::CLIENT_SECRET);
    let credentials = json!({ "clientId": id, "clientSecret": secret, "publicKey": pem });
    let market =
        Market::in_app(TestApp::builder().secret("CASHFREE_PAYOUTS", credentials).start().await).await;
    market.credit(100).await.created();
    let before = market.app.now().seconds();
    market.pay_out("k", 100).await.has_status(202);

    let signature =
        STANDARD.decode(&market.app.calls_to("cashfree_payouts")[0].headers["x-cf-signature"]).unwrap();
    let (key, mut plain) = (OaepPrivateDecryptingKey::new(private).unwrap(), [0; 256]);
    let plain = key.decrypt(&OAEP_SHA1_MGF1SHA1, &signature, &mut plain, None).unwrap();
    let (signer, at) = str::from_utf8(plain).unwrap().split_once('.').unwrap();
    assert_eq!(signer, id);
    assert!((before..=market.app.now().seconds()).contains(&at.parse().unwrap()));
}

#[tokio::test]
async fn the_stand_ins_own_webhook_settles_a_payout() {
    let app = TestApp::start().await;
    let seller = crate::onboarding::active_seller(&app).await;
    let (admin, entries) = (app.super_admin().await, format!("/admin/sellers/{}/wallet/entries", seller.id));
    let money = json!({ "amount": 100, "reference": "order" });
    admin.post(&entries, money.clone()).header("idempotency-key", "k").await.created();
    seller.post("/seller/payouts", money).header("idempotency-key", "k").await.has_status(202);
    for _ in 0..600 {
        if seller.get("/seller/wallet").await.ok()["paid"] == 100 {
            return;
        }
        tokio::time::sleep(std::time::Duration::from_millis(200)).await;
    }
    panic!("no webhook came");
}
