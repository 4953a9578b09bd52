//! The `torana` command in a process of its own.
//!
//! Cargo does not build another package's binary for these tests, so the child is this test binary,
//! told to run nothing but [`as_the_command`].

use std::ffi::{OsStr, OsString};
use std::io::{Seek, Write};
use std::path::Path;
use std::process::Stdio;

use tokio::process::Child;

const ARGUMENTS: &str = "TORANA_TEST_ARGUMENTS";
/// Ends what the test runner prints before the command begins.
const MARK: &str = "-- torana --\n";

#[test]
#[ignore = "the entry point of the child processes that other tests start"]
fn as_the_command() {
    let Ok(arguments) = std::env::var(ARGUMENTS) else { return };
    let arguments: Vec<String> = serde_json::from_str(&arguments).unwrap();
    print!("{MARK}");
    let runtime = tokio::runtime::Runtime::new().unwrap();
    std::process::exit(runtime.block_on(torana::run(arguments.into_iter().map(OsString::from))).into());
}

/// `torana(&["policy", "show"]).run().await.succeeded()`. It inherits no `AWS_*` or `TORANA_*` variable.
pub fn torana(arguments: &[&str]) -> Command {
    let mut command = tokio::process::Command::new(std::env::args_os().next().unwrap());
    command.args(["harness::command::as_the_command", "--exact", "--ignored", "--nocapture"]);
    let inherited = std::env::vars_os().map(|(name, _)| name.to_string_lossy().into_owned());
    for name in inherited.filter(|name| name.starts_with("AWS_") || name.starts_with("TORANA_")) {
        command.env_remove(name);
    }
    command.env(ARGUMENTS, serde_json::json!([&["torana"], arguments].concat()).to_string());
    command.env("AWS_EC2_METADATA_DISABLED", "true");
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).kill_on_drop(true);
    Command(command)
}

#[must_use]
pub struct Command(tokio::process::Command);

impl Command {
    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.0.env(name, value);
        self
    }

    /// Such as `app.stack().environment("admin").unwrap()`.
    pub fn envs(mut self, variables: impl IntoIterator<Item = (String, String)>) -> Self {
        self.0.envs(variables);
        self
    }

    pub fn in_folder(mut self, folder: &Path) -> Self {
        self.0.current_dir(folder);
        self
    }

    /// What is typed at it.
    pub fn input(mut self, text: impl AsRef<[u8]>) -> Self {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(text.as_ref()).unwrap();
        file.rewind().unwrap();
        self.0.stdin(file);
        self
    }

    /// The child is killed when dropped.
    pub fn spawn(mut self) -> Child {
        self.0.spawn().unwrap()
    }

    pub async fn run(self) -> Finished {
        let output = self.spawn().wait_with_output().await.unwrap();
        let stdout = String::from_utf8_lossy(&output.stdout).split_once(MARK).unwrap().1.to_owned();
        Finished {
            code: output.status.code(),
            stdout,
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}

#[derive(Debug)]
#[must_use]
pub struct Finished {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    /// Gives the standard output.
    #[track_caller]
    pub fn succeeded(&self) -> &str {
        assert!(self.code == Some(0), "expected success, but {self:#?}");
        &self.stdout
    }

    #[track_caller]
    pub fn failed_saying(&self, words: &str) {
        let refused = matches!(self.code, Some(1 | 2));
        assert!(refused && self.stderr.contains(words), "expected a failure saying `{words}`, but {self:#?}");
    }
}
