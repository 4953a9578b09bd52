use super::Operator;
use crate::admin::{act_on, service_key};
use crate::harness::*;

#[tokio::test]
async fn export_then_import_into_an_empty_stack_lets_everyone_sign_in() {
    let old = Operator::start().await;
    let named = |role, name: &str| Person { name: name.to_owned(), ..old.app.newcomer(role) }.sign_up();
    let by_code = Person { password: String::new(), ..old.app.newcomer("merchant") };
    let people = [
        named("buyer", "=1+1;\"प्रिया\", शर्मा").await,
        named("buyer", "'t Hart").await,
        named("seller", "NULL").await,
        named("merchant", "@Meera").await,
        by_code.sign_up().await,
    ];
    let suspended = old.app.buyer().await;
    act_on(&old.root, &suspended, "suspend").await.ok();
    let before = old.users().await;
    assert_eq!(before.len(), 6);

    for file in ["users.csv", "users.jsonl"] {
        old.command(&["export", "--output", file]).run().await.succeeded();
        let exported = std::fs::read(old.app.folder().join(file)).unwrap();
        let new = Operator::start().await;

        let report = new.import(&exported).await;
        assert!(
            report
                .succeeded()
                .starts_with("6 imported, 0 already there, 0 left out.\n  Recognised: Torana\n")
        );

        assert_eq!(new.users().await, before);
        for person in &people {
            assert_eq!(person.on(new.app.client()).sign_in().await.ok()["user"]["id"], person.id);
        }
        suspended.on(new.app.client()).sign_in().await.refused(403, "ACCOUNT_SUSPENDED");
        assert!(old.import(&exported).await.succeeded().starts_with("0 imported, 6 already there"));
    }
}

#[tokio::test]
async fn no_cell_can_run_as_a_formula_and_each_comes_back_whole() {
    let (old, new) = (Operator::start().await, Operator::start().await);
    let address =
        json!({ "line": "-1 Market Road\nShop 2", "city": "Pune", "state": "MH", "pincode": "411001" });
    let user = json!({
        "email": "+a@example.com", "phone": "9876543210", "phoneVerified": true, "name": "=SUM(A1)", "firstName": "-x",
        "lastName": "@y", "role": "SELLER", "shopAddress": address, "identities": "google:1 apple:2.a",
    });
    old.import(user.to_string()).await.succeeded();

    let exported = old.command(&["export"]).run().await.succeeded().to_owned();

    for cell in ["'+a@example.com", "'+919876543210", "'=SUM(A1)", "'-x", "'@y"] {
        assert!(exported.contains(&format!(",\"{cell}\",")), "{cell} in {exported}");
    }
    new.import(exported).await.succeeded();
    let users = new.users().await;
    assert_eq!(users, old.users().await);
    assert_eq!((&users[0]["shopAddress"], &users[0]["identities"]), (&address, &user["identities"]));
}

#[tokio::test]
async fn hashes_go_only_to_an_export_key_and_each_export_is_audited() {
    let operator = Operator::start().await;
    operator.app.merchant().await;
    let reader = service_key(&operator.root, &["users:read"]).await;
    for (key, has_hash) in [(&reader, false), (&operator.key, true)] {
        let finished = operator.command(&["export", "--format", "jsonl"]).env("TORANA_KEY", key).run().await;
        let user: Value = serde_json::from_str(finished.succeeded()).unwrap();
        assert_eq!(user["passwordHash"].is_string(), has_hash);
        let rows = operator.root.get("/admin/audit?event=USERS_EXPORTED").await.ok();
        assert_eq!(rows["items"][0]["details"], json!({ "count": 1, "withHashes": has_hash }));
    }
}

#[tokio::test]
async fn an_export_goes_through_every_page_and_a_failed_one_keeps_the_old_file() {
    let operator = Operator::start().await;
    let rows: String = (0..105).map(|index| format!("u{index}@example.com,2024-03-01\n")).collect();
    operator.import(format!("email,created\n{rows}")).await.succeeded();
    let export = || operator.command(&["export", "-o", "all.csv"]);

    export().run().await.succeeded();
    export().env("TORANA_KEY", "torana_sk_wrong").run().await.failed_saying("not valid");

    let exported = std::fs::read_to_string(operator.app.folder().join("all.csv")).unwrap();
    assert_eq!(exported.lines().count(), 106);
    assert!(operator.import(exported).await.succeeded().starts_with("0 imported, 105 already there"));
}

#[tokio::test]
async fn metadata_moves_whole_however_much_there_is() {
    let old = Operator::start().await;
    let public =
        json!({ "hash": { "value": "=1+1" }, "नाम": "a,\"b\"\n", "n": [1.5, null], "pad": "x".repeat(4000) });
    let user = |n| json!({ "email": format!("u{n}@example.com"), "public_metadata": public, "privateMetadata": public });
    let rows: String = (0..130).map(|n| format!("{}\n", user(n))).collect();
    assert!(rows.len() > 1 << 20 && old.import(rows).await.succeeded().starts_with("130 imported"));
    let before = old.users().await;
    assert_eq!([&before[0]["publicMetadata"], &before[129]["privateMetadata"]], [&public; 2]);

    let new = Operator::start().await;
    new.import(old.command(&["export"]).run().await.succeeded()).await.succeeded();
    assert_eq!(new.users().await, before);

    let bad = format!(
        "email,publicMetadata\na@example.com,gold\nb@example.com,\"{{\"\"a\"\":\"\"{}\"\"}}\"\n",
        "x".repeat(4096)
    );
    let noted = new.import(bad).await;
    assert!(noted.succeeded().contains("Write a JSON object") && noted.stdout.contains("Keep it to 4096"));
}

#[tokio::test]
async fn the_room_for_metadata_is_not_lent_to_other_values() {
    let refused =
        Operator::start().await.import(format!("email,id\na@example.com,{}\n", "x".repeat(5000))).await;
    refused.failed_saying("some rows were left out");
    assert!(refused.stdout.contains("Its values are too long"), "{}", refused.stdout);
}
