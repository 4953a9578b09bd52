//! Files as people really save them.

use std::io::Write;

use super::{BCRYPT, Operator, assert_notes, assert_report};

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

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[tokio::test]
async fn every_way_of_saving_a_file_gives_the_same_user() {
    let operator = Operator::start().await;
    let ways: [(&str, Save); 20] = [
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
        (TABLE, |text| gzip(&windows_1252(text))),
        (OBJECT, |text| [gzip(b"["), gzip(format!("{text}]").as_bytes())].concat()),
        (OBJECT, |text| format!(r#"{{"data":{{"users":[{text}]}}}}"#).into()),
        (OBJECT, |text| {
            let wrapper = r#"{"type":"header","version":"5"},{"type":"database","name":"shop"},{"type":"table","name":"users""#;
            format!(r#"[{wrapper},"data":[{text}]}}]"#).into()
        }),
    ];
    for (index, (text, save)) in ways.iter().enumerate() {
        operator.import(save(&text.replace('#', &format!("way{index:02}")))).await.succeeded();
    }
    let listing = operator.listing(&["name", "phone", "emailVerified", "createdAt"]).await;
    assert_eq!(listing, ["Zoë D’Souza|+919876543210|true|2024-03-01T00:00:00Z"; 20]);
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
        [r#"row 7: phone "9.19877E+11": A spreadsheet rounded"#, "3 imported, 0 already there, 0 left out."];
    assert_notes(&operator.import(file).await, &wanted);
    assert_eq!(
        operator.listing(&["email", "phone"]).await,
        ["asha@example.com|+919123456780", "meera@example.com|null", "ravi@example.com|null"]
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
        "16 imported, 0 already there, 1 left out.",
    ];
    assert_report(&operator.import(format!("email\tcreated\n{rows}")).await, &wanted);

    for (name, order) in [("x", "day-first"), ("y", "month-first")] {
        operator
            .import_with(format!("email,created\n{name}@example.com,01/02/2024"), &["--dates", order])
            .await
            .succeeded();
    }
    let wanted = [&[day; 8][..], &[moment; 6], &["2024-02-01T00:00:00Z", "2024-01-02T00:00:00Z"]].concat();
    let mut found = operator.listing(&["createdAt"]).await;
    let today = operator.app.now().to_utc().date_naive().to_string();
    assert!(found.drain(14..16).all(|at| at.starts_with(&today)));
    assert_eq!(found, wanted);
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
        "2 imported",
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
        ("email,name\n\n", "there are no users in it"),
        (r#"{"users": []}"#, "there are no users in it"),
        ("\u{1f}", "no header row"),
        ("INSERT INTO users (id, email, name) VALUES\n(1, 'a@example.com', 'Asha');", "SELECT * FROM users"),
        ("CREATE TABLE `users` (\n  `email`,\n", "this is an SQL dump"),
        (r#"{"total":1,"items":[{"sku":1}],"user":{"id":1}}{"items":[],"email":"e@example.com"#, "cut short"),
    ] {
        operator.import(file).await.failed_saying(cause);
    }
    assert!(operator.users().await.is_empty());
    operator.command(&["import", "absent.csv"]).run().await.failed_saying("absent.csv: it could not be read");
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
            &format!("id,email,name\n1,a@example.com,Asha\n2,b@example.com,Rao,{BCRYPT}\n3,{BCRYPT},Mira\n"),
            r#"row 3: "b@example.com": It has 4 cells for 3 columns."#,
            r#"row 4: email "[hidden]": Enter an email address"#,
        ),
    ] {
        let wanted = [fault, summary, "1 would be imported"];
        let lines = if summary.starts_with("row") { 3 } else { 2 };
        assert_report(&operator.import_with(file, &["--dry-run"]).await, &wanted[..lines]);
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

#[tokio::test]
async fn a_table_that_quotes_nothing_keeps_its_quotes() {
    let operator = Operator::start().await;
    let file = "email\tname\na@example.com\t\"Ravi\nb@example.com\tMira\n";
    operator.import(file).await.failed_saying("add --no-quotes");
    operator.import_with(file, &["--no-quotes"]).await.succeeded();
    assert_eq!(operator.listing(&["name"]).await, ["\"Ravi", "Mira"]);
}

#[tokio::test]
async fn a_workbook_loads_with_its_own_numbers_dates_and_rows() {
    let operator = Operator::start().await;
    let wanted = [r#"row 6: "ravi@example.com": Its id at google is missing or damaged"#, "2 imported"];
    assert_notes(&operator.import_sample("customers.xlsx", &["--column", "googleId=Google"]).await, &wanted);
    let asha = &operator.listing(&["name", "phone", "emailVerified", "createdAt", "passwordHash"]).await[0];
    assert_eq!(*asha, format!("Zoë \"Z\" D’Souza, Jr|+919876543210|true|2024-03-01T09:30:00Z|{BCRYPT}"));

    operator.import_sample("two-sheets.xlsx", &[]).await.failed_saying("--sheet: Notes, Customers, Vendors");
    assert_notes(&operator.import_sample("two-sheets.xlsx", &["--sheet", "vendors"]).await, &["1 imported"]);
}

#[tokio::test]
async fn an_archive_that_is_cut_short_imports_nobody() {
    let operator = Operator::start().await;
    let packed = gzip(b"email\nasha@example.com\nravi@example.com\n");
    for flags in [&[][..], &["--encoding", "utf-8"]] {
        operator.import_with(&packed[..packed.len() - 9], flags).await.failed_saying("could not be read");
    }
    assert!(operator.users().await.is_empty());
}

#[tokio::test]
async fn a_user_with_a_list_is_not_taken_for_a_list_of_users() {
    let operator = Operator::start().await;
    let user = |n| format!(r#"{{"items": [{{"sku": 7}}], "data": [], "email": "u{n}@example.com"}}"#);
    let pretty = |n| user(n).replace(", ", ",\n").replace('{', "{\n");
    for file in
        [user(0) + "\n" + &user(1), pretty(0) + "\n" + &pretty(1), format!("[{},{}]", user(0), user(1))]
    {
        assert_notes(&operator.import_with(file, &["--dry-run"]).await, &["2 would be imported"]);
    }
    let owned = r#"{"email": "owner@example.com", "users": [{"email": "a@example.com"}]}"#;
    operator.import(owned).await.failed_saying("users.email (row 1) looks like a list of users");
}

#[tokio::test]
async fn a_user_called_email_is_not_taken_for_the_header() {
    let operator = Operator::start().await;
    let file = "who,surname,given\na@example.com,Rao,Asha\n,Email,Name\nb@example.com,Email,Phone\n";
    operator.import(file).await.failed_saying("no header row names an email column");
}

#[tokio::test]
async fn a_row_of_over_a_mebibyte_is_refused() {
    let operator = Operator::start().await;
    let (huge, cause) = ("1,".repeat(600_000), "It is larger than the 1 MiB that a row may be.");
    let user = |name| format!(r#"{{"email":"{name}@example.com"}}"#);
    for (file, row) in [
        (format!("email,notes\na@example.com,\nb@example.com,\"{huge}\"\nc@example.com,\n"), 3),
        (format!("{}\n[{huge}1]\n{}\n", user("a"), user("c")), 2),
    ] {
        let finished = operator.import_with(file, &["--dry-run"]).await;
        assert_report(&finished, &[&format!("row {row}: {cause}"), "2 would be imported"]);
    }
    for (file, row) in [
        (format!("email,notes\na@example.com,\nb@example.com,\"{}", huge.replace(',', "\n")), 3),
        (format!(r#"[{},{{"notes":[{huge}1]}}]"#, user("a")), 2),
    ] {
        operator.import(file).await.failed_saying(&format!("row {row}: {cause}"));
    }
    assert!(operator.users().await.is_empty());
}

#[tokio::test]
async fn of_a_whole_database_one_table_is_chosen() {
    let operator = Operator::start().await;
    let table =
        |name| format!(r#"{{"type":"table","name":"{name}","data":[{{"email":"{name}@example.com"}}]}}"#);
    let file = format!("[{},{}]", table("admins"), table("users"));
    operator.import(&file).await.failed_saying("--sheet, such as admins or users");
    operator.import_with(&file, &["--sheet", "users"]).await.succeeded();
    assert_eq!(operator.listing(&["email"]).await, ["users@example.com"]);
}

#[tokio::test]
async fn a_short_row_among_whole_ones_is_noted() {
    let file = "email,name,city,banned\na@example.com,Asha,Pune,0\nb@example.com,Ravi,1\nc@example.com,Mira,Pune,0\n";
    let wanted = [r#"row 3: "b@example.com": It has 3 cells for 4 columns."#, "3 imported"];
    assert_notes(&Operator::start().await.import(file).await, &wanted);
}
