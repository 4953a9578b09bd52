//! Properties of the readers behind `torana import`.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::strategy::ValueTree;

use super::{runner, seeds};
use crate::admin::{every_item, service_key};
use crate::harness::*;

/// Names hold every delimiter and quote.
const NAME: &str = r#"[A-Zक-ह][a-zé ,;|"'’{}\[\]\\क-ह]{0,30}[a-zक-ह]"#;

#[derive(Debug, Clone)]
struct Saving {
    /// JSON Lines, a JSON list, or the delimiter of a table.
    format: &'static str,
    line_end: &'static str,
    quotes_all: bool,
    mark: bool,
    utf16: bool,
    columns: Vec<&'static str>,
}

fn savings() -> impl Strategy<Value = Saving> {
    let columns = Just(vec!["email", "name", "notes"]).prop_shuffle();
    (
        select(&["lines", "list", ",", ";", "\t", "|"]),
        select(&["\n", "\r\n", "\r"]),
        any::<[bool; 3]>(),
        columns,
    )
        .prop_map(|(format, line_end, [quotes_all, mark, utf16], columns)| Saving {
            format,
            line_end,
            quotes_all,
            mark,
            utf16,
            columns,
        })
}

/// With notes, which are not imported and may hold anything.
fn users(file: String) -> impl Strategy<Value = Vec<Value>> {
    vec((NAME, r#"[a-z\n\t ,;|"@]{0,12}"#), 1..8).prop_map(move |people| {
        let user = |(row, (name, notes))| {
            json!({"email": format!("{file}-{row}@example.com"), "name": name, "notes": notes})
        };
        people.into_iter().enumerate().map(user).collect()
    })
}

impl Saving {
    fn save(&self, users: &[Value]) -> Vec<u8> {
        let text = match self.format {
            "lines" => users.iter().map(|user| format!("{user}\n")).collect(),
            "list" => serde_json::to_string_pretty(users).unwrap(),
            delimiter => {
                let cell = |text: &str| match self.quotes_all
                    || text.contains(delimiter)
                    || text.contains(['"', '\n'])
                {
                    true => format!("\"{}\"", text.replace('"', "\"\"")),
                    false => text.to_owned(),
                };
                let row = |user: &Value| {
                    let cells: Vec<_> =
                        self.columns.iter().map(|name| cell(user[name].as_str().unwrap())).collect();
                    cells.join(delimiter) + "\n"
                };
                self.columns.join(delimiter) + "\n" + &users.iter().map(row).collect::<String>()
            }
        };
        let text = ["", "\u{feff}"][usize::from(self.mark)].to_owned() + &text.replace('\n', self.line_end);
        if self.utf16 { text.encode_utf16().flat_map(u16::to_le_bytes).collect() } else { text.into_bytes() }
    }
}

async fn operator() -> (TestApp, String) {
    let app = TestApp::start().await;
    let key = service_key(&app.super_admin().await, &["users:import", "users:export"]).await;
    (app, key)
}

async fn import(app: &TestApp, key: &str, file: &[u8], flags: &[&str]) -> Finished {
    let (path, url) = (app.write_file("users", file), app.url(""));
    let arguments = [&["import", path.to_str().unwrap(), "--url", &url], flags].concat();
    torana(&arguments).env("TORANA_KEY", key).run().await
}

#[tokio::test]
async fn any_users_saved_in_any_way_are_read_back_exactly() {
    for seed in seeds() {
        let ((app, key), mut runner, mut wanted) = (operator().await, runner(seed, 1), Vec::new());
        for file in 0..4 {
            let (saving, users) =
                (savings(), users(format!("f{file}"))).new_tree(&mut runner).unwrap().current();
            println!("{saving:?} {}", json!(users));
            import(&app, &key, &saving.save(&users), &[]).await.succeeded();
            wanted.extend(users);
        }
        let people = |users: &[Value]| {
            let mut people: Vec<_> =
                users.iter().map(|user| format!("{} {}", user["email"], user["name"])).collect();
            people.sort();
            people
        };
        let exported = every_item(&app.client().with_bearer(&key), "/admin/users/export").await;
        assert_eq!(people(&exported), people(&wanted));
    }
}

#[tokio::test]
async fn a_damaged_file_gets_a_report_or_a_reason() {
    let (app, key) = operator().await;
    let noise = prop_oneof![any::<u8>(), select(b"\0\n\r\",;{}[]\\\xff\xd8".as_slice())];
    let damage = vec((any::<Index>(), select(&[0, 1, 5, 5000]), vec(noise, 0..4)), 1..4);
    for seed in seeds() {
        let mut runner = runner(seed, 1);
        for _ in 0..6 {
            let (saving, users, edits) =
                (savings(), users("f".to_owned()), &damage).new_tree(&mut runner).unwrap().current();
            let mut file = saving.save(&users);
            for (at, cut, put) in edits {
                let at = at.index(file.len() + 1);
                file.splice(at..file.len().min(at + cut), put);
            }
            let Finished { code, stdout, stderr } = import(&app, &key, &file, &["--dry-run"]).await;
            let is_told = match code {
                Some(0) => stdout.contains(" 0 left out."),
                code => code == Some(1) && stderr.contains("error: ") && !stderr.contains("panicked"),
            };
            assert!(is_told, "{} ended with {code:?}: {stdout}{stderr}", file.escape_ascii());
        }
    }
    assert!(app.table("users").iter().all(|row| row["role"] != "BUYER"), "a dry run made an account");
    assert!(!app.logs().contains("\"ERROR\""), "{}", app.logs());
}
