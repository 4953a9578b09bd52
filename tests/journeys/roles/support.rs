//! Lists, searches and counts.

use super::*;
use crate::admin::{act_on, column, every_item};

#[tokio::test]
async fn each_list_and_count_has_the_account_once_for_each_role() {
    let app = start("marketplace", "").await;
    let (root, plain, person) = (app.super_admin().await, app.buyer().await, both(&app).await);
    let seen = async |query: &str| {
        app.settle().await;
        let ids = column(&every_item(&root, &format!("/admin/users?limit=1&{query}")).await, "id");
        ids.iter().filter(|id| **id == person.id).count()
    };
    for (query, times) in [
        ("", 1),
        ("role=BUYER", 1),
        ("role=SELLER", 1),
        ("role=MERCHANT", 0),
        ("role=BUYER&status=ACTIVE", 1),
        ("role=BUYER&status=PENDING", 0),
        ("role=SELLER&status=PENDING", 1),
        ("role=SELLER&status=ACTIVE", 0),
        ("q=asha&role=BUYER&status=ACTIVE", 1),
        (&format!("q={}&role=BUYER", person.email), 1),
    ] {
        assert_eq!(seen(query).await, times, "{query}");
    }

    let counts = async || {
        app.settle().await;
        let overview = root.get("/admin/overview").await.ok();
        let line = |it: &Value| format!("{} {} {}", it["count"], it["status"], it["role"]).replace('"', "");
        overview["accounts"]
            .as_array()
            .unwrap()
            .iter()
            .map(line)
            .filter(|it| !it.contains("ADMIN"))
            .collect::<Vec<_>>()
    };
    assert_eq!(counts().await, ["2 ACTIVE BUYER", "1 PENDING SELLER"]);
    act_on(&root, &person, "suspend").await.ok();
    assert_eq!(counts().await, ["1 ACTIVE BUYER", "1 SUSPENDED BUYER", "1 SUSPENDED SELLER"]);
    start_selling(&plain).await.delete("/auth/me/roles/SELLER").await.ok();
    assert_eq!(counts().await, ["1 ACTIVE BUYER", "1 SUSPENDED BUYER", "1 SUSPENDED SELLER"]);
}
