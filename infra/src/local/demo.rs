//! What `torana dev --demo` puts into the running stack, through its API. It runs at every such
//! start, and leaves alone the accounts that are there already.

mod client;
mod history;
mod selling;
mod team;
mod visitor;

use serde_json::json;
use torana_shared::policy::SignUp;
use torana_shared::time::Span;

use super::Stack;
use crate::Result;
use selling::Trade;
use visitor::{PASSWORD, Visitor};

/// The first is approved. The last has Cashfree's sandbox PAN, which is in another name.
const SELLERS: [(&str, Trade); 4] = [
    ("seller@example.com", Trade { name: "Meera Nair", brand: "Nair Brassworks", pan: "AAAPN1001A" }),
    ("kabir@example.com", Trade { name: "Kabir Shah", brand: "Indigo Loom", pan: "AAAPS1002B" }),
    ("tara@example.com", Trade { name: "Tara Das", brand: "Terracotta Lane", pan: "AAAPD1003C" }),
    ("dev@example.com", Trade { name: "Dev Malhotra", brand: "Cane and Co", pan: "ABCPV1234D" }),
];

/// Gives the text that tells how to sign in.
pub async fn seed(stack: &Stack) -> Result<String> {
    seed_with_history(stack, 0).await
}

/// A stack that has stored nothing first lives through this many days, with its clock set back.
pub async fn seed_with_history(stack: &Stack, days: u8) -> Result<String> {
    let (policy, was_printing) = (stack.policy(), stack.set_printing(false));
    let has_history = days > 0 && stack.items("audit")?.is_empty();
    if has_history {
        stack.clock().start_ago(Span::days(days.into()));
    }
    // With no account to read, this only notes that the overview leaves nobody out.
    stack.invoke("indexer", json!({ "reindex": "continue" })).await?;
    let mut admin = Visitor::new(stack, 1, "admin@example.com");
    let has_admin = admin.sign_up("admin", SignUp::Code, "Demo Admin").await?;
    let client = client::to_try(stack, has_admin.then_some(&mut admin)).await?;
    if has_history {
        history::live_through(stack, days, has_admin.then_some(&mut admin)).await?;
    }

    let mut buyer = Visitor::new(stack, 2, "buyer@example.com");
    if buyer.sign_up("buyer", policy.buyer.sign_up, "Asha Rao").await? {
        buyer.post("/buyer/wishlist/sync", json!({ "items": [{ "productId": "blue-vase" }] })).await?;
    }
    let mut merchant = Visitor::new(stack, 3, "merchant@example.com");
    merchant.sign_up("merchant", policy.merchant.sign_up, "Rao Handlooms").await?;

    for (number, (email, trade)) in (10..).zip(&SELLERS) {
        let mut seller = Visitor::new(stack, number, email);
        if !seller.sign_up("seller", policy.seller.sign_up, trade.name).await? {
            continue;
        }
        trade.apply(&mut seller, selling::ALL_STEPS, None).await?;
        if !has_admin || *email != SELLERS[0].0 {
            continue;
        }
        let has_wallet = selling::approve(&mut admin, &seller).await?;
        team::build(&mut seller).await?;
        if has_wallet {
            for (order, paise) in [(1041, 145_000), (1057, 435_000), (1063, 290_000)] {
                selling::credit(&mut admin, &seller, order, paise).await?;
            }
            seller.post("/seller/payouts", json!({ "amount": 250_000 })).await?;
        }
    }
    stack.settle().await?;
    stack.set_printing(was_printing);
    let staff = team::how_to_try(stack).await?;
    Ok(format!(
        "
Demo accounts, with the password {PASSWORD}

  Buyer          buyer@example.com
  Seller         seller@example.com (kabir@, tara@ and dev@example.com await review)
{staff}  Merchant       merchant@example.com
  Super admin    admin@example.com has no password: choose \"Sign in with a code\"
{client}
"
    ))
}
