//! A shop's catalogue. It has every product and variant but `no-such-product`, and `sold-out` cannot
//! be bought.

use std::sync::Arc;

use axum::routing::post;
use axum::{Json, Router};
use serde_json::{Value, json};

use super::{Host, Settings, StandIn};
use crate::Result;

pub struct Catalogue(Host);

impl StandIn for Catalogue {
    const NAME: &'static str = "catalogue";

    fn open(host: Host) -> Result<Self> {
        Ok(Self(host))
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().route("/products", post(look_up))
    }

    fn settings(&self) -> Settings {
        Settings::default().variable("TORANA_CATALOGUE_URL", format!("{}/products", self.0.url))
    }
}

async fn look_up(Json(asked): Json<Value>) -> Json<Value> {
    let offer = |line: &Value| {
        let (product, variant) = (&line["productId"], &line["variantId"]);
        let is = |id: &str| product == id || variant == id;
        let offer = json!({ "productId": product, "variantId": variant, "available": !is("sold-out") });
        (!is("no-such-product")).then_some(offer)
    };
    let known: Vec<Value> = asked["items"].as_array().into_iter().flatten().filter_map(offer).collect();
    Json(json!({ "items": known }))
}
