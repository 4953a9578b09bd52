//! Whose fault a failed payout is, and what follows from that.

use torana::standins::cashfree_payouts::Course;

use super::Market;
use crate::harness::*;
use crate::messages::support::subjects;
use crate::onboarding::steps::*;

const ALERT: &str = "Torana's Cashfree account needs your attention";

fn sent_to_cashfree(market: &Market, action: &str) -> Vec<Value> {
    market
        .app
        .calls_to("cashfree_payouts")
        .iter()
        .filter(|call| call.action == action)
        .map(Call::json)
        .collect()
}

#[tokio::test]
async fn the_operators_fault_is_told_to_admins_and_not_blamed_on_the_sellers_bank() {
    let market = Market::with_balance(1_000).await;
    for (course, causes) in [
        (Course::ModeNotEnabled, &["INVALID_MODE_FOR_PYID"][..]),
        (Course::OutOfFunds, &["QUEUED", "INSUFFICIENT_BALANCE"]),
    ] {
        market.cashfree().steer(course);
        let ((), sent) = (market.app.sent_during(async {
            market.pay_out(causes[0], 1_000).await.has_status(202);
            for span in [Span::minutes(5), Span::hours(1), Span::days(4)] {
                market.wait(span).await;
            }
        }))
        .await;
        let (to_seller, to_admin): (Vec<_>, Vec<_>) =
            sent.into_iter().partition(|it| it.to == market.seller.email);
        assert_eq!(subjects(&to_seller), ["We could not send your Torana payout"]);
        assert_eq!(subjects(&to_admin), vec![ALERT; causes.len()]);
        assert!(to_admin.iter().zip(causes).all(|(mail, cause)| mail.text.contains(cause)), "{to_admin:?}");
        assert_eq!(market.balances().await, [1_000, 0, 0]);
    }
}

#[tokio::test]
async fn a_rejection_in_the_dashboard_blames_no_bank_and_alerts_nobody() {
    let market = Market::with_balance(1_000).await;
    let rejected = json!({ "status": "MANUALLY_REJECTED", "status_code": "REJECTED" });
    market.app.fail(Fault::on("cashfree_payouts").action("POST /payout/transfers").answer(200, rejected));
    let (_, sent) = market.app.sent_during(market.pay_out("k", 1_000).into_future()).await;
    assert_eq!(subjects(&sent), ["We could not send your Torana payout"]);
}

#[tokio::test]
async fn a_low_balance_is_mailed_once_in_six_hours() {
    let market = Market::open().await;
    for (wait, mails) in [(0, 1), (5, 0), (2, 1)] {
        market.app.advance(Span::hours(wait)).await;
        let (status, sent) =
            market.app.sent_during(market.cashfree().send_event("LOW_BALANCE_ALERT", json!({}))).await;
        assert_eq!((status, subjects(&sent)), (Some(200), vec![ALERT; mails]));
    }
}

#[tokio::test]
async fn an_account_without_imps_is_paid_by_neft_from_then_on() {
    let market = Market::with_balance(1_000).await;
    market.cashfree().steer(Course::NoImps);
    for key in ["fails", "pays", "pays again"] {
        market.pay_out(key, 500).await.has_status(202);
        market.refresh().await.ok();
    }
    assert_eq!(market.balances().await, [0, 0, 1_000]);
    let modes: Value = sent_to_cashfree(&market, "POST /payout/transfers")
        .iter()
        .map(|it| it["transfer_mode"].clone())
        .collect();
    assert_eq!(modes, json!([null, "neft", "neft"]));
    assert!(
        subjects(&market.app.messages_to(&market.seller.email).await)
            .contains(&"Ask again for your Torana payout")
    );
}

#[tokio::test]
async fn a_beneficiary_that_cannot_be_paid_is_made_again() {
    let market = Market::with_balance(1_000).await;
    market.cashfree().register("operators_own", &own_account(&market.seller), IFSC);
    for status in ["INVALID", "FAILED", "CANCELLED"] {
        market.cashfree().spoil(&market.cashfree().beneficiaries()[0], status);
        market.pay_out(status, 100).await.has_status(202);
    }
    assert_eq!(
        (market.refresh().await.ok()["paid"].as_u64(), market.cashfree().beneficiaries().len()),
        (Some(300), 1)
    );

    market.cashfree().spoil(&market.cashfree().beneficiaries()[0], "INITIATED");
    market.pay_out("waits", 100).await.refused(409, "PAYOUT_ACCOUNT_REFUSED");
}

#[tokio::test]
async fn a_name_in_another_script_gives_way_to_the_pans() {
    let app = TestApp::start().await;
    let (seller, admin) = (seller_with_pan(&app).await, app.super_admin().await);
    give_account(&seller, "आशा राव", &own_account(&seller), IFSC).await.ok();
    submit_brand(&seller, &own_brand(&seller)).await.created();
    approve(&admin, "bank-verifications", &seller.id).await.ok();
    approve(&admin, "trademarks", &trademark_id(&admin, &seller).await).await.ok();
    let market = Market::of(seller).await;
    market.credit(100).await.created();
    market.pay_out("k", 100).await.has_status(202);
    assert_eq!(sent_to_cashfree(&market, "POST /payout/beneficiary")[0]["beneficiary_name"], "ASHA RAO");
}
