use futures::future::join_all;

use super::line;
use crate::harness::*;

#[tokio::test]
async fn single_lines_are_added_changed_and_removed() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let (items, id) = ("/buyer/cart/items", "gid://shop/Product/7?a+b");
    for answer in join_all((0..4).map(|_| buyer.post(items, json!({ "productId": id })))).await {
        answer.ok();
    }
    let tall = json!({ "productId": id, "variantId": "tall", "qty": 2 });
    assert_eq!(buyer.post(items, tall.clone()).await.ok()["items"], json!([line(id, 4), tall]));

    buyer.post(items, line(id, 996)).await.invalid("qty");
    buyer.patch(items, json!({ "productId": id })).await.invalid("qty");
    buyer.patch(items, line("absent", 1)).await.refused(404, "NOT_FOUND");
    buyer.delete(items).await.invalid("productId");
    assert_eq!(buyer.patch(items, line(id, 1)).await.ok()["items"], json!([line(id, 1), tall]));

    for _ in 0..2 {
        let left = buyer.delete(items).query("productId", id).query("variantId", "tall").await.ok();
        assert_eq!(left["items"], json!([line(id, 1)]));
    }
    assert_eq!(buyer.patch(items, line(id, 0)).await.ok()["items"], json!([]));
}

#[tokio::test]
async fn emptying_the_cart_leaves_the_wishlist() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    buyer.post("/buyer/cart/items", line("lamp", 2)).await.ok();
    buyer.post("/buyer/wishlist/items", line("lamp", 2)).await.ok();
    buyer.delete("/buyer/cart").await.ok();
    assert_eq!(buyer.get("/buyer/cart").await.ok()["items"], json!([]));
    assert_eq!(buyer.get("/buyer/wishlist").await.ok()["items"], json!([{ "productId": "lamp" }]));
    assert_eq!(buyer.delete("/buyer/wishlist/items?productId=lamp").await.ok()["items"], json!([]));
}

#[tokio::test]
async fn a_cart_is_its_buyers_alone() {
    let app = TestApp::start().await;
    app.buyer().await.post("/buyer/cart/items", line("lamp", 1)).await.ok();
    assert_eq!(app.buyer().await.get("/buyer/cart").await.ok()["items"], json!([]));
    app.merchant().await.get("/buyer/cart").await.refused(403, "FORBIDDEN");
    app.client().post("/buyer/cart/sync", json!({ "items": [] })).await.refused(401, "AUTH_REQUIRED");
}
