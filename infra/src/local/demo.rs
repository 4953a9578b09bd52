//! What `torana dev --demo` puts into the running stack, through its API. It runs at every such
//! start, and leaves alone the accounts that are there already.

mod visitor;

use reqwest::Method;
use serde_json::{Value, json};
use torana_shared::policy::{SellerOnboarding, SignUp};

use super::Stack;
use crate::standins::cashfree_verification::CashfreeVerification;
use crate::{Context, Result};
use visitor::{PASSWORD, Visitor};

struct Seller {
    email: &'static str,
    name: &'static str,
    brand: &'static str,
    pan: &'static str,
}

/// The first is approved. The last has Cashfree's sandbox PAN, which is in another name.
const SELLERS: [Seller; 4] = [
    Seller { email: "seller@example.com", name: "Meera Nair", brand: "Nair Brassworks", pan: "AAAPN1001A" },
    Seller { email: "kabir@example.com", name: "Kabir Shah", brand: "Indigo Loom", pan: "AAAPS1002B" },
    Seller { email: "tara@example.com", name: "Tara Das", brand: "Terracotta Lane", pan: "AAAPD1003C" },
    Seller { email: "dev@example.com", name: "Dev Malhotra", brand: "Cane and Co", pan: "ABCPV1234D" },
];

/// Gives the text that tells how to sign in.
pub async fn seed(stack: &Stack) -> Result<String> {
    let policy = stack.policy();
    let mut admin = Visitor::new(stack, 1, "admin@example.com");
    let has_admin = admin.sign_up("admin", SignUp::Code, "Demo Admin").await?;
    let mut buyer = Visitor::new(stack, 2, "buyer@example.com");
    if buyer.sign_up("buyer", policy.buyer.sign_up, "Asha Rao").await? {
        buyer.post("/buyer/wishlist/sync", json!({ "items": [{ "productId": "blue-vase" }] })).await?;
    }
    let mut merchant = Visitor::new(stack, 3, "merchant@example.com");
    merchant.sign_up("merchant", policy.merchant.sign_up, "Rao Handlooms").await?;

    for (number, seller) in (10..).zip(&SELLERS) {
        let mut visitor = Visitor::new(stack, number, seller.email);
        if !visitor.sign_up("seller", policy.seller.sign_up, seller.name).await? {
            continue;
        }
        let reviewer = (has_admin && seller.email == SELLERS[0].email).then_some(&mut admin);
        match policy.seller_onboarding {
            SellerOnboarding::Verification => verify(stack, &mut visitor, seller, reviewer).await?,
            SellerOnboarding::KycForm => send_form(&mut visitor, seller, reviewer).await?,
        }
    }
    Ok(format!(
        "
Demo accounts, with the password {PASSWORD}

  Buyer          buyer@example.com
  Seller         seller@example.com (kabir@, tara@ and dev@example.com await review)
  Merchant       merchant@example.com
  Super admin    admin@example.com has no password: choose \"Sign in with a code\"

"
    ))
}

async fn verify(
    stack: &Stack,
    visitor: &mut Visitor<'_>,
    seller: &Seller,
    reviewer: Option<&mut Visitor<'_>>,
) -> Result<()> {
    let number = visitor.phone().replace("+91", "50");
    let cashfree = stack.stand_in::<CashfreeVerification>().context("the demo needs Cashfree's stand-in")?;
    cashfree.set_holder(&number, seller.name);
    let bank = json!({
        "primaryPaymentMethod": "BANK_DETAILS", "accountHolderName": seller.name,
        "accountNumber": number, "ifscCode": "HDFC0000001",
    });
    visitor.post("/auth/seller/signup/verify-pan", json!({ "pan": seller.pan })).await?;
    visitor.post("/auth/seller/signup/bank-details", bank).await?;
    visitor.post("/auth/seller/signup/trademark", json!({ "name": seller.brand })).await?;

    let Some(admin) = reviewer else { return Ok(()) };
    let queue = admin.call(Method::GET, "/admin/trademarks?limit=100", Value::Null).await?;
    let theirs = queue["items"].as_array().into_iter().flatten().find(|item| item["sellerId"] == visitor.id);
    let id =
        theirs.and_then(|item| item["id"].as_str()).context("the demo seller is not in the review queue")?;
    admin.call(Method::PATCH, &format!("/admin/trademarks/{id}/approve"), json!({})).await?;
    for (order, paise) in [(1041, 145_000), (1057, 435_000), (1063, 290_000)] {
        let entry = json!({ "amount": paise, "reference": format!("Order {order}") });
        admin.post(&format!("/admin/sellers/{}/wallet/entries", visitor.id), entry).await?;
    }
    visitor.post("/seller/payouts", json!({ "amount": 250_000 })).await.map(drop)
}

async fn send_form(
    visitor: &mut Visitor<'_>,
    seller: &Seller,
    reviewer: Option<&mut Visitor<'_>>,
) -> Result<()> {
    let phone = visitor.phone();
    let address = "12 Market Road, Pune 411001";
    let form = json!({ "phone": phone, "address": address, "companyName": seller.brand, "pan": seller.pan });
    if visitor.post("/auth/kyc", form).await?["action"] == "VERIFY_PHONE" {
        let otp = visitor.code(&phone).await?;
        visitor.post("/auth/verify-phone", json!({ "phone": phone, "otp": otp })).await?;
    }
    let Some(admin) = reviewer else { return Ok(()) };
    admin.call(Method::PATCH, &format!("/admin/kyc/{}/approve", visitor.id), json!({})).await.map(drop)
}
