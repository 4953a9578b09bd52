//! Money leaves only when it may.

use torana::standins::cashfree_payouts::CashfreePayouts;
use torana::standins::webhooks::Webhooks;

use super::*;
use crate::admin::act_on;
use crate::onboarding::steps::*;
use crate::payouts::Market;

const BANKS: &str = "bank-verifications";
const NUMBER: &str = "50100771234";

fn transfer() -> Fault {
    Fault::on("cashfree_payouts").action("POST /payout/transfers")
}

async fn brand_approved(seller: &Person, admin: &Person) -> Checked {
    submit_brand(seller, &own_brand(seller)).await.created();
    approve(admin, "trademarks", &trademark_id(admin, seller).await).await.ok()
}

#[tokio::test]
async fn a_flagged_first_account_is_paid_only_once_a_reviewer_clears_it() {
    let app = TestApp::start().await;
    let (seller, admin) = (app.seller().await, app.super_admin().await);
    verify_pan(&seller, "ABCPV1234D").await.ok();
    let given = give_account(&seller, "Ravi Kumar", NUMBER, IFSC).await.asks_for("SUBMIT_TRADEMARK");
    assert!(given.string("message").contains("once a reviewer has approved it"));
    let asked =
        app.calls_to("cashfree_verification").into_iter().find(|call| call.action.ends_with("/async"));
    assert_eq!(asked.unwrap().json()["name"], "JOHN DOE");
    let approved = brand_approved(&seller, &admin).await;
    assert_eq!(
        (&approved["seller"]["status"], &approved["bankFlags"]),
        (&json!("ACTIVE"), &json!(["NAME_MISMATCH"]))
    );
    assert!(app.messages_to(&seller.email).await.iter().any(|it| it.text.contains("Payouts begin once")));

    let market = Market::of(seller.clone()).await;
    market.credit(1_000).await.created();
    assert_eq!(market.pay_out("k", 1_000).await.refused(409, "PAYOUTS_HELD")["reason"], "NAME_MISMATCH");
    assert!(
        seller.get("/seller/wallet").await.string("payoutsHeld.message").contains("differs from your PAN's")
    );
    assert!(app.calls_to("cashfree_payouts").is_empty());
    let item = waiting(&admin, BANKS).await.remove(0);
    assert_eq!((&item["flags"], &item["names"]["score"]), (&json!(["NAME_MISMATCH"]), &json!(0)));

    approve(&admin, BANKS, &seller.id).await.ok();
    assert!(seller.get("/seller/wallet").await.ok()["payoutsHeld"].is_null());
    market.pay_out("k", 1_000).await.has_status(202);
}

#[tokio::test]
async fn a_rejected_account_is_held_however_it_comes_back() {
    let market = Market::with_balance(1_000).await;
    let (seller, admin, number) =
        (&market.seller, market.app.super_admin().await, own_account(&market.seller));
    reject(&admin, BANKS, &seller.id, "Reported stolen").await.ok();
    let resent = penny_drop(seller, &number).await.ok();
    assert_eq!(
        (&resent["bankVerification"]["awaitingReview"], &resent["seller"]["status"]),
        (&json!(true), &json!("PENDING"))
    );
    assert_eq!(market.pay_out("k", 1_000).await.refused(409, "PAYOUTS_HELD")["reason"], "AFTER_REJECTION");

    // Nor does the approval of another account, or another branch's IFSC, wash it.
    penny_drop(seller, NUMBER).await.ok();
    approve(&admin, BANKS, &seller.id).await.ok();
    market.wait(Span::days(1)).await;
    let seller = again(seller).await;
    assert_eq!(
        give_account(&seller, &seller.name, &number, "HDFC0009999").await.ok()["seller"]["bankChange"],
        "HELD"
    );
    market.pay_out("k", 1_000).await.has_status(202);
    assert_eq!(market.cashfree().statement()[0].0.account_number, NUMBER);
}

#[tokio::test]
async fn a_sim_alone_names_no_account_or_pan() {
    let app = TestApp::start().await;
    let (rejected, new) = (seller_with_bank(&app).await, seller_with_pan(&app).await);
    reject(&app.super_admin().await, BANKS, &rejected.id, "Closed").await.ok();
    for seller in [rejected, new] {
        let thief = reset(&seller, &seller.phone).await;
        app.advance(Span::days(1)).await;
        let form = json!({ "identifier": thief.phone, "password": thief.password, "turnstileToken": "ok" });
        thief.step("login", form).await.asks_for("VERIFY_OTP");
        thief.enter_code(&thief.phone).await.ok();
        for attempt in [penny_drop(&thief, NUMBER), ask_for_upi(&thief), verify_pan(&thief, "ABCPV1234D")] {
            attempt.await.refused(403, "AUTH_REAUTH_REQUIRED");
        }
    }
}

#[tokio::test]
async fn an_account_or_pan_that_follows_a_verified_one_is_announced() {
    let app = TestApp::start().await;
    let seller = seller_with_bank(&app).await;
    reject(&app.super_admin().await, BANKS, &seller.id, "Closed").await.ok();
    for change in [verify_pan(&seller, "AAAPR9999K"), penny_drop(&seller, NUMBER)] {
        let (answer, sent) = app.sent_during(change).await;
        answer.ok();
        assert!(sent.iter().any(|it| it.to == seller.email && it.text.contains("/not-me")), "{sent:?}");
    }
}

/// A payout that Cashfree has no trace of, whose seller has since been suspended and their account rejected.
async fn in_doubt() -> (Market, Person) {
    let market = Market::with_balance(1_000).await;
    market.app.fail(transfer());
    assert_eq!(market.pay_out("k", 1_000).await.has_status(202)["status"], "PENDING");
    let admin = market.app.super_admin().await;
    act_on(&admin, &market.seller, "suspend").await.ok();
    reject(&admin, BANKS, &market.seller.id, "Fraud").await.ok();
    market.app.heal();
    (market, admin)
}

#[tokio::test]
async fn a_transfer_that_may_no_longer_go_is_not_sent_and_fails_after_a_day_of_not_being_found() {
    let (market, _) = in_doubt().await;
    let app = &market.app;
    // Days on which Cashfree cannot be asked do not count.
    app.fail(Fault::on("cashfree_payouts"));
    app.advance(Span::days(2)).await;
    app.heal();
    for hours in [1, 23] {
        app.advance(Span::hours(hours)).await;
        assert_eq!(market.balances().await, [0, 1_000, 0]);
    }
    app.advance(Span::hours(2)).await;
    assert_eq!((market.balances().await, market.cashfree().transfers()), ([1_000, 0, 0], 0));
    assert_eq!(market.list("payouts").await[0]["failureReason"], "NOT_SENT");

    let mut looked_up = Vec::new();
    for days in [6, 2, 1] {
        let (_, calls) = app.calls_during(app.advance(Span::days(days))).await;
        looked_up.push(calls.iter().any(|call| call.service == "cashfree_payouts"));
    }
    assert_eq!(looked_up, [true, true, false]);
    assert_sound(app);
}

#[tokio::test]
async fn a_transfer_is_not_sent_again_to_an_account_that_was_replaced() {
    let market = Market::with_balance(1_000).await;
    market.app.fail(transfer());
    market.pay_out("k", 1_000).await.has_status(202);
    penny_drop(&market.seller, NUMBER).await.ok();
    market.app.heal();
    for _ in 0..3 {
        market.app.advance(Span::hours(23)).await;
    }
    assert_eq!((market.balances().await, market.cashfree().transfers()), ([1_000, 0, 0], 0));
}

#[tokio::test]
async fn a_late_success_raises_an_alarm_and_holds_payouts_until_an_admin_has_seen_to_it() {
    let market = Market::with_balance(3_000).await;
    let (app, seller) = (&market.app, &market.seller);
    app.fail(transfer());
    market.pay_out("k", 1_000).await.has_status(202);
    act_on(&app.super_admin().await, seller, "suspend").await.ok();
    app.heal();
    for _ in 0..2 {
        app.advance(Span::hours(25)).await;
    }
    let paid = json!({ "status": "SUCCESS", "status_code": "COMPLETED", "transfer_utr": "LATE1" });
    app.fail(Fault::on("cashfree_payouts").action("GET /payout/transfers").answer(200, paid));
    for _ in 0..2 {
        app.advance(Span::days(1)).await;
    }
    app.heal();
    assert!(app.logs().contains("a payout that was given up has been paid"));
    assert_eq!(market.audited("PAYOUT_PAID_LATE").len(), 1);
    assert!(app.last_message("root@example.com").await.text.contains("Amount: ₹10.00"));

    let admin = app.super_admin().await;
    act_on(&admin, seller, "unsuspend").await.ok();
    seller.sign_in().await.ok();
    assert_eq!(market.pay_out("next", 100).await.refused(409, "PAYOUTS_HELD")["reason"], "LATE_TRANSFER");
    let release = |by: &Client| {
        by.post(&format!("/admin/sellers/{}/payouts/release", seller.id), json!({ "reason": "Debited" }))
    };
    release(seller).await.refused(403, "FORBIDDEN");
    market.debit(1_000).await.created();
    release(&admin).await.ok();
    release(&admin).await.refused(409, "PAYOUTS_NOT_HELD");
    market.pay_out("next", 2_000).await.has_status(202);
    assert_eq!(app.stand_in::<CashfreePayouts>().transfers(), 1);
    assert_sound(app);
}

#[tokio::test]
async fn a_late_transfer_is_held_for_while_on_its_way_and_followed_until_it_comes_back() {
    let (market, _) = in_doubt().await;
    let app = &market.app;
    for _ in 0..2 {
        app.advance(Span::hours(25)).await;
    }
    for (status, days, reason, notices) in [
        ("PENDING", 9, "SENT_LATE", [1, 0]),
        ("SUCCESS", 2, "PAID_LATE", [1, 0]),
        ("REVERSED", 2, "RETURNED_LATE", [1, 1]),
    ] {
        let report = json!({ "status": status, "status_code": "COMPLETED" });
        app.fail(Fault::on("cashfree_payouts").action("GET /payout/transfers").answer(200, report));
        for _ in 0..days {
            app.advance(Span::days(1)).await;
        }
        app.heal();
        assert_eq!(market.list("payouts").await[0]["failureReason"], reason);
        assert_eq!(["PAYOUT_PAID_LATE", "PAYOUT_RETURNED_LATE"].map(|it| market.audited(it).len()), notices);
    }
    assert!(app.last_message("root@example.com").await.text.contains("credit it back"));
    assert_eq!(market.balances().await, [1_000, 0, 0]);
    assert_sound(app);
}

#[tokio::test]
async fn an_old_session_cannot_replace_the_pan_that_a_first_account_is_checked_against() {
    let app = TestApp::start().await;
    let seller = seller_with_pan(&app).await;
    app.advance(Span::minutes(11)).await;
    verify_pan(&seller, "ABCPV1234D").await.refused(403, "AUTH_REAUTH_REQUIRED");
    verify_pan(&seller, PAN).await.ok();
    verify_pan(&again(&seller).await, "ABCPV1234D").await.ok();
}

#[tokio::test]
async fn a_number_known_at_another_branch_is_flagged_and_one_at_another_bank_is_not() {
    let app = TestApp::start().await;
    let admin = app.super_admin().await;
    for (ifsc, flags) in
        [(IFSC, json!([])), ("HDFC0009999", json!(["SHARED_NUMBER"])), ("ICIC0001234", json!([]))]
    {
        let seller = seller_with_pan(&app).await;
        give_account(&seller, &seller.name, NUMBER, ifsc).await.asks_for("SUBMIT_TRADEMARK");
        assert_eq!(
            admin.get(&format!("/admin/{BANKS}/{}/status", seller.id)).await.ok()["flags"],
            flags,
            "{ifsc}"
        );
    }
}

#[tokio::test]
async fn a_suspended_seller_becomes_active_only_when_the_suspension_ends() {
    let app = TestApp::start().await;
    let (seller, admin) = (seller_with_bank(&app).await, app.super_admin().await);
    let announced = async |event: &str| {
        let mails =
            subjects_to(&app, &seller.email).await.into_iter().filter(|it| it.contains("now sell")).count();
        (mails, app.stand_in::<Webhooks>().deliveries().iter().filter(|it| it.body.contains(event)).count())
    };
    submit_brand(&seller, "Kaveri Silks").await.created();
    act_on(&admin, &seller, "suspend").await.ok();
    approve(&admin, "trademarks", &trademark_id(&admin, &seller).await).await.ok();
    assert_eq!(announced("SELLER_ACTIVATED").await, (0, 0));

    assert_eq!(act_on(&admin, &seller, "unsuspend").await.ok()["user"]["status"], "ACTIVE");
    assert_eq!(announced("SELLER_ACTIVATED").await, (1, 1));
    reject(&admin, BANKS, &seller.id, "Closed").await.ok();
    assert_eq!(announced("SELLER_DEACTIVATED").await, (1, 1));
}
