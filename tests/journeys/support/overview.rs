use super::*;
use crate::payouts::{Market, store_failure};

fn total(overview: &Answer, name: &str) -> i64 {
    overview["days"].as_array().unwrap().iter().map(|day| day[name].as_i64().unwrap()).sum()
}

fn funnel(overview: &Answer, at: usize) -> Vec<i64> {
    overview["funnels"][at]["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| step["count"].as_i64().unwrap())
        .collect()
}

/// Every audit row, as the stream would bring it.
fn whole_stream(app: &TestApp) -> Value {
    let record = |image| json!({ "eventName": "INSERT", "dynamodb": { "NewImage": image } });
    json!({ "Records": app.stack().items("audit").unwrap().into_iter().map(record).collect::<Vec<_>>() })
}

#[tokio::test]
async fn accounts_days_and_drop_outs_are_counted() {
    let app = TestApp::start().await;
    let (first, left) = (app.buyer().await, app.newcomer("buyer"));
    for _ in 0..2 {
        left.step("signup/initiate", left.form()).await.ok();
        app.advance(Span::minutes(1)).await;
    }
    app.advance(Span::days(1)).await;
    let (root, second) = (app.super_admin().await, app.buyer().await);
    let waiting = seller_with_bank(&app).await;
    submit_brand(&waiting, "Kaveri Silks").await.created();
    seller_with_pan(&app).await;
    first.try_password("Wrong-Password@1").await.has_status(401);
    app.settle().await;
    act_on(&root, &second, "suspend").await.ok();

    let seen = overview(&root).await;
    let accounts = [
        ("BUYER", "ACTIVE", 1),
        ("BUYER", "SUSPENDED", 1),
        ("SELLER", "PENDING", 2),
        ("SUPER_ADMIN", "ACTIVE", 1),
    ];
    assert_eq!(
        seen["accounts"],
        json!(
            accounts.map(|(role, status, count)| json!({ "role": role, "status": status, "count": count }))
        )
    );
    assert_eq!(["signUps", "signIns", "failedSignIns"].map(|name| total(&seen, name)), [4, 5, 1]);
    assert_eq!(seen["days"].as_array().unwrap().iter().filter(|day| day["signUps"] != 0).count(), 2);
    assert_eq!((funnel(&seen, 0), funnel(&seen, 1)), (vec![3, 2, 2, 2], vec![2, 2, 2, 2, 1, 1, 0]));
    let since = &super::waiting(&root, "trademarks").await[0]["submittedAt"];
    assert_eq!(seen["queues"][0], json!({ "queue": "trademarks", "size": 1, "oldestSince": since }));
    assert_has(&seen.json, json!({ "complete": true, "timeZone": "Asia/Kolkata" }));

    crate::deletion::remove(&root, &waiting).await.ok();
    assert_eq!(
        overview(&root).await["queues"][0],
        json!({ "queue": "trademarks", "size": 0, "oldestSince": null })
    );
    assert_eq!(root.get("/admin/overview?days=1").await.ok()["days"].as_array().unwrap().len(), 1);
    for days in ["0", "91", "week"] {
        root.get("/admin/overview").query("days", days).await.invalid("days");
    }
}

#[tokio::test]
async fn money_is_counted_and_payouts_are_listed_across_sellers() {
    let market = Market::with_balance(10_000).await;
    let (app, other) = (&market.app, Market::in_app(market.app.clone()).await);
    other.credit(5_000).await.created();
    let refused = json!({ "status": "FAILED", "status_code": "BENE_BANK_DECLINED" });
    app.fail(Fault::on("cashfree_payouts").action("POST /payout/transfers").times(1).answer(200, refused));
    market.pay_out("failed", 700).await.has_status(202);
    market.pay_out("paid", 1_000).await.has_status(202);
    market.refresh().await.ok();
    other.pay_out("open", 2_000).await.has_status(202);

    let root = app.super_admin().await;
    let money = json!({ "owed": 12_000, "onHold": 0, "debts": 0, "onItsWay": 2_000, "paid": 1_000, "failed": 700, "failedPayouts": 1 });
    assert_eq!(overview(&root).await["money"], money);
    for (status, amounts) in [
        ("", &[2_000, 1_000, 700][..]),
        ("pending", &[2_000]),
        ("PAID", &[1_000]),
        ("FAILED", &[700]),
        ("REVERSED", &[]),
    ] {
        let items = every_item(&market.shop, &format!("/admin/payouts?limit=2&status={status}")).await;
        assert_eq!(
            items.iter().map(|it| it["amount"].as_i64().unwrap()).collect::<Vec<_>>(),
            amounts,
            "{status}"
        );
    }
    let newest = root.get("/admin/payouts").await.ok().items().remove(0);
    assert_has(&newest, json!({ "sellerId": other.seller.id, "brand": own_brand(&other.seller) }));
    root.get("/admin/payouts?status=lost").await.invalid("status");
}

#[tokio::test]
async fn a_row_counts_once_however_often_it_comes_and_whichever_write_fails() {
    let market = Market::with_balance(1_000).await;
    let (app, root) = (&market.app, market.app.super_admin().await);
    let expected = overview(&root).await.json.clone();
    assert_eq!(expected["money"]["owed"], 1_000);
    let stream = whole_stream(app);
    tokio::join!(app.invoke("indexer", stream.clone()), app.invoke("indexer", stream.clone()));
    assert_eq!(overview(&root).await.json, expected);

    for nth in 1.. {
        app.delete_items("index", &app.table("index")).await;
        app.fail(store_failure("indexer").nth(nth).after_applying());
        let has_failed = app.stack().invoke("indexer", stream.clone()).await.is_err();
        app.heal();
        tokio::join!(app.invoke("indexer", stream.clone()), app.invoke("indexer", stream.clone()));
        assert_eq!(overview(&root).await.json, expected, "call {nth} failed");
        if !has_failed {
            assert!(nth > 4);
            break;
        }
    }
}

#[tokio::test]
async fn other_policies_show_their_own_steps_and_queues() {
    let app = TestApp::with_preset("listings").await;
    let (root, _) = (app.super_admin().await, app.buyer().await);
    let seller = crate::onboarding::kyc::applicant(&app).await;
    let seen = overview(&root).await;
    assert_eq!((funnel(&seen, 0), funnel(&seen, 1)), (vec![1, 1], vec![1, 1, 1, 0]));
    assert_eq!(
        (&seen["queues"][0]["queue"], &seen["queues"][0]["size"], &seen["money"]),
        (&json!("kyc"), &json!(1), &Value::Null)
    );

    crate::onboarding::kyc::send_form(&seller, json!({ "phone": "+919812345678" }))
        .await
        .asks_for("VERIFY_PHONE");
    assert_eq!(overview(&root).await["queues"][0]["size"], 0);
}

#[tokio::test]
async fn a_buyer_who_links_a_provider_or_signs_up_again_is_no_drop_out() {
    let app = TestApp::with_policy("conceal_accounts = true\nmerchant.sign_up = 'code'").await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    app.settle().await;
    crate::social::linking::link(&buyer, "google", &[("email", &buyer.email)]).await;
    app.client()
        .post("/auth/buyer/signup/initiate", json!({ "email": root.email, "turnstileToken": "ok" }))
        .await
        .ok();
    assert_eq!(funnel(&*overview(&root).await, 0), [1, 1, 1, 1]);
}
