//! Files of systems that have no description.

use super::{BCRYPT, Operator, assert_report};
use crate::harness::*;

#[tokio::test]
async fn any_column_or_path_can_be_read_as_a_field() {
    let operator = Operator::start().await;
    let meteor = json!({
        "emails": [{ "address": "a@example.com", "verified": true }, { "address": "b@example.com", "verified": false }],
        "services": { "password": { "bcrypt": BCRYPT } }, "status": 0, "items": [],
    });
    let paths = "email=emails.0.address emailVerified=emails[0].verified passwordHash=services.password.bcrypt enabled=status";
    let table = format!(
        "Courriel;Données;password;Vendeur;OK\nc@example.com;\"{{\"\"mdp\"\":\"\"{BCRYPT}\"\"}}\";;1;1\n"
    );
    let columns = "email=courriel passwordHash=Données.mdp seller=Vendeur emailVerified=OK";
    for (file, mappings) in [(meteor.to_string(), paths), (table, columns)] {
        let flags: Vec<&str> = mappings.split(' ').flat_map(|mapping| ["--column", mapping]).collect();
        operator.import_with(file, &flags).await.succeeded();
    }
    let wanted = [
        format!("a@example.com|BUYER|SUSPENDED|true|{BCRYPT}"),
        format!("c@example.com|SELLER|PENDING|true|{BCRYPT}"),
    ];
    assert_eq!(operator.listing(&["email", "role", "status", "emailVerified", "passwordHash"]).await, wanted);
    operator.import_with("", &["--column", "nickname=x"]).await.failed_saying("the fields are id, role");
}

#[tokio::test]
async fn a_standing_that_could_mean_either_is_not_guessed() {
    let operator = Operator::start().await;
    let file =
        "email,status,role\na@example.com,0,\nb@example.com,approved,subscriber\nc@example.com,,premium\n";
    let wanted = [
        r#"row 2: status "0": This could mean either."#,
        r#"row 4: role "premium": Write buyer"#,
        "1 imported",
    ];
    assert_report(&operator.import(file).await, &wanted);
}

/// Python's `hashlib` made each of [`PASSWORD`].
#[tokio::test]
async fn a_home_made_hash_is_checked_as_it_is_named() {
    let operator = Operator::start().await;
    let long = "2cc36ed54ac5d8fdf9758287d0d6eb75be67ff875f1752ff5636394dd8b664f64e209038bd5bf2c7d36e4a9e4fe2a9fd260c6aaf3d7952b8d99a30f10448f8d8150a44b26f0e40507146d3d410aa5d74";
    for (scheme, hash, salt) in [
        (
            "scrypt,n=256,layout=key:salt",
            "9f5d2448f31cb0c369266077a9585262aaec47ae5caab6a963f6517f185157e8.a1b2c3d4",
            "",
        ),
        (
            "pbkdf2-sha512,rounds=10,salt=hex",
            "a1b2c3d4:96ab64a28d71db1801c25b69dd884215eb3e4056bf13409adc08d34d2c1e1e1c",
            "",
        ),
        ("pbkdf2-sha256,rounds=10", long, "a1b2c3d4"),
        ("sha256,order=password+salt", "pTvSgkRGRCknDZ4g3LtjwN79+f64PflxCcVTvEhCFyY=", "a1b2c3d4"),
        ("md5", "0dcbf6cc2080bfceb5fdfb7b78068d79", ""),
        ("md5", BCRYPT, &BCRYPT[..29]),
    ] {
        let file = format!("email,hash,salt\na@example.com,{hash},{salt}\n");
        operator.check_password(&file, "a@example.com", PASSWORD, &["--hash", scheme]).await.succeeded();
        operator
            .check_password(&file, "a@example.com", "x", &["--hash", scheme])
            .await
            .failed_saying("does not match");
    }
    for (scheme, problem) in [
        ("rot13", "name scrypt"),
        ("pbkdf2-sha512", "rounds="),
        ("scrypt,n=1000", "power of two"),
        ("scrypt,rounds=8", "has no setting `rounds`"),
        ("md5,salt=raw", "salt is text or hex or base64"),
    ] {
        operator.import_with("", &["--hash", scheme]).await.failed_saying(problem);
    }
    let in_clear =
        operator.import_with(format!("email,password\na@example.com,{PASSWORD}"), &["--hash", "md5"]).await;
    assert_report(&in_clear, &["row 2: passwordHash of", "0 imported"]);
}

/// Each row gives a file, its options, and `status|emailVerified|phoneVerified|identities|totpEnabled` of its last user.
#[tokio::test]
async fn what_a_file_leaves_unsaid_is_not_taken_for_a_yes() {
    let operator = Operator::start().await;
    let (totp, never) = ("GHPWW5FAHLDJTIOGHVKXCAU5QYQIPKZU", "0001-01-01T00:00:00Z");
    let cases = [
        (format!("email,email_verified_at,phone,phone_verified_at,blocked\n#,{never},9876543210,{never},{never}"), "", "ACTIVE|false|false|null|false"),
        (
            "{\"email\":\"a@example.com\",\"ok\":true}\n{\"email\":\"#\"}".to_owned(),
            "--email-verified --column emailVerified=ok",
            "ACTIVE|false|false|null|false",
        ),
        ("email,emailVerified\nb@example.com,no\n#,".to_owned(), "--email-verified", "ACTIVE|true|false|null|false"),
        ("email,emailVerified\n#,perhaps".to_owned(), "--email-verified", "ACTIVE|false|false|null|false"),
        (format!("email,totp_secret,confirmed\n#,{totp},"), "--column totpEnabled=confirmed", "ACTIVE|false|false|null|false"),
        (format!("email,totp_secret,confirmed\n#,{totp},2024-03-01"), "--column totpEnabled=confirmed", "ACTIVE|false|false|null|true"),
        ("user_login,user_email,user_pass,user_status\nx,#,,banned".to_owned(), "", "SUSPENDED|false|false|null|false"),
        (
            r##"{"email":"#","accounts":[{"provider":"credentials"},{"provider":"google","key":"71"}]}"##.to_owned(),
            "--column provider=accounts.provider --column providerId=accounts.key",
            "ACTIVE|false|false|google:71|false",
        ),
        (
            r##"{"localId":"x","email":"#","providerUserInfo":[{"providerId":"google.com","rawId":"72","displayName":"Asha"}]}"##.to_owned(),
            "--column name=providerUserInfo.0.displayName",
            "ACTIVE|false|false|google:72|false",
        ),
        (
            "user_id,email,identities[0].provider,identities[0].user_id,identities[1].provider,identities[1].user_id\ngithub|1,#,github,1,google-oauth2,73".to_owned(),
            "",
            "ACTIVE|false|false|google:73|false",
        ),
        ("email,email_verified_at\nc@example.com,2024-03-01\nd@example.com,junk\n#,".to_owned(), "--email-verified", "ACTIVE|false|false|null|false"),
        ("email,email_verified_at,deleted_at\n#,1970-01-01 05:30:00+05:30,1/1/0001 12:00:00 AM".to_owned(), "", "ACTIVE|false|false|null|false"),
        (
            format!("{}\n{}", json!({ "email": "e@example.com", "totpSecret": totp, "totpEnabled": true }), json!({ "email": "#", "totpSecret": totp })),
            "",
            "ACTIVE|false|false|null|false",
        ),
        (
            json!({ "localId": "x", "email": "#", "phoneNumber": "+919876543211", "other": "+919876543212" }).to_string(),
            "--column phone=other",
            "ACTIVE|false|false|null|false",
        ),
    ];
    for (row, (file, flags, wanted)) in cases.iter().enumerate() {
        let flags: Vec<_> = flags.split_whitespace().collect();
        operator.import_with(file.replace('#', &format!("u{row:02}@example.com")), &flags).await.succeeded();
        let found = operator
            .listing(&["status", "emailVerified", "phoneVerified", "identities", "totpEnabled"])
            .await;
        assert_eq!(found.last().unwrap(), wanted, "row {row}");
    }
}
