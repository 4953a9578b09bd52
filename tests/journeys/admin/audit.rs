use super::{act_on, column, every_item};
use crate::harness::*;

#[tokio::test]
async fn the_log_is_filtered_by_user_event_and_time() {
    let app = TestApp::start().await;
    let (asha, ravi) = (app.merchant().await, app.merchant().await);
    asha.try_password("Not-the-password").await.refused(401, "AUTH_INVALID_CREDENTIALS");
    app.advance(Span::days(2)).await;
    let (root, now) = (app.super_admin().await, app.now().to_utc());
    for (user, action) in [(&asha, "suspend"), (&ravi, "suspend"), (&asha, "unsuspend"), (&asha, "suspend")] {
        act_on(&root, user, action).await.ok();
    }

    let (id, today, earlier) =
        (&asha.id, now.date_naive(), (app.now() - Span::days(1)).to_utc().date_naive());
    let acts = vec!["USER_SUSPENDED", "USER_UNSUSPENDED", "USER_SUSPENDED"];
    for (query, wanted) in [
        ("event=USER_SUSPENDED&limit=2".to_owned(), vec!["USER_SUSPENDED"; 3]),
        (format!("event=user_suspended&userId={id}&limit=1"), vec!["USER_SUSPENDED"; 2]),
        (format!("userId={id}&from={today}&limit=2"), acts.clone()),
        (format!("userId={id}&from={}", now.to_rfc3339()), acts),
        (format!("event=LOGIN_FAILED&to={earlier}"), vec!["LOGIN_FAILED"]),
        (format!("event=LOGIN_FAILED&from={today}"), vec![]),
        (format!("event=USER_UNSUSPENDED&to={}", app.now().to_utc().date_naive()), vec!["USER_UNSUSPENDED"]),
    ] {
        assert_eq!(
            column(&every_item(&root, &format!("/admin/audit?{query}")).await, "event"),
            wanted,
            "{query}"
        );
    }
    assert_eq!(every_item(&root, "/admin/audit?limit=4").await.len(), app.table("audit").len());
}

#[tokio::test]
async fn bad_filters_are_named() {
    let root = TestApp::start().await.super_admin().await;
    let refusal = root.get("/admin/audit?userId=7&event=SNEEZED&from=yesterday").await;
    for field in ["userId", "event", "from"] {
        refusal.invalid(field);
    }
    root.get("/admin/audit?from=2026-02-01&to=2026-01-01").await.invalid("to");
}

#[tokio::test]
async fn a_rare_event_is_found_beyond_many_common_ones() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    let importer = app.client().with_bearer(&super::service_key(&root, &["users:import"]).await);
    let rows: Vec<_> = (0..120)
        .map(|row| json!({ "row": row, "user": { "email": format!("u{row}@example.com") } }))
        .collect();
    importer.post("/admin/users/import", json!({ "rows": rows })).await.ok();

    assert_eq!(
        column(&root.get("/admin/audit?event=LOGIN_SUCCESS").await.ok().items(), "userId"),
        [&*root.id]
    );
    assert_eq!(every_item(&root, "/admin/audit?event=USER_IMPORTED&limit=100").await.len(), 120);
}
