use super::{act_on, column, every_item};
use crate::harness::*;

#[tokio::test]
async fn users_are_found_by_any_filter_in_any_spelling() {
    let app = TestApp::start().await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    let (seller, merchant) = (app.seller().await, app.merchant().await);
    let slug = merchant.me().await.ok().string("merchant.slug");
    act_on(&root, &buyer, "suspend").await.ok();

    for (query, wanted) in [
        ("limit=1".to_owned(), vec![&merchant, &seller, &buyer, &root]),
        ("role=&status=&email=".to_owned(), vec![&merchant, &seller, &buyer, &root]),
        ("role=merchant".to_owned(), vec![&merchant]),
        ("status=PENDING".to_owned(), vec![&seller]),
        ("role=BUYER&status=SUSPENDED".to_owned(), vec![&buyer]),
        ("role=BUYER&status=ACTIVE".to_owned(), vec![]),
        (format!("email={}", buyer.email.to_uppercase()), vec![&buyer]),
        (format!("phone=0{}", &seller.phone[3..]), vec![&seller]),
        (format!("phone={}", seller.phone), vec![&seller]),
        (format!("slug={slug}"), vec![&merchant]),
        (format!("email={}&role=SELLER", buyer.email), vec![]),
        (format!("email={}&slug={slug}", buyer.email), vec![]),
        ("email=nobody@example.com".to_owned(), vec![]),
    ] {
        let found = every_item(&root, &format!("/admin/users?{query}")).await;
        assert_eq!(column(&found, "id"), wanted.iter().map(|it| &*it.id).collect::<Vec<_>>(), "{query}");
    }
    let refusal = root.get("/admin/users?role=owner&status=gone&email=asha&limit=0").await;
    for field in ["role", "status", "email", "limit"] {
        refusal.invalid(field);
    }
}

#[tokio::test]
async fn a_page_reads_no_more_among_many_users_than_among_few() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    let importer = app.client().with_bearer(&super::service_key(&root, &["users:import"]).await);
    let mut costs = Vec::new();
    for size in [3, 60] {
        let row = |row| json!({ "row": row, "user": { "email": format!("u{size}.{row}@example.com") } });
        importer
            .post("/admin/users/import", json!({ "rows": (0..size).map(row).collect::<Vec<_>>() }))
            .await
            .ok();
        let (page, calls) = app.calls_during(root.get("/admin/users?limit=2")).await;
        assert_eq!(page.ok().items().len(), 2);
        assert!(calls.iter().all(|call| call.action != "Scan"));
        costs.push(calls.len());
    }
    assert_eq!(costs[0], costs[1]);
}

#[tokio::test]
async fn the_detail_tells_support_what_it_needs_and_no_secret() {
    let app = TestApp::start().await;
    let (root, merchant) = (app.super_admin().await, app.merchant().await);
    let detail = root.get(&format!("/admin/users/{}", merchant.id)).await.ok();

    assert_eq!(detail["user"]["email"], merchant.email);
    assert_eq!(detail["merchant"]["businessName"], "Rao Handlooms");
    assert_eq!(
        (&detail["activeSessions"], &detail["lastLoginAddress"]),
        (&json!(1), &json!(merchant.address()))
    );
    assert!(!detail.text.contains("argon2"));
    for id in ["42", &uuid::Uuid::new_v4().to_string()] {
        root.get(&format!("/admin/users/{id}")).await.refused(404, "NOT_FOUND");
    }
}
