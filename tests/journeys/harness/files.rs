use std::path::{Path, PathBuf};

/// A path from the repository's root.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// Asserts that a generated file is committed as `wanted`. `TORANA_UPDATE=1` rewrites it first.
#[track_caller]
pub fn assert_current(path: &str, wanted: &str) {
    let read = || std::fs::read_to_string(repository(path)).unwrap_or_default().replace("\r\n", "\n");
    if std::env::var("TORANA_UPDATE").is_ok_and(|switch| switch == "1") && read() != wanted {
        std::fs::write(repository(path), wanted).unwrap();
    }
    assert!(read() == wanted, "{path} is out of date; run this test with TORANA_UPDATE=1");
}
