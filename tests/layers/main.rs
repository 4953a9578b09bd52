//! The workspace's shape: imports run downward, and never in a circle.

mod graph;
mod rules;
mod source;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use graph::Crate;

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = entries.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|it| it == "rs")).collect()
}

fn read(folder: &str) -> Crate {
    let root = repository().join(folder);
    let named = |path: PathBuf| {
        let name = path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
        (name, fs::read_to_string(path).unwrap())
    };
    let mut files: Vec<_> = rust_files(&root).into_iter().map(named).collect();
    // Beside a library, that is a crate of its own.
    files.retain(|(name, _)| name != "main.rs" || !root.join("lib.rs").exists());
    Crate::of(files.iter().map(|(name, text)| (name.as_str(), text.as_str())))
}

fn functions() -> Vec<String> {
    let entries = fs::read_dir(repository().join("functions")).unwrap().map(Result::unwrap);
    let crates = entries.filter(|entry| entry.path().join("Cargo.toml").exists());
    crates.map(|entry| format!("functions/{}/src", entry.file_name().display())).collect()
}

#[track_caller]
fn assert_none(breaches: impl IntoIterator<Item = String>) {
    let breaches = Vec::from_iter(breaches);
    assert!(breaches.is_empty(), "see docs/architecture.md:\n{}", breaches.join("\n"));
}

#[test]
fn each_layer_of_the_common_crate_uses_only_those_below() {
    assert_none(rules::of_layers(&read("shared/src")));
}

#[test]
fn only_a_functions_routes_make_answers() {
    // The hosted pages have no use cases, and are all answers.
    let api = functions().into_iter().filter(|folder| folder != "functions/pages/src");
    assert_none(api.flat_map(|folder| {
        rules::of_function(&read(&folder)).into_iter().map(move |breach| format!("{folder}/{breach}"))
    }));
}

#[test]
fn no_files_use_each_other_in_a_circle() {
    let others = ["shared/src", "infra/src", "tests/bench/floors/src", "tests/journeys", "tests/layers"]
        .map(str::to_owned);
    assert_none(functions().into_iter().chain(others).flat_map(|folder| {
        read(&folder).circles().into_iter().map(move |circle| format!("{folder}: {}", circle.join(", ")))
    }));
}

/// Crates without tables are spared a test binary, and Cargo would skip a first table in silence.
#[test]
fn every_crate_that_has_tests_runs_them() {
    let has_tests = |folder: &String| {
        rust_files(&repository().join(folder))
            .iter()
            .any(|file| fs::read_to_string(file).unwrap().contains("#[cfg(test)]"))
    };
    let runs_them = |folder: &String| {
        let manifest = fs::read_to_string(repository().join(folder).join("../Cargo.toml")).unwrap();
        !manifest
            .lines()
            .skip_while(|line| *line != "[lib]")
            .take_while(|line| !line.is_empty())
            .any(|line| line == "test = false")
    };
    let folders = functions().into_iter().chain(["shared/src", "infra/src"].map(str::to_owned));
    let skipped: Vec<_> = folders.filter(|folder| has_tests(folder) && !runs_them(folder)).collect();
    assert!(skipped.is_empty(), "drop `test = false` from the [lib] of {skipped:?}");
}

#[test]
fn a_breach_of_the_layers_is_found_however_it_is_written() {
    let upward = "model/rule.rs uses platform/store.rs, above it";
    let cases = [
        ("use crate::platform::Store;", Some(upward)),
        ("use crate::{model::Own, platform::{Store as Other}};", Some(upward)),
        ("fn f(_: super::super::platform::Store) {}", Some(upward)),
        ("use super::super::platform::*; fn f(_: Store) {}", Some(upward)),
        ("use super::super::platform; fn f() { vec![platform::Store::new()]; }", Some(upward)),
        ("#[cfg(test)] mod tests { use crate::store::Store; }", Some(upward)),
        (
            "pub use crate::platform::Store;",
            Some("model/rule.rs names crate::platform, which is not its layer or one below"),
        ),
        ("use crate::Own;", Some("model/rule.rs names crate::Own, which is not its layer or one below")),
        ("use super::Own; fn f() { Own::key(); }", Some(upward)),
        ("impl super::Own { fn f() { Self::key(); } }", Some(upward)),
        ("use chrono::prelude::*;", Some("model/rule.rs uses chrono::prelude::*")),
        ("use aws_sdk_dynamodb::Client;", Some("model/rule.rs uses aws_sdk_dynamodb::Client")),
        ("#[derive(axum::extract::FromRef)] struct S;", Some("model/rule.rs uses axum::extract::FromRef")),
        ("async fn f() { tokio::join!(); }", Some("model/rule.rs uses tokio::join")),
        (
            "use std::time; fn f() { time::Instant::now(); }",
            Some("model/rule.rs uses std::time::Instant::now"),
        ),
        ("use chrono::Utc; fn f() { Utc::now(); }", Some("model/rule.rs uses chrono::Utc::now")),
        ("use chrono::Utc; use super::Own; fn f(_: Own, _: Utc, _: std::time::Duration) {}", None),
        ("/// Not crate::platform::Store.\nconst S: &str = \"tokio::spawn\";", None),
    ];
    for (text, expected) in cases {
        let breaches = rules::of_layers(&Crate::of([
            ("lib.rs", "pub use model::Own; pub mod store { pub use crate::platform::Store; }"),
            ("model/mod.rs", "pub struct Own;"),
            ("model/rule.rs", text),
            ("platform/mod.rs", "pub use store::Store;"),
            (
                "platform/store.rs",
                "use aws_sdk_dynamodb::Client; pub struct Store; impl crate::model::Own { fn key() {} }",
            ),
        ]));
        assert!(expected.map_or(breaches.is_empty(), |it| breaches.contains(it)), "{text}: {breaches:?}");
    }
    let strays = Crate::of([("lib.rs", ""), ("extra.rs", ""), ("identity/step.rs", "use axum::Json;")]);
    assert_eq!(
        Vec::from_iter(rules::of_layers(&strays)),
        ["extra.rs is in no layer", "identity/step.rs uses axum::Json"]
    );
}

#[test]
fn a_circle_is_found_through_re_exports_and_parents() {
    let cases: [(&str, &str, &[&str]); 5] = [
        ("", "", &[]),
        ("", "use crate::one::One;", &["one.rs", "two.rs"]),
        ("pub use one::One;", "fn f(_: super::One) {}", &["one.rs", "two.rs"]),
        ("pub use one::One; pub struct Leaf;", "use super::Leaf;", &[]),
        ("pub struct Root(one::One);", "use super::Root;", &["lib.rs", "one.rs", "two.rs"]),
    ];
    for (root, two, expected) in cases {
        let two = format!("pub struct Two; {two}");
        let files = [("lib.rs", root), ("one.rs", "pub struct One(crate::two::Two);"), ("two.rs", &two)];
        assert_eq!(Vec::from_iter(Crate::of(files).circles()).concat(), expected, "{root} {two}");
    }
}

#[test]
fn an_answer_outside_routes_is_found() {
    let function = Crate::of([
        ("routes.rs", "use torana_shared::http::{Answer, Routes};"),
        ("steps.rs", "use torana_shared::http; fn step() -> http::Answer {}"),
    ]);
    let expected = "steps.rs has no routes, yet uses torana_shared::http::Answer".to_owned();
    assert_eq!(rules::of_function(&function), BTreeSet::from([expected]));
}
