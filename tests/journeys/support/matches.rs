//! A PAN or bank account that is, or was, another seller's.

use super::*;
use crate::deletion::remove;

async fn matches(admin: &Person, seller: &Person) -> Vec<String> {
    admin.app.settle().await;
    let item = waiting(admin, "trademarks").await.into_iter().find(|it| it["sellerId"] == seller.id).unwrap();
    assert_eq!(
        admin.get(&format!("/admin/users/{}/checks", seller.id)).await.ok()["matches"],
        item["matches"]
    );
    let line =
        |it: &Value| ["kind", "sellerStatus", "sellerId"].map(|name| it[name].as_str().unwrap()).join(" ");
    item["matches"].as_array().unwrap().iter().map(line).collect()
}

#[tokio::test]
async fn a_reviewer_sees_the_other_seller_until_they_are_erased() {
    let app = TestApp::with_policy("erase_after_days = 1").await;
    let (root, first, second) =
        (app.super_admin().await, active_seller(&app).await, seller_with_pan(&app).await);
    penny_drop(&first, "50100999000111").await.ok();
    give_account(&second, &second.name, &own_account(&first), "HDFC0009999").await.ok();
    submit_brand(&second, "Kaveri Silks").await.created();
    let both = |status: &str| ["PAN", "BANK_ACCOUNT"].map(|kind| format!("{kind} {status} {}", first.id));
    assert_eq!(matches(&root, &second).await, both("ACTIVE"));
    act_on(&root, &first, "suspend").await.ok();
    assert_eq!(matches(&root, &second).await, both("SUSPENDED"));
    remove(&root, &first).await.ok();
    assert_eq!(matches(&root, &second).await, both("DELETED"));
    let checks = root.get(&format!("/admin/users/{}/checks", second.id)).await.ok();
    assert_eq!(checks["pan"], "******821K");
    assert!(!app.dump().contains(PAN));

    app.advance(Span::hours(25)).await;
    assert_eq!(matches(&app.super_admin().await, &second).await, [""; 0]);
    assert!(app.table("index").iter().all(|entry| entry["userId"] != first.id));
}

#[tokio::test]
async fn a_kyc_forms_pan_is_matched_too() {
    let app = TestApp::with_preset("listings").await;
    let (first, _) =
        (crate::onboarding::kyc::applicant(&app).await, crate::onboarding::kyc::applicant(&app).await);
    let root = app.super_admin().await;
    assert_has(&waiting(&root, "kyc").await[1]["matches"][0], json!({ "kind": "PAN", "sellerId": first.id }));
    app.fail(crate::payouts::store_failure("onboarding").touching("index").containing("PAN#"));
    assert_eq!(waiting(&root, "kyc").await[1].get("matches"), Some(&Value::Null));
}
