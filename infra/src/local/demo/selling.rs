//! A demo seller's way to approval, by whichever checks the policy has.

use reqwest::Method;
use serde_json::{Value, json};
use torana_shared::policy::SellerOnboarding;

use super::visitor::Visitor;
use crate::standins::cashfree_verification::CashfreeVerification;
use crate::{Context, Result};

/// PAN, bank account and brand. A KYC form takes the place of all three.
pub(super) const ALL_STEPS: usize = 3;

pub(super) struct Trade {
    pub name: &'static str,
    pub brand: &'static str,
    pub pan: &'static str,
}

fn verifies(visitor: &Visitor<'_>) -> bool {
    visitor.stack.policy().seller_onboarding == SellerOnboarding::Verification
}

impl Trade {
    /// Takes the first `steps`. `bank` is a number and IFSC, if not an ordinary account.
    pub async fn apply(
        &self,
        seller: &mut Visitor<'_>,
        steps: usize,
        bank: Option<(&str, &str)>,
    ) -> Result<()> {
        if !verifies(seller) {
            return if steps == ALL_STEPS { self.send_form(seller).await } else { Ok(()) };
        }
        let own = seller.phone().replace("+91", "50");
        let (number, ifsc) = bank.unwrap_or((&own, "HDFC0000001"));
        let cashfree =
            seller.stack.stand_in::<CashfreeVerification>().context("the demo needs Cashfree's stand-in")?;
        cashfree.set_holder(number, self.name);
        let bank = json!({
            "primaryPaymentMethod": "BANK_DETAILS", "accountHolderName": self.name,
            "accountNumber": number, "ifscCode": ifsc,
        });
        let all = [
            ("verify-pan", json!({ "pan": self.pan })),
            ("bank-details", bank),
            ("trademark", json!({ "name": self.brand })),
        ];
        for (route, body) in all.into_iter().take(steps) {
            seller.post(&format!("/auth/seller/signup/{route}"), body).await?;
        }
        Ok(())
    }

    async fn send_form(&self, seller: &mut Visitor<'_>) -> Result<()> {
        let (phone, address) = (seller.phone(), "12 Market Road, Pune 411001");
        let form = json!({ "phone": phone, "address": address, "companyName": self.brand, "pan": self.pan });
        if seller.post("/auth/kyc", form).await?["action"] == "VERIFY_PHONE" {
            let otp = seller.code(&phone).await?;
            seller.post("/auth/verify-phone", json!({ "phone": phone, "otp": otp })).await?;
        }
        Ok(())
    }
}

/// Tells whether the seller has a wallet.
pub(super) async fn approve(admin: &mut Visitor<'_>, seller: &Visitor<'_>) -> Result<bool> {
    let path = if verifies(seller) {
        let checks =
            admin.call(Method::GET, &format!("/admin/users/{}/checks", seller.id), Value::Null).await?;
        format!("/admin/trademarks/{}/approve", checks["trademarkId"].as_str().unwrap_or_default())
    } else {
        format!("/admin/kyc/{}/approve", seller.id)
    };
    admin.call(Method::PATCH, &path, json!({})).await.map(|_| verifies(seller))
}

pub(super) async fn credit(
    admin: &mut Visitor<'_>,
    seller: &Visitor<'_>,
    order: usize,
    paise: usize,
) -> Result<()> {
    let entry = json!({ "amount": paise, "reference": format!("Order {order}") });
    admin.post(&format!("/admin/sellers/{}/wallet/entries", seller.id), entry).await.map(drop)
}
