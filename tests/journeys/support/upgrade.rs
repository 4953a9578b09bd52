//! What was stored before the index.

use super::find::import_all;
use super::*;
use crate::payouts::{Market, store_failure};

#[tokio::test]
async fn earlier_accounts_are_indexed_by_a_job_that_goes_on_where_it_failed() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    let ids =
        import_all(&root, (0..120).map(|it| json!({ "email": format!("old{it:03}@example.org") }))).await;
    let expected = overview(&root).await["accounts"].clone();
    assert_eq!(expected[0]["count"], 120);
    app.delete_items("index", &app.table("index")).await;

    let newest = app
        .table("users")
        .into_iter()
        .filter(|it| it["imported"] == true)
        .max_by_key(|it| it["listSort"].to_string());
    app.fail(
        store_failure("indexer")
            .action("TransactWriteItems")
            .containing(newest.unwrap()["id"].as_str().unwrap()),
    );
    app.advance(Span::minutes(1)).await;
    let part = overview(&root).await;
    assert!(
        part["complete"] == false && (99..120).contains(&part["accounts"][0]["count"].as_i64().unwrap()),
        "{part:?}"
    );

    app.heal();
    let ((), calls) = app.calls_during(app.advance(Span::minutes(1))).await;
    assert!(calls.iter().all(|call| !call.body.contains(&ids[0])), "it began again");
    assert_has(&overview(&root).await.json, json!({ "complete": true, "accounts": expected }));
    assert_eq!(every_item(&root, "/admin/users?q=old&limit=100").await.len(), 120);
}

#[tokio::test]
async fn reindex_mends_what_the_stream_lost_and_counts_nobody_twice() {
    let app = TestApp::start().await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    app.advance(Span::minutes(1)).await;
    let mut stored = app.table("users").into_iter().find(|it| it["id"] == buyer.id).unwrap();
    stored["profileName"] = "Zubin Mehta".into();
    app.put_items("users", &[stored]).await;
    let expected = overview(&root).await.json.clone();
    assert_eq!(found(&root, "zubin").await, [""; 0]);

    let account = crate::deployment::account::Account::of(app).await;
    assert!(account.torana(&["reindex"]).run().await.succeeded().contains("now cover every account"));
    assert_eq!(found(&root, "zubin").await, [buyer.id.as_str()]);
    assert_eq!(overview(&root).await.json, expected);
}

#[tokio::test]
async fn earlier_payouts_join_the_list() {
    let market = Market::with_balance(1_000).await;
    market.pay_out("k", 1_000).await.has_status(202);
    market.refresh().await.ok();
    let mut pointer = market.app.table("commerce").into_iter().find(|it| it["sk"] == "TRANSFER").unwrap();
    pointer
        .as_object_mut()
        .unwrap()
        .retain(|name, _| !["place", "listKey", "listSort"].contains(&name.as_str()));
    market.app.put_items("commerce", &[pointer]).await;
    assert_eq!(market.shop.get("/admin/payouts").await.ok()["items"], json!([]));
    market.wait(Span::minutes(5)).await;
    assert_eq!(market.shop.get("/admin/payouts?status=PAID").await.ok().items().len(), 1);
}
