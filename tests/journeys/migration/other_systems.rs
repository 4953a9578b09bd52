//! Invented users, in the shapes that other systems export.

use super::{BCRYPT, Operator, assert_report};
use crate::harness::*;

const ID: &str = "7d3f0c1e-52b8-4c6a-9e11-0a4f6b2d8c55";
const FIELDS: [&str; 7] = ["email", "emailVerified", "name", "phone", "phoneVerified", "status", "createdAt"];
const WANTED: [&str; 2] = [
    "asha@example.com|true|Asha Rao|+919876543210|true|ACTIVE|2024-03-01T09:30:00Z",
    "ravi@example.com|false|null|null|false|SUSPENDED|2024-03-01T09:30:00Z",
];

#[tokio::test]
async fn cognito_pages_load_and_their_users_sign_in_by_code() {
    let operator = Operator::start().await;
    let attributes = |pairs: &[(&str, &str)]| {
        json!(pairs.iter().map(|(name, value)| json!({ "Name": name, "Value": value })).collect::<Vec<_>>())
    };
    let asha = attributes(&[
        ("sub", ID),
        ("email", "asha@example.com"),
        ("email_verified", "true"),
        ("given_name", "Asha"),
        ("family_name", "Rao"),
        ("phone_number", "+919876543210"),
        ("phone_number_verified", "true"),
    ]);
    let first = json!({ "PaginationToken": "next", "Users": [
        { "Username": "asha", "Attributes": asha, "UserCreateDate": "2024-03-01T15:00:00.000000+05:30", "Enabled": true, "UserStatus": "CONFIRMED" },
    ] });
    let second = json!({ "Users": [
        { "Username": "ravi", "Attributes": attributes(&[("email", "ravi@example.com")]), "UserCreateDate": 1_709_285_400.0, "Enabled": false },
    ] });

    operator.import(format!("{first:#}\n{second:#}\n")).await.succeeded();

    assert_eq!(operator.listing(&FIELDS).await, WANTED);
    let asha = Person { password: String::new(), ..operator.person("buyer", "asha@example.com") };
    assert_eq!(asha.sign_in().await.ok()["user"]["id"], ID);
}

#[tokio::test]
async fn auth0_lines_load_with_their_hashes_and_former_ids() {
    let operator = Operator::start().await;
    let created = json!({ "$date": "2024-03-01T09:30:00.000Z" });
    let asha = json!({
        "_id": { "$oid": "65e1a0c2f1d4b7a9c3e5d701" }, "passwordHash": BCRYPT, "created_at": created,
        "identifiers": [{ "type": "email", "value": "asha@example.com", "verified": true }],
        "name": "Asha Rao", "phone_number": "+919876543210", "phone_verified": true,
        "identities": [{ "provider": "auth0" }],
    });
    let ravi = json!({ "user_id": "auth0|7", "email": "ravi@example.com", "name": "ravi@example.com", "blocked": true, "created_at": created });

    let finished = operator.import(format!("{asha}\n{ravi}\n")).await;

    assert!(finished.succeeded().contains("2 with a new id"));
    assert_eq!(operator.listing(&FIELDS).await, WANTED);
    let id = operator.person("buyer", "asha@example.com").sign_in().await.ok().string("user.id");
    let rows = operator.root.get(&format!("/admin/audit?event=USER_IMPORTED&userId={id}")).await.ok();
    assert_eq!(rows["items"][0]["details"]["formerId"], "65e1a0c2f1d4b7a9c3e5d701");
}

#[tokio::test]
async fn auth0s_table_loses_its_apostrophes_and_a_name_keeps_its_own() {
    let operator = Operator::start().await;
    operator
        .import("email,name\n'asha@example.com,'Asha Rao\ngerard@example.com,'t Hart\n")
        .await
        .succeeded();
    assert_eq!(
        operator.listing(&["email", "name"]).await,
        ["asha@example.com|Asha Rao", "gerard@example.com|'t Hart"]
    );
}

#[tokio::test]
async fn supabases_table_loads_without_its_deleted_users() {
    let operator = Operator::start().await;
    let at = "2024-03-01 09:30:00+00";
    let file = format!(
        "id,aud,role,email,encrypted_password,email_confirmed_at,raw_user_meta_data,created_at,phone,phone_confirmed_at,banned_until,deleted_at\n\
         {ID},authenticated,authenticated,asha@example.com,{BCRYPT},{at},\"{{\"\"full_name\"\":\"\"Asha Rao\"\"}}\",{at},919876543210,{at},{at},null\n\
         ,authenticated,authenticated,ravi@example.com,,null,{{}},{at},null,null,2999-01-01 00:00:00+00,null\n\
         ,authenticated,authenticated,gone@example.com,,,{{}},{at},,,,{at}\n\
         ,authenticated,authenticated,singapore@example.com,,,{{}},{at},6591234567,{at},,\n"
    );
    let wanted = [
        "row 4: deletedAt",
        r#"row 5: phone "+6591234567": We cannot use numbers from that country."#,
        "3 imported",
    ];

    assert_report(&operator.import(file).await, &wanted);

    let abroad = "singapore@example.com|false|null|null|false|ACTIVE|2024-03-01T09:30:00Z";
    assert_eq!(operator.listing(&FIELDS).await, [WANTED[0], WANTED[1], abroad]);
    assert_eq!(operator.person("buyer", "asha@example.com").sign_in().await.ok()["user"]["id"], ID);
}

#[tokio::test]
async fn a_second_file_says_what_it_could_not_add() {
    let operator = Operator::start().await;
    operator.import("email\nasha@example.com\nravi@example.com\nmira@example.com\n").await.succeeded();
    let second =
        format!("email,hash,blocked\nasha@example.com,{BCRYPT},\nravi@example.com,,1\nmira@example.com,,\n");
    let wanted = [
        r#"row 2: passwordHash of "asha@example.com": The account is there already without one"#,
        "row 3: status: The account is there already and is not suspended.",
        "0 imported, 1 already there, 2 left out.",
    ];
    assert_report(&operator.import(second).await, &wanted);
}

#[tokio::test]
async fn a_home_made_table_keeps_its_bans_and_names_what_was_ignored() {
    let operator = Operator::start().await;
    let never = "0000-00-00 00:00:00";
    let file = format!(
        "email,is_verified,is_banned,suspended_at,is_deleted\n\
         asha@example.com,1,0,{never},0\nbanned@example.com,1,1,,0\n\
         dated@example.com,1,0,2024-03-01 09:30:00,{never}\ngone@example.com,1,0,,1\n"
    );
    let finished = operator.import(file).await;

    assert_report(&finished, &[r#"row 5: deletedAt "1": This user was deleted."#, "3 imported"]);
    assert!(finished.stdout.contains("3 whose email address is not marked as verified"));
    assert!(finished.stdout.contains("Columns ignored: is_verified\n"));
    assert_eq!(operator.listing(&["status"]).await, ["ACTIVE", "SUSPENDED", "SUSPENDED"]);
}

/// Layouts that have no sample, and the corners of those that have. Each row gives the file, the system,
/// and `role|status|emailVerified|identities|totpEnabled|marketingOptIn|locale|has a hash` of whoever loads.
#[tokio::test]
async fn each_system_is_read_in_its_own_terms() {
    let operator = Operator::start().await;
    let totp = "GHPWW5FAHLDJTIOGHVKXCAU5QYQIPKZU";
    let links = r#""[{""provider"":""Google"",""provider_id"":""@""}]""#;
    let cases = [
        (
            format!("user_email,user_pass,locale,roles\n#,{BCRYPT},hi_IN,\"customer, bbp_participant\"\n#2,,,shop_manager"),
            "WordPress",
            "BUYER|ACTIVE|false|null|false|null|hi|true",
        ),
        (
            r##"{"user_email":"#","user_pass":"0dcbf6cc2080bfceb5fdfb7b78068d79","emailVerified":1,
                "roles":"a:2:{s:8:\"customer\";b:1;s:14:\"disable_vendor\";b:1;}"}"##.to_owned(),
            "WordPress",
            "SELLER|SUSPENDED|true|null|false|null|en|true",
        ),
        (
            r##"{"customers":[{"id":1,"email":"#","state":"disabled","verified_email":true,"tax_exempt":false,
                "total_spent":"0","admin_graphql_api_id":"gid://1","email_marketing_consent":{"state":"subscribed"}}]}"##.to_owned(),
            "Shopify",
            "BUYER|ACTIVE|false|null|false|true|en|false",
        ),
        (
            format!(r##"[{{"model":"account.address","pk":1,"fields":{{"city":"Pune"}}}},{{"model":"account.user","pk":2,
                "fields":{{"email":"#","password":"bcrypt${BCRYPT}","is_confirmed":true,"language_code":"hi","private_metadata":{{}}}}}}]"##),
            "Django",
            "BUYER|ACTIVE|true|null|false|null|hi|true",
        ),
        (
            format!("email,has_account,password_hash,provider,entity_id\n#,f,,,\n#,t,{BCRYPT},emailpass,#\n#,t,,google,@"),
            "Medusa",
            "BUYER|ACTIVE|false|google:@|false|null|en|true",
        ),
        (
            format!("aud,email,email_confirmed_at,banned_until,identities,totp_secret\nx,#,2024-03-01,infinity,{links},{totp}"),
            "Supabase",
            "BUYER|SUSPENDED|true|google:@|true|null|en|false",
        ),
        (
            format!("Email,SecurityStamp,LockoutEnabled,LockoutEndDateUtc,TwoFactorEnabled,totp_secret\n#,x,0,9999-12-31,0,{totp}"),
            "ASP.NET Identity",
            "BUYER|ACTIVE|false|null|false|null|en|false",
        ),
        (
            format!(r##"{{"user_id":"apple|0.@","email":"#","email_verified":true,"mfa_factors":[{{"totp":{{"secret":"{totp}"}}}}],
                "custom_password_hash":{{"algorithm":"bcrypt","hash":{{"value":"{BCRYPT}"}}}}}}"##),
            "Auth0",
            "BUYER|ACTIVE|true|apple:0.@|true|null|en|true",
        ),
        (
            r##"{"users":[{"username":"service","createdTimestamp":1,"serviceAccountClientId":"app"},
                {"username":"a","email":"#","realmRoles":["offline_access","merchant"],"firstName":"Asha"},
                {"username":"b","email":"#2","clientRoles":{"realm-management":["realm-admin"]}}]}"##.to_owned(),
            "Keycloak",
            "MERCHANT|ACTIVE|false|null|false|null|en|false",
        ),
        (
            "email,_website,password_hash,lock_expires\n#,base,44c1b79f7a582c04781022def390f842:V7,2999-01-01".to_owned(),
            "Magento 2",
            "BUYER|ACTIVE|false|null|false|null|en|true",
        ),
    ];
    for (row, (file, system, wanted)) in cases.iter().enumerate() {
        let (email, subject) = (format!("u{row}@example.com"), format!("10{row}"));
        let file = file.replace('@', &subject).replace("#2", "staff@example.com").replace('#', &email);
        let report = operator.import(file).await;
        assert!(report.stdout.contains(&format!("Recognised: {system}\n")), "row {row}: {report:?}");
        let users = operator.users().await;
        let fields =
            ["role", "status", "emailVerified", "identities", "totpEnabled", "marketingOptIn", "locale"];
        let found =
            format!("{}|{}", operator.listing(&fields).await[row], users[row]["passwordHash"].is_string());
        assert_eq!((users.len(), found), (row + 1, wanted.replace('@', &subject)), "row {row}: {report:?}");
    }
    for email in ["u1@example.com", "u9@example.com"] {
        let file = format!(
            "email,hash\n{email},\"{}\"",
            operator.users().await.iter().find(|it| it["email"] == email).unwrap()["passwordHash"]
                .as_str()
                .unwrap()
        );
        operator.check_password(file, email, PASSWORD, &[]).await.succeeded();
    }
}

/// From the tests of novareto/user_access_managment, and the manual of solo-io/workshops.
#[tokio::test]
async fn keycloaks_published_hashes_take_their_passwords() {
    let operator = Operator::start().await;
    let long = "/bVkHA4G/VOskjaCgNYyTz1BhgD+9X8bxCNEPGGpnDCJbWHDXIW0G8IlSBhDdJsXTjrXt/7yQguBwJ3sxSmSKA==";
    let more = json!({ "type": ["id"], "version": ["1.3"], "memory": ["7168"], "parallelism": ["1"] });
    for (algorithm, rounds, salt, value, password) in [
        ("pbkdf2-sha256", 27_500, "lZtleWv1DeEcNIr8MTzdeg==", long, "test"),
        ("argon2", 5, "Cf9AYCE5pAbb4CKEF0GUTA==", "BruFLfFkjH/8erZ26NnrbkOrWiZuQyDRCHD9o0R6Scg=", "password"),
    ] {
        let settings =
            json!({ "algorithm": algorithm, "hashIterations": rounds, "additionalParameters": more });
        let secret = json!({ "salt": salt, "value": value });
        let credential = json!({ "type": "password", "secretData": secret.to_string(), "credentialData": settings.to_string() });
        let user = json!({ "username": "a", "realmRoles": [], "email": "a@example.com", "credentials": [credential] });
        operator.check_password(user.to_string(), "a@example.com", password, &[]).await.succeeded();
    }
}
