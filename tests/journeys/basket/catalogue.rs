use super::{line, reasons};
use crate::harness::*;

fn guest() -> Value {
    let gone = json!({ "productId": "lamp", "variantId": "no-such-product" });
    json!({ "items": [line("lamp", 1), line("no-such-product", 1), gone, line("sold-out", 1)] })
}

#[tokio::test]
async fn lines_are_checked_against_the_catalogue_in_one_call() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let cart = buyer.post("/buyer/cart/sync", guest()).await.ok();
    assert_eq!(cart["items"], json!([line("lamp", 1)]));
    assert_eq!(reasons(&cart), ["PRODUCT_NOT_FOUND", "PRODUCT_NOT_FOUND", "PRODUCT_UNAVAILABLE"]);
    assert_eq!(app.calls_to("catalogue").len(), 1);

    let wishlist = buyer.post("/buyer/wishlist/sync", guest()).await.ok();
    assert_eq!(wishlist["items"], json!([{ "productId": "lamp" }, { "productId": "sold-out" }]));
    buyer.post("/buyer/cart/items", line("no-such-product", 1)).await.refused(404, "PRODUCT_NOT_FOUND");
    buyer.post("/buyer/cart/items", line("sold-out", 1)).await.refused(409, "PRODUCT_UNAVAILABLE");
}

#[tokio::test]
async fn a_failing_catalogue_drops_no_line() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    for (status, body) in [(500, json!({})), (200, json!({})), (200, json!({ "items": [{ "id": "lamp" }] }))]
    {
        app.fail(Fault::on("catalogue").answer(status, body));
        buyer.post("/buyer/cart/sync", guest()).await.refused(503, "SERVICE_UNAVAILABLE");
        assert_eq!(app.heal(), 1);
    }
    assert_eq!(buyer.get("/buyer/cart").await.ok()["items"], json!([]));
}

#[tokio::test]
async fn a_catalogue_may_give_ids_as_numbers() {
    let app = TestApp::start().await;
    app.fail(Fault::on("catalogue").answer(200, json!({ "items": [{ "productId": 42, "price": 9 }] })));
    let cart = app.buyer().await.post("/buyer/cart/items", line("42", 1)).await.ok();
    assert_eq!(cart["items"], json!([line("42", 1)]));
}

#[tokio::test]
async fn without_a_catalogue_every_product_is_taken() {
    let app = TestApp::builder().variable("TORANA_CATALOGUE_URL", "").start().await;
    assert_eq!(app.buyer().await.post("/buyer/cart/sync", guest()).await.ok().items().len(), 4);
    assert!(app.calls_to("catalogue").is_empty());
}
