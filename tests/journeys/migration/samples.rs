//! Files in other systems' layouts, with invented people. `samples/index.json` says how each must end.

use futures::future::join_all;

use super::{Operator, sample};
use crate::harness::*;

/// What the command must say that it recognised, and the options that a file needs.
fn reading(file: &str, parameters: &Value) -> (Option<&'static str>, Vec<String>) {
    let known = [
        ("firebase", "Firebase Auth"),
        ("auth0", "Auth0"),
        ("cognito", "Cognito"),
        ("supabase", "Supabase"),
        ("clerk", "Clerk"),
        ("keycloak", "Keycloak"),
        ("better-auth", "Better Auth"),
        ("wordpress", "WordPress"),
        ("shopify", "Shopify"),
        ("magento", "Magento 2"),
        ("django", "Django"),
        ("medusa", "Medusa"),
        ("aspnet", "ASP.NET Identity"),
    ];
    let flags = match file {
        "mongo-nested.json" => "--column passwordHash=local.password --column blocked=moderation.isBanned \
            --column role=roles --column emailVerified=isVerified --column identities=google.id \
            --column firstName=profile.firstName --column lastName=profile.lastName"
            .to_owned(),
        _ if file.starts_with("firebase") => format!(
            "--firebase-signer-key {} --firebase-salt-separator {} --firebase-rounds {} --firebase-mem-cost {}",
            parameters["base64_signer_key"],
            parameters["base64_salt_separator"],
            parameters["rounds"],
            parameters["mem_cost"],
        ),
        _ => String::new(),
    };
    let system = known.into_iter().find(|(name, _)| file.starts_with(name)).map(|(_, system)| system);
    (system, flags.replace('"', "").split_whitespace().map(str::to_owned).collect())
}

async fn check(names: &[&str]) {
    let index: Value = serde_json::from_slice(&sample("index.json")).unwrap();
    let operator = Operator::start().await;
    for name in names {
        let entry = index["files"].as_array().unwrap().iter().find(|entry| entry["file"] == *name).unwrap();
        let (people, (system, flags)) =
            (entry["users"].as_array().unwrap(), reading(name, &entry["parameters"]));
        let flags: Vec<&str> = flags.iter().map(String::as_str).collect();
        let report = operator.app.sends_nothing(operator.import_sample(name, &flags)).await;

        let left_out = people.iter().filter(|person| person["imported"] == false).count();
        assert_eq!(report.code, Some(i32::from(left_out > 0)), "{name}: {report:?}");
        assert!(report.stdout.contains(&format!(
            "{} imported, 0 already there, {left_out} left out.",
            people.len() - left_out
        )));
        let recognised = report.stdout.lines().find_map(|line| line.strip_prefix("  Recognised: "));
        assert_eq!(recognised, system, "{name}");
        let users = operator.users().await;
        for person in people {
            let user = users.iter().find(|user| user["email"] == person["email"]);
            assert_eq!(user.is_some(), person["imported"] == true, "{person}");
            if let Some(user) = user {
                check_facts(&operator, person, user, &report.stdout).await;
                check_sign_in(&operator, person, index["password"].as_str().unwrap(), &report.stdout).await;
            }
        }
    }
}

async fn check_facts(operator: &Operator, person: &Value, user: &Value, report: &str) {
    let rows = format!("/admin/audit?event=USER_IMPORTED&userId={}", user["id"].as_str().unwrap());
    for (fact, wanted) in person.as_object().unwrap() {
        let found = match fact.as_str() {
            "imported" | "canSignIn" | "note" | "totpSecretBase32" => continue,
            "hasPassword" => user["passwordHash"].is_string().into(),
            "suspended" => (user["status"] == "SUSPENDED").into(),
            "formerId" => operator.root.get(&rows).await.ok()["items"][0]["details"]["formerId"].clone(),
            "hadSecondFactor" => {
                (user["totpEnabled"] == true || report.contains("second factor must be set up again")).into()
            }
            _ => user[fact].clone(),
        };
        assert_eq!(found, *wanted, "{fact} of {user}");
    }
}

async fn check_sign_in(operator: &Operator, wanted: &Value, password: &str, report: &str) {
    let email = wanted["email"].as_str().unwrap();
    // Only the old system's code knows this one's function.
    if email == "nodecrypto2@example.com" {
        return assert!(report.contains("2 whose salt:key hash names no function"), "{report}");
    }
    let person = Person { password: password.to_owned(), ..operator.person("buyer", email) };
    let mut answer = person.sign_in().await;
    assert_eq!(answer.status == 200, wanted["canSignIn"] == true, "{email}: {answer:?}");
    if let Some(secret) = wanted["totpSecretBase32"].as_str() {
        answer.asks_for("VERIFY_TOTP");
        let app = totp_rs::Totp::from_url(format!("otpauth://totp/shop?secret={secret}")).unwrap();
        let code = app.generate(operator.app.now().seconds().try_into().unwrap()).to_string();
        answer = person.step("login/verify-totp", json!({ "code": code })).await;
    }
    if answer.status == 200 {
        let users = operator.users().await;
        let hash =
            users.iter().find(|user| user["email"] == email).unwrap()["passwordHash"].as_str().unwrap();
        assert!(hash.starts_with("$argon2id$v=19$m=65536,t=4,p=2$"), "{email}");
        assert_eq!(answer["user"].is_object(), wanted["emailVerified"] == true, "{email}: {answer:?}");
    } else if wanted["hasPassword"] == true {
        answer.refused(403, "ACCOUNT_SUSPENDED");
    }
}

const GROUPS: [&[&str]; 4] = [
    &["firebase.json", "firebase.csv", "auth0-users.ndjson", "auth0-hashes.ndjson", "cognito.json"],
    &["supabase.csv", "supabase-columns.csv", "clerk.csv", "keycloak.json", "better-auth.csv"],
    &["wordpress.csv", "shopify.csv", "magento.csv", "medusa-v2.csv"],
    &["django-dumpdata.json", "aspnet.csv", "mongo-nested.json", "mongo-items.jsonl", "node-crypto.csv"],
];

#[tokio::test]
async fn everybody_in_the_samples_ends_as_the_index_says() {
    let index: Value = serde_json::from_slice(&sample("index.json")).unwrap();
    assert_eq!(GROUPS.concat().len() + ["pg-dump.sql"].len(), index["files"].as_array().unwrap().len());
    join_all(GROUPS.map(check)).await;
}

#[tokio::test]
async fn a_sample_that_needs_more_stops_before_it_writes_and_says_what() {
    let operator = Operator::start().await;
    for (name, advice) in [
        ("pg-dump.sql", r#"\copy users to 'users.csv' csv header"#),
        ("firebase.json", "--firebase-signer-key"),
        ("firebase.csv", "--firebase-mem-cost"),
        ("mongo-nested.json", "--column passwordHash=local.password or --ignore local.password"),
        ("mongo-nested.json", "--column blocked=moderation.isBanned"),
        ("mongo-nested.json", "--column role=roles"),
        ("mongo-nested.json", "--column googleId=google.id"),
    ] {
        let finished = operator.import_sample(name, &[]).await;
        finished.failed_saying(advice);
        assert!(finished.stdout.is_empty() && !finished.stderr.contains("$2b$"), "{finished:?}");
    }
    assert!(operator.users().await.is_empty());
}

#[tokio::test]
async fn vouching_verifies_only_those_of_whom_the_file_says_nothing() {
    let operator = Operator::start().await;
    for name in ["clerk.csv", "magento.csv"] {
        operator.import_sample(name, &["--email-verified"]).await.succeeded();
    }
    let mut unverified = operator.listing(&["emailVerified", "email"]).await;
    unverified.retain(|user| user.starts_with("false"));
    assert_eq!(unverified, ["false|clerk3@example.com", "false|magento6@example.com"]);
}

#[tokio::test]
async fn a_known_password_is_tested_against_the_file_alone() {
    let operator = Operator::start().await;
    let index: Value = serde_json::from_slice(&sample("index.json")).unwrap();
    let (password, firebase) =
        (index["password"].as_str().unwrap(), reading("firebase", &index["files"][0]["parameters"]).1);
    let firebase: Vec<&str> = firebase.iter().map(String::as_str).collect();
    let other_rounds = [&firebase[..5], &["7"], &firebase[6..]].concat();
    let (mismatch, pbkdf2) = (Some("does not match"), ["--hash", "pbkdf2-sha512,rounds=1000"]);
    for (name, person, password, flags, refusal) in [
        ("wordpress.csv", "WordPress1", password, &[][..], None),
        ("wordpress.csv", "wordpress1", "Monsoon-Chai-43!", &[], mismatch),
        ("wordpress.csv", "nobody", password, &[], Some("no row has the address")),
        ("clerk.csv", "clerk4", password, &[], Some("no password hash")),
        ("django-dumpdata.json", "django4", password, &[], Some("would be left out: Admins")),
        ("firebase.json", "firebase1", password, &firebase, None),
        ("firebase.json", "firebase1", password, &other_rounds, mismatch),
        ("node-crypto.csv", "nodecrypto2", password, &[], mismatch),
        ("node-crypto.csv", "nodecrypto2", password, &pbkdf2, None),
    ] {
        let finished =
            operator.check_password(sample(name), &format!("{person}@example.com"), password, flags).await;
        match refusal {
            Some(words) => finished.failed_saying(words),
            None => assert!(finished.succeeded().contains("matches its hash")),
        }
    }
    operator.app.write_file("users", sample("firebase.csv"));
    let command = operator.command(
        &[&["import", "users", "--check-password", "firebasecsv1@example.com"], &firebase[2..]].concat(),
    );
    command.env("TORANA_FIREBASE_SIGNER_KEY", firebase[1]).input(password).run().await.succeeded();
    assert!(operator.users().await.is_empty());
}
