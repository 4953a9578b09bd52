use super::{BCRYPT, Operator};
use crate::harness::*;

/// Of [`PASSWORD`], at low costs. Passlib, Django, Werkzeug and argon2-cffi made their own; the last
/// two are Python's `hashlib` in the formats of Auth0 and Better Auth.
const MADE_ELSEWHERE: &str = include_str!("hashes.txt");

async fn import_hashes(operator: &Operator, hashes: &[&str]) -> Vec<Value> {
    let row = |(row, hash)| {
        let user =
            json!({ "email": format!("u{row:02}@example.com"), "emailVerified": true, "passwordHash": hash });
        json!({ "row": row, "user": user })
    };
    let rows: Vec<Value> = hashes.iter().enumerate().map(row).collect();
    let answer = operator.api().post("/admin/users/import", json!({ "rows": rows })).await.ok();
    answer["results"].as_array().unwrap().clone()
}

#[tokio::test]
async fn every_format_signs_in_and_is_replaced_by_our_own() {
    let operator = Operator::of(TestApp::with_preset("storefront").await).await;
    let (b, y) = (BCRYPT.replace("$2a$", "$2b$"), BCRYPT.replace("$2a$", "$2y$"));
    let hashes: Vec<&str> = MADE_ELSEWHERE.lines().chain([BCRYPT, &b, &y]).collect();
    import_hashes(&operator, &hashes).await;
    assert_eq!(operator.listing(&["passwordHash"]).await, hashes);

    for (row, hash) in hashes.iter().enumerate() {
        let person = operator.person("buyer", &format!("u{row:02}@example.com"));
        assert_eq!(person.try_password("Monsoon-Kite@43").await.status, 401, "{hash}");
        assert_eq!(person.try_password(PASSWORD).await.status, 200, "{hash}");
    }
    for hash in operator.listing(&["passwordHash"]).await {
        assert!(hash.starts_with("$argon2id$v=19$m=65536,t=4,p=2$"), "{hash}");
    }
}

#[tokio::test]
async fn a_password_that_bcrypt_cut_is_hashed_again_whole() {
    let operator = Operator::of(TestApp::with_preset("storefront").await).await;
    let long = &PASSWORD.repeat(7)[..100];
    import_hashes(&operator, &["$2b$04$9iiEGVtVIJuHuipkTzx0zuJ.44K2AFwB536podw.AUE7OjUmeR3qy"]).await;
    let person = operator.person("buyer", "u00@example.com");

    person.try_password(long).await.ok();

    person.try_password(&long[..72]).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    person.try_password(long).await.ok();
}

#[tokio::test]
async fn accents_match_whether_or_not_the_old_system_normalised_them() {
    let operator = Operator::of(TestApp::with_preset("storefront").await).await;
    let (composed, typed) = ("caf\u{e9}-Monsoon-42", "cafe\u{301}-Monsoon-42");
    import_hashes(&operator, &[&bcrypt::hash(composed, 4).unwrap(), &bcrypt::hash(typed, 4).unwrap()]).await;
    for email in ["u00@example.com", "u01@example.com"] {
        operator.person("buyer", email).try_password(typed).await.ok();
    }
}

#[tokio::test]
async fn hashes_that_are_unknown_damaged_or_too_costly_are_refused() {
    let operator = Operator::start().await;
    let tail = "c2FsdHNhbHRzYWx0$ZGlnZXN0ZGlnZXN0ZGlnZXN0ZGlnZXN0";
    let cases = [
        (BCRYPT.replace("$04$", "$15$"), "too costly"),
        (format!("$argon2id$v=19$m=262145,t=1,p=1${tail}"), "too costly"),
        (format!("$argon2id$v=19$m=65536,t=4294967295,p=1${tail}"), "too costly"),
        (format!("$scrypt$ln=19,r=8,p=1${tail}"), "too costly"),
        (format!("$scrypt$ln=17,r=8,p=9${tail}"), "too costly"),
        (format!("pbkdf2_sha256$2000001${tail}"), "too costly"),
        (format!("$argon2id$v=19$m=256,t=1,p=4294967295${tail}"), "known format"),
        (format!("$scrypt$ln=64,r=8,p=1${tail}"), "known format"),
        (format!("pbkdf2_sha256$0${tail}"), "known format"),
        ("pbkdf2_sha256$1000$salt$AA==".to_owned(), "known format"),
        (BCRYPT[..59].to_owned(), "known format"),
        (BCRYPT.replace("$2a$", "$2x$"), "known format"),
        ("5f4dcc3b5aa765d61d8327deb882cf99".to_owned(), "known format"),
        (PASSWORD.to_owned(), "known format"),
    ];
    let results = import_hashes(&operator, &cases.each_ref().map(|(hash, _)| hash.as_str())).await;
    for ((hash, cause), result) in cases.iter().zip(results) {
        assert!(
            result["fields"]["passwordHash"].as_str().is_some_and(|it| it.contains(cause)),
            "{hash}: {result}"
        );
    }
    assert!(operator.users().await.is_empty());
}

#[tokio::test]
async fn a_stray_space_that_wordpress_forgave_does_not_become_part_of_the_password() {
    let operator = Operator::of(TestApp::with_preset("storefront").await).await;
    import_hashes(&operator, &["$P$9IQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0"]).await;
    for typed in ["test12345 ", "test12345"] {
        operator.person("buyer", "u00@example.com").try_password(typed).await.ok();
    }
}
