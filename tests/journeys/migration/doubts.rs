//! Columns that nothing reads, and that are too important to lose in silence.

use super::{BCRYPT, Operator};
use crate::harness::*;

#[tokio::test]
async fn a_column_that_looks_important_stops_the_import_until_an_option_settles_it() {
    let operator = Operator::start().await;
    let cases = [
        ("pwd", json!("hunter2"), "passwordHash"),
        ("secret_sauce", json!(BCRYPT), "passwordHash"),
        ("auth.credentials", json!("x1y2"), "passwordHash"),
        ("salt", json!("x1y2"), "passwordSalt"),
        ("LockoutEnd", json!("9999-12-31"), "bannedUntil"),
        ("suspendedUntil", json!("2999-01-01"), "bannedUntil"),
        ("blocked_until", json!("2999-01-01"), "bannedUntil"),
        ("isLocked", json!(true), "blocked"),
        ("locked_at", json!("2024-03-01"), "blocked"),
        ("account_locked", json!(1), "blocked"),
        ("isBlacklisted", json!("yes"), "blocked"),
        ("isArchived", json!(true), "blocked"),
        ("spam", json!(1), "blocked"),
        ("moderation.isBanned", json!(true), "blocked"),
        ("state", json!("banned"), "status"),
        ("account.status", json!(2), "status"),
        ("canLogin", json!(false), "enabled"),
        ("is_approved", json!(0), "enabled"),
        ("soft_deleted", json!(true), "deletedAt"),
        ("two_factor_confirmed_at", json!("2024-03-01"), "totpEnabled"),
        ("multifactor", json!(["guardian"]), "totpEnabled"),
        ("otp_secret", json!("GHPWW5FA"), "totpSecret"),
        ("is_disable", json!(1), "blocked"),
        ("active_flag", json!(0), "enabled"),
        ("group.name", json!("admin"), "role"),
        ("status_name", json!("Banned"), "status"),
        ("account_non_locked", json!(0), "enabled"),
        ("is2FAEnabledForUser", json!(true), "totpEnabled"),
        ("updated_password", json!(BCRYPT), "passwordHash"),
        ("google", json!("108233445566"), "googleId"),
        ("del_flag", json!(1), "deletedAt"),
        ("approval_status", json!("rejected"), "status"),
        ("user_pw", json!(20_240_101), "passwordHash"),
        ("fb_id", json!("1234"), "facebookId"),
        ("user_metadata.banned", json!(true), "blocked"),
        ("isAdmin", json!(true), "admin"),
        ("is_superuser", json!(true), "admin"),
        ("isSeller", json!(true), "seller"),
        ("roles", json!(["buyer", "editor"]), "role"),
        ("userType", json!("seller"), "role"),
        ("kind", json!("vendor"), "role"),
    ];
    let mut user = json!({ "email": "last@example.com" });
    for (path, value, _) in &cases {
        *path.split('.').fold(&mut user, |object, key| &mut object[key]) = value.clone();
    }
    let others: String = (0..210).map(|n| format!("{{\"email\":\"u{n}@example.com\"}}\n")).collect();

    let stopped = operator.import(format!("{others}{user}")).await;

    for (path, _, field) in &cases {
        stopped.failed_saying(&format!("add --column {field}={path} or --ignore {path}"));
    }
    assert!(!stopped.stderr.contains(BCRYPT) && !stopped.stderr.contains("hunter2"));
    assert!(operator.users().await.is_empty());
    let flags: Vec<&str> = cases.iter().flat_map(|(path, ..)| ["--ignore", path]).collect();
    assert!(operator.import_with(user.to_string(), &flags).await.succeeded().contains("isAdmin, isArchived"));
}

#[tokio::test]
async fn a_column_that_loses_nothing_is_only_named() {
    let operator = Operator::start().await;
    let user = json!({
        "email": "asha@example.com", "isLocked": false, "isAdmin": 0, "roles": ["user", "buyer"], "state": "MH",
        "password_changed_at": "2024-03-01", "reset_password_token": "x1y2", "bank": "YES", "banner": "x.png",
        "passport": "Z1", "not_banned": true, "locked_at": "1970-01-01 05:30:00+05:30", "tags": "vip, staff", "note": "spam", "address": { "block": "C", "company": "Merchant" }, "username": "admin", "newsletter": { "enabled": false }, "notifications": "disabled",
        "orders": [{ "status": "shipped", "sellerId": 7 }], "identities": [{ "kind": "other" }], "name": { "first": "Asha" },
    });
    let finished = operator.import(user.to_string()).await;
    assert!(
        finished.succeeded().contains("identities.kind, isAdmin, isLocked, locked_at, name.first"),
        "{finished:?}"
    );
}

#[tokio::test]
async fn a_known_system_and_a_cell_of_json_are_looked_into_too() {
    let operator = Operator::start().await;
    let cognito = r#"{"Users":[{"Attributes":[{"Name":"email","Value":"a@example.com"},{"Name":"custom:role","Value":"admin"}]}]}"#;
    let salted = format!(
        r#"{{"email":"a@example.com","custom_password_hash":{{"hash":{{"value":"{BCRYPT}"}},"salt":{{"value":"x1"}}}}}}"#
    );
    for (file, flags, advice) in [
        (cognito, &[][..], "--column role=custom:role"),
        (
            r#"{"username":"a","email":"a@example.com","realmRoles":["gold","seller"]}"#,
            &[],
            "--ignore otherRealmRoles",
        ),
        (
            "email,provider,uid\na@example.com,google_oauth2,108",
            &[],
            "--column provider=provider --column providerId=",
        ),
        ("user_email,user_pass,roles\na@example.com,,\"customer, bbp_blocked\"", &[], "--ignore otherRoles"),
        ("email,total_spent,tax_exempt,state\na@example.com,1,no,banned", &[], "--column status=state"),
        ("email,,\na@example.com,,admin", &[], "--ignore 'column 3'"),
        (
            r#"{"users":[{"email":"a@example.com"}],"banned":["a@example.com"]}"#,
            &[],
            "`banned` lists people too",
        ),
        (
            r#"{"users":[{"email":"a@example.com"}],"shop":{"s1":{"email":"b@example.com"}}}"#,
            &[],
            "`shop` lists people too",
        ),
        (&salted, &[], "--column passwordSalt=custom_password_hash.salt.value"),
        ("email,more data\na@example.com,\"{\"\"banned\"\":true}\"", &[], "--ignore 'more data.banned'"),
        ("email,is_verified\na@example.com,0", &["--email-verified"], "--column emailVerified=is_verified"),
        ("email,isLocked\na@example.com,0", &["--column", "blocked=isLoked"], "no row has `isLoked`"),
    ] {
        operator.import_with(file, flags).await.failed_saying(advice);
    }
    let refused = operator.import_with(cognito, &["--column", "role=custom:role"]).await;
    assert!(refused.stdout.contains("Admins are not imported"), "{refused:?}");
    let refused =
        operator.import_with(salted, &["--column", "passwordSalt=custom_password_hash.salt.value"]).await;
    assert!(refused.stdout.contains("Its salt is in another column"), "{refused:?}");
    assert!(operator.users().await.is_empty());
}
