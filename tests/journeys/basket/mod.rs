//! Carts and wishlists.

mod catalogue;
mod lines;
mod sync;

use crate::harness::*;

fn line(product_id: &str, qty: u32) -> Value {
    json!({ "productId": product_id, "qty": qty })
}

fn reasons(synced: &Answer) -> Vec<&str> {
    synced["skipped"].as_array().unwrap().iter().map(|line| line["reason"].as_str().unwrap()).collect()
}
