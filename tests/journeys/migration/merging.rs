//! Several rows with one address.

use super::{BCRYPT, Operator, assert_report};

const COLUMNS: &str =
    "email,id,emailVerified,hash,identities,blocked,deleted,role,marketingOptIn,phone,phoneVerified";

#[tokio::test]
async fn rows_for_one_address_become_one_user_however_far_apart() {
    let operator = Operator::start().await;
    let other_hash = BCRYPT.replace("$2a$", "$2b$");
    // Two rows, and `status|emailVerified|passwordHash|identities|marketingOptIn|phone` of the user.
    let cases = [
        ("1,1,,google:1,,,,1,,", "2,1,#,,,,,0,,", "ACTIVE|true|#|google:1|false|null"),
        ("1,1,#,,,,,1,,", "2,0,,,1,,,0,,", "SUSPENDED|true|#|null|false|null"),
        ("1,0,#,google:2,,,,1,9876543210,1", "2,1,,,,,,,,", "ACTIVE|true|null|null|null|null"),
        ("1,0,,google:3,,,,,,", "2,0,#,,,,,,,", "ACTIVE|false|#|null|null|null"),
        ("auth0|1,0,,google:4,,,,,,", "1,,#,,,,,,,", "ACTIVE|false|#|google:4|null|null"),
        ("1,1,#,,,,,,9876500001,0", "2,1,%,,,,,,9876500002,1", "ACTIVE|true|#|null|null|+919876500002"),
        ("1,1,%,,1,1,,,,", "2,0,#,,,,,,,", "SUSPENDED|false|#|null|null|null"),
        ("1,0,%,,1,,seller,,,", "2,1,#,,,,,,,", "SUSPENDED|true|#|null|null|null"),
    ];
    let filled = |text: &str| text.replace('#', BCRYPT).replace('%', &other_hash);
    let firsts: String =
        cases.iter().enumerate().map(|(n, (row, ..))| format!("a{n}@example.com,{row}\n")).collect();
    let between: String = (0..200).map(|n| format!("z{n}@example.com,,,,,,,,,,\n")).collect();
    let seconds: String =
        cases.iter().enumerate().map(|(n, (_, row, _))| format!(" A{n}@Example.com,{row}\n")).collect();

    let finished = operator.import(filled(&format!("{COLUMNS}\n{firsts}{between}{seconds}"))).await;

    let wanted = [
        r#"row 212: "A2@Example.com": Row 4 has this address unverified, so its passwordHash and identities and phone"#,
        r#"row 213: "A3@Example.com": Row 5 has this address unverified, so its identities is left off."#,
        r#"row 7: "a5@example.com": Row 215 has this address with another passwordHash. Row 7's is kept."#,
        r#"row 7: "a5@example.com": Row 215 has this address with another phone. Row 215's is kept."#,
        r#"row 8: deletedAt "1": This user was deleted."#,
        r#"row 9: email "a7@example.com": Row 217 has this address, with another role."#,
        "208 imported, 0 already there, 2 left out.",
    ];
    assert_report(&finished, &wanted);
    assert!(finished.stdout.contains("6 merged into another row"));
    let found = operator
        .listing(&["status", "emailVerified", "passwordHash", "identities", "marketingOptIn", "phone"])
        .await;
    assert_eq!(found[..cases.len()], cases.map(|(.., user)| filled(user)));
}

#[tokio::test]
async fn an_address_with_a_row_that_cannot_be_read_or_with_too_many_is_left_out_whole() {
    let operator = Operator::start().await;
    let placeholders = "none@example.com,\n".repeat(51);
    let wanted = [
        r#"row 2: email "a@example.com": Row 3 has this address too, and is left out."#,
        r#"row 3: blocked "maybe": Write true or false"#,
        r#"row 4: email "none@example.com": 51 rows have this address"#,
        "0 imported, 0 already there, 53 left out.",
    ];
    assert_report(
        &operator
            .import(format!("email,blocked\na@example.com,0\na@example.com,maybe\n{placeholders}"))
            .await,
        &wanted,
    );
}
