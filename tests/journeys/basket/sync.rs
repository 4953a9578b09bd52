use futures::future::join_all;

use super::{line, reasons};
use crate::harness::*;

#[tokio::test]
async fn syncing_keeps_the_larger_quantity_and_a_repeat_changes_nothing() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    buyer.post("/buyer/cart/sync", json!({ "items": [line("lamp", 3), line("vase", 1)] })).await.ok();

    let blue = json!({ "productId": "vase", "variantId": "blue", "qty": 1 });
    let guest = json!({ "items": [line("lamp", 2), line("vase", 4), blue, line("vase", 2)] });
    let once = buyer.post("/buyer/cart/sync", guest.clone()).await.ok();
    assert_eq!(once["items"], json!([line("lamp", 3), line("vase", 4), blue]));
    assert_eq!(once["skipped"], json!([]));

    let (twice, calls) = app.calls_during(buyer.post("/buyer/cart/sync", guest)).await;
    assert_eq!(twice.ok().json, once.json);
    assert!(calls.iter().all(|call| call.action != "PutItem"), "a repeat wrote the cart again");
    assert_eq!(buyer.get("/buyer/cart").await.ok()["items"], once["items"]);
}

#[tokio::test]
async fn tabs_that_sync_at_once_lose_and_double_nothing() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let tab = |n: u32| json!({ "items": [line("lamp", 2), line("vase", n), line(&format!("own-{n}"), 1)] });
    for answer in join_all((1..=8).map(|n| buyer.post("/buyer/cart/sync", tab(n)))).await {
        answer.ok();
    }
    let cart = buyer.get("/buyer/cart").await.ok().items();
    assert_eq!(cart[..2], [line("lamp", 2), line("vase", 8)]);
    assert_eq!(cart.len(), 10);
}

#[tokio::test]
async fn a_bad_line_is_skipped_with_its_reason_and_the_rest_are_kept() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let bad_quantities = [json!(0), json!(-1), json!(1.5), json!("2"), json!(1000), json!(4_294_967_297_u64)];
    let mut items: Vec<_> =
        bad_quantities.iter().map(|qty| json!({ "productId": "vase", "qty": qty })).collect();
    items.extend([
        json!(null),
        json!("lamp"),
        json!(["lamp"]),
        json!({ "qty": 1 }),
        line(&"x".repeat(129), 1),
    ]);
    items.extend([
        json!({ "productId": "bell", "variantId": {} }),
        line("दीया/7", 1),
        json!({ "productId": 42 }),
    ]);

    let synced = buyer.post("/buyer/cart/sync", json!({ "items": items })).await.ok();
    assert_eq!(synced["items"], json!([line("दीया/7", 1), line("42", 1)]));
    assert_eq!(reasons(&synced), ["INVALID_LINE"; 12]);
    assert_eq!(synced["skipped"][0]["productId"], "vase");
    assert!(synced.string("skipped.0.message").contains("qty"));

    for body in [json!({}), json!({ "items": "lamp" }), json!({ "items": null })] {
        buyer.post("/buyer/cart/sync", body).await.invalid("items");
    }
}

#[tokio::test]
async fn a_list_holds_a_hundred_lines() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let items: Vec<_> = (1..=102).map(|n| line(&format!("p{n}"), 1)).chain([line("p1", 5)]).collect();
    for list in ["cart", "wishlist"] {
        let synced = buyer.post(&format!("/buyer/{list}/sync"), json!({ "items": items })).await.ok();
        assert_eq!(synced.items().len(), 100);
        assert_eq!(reasons(&synced), ["BASKET_FULL"; 2]);
        assert_eq!(synced["skipped"][0]["productId"], "p101");
        buyer.post(&format!("/buyer/{list}/items"), line("more", 1)).await.refused(409, "BASKET_FULL");
    }
    assert_eq!(buyer.get("/buyer/cart").await.ok()["items"][0], line("p1", 5));
}

#[tokio::test]
async fn a_wishlist_has_no_duplicates_and_no_quantities() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let (lamp, tall) = (json!({ "productId": "lamp" }), json!({ "productId": "lamp", "variantId": "tall" }));
    for _ in 0..2 {
        let guest = json!({ "items": [lamp, tall, line(" lamp ", 0)] });
        assert_eq!(buyer.post("/buyer/wishlist/sync", guest).await.ok()["items"], json!([lamp, tall]));
    }
    assert_eq!(buyer.get("/buyer/cart").await.ok()["items"], json!([]));
}
