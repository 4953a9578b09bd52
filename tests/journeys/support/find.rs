use super::*;
use crate::admin::service_key;
use crate::deletion::remove;
use crate::meetings::move_to;

/// Imports buyers, which hashes nothing, and gives their ids.
pub async fn import_all(root: &Person, users: impl IntoIterator<Item = Value>) -> Vec<String> {
    let shop = root.app.client().with_bearer(&service_key(root, &["users:import"]).await);
    let rows: Vec<_> = (1..).zip(users).map(|(row, user)| json!({ "row": row, "user": user })).collect();
    let report = shop.post("/admin/users/import", json!({ "rows": rows })).await.ok();
    column(report["results"].as_array().unwrap(), "id")
}

#[tokio::test]
async fn one_box_takes_whatever_support_is_told() {
    let app = TestApp::start().await;
    let (root, seller, merchant) = (app.super_admin().await, active_seller(&app).await, app.merchant().await);
    let ids = import_all(&root, [
        json!({ "email": "zoe.k+shop@example.org", "name": "Zoë D’Souza-Pinto", "phone": "+919812345678" }),
        json!({ "email": "9900112233@example.org", "name": "प्रिया शर्मा" }),
        json!({ "email": format!("{}@example.org", "long".repeat(15)), "name": "Long Longfellow" }),
    ]).await;
    let slug = merchant.me().await.ok().string("merchant.slug");
    let (brand, long) = (own_brand(&seller), "long".repeat(14));
    for (query, id) in [
        (ids[0].to_uppercase().as_str(), &ids[0]),
        (" ZOE.K+shop@example.org ", &ids[0]),
        ("zoe.k+", &ids[0]),
        ("098123 45678", &ids[0]),
        ("९८१२३४५६७८", &ids[0]),
        ("zoë", &ids[0]),
        ("d'souza", &ids[0]),
        ("souza", &ids[0]),
        ("pin zoe", &ids[0]),
        ("Pinto, Zoë", &ids[0]),
        ("9900112233", &ids[1]),
        ("शर्", &ids[1]),
        ("long", &ids[2]),
        (&long, &ids[2]),
        (&slug, &merchant.id),
        ("rao handl merch", &merchant.id),
        (&brand, &seller.id),
        (&seller.phone, &seller.id),
    ] {
        assert_eq!(found(&root, query).await, [id.as_str()], "{query}");
    }
    for query in ["ouza", "zoe sharma", "example.org", "9812345679", "#", &format!("{long}x")] {
        assert_eq!(found(&root, query).await, [""; 0], "{query}");
    }
    assert_eq!(found(&root, "  ").await.len(), 6);
    let merchants = root.get("/admin/users?q=handlooms&role=MERCHANT").await.ok().items();
    assert_eq!(column(&merchants, "id"), [merchant.id.as_str()]);
    root.get("/admin/users").query("q", &"x".repeat(255)).await.invalid("q");
}

#[tokio::test]
async fn entries_follow_an_account_through_changes_and_deletion_until_it_is_erased() {
    let app = TestApp::with_policy("erase_after_days = 1").await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    assert_eq!(found(&root, "buyer").await, [buyer.id.as_str()]);
    buyer.patch("/auth/me", json!({ "name": "Zubin Mehta" })).await.ok();
    move_to(&buyer, "email", "maestro@example.org").await.ok();
    assert_eq!(found(&root, "buyer").await, [""; 0]);
    remove(&root, &Person { email: "maestro@example.org".into(), ..buyer.clone() }).await.ok();
    let queries = ["mehta", "maestro@example.org", &buyer.phone];
    for query in queries {
        assert_eq!(found(&root, query).await, [buyer.id.as_str()], "{query}");
    }

    app.advance(Span::hours(25)).await;
    let root = app.super_admin().await;
    for query in queries {
        assert_eq!(found(&root, query).await, [""; 0], "{query}");
    }
    let left: Vec<_> =
        app.table("index").into_iter().filter(|it| it.to_string().contains(&buyer.id)).collect();
    assert!(matches!(&left[..], [card] if card["entries"] == json!([])), "{left:?}");
    assert_eq!(root.get("/admin/messages?to=maestro@example.org").await.ok()["items"], json!([]));
}

#[tokio::test]
async fn a_sign_up_that_stopped_is_found_by_its_unverified_phone_until_it_lapses() {
    let app = TestApp::start().await;
    let (root, seller, buyer) = (app.super_admin().await, app.newcomer("seller"), app.newcomer("buyer"));
    seller.step("signup/initiate", seller.form()).await.created();
    buyer.step("signup/initiate", buyer.form()).await.ok();
    let proof = json!({ "email": buyer.email, "otp": app.last_code(&buyer.email).await });
    buyer.step("signup/verify-email", proof).await.ok();
    app.settle().await;
    buyer.step("signup/complete", buyer.form()).await.ok();
    assert_eq!(found(&root, &buyer.phone).await.len(), 1);
    let id = found(&root, &seller.phone).await.remove(0);
    assert_eq!(root.get(&format!("/admin/users/{id}")).await.ok()["signedUp"], false);
    root.get(&format!("/admin/users/{id}/checks")).await.ok();

    app.advance(Span::days(30)).await;
    let theirs =
        app.table("index").into_iter().filter(|it| it["userId"].is_string() && it["userId"] != root.id);
    let ends: Vec<_> = theirs.map(|entry| entry["goneAt"].as_i64()).collect();
    assert!(
        ends.len() > 4 && ends.iter().all(|end| end.is_some_and(|at| at <= app.now().millis())),
        "{ends:?}"
    );
}

#[tokio::test]
async fn a_search_is_paged_lists_each_account_once_and_reads_no_more_among_more() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    let named = |name: &'static str| move |it| json!({ "email": format!("{name}{it}@example.org"), "name": format!("{name} {name}s") });
    let mut ids = import_all(&root, (0..60).map(named("kiran"))).await;
    let reads = async || {
        app.settle().await;
        let (_, calls) = app.calls_during(root.get("/admin/users?q=kir").into_future()).await;
        calls.iter().map(|call| (call.action.clone(), call.body.matches("USER#").count())).collect::<Vec<_>>()
    };
    let among_few = reads().await;
    import_all(&root, (0..240).map(named("kavya"))).await;
    assert_eq!(reads().await, among_few);
    assert!(among_few.len() <= 3 && among_few.iter().all(|(action, _)| action != "Scan"), "{among_few:?}");

    let mut listed = column(&every_item(&root, "/admin/users?q=kir&limit=7").await, "id");
    listed.sort();
    ids.sort();
    assert_eq!(listed, ids);
}

#[tokio::test]
async fn a_whole_address_is_found_while_the_indexer_is_down_and_notices_go_on() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    app.fail(crate::payouts::store_failure("indexer"));
    let buyer = app.buyer().await;
    assert_eq!(found(&root, "buyer").await, [""; 0]);
    for query in [&buyer.email, &buyer.phone, &buyer.id] {
        assert_eq!(found(&root, query).await, [buyer.id.as_str()], "{query}");
    }
    assert!(subjects_to(&app, &buyer.email).await.contains(&"Welcome to Torana".to_owned()));
    app.heal();
    assert_eq!(found(&root, "buyer").await, [buyer.id.as_str()]);
}

#[tokio::test]
async fn an_account_with_more_words_than_fit_one_transaction_is_indexed_whole() {
    let app = TestApp::start().await;
    let (root, seller) = (app.super_admin().await, active_seller(&app).await);
    let letters = |from: u32, count: u32| {
        (from..from + count).filter_map(char::from_u32).map(String::from).collect::<Vec<_>>()
    };
    let (name, brand, next) = (letters(0x4e00, 25), letters(0x4f00, 50), letters(0x5000, 50));
    let rename = |words: &[String]| {
        reasoned(&seller, "POST", "/auth/seller/corrections/brand", json!({ "name": words.join(" ") }))
    };
    seller.patch("/auth/me", json!({ "name": name.join(" ") })).await.ok();
    let id = rename(&brand).await.created().string("seller.corrections.0.id");
    super::corrections::decide(&root, &seller, "approve", &id).await.ok();
    rename(&next).await.created();
    for word in [&name[0], &brand[49], &next[49]] {
        assert_eq!(found(&root, word).await, [seller.id.as_str()], "{word}");
    }
}

#[tokio::test]
async fn a_damaged_account_holds_up_no_other() {
    let app = TestApp::start().await;
    let root = app.super_admin().await;
    let ids =
        import_all(&root, ["one", "two"].map(|name| json!({ "email": format!("{name}@example.org") }))).await;
    let mut damaged = app.table("users").into_iter().find(|it| it["id"] == ids[0]).unwrap();
    damaged["role"] = 7.into();
    app.put_items("users", &[damaged]).await;
    assert_eq!(found(&root, "two").await, [ids[1].as_str()]);
}
