use torana_shared::policy::SellerOnboarding;

use super::kyc::send_form;
use super::steps::{IFSC, activate, approve, own_account};
use crate::harness::*;

/// Takes a seller who has just signed up to `ACTIVE`, in the policy's way.
pub async fn open_shop(seller: &Person) {
    let admin = seller.app.super_admin().await;
    if seller.app.policy().seller_onboarding == SellerOnboarding::Verification {
        return activate(seller, &admin, &own_account(seller), IFSC).await;
    }
    if send_form(seller, json!({})).await.ok()["action"] == "VERIFY_PHONE" {
        let proof = json!({ "phone": seller.phone, "otp": seller.app.last_code(&seller.phone).await });
        seller.post("/auth/verify-phone", proof).await.ok();
    }
    approve(&admin, "kyc", &seller.id).await.ok();
}
