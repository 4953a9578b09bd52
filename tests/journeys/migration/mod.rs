mod arrivals;
mod doubts;
mod files;
mod full;
mod hashes;
mod mending;
mod merging;
mod options;
mod other_systems;
mod round_trip;
mod rows;
mod samples;

use crate::admin::{every_item, service_key};
use crate::harness::*;

/// Of [`PASSWORD`].
pub const BCRYPT: &str = "$2a$04$AchlxVeLrCUSMMe3EqXPWeE6Yuz1D4DmuGu4uHUV78CthdEGgMpVu";

/// A stack with its super admin, and a key that can import, mend and export.
struct Operator {
    app: TestApp,
    root: Person,
    key: String,
}

impl Operator {
    async fn start() -> Self {
        Self::of(TestApp::start().await).await
    }

    async fn of(app: TestApp) -> Self {
        let root = app.super_admin().await;
        Self { key: service_key(&root, &["users:import", "users:export", "users:mend"]).await, root, app }
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let url = self.app.url("");
        torana(&[arguments, &["--url", &url]].concat())
            .env("TORANA_KEY", &self.key)
            .in_folder(self.app.folder())
    }

    async fn import(&self, file: impl AsRef<[u8]>) -> Finished {
        self.import_with(file, &[]).await
    }

    async fn import_with(&self, file: impl AsRef<[u8]>, flags: &[&str]) -> Finished {
        self.app.write_file("users", file);
        self.command(&[&["import", "users"], flags].concat()).run().await
    }

    async fn check_password(
        &self,
        file: impl AsRef<[u8]>,
        email: &str,
        password: &str,
        flags: &[&str],
    ) -> Finished {
        self.app.write_file("users", file);
        let arguments = [&["import", "users", "--check-password", email], flags].concat();
        torana(&arguments).in_folder(self.app.folder()).input(format!("{password}\n")).run().await
    }

    async fn import_sample(&self, name: &str, flags: &[&str]) -> Finished {
        self.import_with(sample(name), flags).await
    }

    fn api(&self) -> Client {
        self.app.client().with_bearer(&self.key)
    }

    /// As they would be exported, in the order of their addresses.
    async fn users(&self) -> Vec<Value> {
        let mut users = every_item(&self.api(), "/admin/users/export?limit=100").await;
        users.sort_by_key(|user| user["email"].to_string());
        users
    }

    /// Some fields of each user, with `|` between them.
    async fn listing(&self, fields: &[&str]) -> Vec<String> {
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let line = |user: &Value| fields.iter().map(|field| text(&user[field])).collect::<Vec<_>>().join("|");
        self.users().await.iter().map(line).collect()
    }

    fn person(&self, role: &'static str, email: &str) -> Person {
        Person { email: email.to_owned(), ..self.app.newcomer(role) }
    }
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/journeys/migration/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Asserts the report of an import that left rows out: each line begins with the wanted one.
#[track_caller]
fn assert_report(finished: &Finished, wanted: &[&str]) {
    finished.failed_saying("some rows were left out");
    assert_lines(finished, wanted);
}

/// The same for one that left none out.
#[track_caller]
fn assert_notes(finished: &Finished, wanted: &[&str]) {
    finished.succeeded();
    assert_lines(finished, wanted);
}

#[track_caller]
fn assert_lines(finished: &Finished, wanted: &[&str]) {
    let lines: Vec<&str> = finished.stdout.lines().filter(|line| !line.starts_with(' ')).collect();
    let fits =
        lines.len() == wanted.len() && lines.iter().zip(wanted).all(|(line, start)| line.starts_with(start));
    assert!(fits, "expected {wanted:#?}, but {lines:#?}");
}
