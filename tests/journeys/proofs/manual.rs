//! The manual cites only tests and files that exist.

use crate::harness::*;

fn read(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap_or_default()
}

/// `path` is a journey or a module of them, as `cargo test` takes it.
fn exists(path: &str) -> bool {
    let source = |module: &str| {
        let file = format!("tests/journeys/{}", module.replace("::", "/"));
        read(&format!("{file}.rs")) + &read(&format!("{file}/mod.rs"))
    };
    let (module, name) = path.rsplit_once("::").unwrap();
    !source(path).is_empty() || source(module).contains(&format!("fn {name}() {{"))
}

#[test]
fn every_cited_test_exists_and_every_requirement_has_a_row() {
    let page = read("docs/security.md");
    let cited: Vec<&str> = page.split(['`', ' ', '\n']).filter(|word| word.contains("::")).collect();
    assert!(cited.len() > 50, "only {} tests are cited", cited.len());
    assert_eq!(cited.into_iter().filter(|path| !exists(path)).collect::<Vec<_>>(), [""; 0]);

    // How many requirements of levels 1 and 2 each section of the standard begins with.
    let chapters: [(u8, &[u8]); 3] =
        [(6, &[3, 12, 4, 4, 5, 3, 0, 4]), (7, &[3, 4, 2, 5, 2, 2]), (9, &[3, 4])];
    for (chapter, sections) in chapters {
        for (section, count) in (1..).zip(sections) {
            for number in 1..=*count {
                let row = format!("\n| {chapter}.{section}.{number} |");
                assert!(page.contains(&row), "{row} is missing");
            }
        }
    }
}

#[test]
fn every_cited_source_file_exists() {
    let pages = repository("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.is_file()).chain([repository("CONTRIBUTING.md")]);
    let text: String = pages.map(|page| std::fs::read_to_string(page).unwrap()).collect();
    let is_source = |word: &&str| word.contains('/') && [".rs", ".js"].iter().any(|it| word.ends_with(it));
    let cited: Vec<&str> = text
        .split('`')
        .filter(is_source)
        .filter(|word| !word.starts_with('/') && !word.contains([' ', ':']))
        .collect();
    assert!(cited.len() > 20, "only {} files are cited", cited.len());
    let is_there = |path: &str| repository(path).exists() || repository("shared/src").join(path).exists();
    assert_eq!(cited.into_iter().filter(|path| !is_there(path)).collect::<Vec<_>>(), [""; 0]);
}
