//! What becomes of each row.

use super::{BCRYPT, Operator, assert_notes, assert_report};
use crate::admin::service_key;
use crate::harness::*;

#[tokio::test]
async fn bad_rows_are_reported_alike_in_a_dry_run_a_real_one_and_a_repeat() {
    let operator = Operator::start().await;
    let (buyer, gone) = (operator.app.buyer().await, operator.app.merchant().await);
    let deletion = json!({ "confirm": gone.email, "reason": "Asked to" });
    operator.root.delete(&format!("/admin/users/{}", gone.id)).json(deletion).await.ok();
    let file = format!(
        "email,phone,phone verified,role,password\n\
         asha@example.com,9876543210,yes,,{BCRYPT}\n\
         ASHA@example.com ,,,,\n\
         twin@example.com,+91 98765-43210,yes,,\n\
         {},,,,\n\
         thief@example.com,{},yes,,\n\
         {},,,,\n\
         boss@example.com,,,admin,\n\
         rené@example.com,12345,,,\n\
         ,9123456780,yes,,\n\
         unsure@example.com,9123456780,maybe,,\n\
         careless@example.com,,,,{PASSWORD}\n\
         ravi@example.com,,,,\n",
        buyer.email, buyer.phone, gone.email
    );
    let faults = [
        r#"row 4: phone "+91 98765-43210": This is a duplicate of row 2."#,
        &format!(r#"row 5: email "{}": Another account already has this."#, buyer.email),
        &format!(r#"row 6: phone "{}": Another account already has this."#, buyer.phone),
        &format!(r#"row 7: email "{}": This is retired"#, gone.email),
        r#"row 8: role "admin": Admins are not imported."#,
        r#"row 9: email "rené@example.com": We cannot deliver"#,
        r#"row 9: phone "12345": Enter a valid mobile number."#,
        "row 10: email: Every account needs an email address.",
        r#"row 11: phoneVerified "maybe": Write true or false"#,
        r#"row 12: passwordHash of "careless@example.com": This is not a whole hash"#,
    ];
    for (flags, summary, users) in [
        (&["--dry-run"][..], "5 would be imported, 0 already there, 6 left out.", 1),
        (&[], "5 imported, 0 already there, 6 left out.", 6),
        (&[], "0 imported, 5 already there, 6 left out.", 6),
    ] {
        let finished = operator.app.sends_nothing(operator.import_with(&file, flags)).await;
        // Nothing is tried for an account that is there, so the phone that it lacks is not missed.
        let is_said = |fault: &&str| !(summary.starts_with('0') && fault.starts_with("row 6"));
        assert_report(
            &finished,
            &faults.iter().copied().filter(is_said).chain([summary]).collect::<Vec<_>>(),
        );
        assert!(!finished.stdout.contains(PASSWORD));
        assert_eq!(operator.users().await.len(), users);
    }
}

#[tokio::test]
async fn a_duplicate_is_found_in_a_later_batch() {
    let operator = Operator::start().await;
    let id = uuid::Uuid::new_v4();
    let rows: String = (1..205).map(|index| format!("u{index}@example.com,\n")).collect();
    let file = format!("email,id\nu0@example.com,{id}\n{rows}last@example.com,{id}\n");
    let wanted = [&*format!(r#"row 207: id "{id}": This is a duplicate of row 2."#), "205 would be imported"];
    assert_report(&operator.import_with(file, &["--dry-run"]).await, &wanted);
}

#[tokio::test]
async fn a_bad_optional_value_costs_that_value_and_not_the_account() {
    let operator = Operator::start().await;
    let file = format!(
        "email,name,displayName,phone,identities,storeId,id,user id\n\
         a@example.com,A,,N/A,google:1,1,7,8\nb@example.com,{},,+447400123456,google:1,,,\nc@example.com,Mira,mira99,,x,,,\n",
        "b".repeat(6000)
    );
    let wanted = [
        r#"row 2: name "A": Use 2 to 50 characters. This value is left off."#,
        r#"row 2: phone "N/A": Enter a valid mobile number."#,
        r#"row 3: name "bbb"#,
        r#"row 3: identities "google:1": This is a duplicate of row 2."#,
        r#"row 3: phone "+447400123456": We cannot use numbers from that country."#,
        r#"row 4: identities "x": Write each as google:"#,
        "3 imported",
    ];
    assert_notes(&operator.import(file).await, &wanted);
    let found = operator.listing(&["name", "phone", "identities"]).await;
    assert_eq!(found, ["null|null|google:1", "null|null|null", "Mira|null|null"]);
    let id = operator.users().await[0]["id"].as_str().unwrap().to_owned();
    let row =
        &operator.root.get(&format!("/admin/audit?event=USER_IMPORTED&userId={id}")).await.ok()["items"][0];
    assert_eq!(json!([row["details"]["formerId"], row["details"]["formerIds"]]), json!(["7", ["8"]]));
    assert!(row["actorId"].is_string(), "{row}");
}

#[tokio::test]
async fn a_phone_that_could_be_another_countrys_is_never_guessed() {
    let operator = Operator::of(TestApp::with_policy("phone_regions = ['IN', 'SG']").await).await;
    let file = |name| format!("email,phone,phone verified\n{name}@example.com,6591234567,1\n");
    let note = r#"row 2: phone "6591234567": With a plus, this is another number, under +65."#;
    assert_notes(&operator.import(file("a")).await, &[note, "1 imported"]);
    assert_notes(&operator.import_with(file("b"), &["--phones", "international"]).await, &["1 imported"]);
    assert_notes(&operator.import_with(file("c"), &["--phones", "national"]).await, &["1 imported"]);
    let found = operator.listing(&["phone", "phoneVerified"]).await;
    assert_eq!(found, ["null|false", "+6591234567|true", "+916591234567|true"]);
}

#[tokio::test]
async fn a_repeat_never_undoes_what_a_user_changed() {
    let operator = Operator::start().await;
    let file = format!("email,name,email verified,hash\nasha@example.com,Asha Rao,1,{BCRYPT}\n");
    operator.import(&file).await.succeeded();
    let asha = operator.person("buyer", "asha@example.com");
    asha.sign_in().await.ok();
    asha.post(
        "/auth/change-password",
        json!({ "currentPassword": PASSWORD, "newPassword": "Winter-Lamp@77" }),
    )
    .await
    .ok();

    assert!(operator.import(&file).await.succeeded().starts_with("0 imported, 1 already there"));

    asha.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
}

#[tokio::test]
async fn a_batch_that_meets_an_outage_is_sent_again_and_counted_once() {
    let operator = Operator::start().await;
    operator
        .app
        .fail(Fault::on("dynamodb").action("TransactWriteItems").containing("ravi@example.com").times(4));

    let finished = operator.import("email\nasha@example.com\nravi@example.com\n").await;

    assert_eq!(operator.app.heal(), 4);
    assert!(finished.succeeded().starts_with("2 imported, 0 already there"));
    assert_eq!(operator.root.get("/admin/audit?event=USER_IMPORTED").await.ok().items().len(), 2);
}

#[tokio::test]
async fn sellers_skip_no_check() {
    let operator = Operator::start().await;
    let file = format!(
        "email,email verified,phone,phone verified,status,hash\n\
         a@example.com,1,9876543210,1,ACTIVE,{BCRYPT}\nb@example.com,1,9123456780,0,,{BCRYPT}\nc@example.com,0,,0,,\n"
    );
    let wanted = [r#"row 4: emailVerified "0": A seller needs a verified"#, "2 imported"];
    assert_report(&operator.import_with(file, &["--role", "seller"]).await, &wanted);

    let seller = &operator.person("seller", "a@example.com").sign_in().await.ok()["seller"];
    assert_eq!([&seller["status"], &seller["accountSetupPhase"]], ["PENDING", "PHONE_VERIFIED"]);
    let unproven = operator.person("seller", "b@example.com");
    unproven.sign_in().await.asks_for("COMPLETE_PROFILE");
    unproven.step("signup/resend-otp", json!({ "identifier": "9123456780" })).await.ok();
    let proof = json!({ "phone": "9123456780", "otp": operator.app.last_code("9123456780").await });
    unproven.step("signup/verify-phone", proof).await.asks_for("VERIFY_PAN");
}

#[tokio::test]
async fn the_route_makes_no_admin_and_takes_a_mebibyte() {
    let operator = Operator::start().await;
    let batch = |user: Value| {
        operator.api().post("/admin/users/import", json!({ "rows": [{ "row": 1, "user": user }] }))
    };
    for (field, value) in [
        ("role", json!("ADMIN")),
        ("role", json!("SUPER_ADMIN")),
        ("id", json!(operator.root.id)),
        ("emailVerified", json!("yes")),
        ("phone", json!("N/A")),
        ("totpSecret", json!("ABC")),
        ("full", json!({ "passkeys": [], "phoneInDoubt": false, "notCarried": [] })),
    ] {
        let result = &batch(json!({ "email": "a@example.com", field: value })).await.ok()["results"][0];
        assert!(result["outcome"] == "LEFT_OUT" && result["fields"][field].is_string(), "{result}");
    }
    let padded = |bytes| batch(json!({ "email": "a@example.com", "notes": "x".repeat(bytes) }));
    padded(1 << 20).await.refused(413, "PAYLOAD_TOO_LARGE");
    assert_eq!(padded(1_000_000).await.ok()["results"][0]["outcome"], "IMPORTED");
}

#[tokio::test]
async fn the_command_needs_the_right_key() {
    let operator = Operator::start().await;
    operator.app.write_file("users.csv", "email\nasha@example.com\n");
    let reader = service_key(&operator.root, &["users:read"]).await;
    for (key, cause) in [("", "set TORANA_KEY"), ("torana_sk_wrong", "not valid"), (&reader, "users:import")]
    {
        operator.command(&["import", "users.csv"]).env("TORANA_KEY", key).run().await.failed_saying(cause);
    }
    assert!(operator.users().await.is_empty());
}
