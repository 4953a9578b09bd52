//! What each release has promised: a folder here holds its API and some data that it wrote.
//!
//! A release adds its own by running `freeze_this_release`. Once published, a folder never changes.

mod api;
mod opening;
mod paths;
mod shortcuts;
mod writing;

use std::path::PathBuf;

use super::description::{current, entries};
use crate::harness::*;

fn folder() -> PathBuf {
    repository("tests/journeys/proofs/releases")
}

/// One file of every release, with the release's version.
fn frozen(file: &str) -> Vec<(String, Value)> {
    let folders = folder().read_dir().unwrap().map(Result::unwrap).filter(|entry| entry.path().is_dir());
    let read = |entry: std::fs::DirEntry| {
        let text = std::fs::read(entry.path().join(file)).unwrap();
        (entry.file_name().into_string().unwrap(), serde_json::from_slice(&text).unwrap())
    };
    let releases: Vec<_> = folders.map(read).collect();
    assert!(!releases.is_empty(), "no release is frozen");
    releases
}

#[tokio::test]
#[ignore = "writes the folder of this version; run it once, just before the release"]
async fn freeze_this_release() {
    let mut api = current();
    drop_prose(&mut api);
    let (folder, data) = (folder().join(env!("CARGO_PKG_VERSION")), writing::data_set().await);
    std::fs::create_dir_all(&folder).unwrap();
    for (file, value) in [("openapi.json", api), ("data.json", data)] {
        std::fs::write(folder.join(file), unfolded(&value, 0) + "\n").unwrap();
    }
}

fn drop_prose(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(drop_prose),
        Value::Object(fields) => {
            fields.retain(|name, value| match name.as_str() {
                "description" | "summary" | "operationId" => !value.is_string(),
                "tags" => !value.is_array(),
                _ => true,
            });
            fields.values_mut().for_each(drop_prose);
        }
        _ => {}
    }
}

/// JSON with a line for each operation, schema or item.
fn unfolded(value: &Value, depth: usize) -> String {
    let (lines, [open, close]): (Vec<String>, _) = match value {
        Value::Array(items) if depth < 3 => (items.iter().map(Value::to_string).collect(), ['[', ']']),
        Value::Object(_) if depth < 3 => {
            let field = |(name, value)| format!("{}: {}", json!(name), unfolded(value, depth + 1));
            (entries(value).map(field).collect(), ['{', '}'])
        }
        _ => return value.to_string(),
    };
    let margin = "  ".repeat(depth);
    format!("{open}\n{margin}  {}\n{margin}{close}", lines.join(&format!(",\n{margin}  ")))
}
