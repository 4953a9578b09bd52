//! Files as people really save them.

use super::{BCRYPT, Operator, assert_report};

const TABLE: &str = "E-mail,Full Name,MOBILE,email_verified,Created At\n\
                     #@example.com,Zoë D’Souza,98765 43210,TRUE,2024-03-01\n";
const OBJECT: &str = r##"{"email":"#@example.com","name":"Zoë D’Souza","phone":9876543210,"emailVerified":1,"createdAt":1709251200}"##;

type Save = fn(&str) -> Vec<u8>;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|c| if c == '’' { 0x92 } else { u8::try_from(c).unwrap() }).collect()
}

#[tokio::test]
async fn every_way_of_saving_a_file_gives_the_same_user() {
    let operator = Operator::start().await;
    let ways: [(&str, Save); 16] = [
        (TABLE, |text| text.into()),
        (TABLE, |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into()),
        (TABLE, |text| text.replace('\n', "\r").trim_end().into()),
        (TABLE, |text| format!("sep=;\n\"Customers; email\n;;\n\n{}", text.replace(',', ";")).into()),
        (TABLE, |text| text.replace(',', " , ").replace("TRUE", "yes").into()),
        (TABLE, |text| text.replace("98765 43210", "\"=\"\"09876543210\"\"\"").into()),
        (TABLE, |text| utf16(&format!("\u{feff}{}", text.replace(',', "\t")), u16::to_le_bytes)),
        (TABLE, |text| utf16(text, u16::to_be_bytes)),
        (TABLE, windows_1252),
        (OBJECT, |text| text.into()),
        (OBJECT, |text| format!("\u{feff}\r\n{text}\r\n\r\n").into()),
        (OBJECT, |text| format!("[\n{text}\n]").into()),
        (OBJECT, |text| text.replace(',', ",\n").into()),
        (OBJECT, |text| format!(r#"{{"total":1,"users":[{text}]}}"#).into()),
        (OBJECT, |text| utf16(&format!("\u{feff}[{text}]"), u16::to_le_bytes)),
        (OBJECT, windows_1252),
    ];
    for (index, (text, save)) in ways.iter().enumerate() {
        operator.import(save(&text.replace('#', &format!("way{index:02}")))).await.succeeded();
    }
    let listing = operator.listing(&["name", "phone", "emailVerified", "createdAt"]).await;
    assert_eq!(listing, ["Zoë D’Souza|+919876543210|true|2024-03-01T00:00:00Z"; 16]);
}

#[tokio::test]
async fn a_file_from_excel_loads_except_for_the_phone_that_it_mangled() {
    let operator = Operator::start().await;
    let file = format!(
        "\u{feff}Customers;;;\r\n\r\nEmail;Phone;Notes;Password Hash\r\n\
         asha@example.com;9123456780;\"two\r\nlines\";{BCRYPT}\r\n\r\n;;;\r\n\
         ravi@example.com;9.19877E+11;;\r\nmeera@example.com;;;\r\n"
    );
    let wanted =
        [r#"row 7: phone "9.19877E+11": A spreadsheet rounded"#, "2 imported, 0 already there, 1 left out."];
    assert_report(&operator.import(file).await, &wanted);
    assert_eq!(
        operator.listing(&["email", "phone"]).await,
        ["asha@example.com|+919123456780", "meera@example.com|null"]
    );
}

#[tokio::test]
async fn dates_are_read_in_common_spellings_and_never_guessed() {
    let operator = Operator::start().await;
    let (day, moment) = ("2024-03-21T00:00:00Z", "2024-03-21T15:30:00Z");
    let days = [
        "2024/3/21",
        "21/03/2024",
        "3/21/24",
        "21.03.2024",
        "21-Mar-24",
        "March 21st, 2024",
        "20240321",
        "45372",
    ];
    let moments = [
        "2024-03-21 15:30",
        "2024-03-21T21:00:00+05:30",
        "2024-03-21 15:30:00.000+00",
        "3/21/2024 3:30 PM",
        "Thu, 21 Mar 2024 15:30:00 GMT",
        "1711035000000",
    ];
    let spellings = days.iter().chain(&moments).chain(&["01/02/2024", "31/02/2024", "2999-01-01"]);
    let rows: String =
        spellings.enumerate().map(|(index, date)| format!("u{index:02}@example.com\t{date}\n")).collect();
    let wanted = [
        r#"row 16: createdAt "01/02/2024": The day could be the month. Add --dates"#,
        r#"row 17: createdAt "31/02/2024": This is not a date."#,
        r#"row 18: createdAt "2999-01-01": This time is before 1970 or in the future."#,
        "14 imported",
    ];
    assert_report(&operator.import(format!("email\tcreated\n{rows}")).await, &wanted);

    for (name, order) in [("x", "day-first"), ("y", "month-first")] {
        operator
            .import_with(format!("email,created\n{name}@example.com,01/02/2024"), &["--dates", order])
            .await
            .succeeded();
    }
    let wanted = [&[day; 8][..], &[moment; 6], &["2024-02-01T00:00:00Z", "2024-01-02T00:00:00Z"]].concat();
    assert_eq!(operator.listing(&["createdAt"]).await, wanted);
}

#[tokio::test]
async fn damage_within_a_row_spoils_only_that_row() {
    let operator = Operator::start().await;
    let table = [
        "email,name,mail\na@example.com,Zoë\nb@example.com,Rao, Asha,x\nc@example.com,Ren".as_bytes(),
        b"\xe9\nd@example.com,,e@example.com",
    ];
    let wanted = [
        r#"row 3: "b@example.com" "Asha": It has 4 cells for 3 columns."#,
        "row 4: name \"Ren\u{fffd}\": Some characters are damaged.",
        r#"row 5: email "d@example.com" "e@example.com": Two columns give different values."#,
        "1 imported",
    ];
    assert_report(&operator.import(table.concat()).await, &wanted);

    let lines = "{\"email\":\"f@exam\n\n{\"email\":\"g@example.com\"}\n7\n";
    let wanted = ["row 1: This is not valid JSON", "row 4: This is not a JSON object.", "1 imported"];
    assert_report(&operator.import(lines).await, &wanted);
}

#[tokio::test]
async fn a_file_that_cannot_be_read_through_says_why() {
    let operator = Operator::start().await;
    for (file, cause) in [
        ("", "the file is empty"),
        ("a@example.com,Asha\n", "no header row names an email column"),
        ("// users\n[\n]", "other text above the JSON"),
        ("PK\x03\x04", "save the sheet as CSV"),
        ("email,notes\na@example.com,\nb@example.com,\"5 inch\nc@example.com,\n", "row 3 opens a quote"),
        ("[{\"email\":\"d@example.com\"},\n{\"email\":", "the JSON is cut short at line 2"),
    ] {
        operator.import(file).await.failed_saying(cause);
    }
    assert_eq!(operator.listing(&["email"]).await, ["a@example.com", "d@example.com"]);
    operator.command(&["import", "absent.csv"]).run().await.failed_saying("absent.csv could not be read");
}

#[tokio::test]
async fn a_malformed_row_is_reported_and_never_guessed_at() {
    let operator = Operator::start().await;
    for (file, fault, summary) in [
        (
            "email,name,notes\na@example.com,Asha,\"VIP\nb@example.com,Ravi,\nc@example.com,Mira,\"late\"\nd@example.com,Dev,\n",
            r#"row 2: "a@example.com": A stray quote joins it to the 2 lines after it."#,
            "1 would be imported",
        ),
        (
            "notes\temail\n\"VIP\ta@example.com\n24\" TV\tb@example.com\n",
            r#"row 2: "b@example.com": A stray quote joins it to the line after it."#,
            "0 would be imported",
        ),
        (
            "email,name,notes\na@example.com,Rao, Asha,\nb@example.com,Ravi,\nc@example.com,Mira,\n",
            r#"row 2: "a@example.com": It has 4 cells for 3 columns."#,
            "2 would be imported",
        ),
        (
            "email,name,blocked\na@example.com,Asha,no\nb@example.com,Ra",
            r#"row 3: "b@example.com": The file is cut short"#,
            "1 would be imported",
        ),
        (
            r#"[{"email":"a@example.com","name":{"first":"Asha"}}]"#,
            r#"row 1: "a@example.com": Write name as text"#,
            "0 would be imported",
        ),
        (
            "email,identities\na@example.com,google:1\nb@example.com,apple:1 google:1\n",
            r#"row 3: identities "apple:1 google:1": This is a duplicate of row 2."#,
            "1 would be imported",
        ),
    ] {
        assert_report(&operator.import_with(file, &["--dry-run"]).await, &[fault, summary]);
    }
}

#[tokio::test]
async fn a_files_own_habits_are_not_damage() {
    let operator = Operator::start().await;
    for file in [
        "email,name\na@example.com,Asha,\nb@example.com,Ravi,\n",
        "email,name,phone\na@example.com,Asha\nb@example.com,Ravi",
        "email,name,notes\na@example.com,Asha,\"Write to\nrao@example.com\"\nb@example.com,Ravi,\"x\"",
    ] {
        let finished = operator.import_with(file, &["--dry-run"]).await;
        assert!(finished.succeeded().starts_with("2 would be imported"), "{file}");
    }
}
