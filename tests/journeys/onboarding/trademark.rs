use futures::future::join_all;

use super::steps::*;
use super::*;

#[tokio::test]
async fn a_name_is_taken_in_any_case_spacing_or_unicode_form() {
    let app = TestApp::start().await;
    let (owner, other) = (seller_with_bank(&app).await, seller_with_bank(&app).await);
    submit_brand(&owner, "Caf\u{e9} Stra\u{df}e").await.created();
    for name in
        ["CAFÉ STRASSE", " cafe\u{301}   straße ", "CaféStraße", "Ｃａｆé Stra\u{200b}ße", "Café\u{a0}Straße"]
    {
        submit_brand(&other, name).await.refused(409, "TRADEMARK_EXISTS");
    }
    for name in ["", "x", "!!!", "\u{200b}\u{3164}\u{200b}", "Two\nlines", &"x".repeat(101)] {
        submit_brand(&other, name).await.invalid("name");
    }
    assert_eq!(submit_brand(&other, "शर्मा हथकरघा").await.created()["seller"]["trademarkName"], "शर्मा हथकरघा");
}

#[tokio::test]
async fn of_sellers_racing_for_one_name_one_wins() {
    let app = TestApp::start().await;
    let sellers = join_all((0..4).map(|_| seller_with_bank(&app))).await;
    let answers = join_all(sellers.iter().map(|seller| submit_brand(seller, "Monsoon"))).await;
    assert_eq!(statuses(&answers), [201, 409, 409, 409]);
    assert_eq!(waiting(&app.super_admin().await, "trademarks").await.len(), 1);
}

#[tokio::test]
async fn a_double_click_submits_once() {
    let app = TestApp::start().await;
    let seller = seller_with_bank(&app).await;
    let (answers, sent) = app.sent_during(join_all((0..3).map(|_| submit_brand(&seller, "Monsoon")))).await;
    assert_eq!((statuses(&answers), sent.len()), (vec![201; 3], 1));
}

#[tokio::test]
async fn rejection_frees_the_name_and_the_seller_tries_another() {
    let app = TestApp::start().await;
    let (seller, other, admin) =
        (seller_with_bank(&app).await, seller_with_bank(&app).await, app.super_admin().await);
    submit_brand(&seller, "Monsoon").await.created();
    let first = trademark_id(&admin, &seller).await;
    reject(&admin, "trademarks", &first, " ").await.invalid("rejectionReason");
    assert_eq!(reject(&admin, "trademarks", &first, "Too generic").await.ok()["status"], "REJECTED");
    assert!(app.last_message(&seller.email).await.text.contains("Too generic"));
    assert_has(
        &standing(&seller).await,
        json!({
            "trademarkStatus": "TRADEMARK_REJECTED", "rejectionReason": "Too generic",
            "accountSetupPhase": "BANK_VERIFIED", "redirect": "/seller/resubmit-trademark",
        }),
    );
    submit_brand(&other, "Monsoon").await.created();

    assert!(submit_brand(&seller, "Monsoon Looms").await.created()["seller"]["rejectionReason"].is_null());
    approve(&admin, "trademarks", &first).await.refused(409, "REVIEW_NOT_PENDING");
    approve(&admin, "trademarks", &uuid::Uuid::new_v4().to_string()).await.refused(404, "NOT_FOUND");
    approve(&admin, "trademarks", &trademark_id(&admin, &seller).await).await.ok();
    assert_eq!(standing(&seller).await["status"], "ACTIVE");
    assert_eq!(audit_rows(&app, "SELLER_SIGNUP").iter().filter(|row| row["userId"] == seller.id).count(), 1);
}

#[tokio::test]
async fn of_two_decisions_at_once_one_holds() {
    let app = TestApp::start().await;
    let (seller, admin) = (seller_with_bank(&app).await, app.super_admin().await);
    submit_brand(&seller, "Monsoon").await.created();
    let id = trademark_id(&admin, &seller).await;
    let answers =
        join_all([approve(&admin, "trademarks", &id), reject(&admin, "trademarks", &id, "No")]).await;
    assert_eq!(statuses(&answers), [200, 409]);
    assert_eq!(standing(&seller).await["status"] == "ACTIVE", answers[0].status == 200);
}

#[tokio::test]
async fn the_queue_pages_oldest_first_and_forgets_a_deleted_seller() {
    let app = TestApp::start().await;
    let (sellers, admin) = (join_all((0..3).map(|_| seller_with_bank(&app))).await, app.super_admin().await);
    for (seller, name) in sellers.iter().zip(["Zari", "Ajrakh", "Madras"]) {
        submit_brand(seller, name).await.created();
    }
    let names = |page: &Answer| page.items().iter().map(|item| item["name"].clone()).collect::<Vec<_>>();
    let first = admin.get("/admin/trademarks?limit=2").await.ok();
    assert_eq!(names(&first), ["Zari", "Ajrakh"]);
    assert_eq!(
        names(&admin.get("/admin/trademarks").query("cursor", &first.string("nextCursor")).await.ok()),
        ["Madras"]
    );

    let (leaver, id) = (&sellers[0], trademark_id(&admin, &sellers[0]).await);
    let payment = start_upi(leaver).await;
    let confirmation = json!({ "confirm": leaver.email, "reason": "Asked to leave" });
    admin.delete(&format!("/admin/users/{}", leaver.id)).json(confirmation).await.ok();
    assert_eq!(names(&admin.get("/admin/trademarks?limit=2").await.ok()), ["Ajrakh", "Madras"]);
    assert!(!app.dump().contains("REVIEW#Bank"));
    approve(&admin, "trademarks", &id).await.refused(404, "NOT_FOUND");
    assert_eq!(pay(&app, &payment, json!({})).await.ok()["webhookStatus"], 200);
    submit_brand(&seller_with_bank(&app).await, "zari").await.created();
}
