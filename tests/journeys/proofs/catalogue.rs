//! The manual, the pages and the code agree with the catalogue of refusals and actions.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use torana_shared::accounts::seller::Step;
use torana_shared::actions;
use torana_shared::refusals::{self, Audience, Form};

use crate::harness::*;

/// All the files of one kind under a folder, as one text.
fn text_under(folder: &Path, extension: &str) -> String {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let text = |path: &Path| match path.extension() {
        _ if path.ends_with("catalogue") => String::new(),
        _ if path.is_dir() => text_under(path, extension),
        Some(found) if found == extension => std::fs::read_to_string(path).unwrap(),
        _ => String::new(),
    };
    paths.map(|path| text(&path)).collect()
}

fn words(text: &str) -> HashSet<&str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').collect()
}

#[test]
fn the_errors_page_lists_every_refusal_and_action() {
    let mut tables = String::new();
    for (subject, refusals) in refusals::BY_SUBJECT {
        tables += &format!("\n### {subject}\n\n| Code | Status | Meaning | May carry |\n|---|---|---|---|\n");
        for it in *refusals {
            let details: Vec<_> = it.details.iter().map(|detail| format!("`{}`", detail.name)).collect();
            let (statuses, details) = (it.written_statuses(), details.join(", "));
            tables += &format!("| `{}` | {statuses} | {} | {details} |\n", it.code, it.meaning);
        }
    }
    tables += "\n## Extra fields\n\n| Field | Type | Meaning |\n|---|---|---|\n";
    let details = refusals::all().flat_map(|refusal| refusal.details);
    for (name, detail) in details.map(|detail| (detail.name, detail)).collect::<BTreeMap<_, _>>() {
        let form = match detail.form {
            Form::Integer => "integer",
            Form::Text => "string",
            Form::Time => "RFC 3339 time",
        };
        tables += &format!("| `{name}` | {form} | {} |\n", detail.meaning);
    }
    tables += "\n## Actions\n";
    for (subject, actions) in actions::BY_SUBJECT {
        tables += &format!("\n### {subject}\n\n| Action | What to do |\n|---|---|\n");
        tables.extend(actions.iter().map(|action| format!("| `{}` | {} |\n", action.name, action.meaning)));
    }
    let (page, heading) = (std::fs::read_to_string(repository("docs/errors.md")).unwrap(), "\n## Codes\n");
    let page = page.replace("\r\n", "\n");
    assert_current("docs/errors.md", &format!("{}{heading}{tables}", page.split_once(heading).unwrap().0));
}

#[test]
fn the_pages_have_words_for_every_refusal_that_a_person_can_meet() {
    let text = |file| std::fs::read_to_string(repository("functions/pages/web/text").join(file)).unwrap();
    // These reach a page only as a redirect's `?error=`.
    let file = |code: &str| if code.starts_with("SOCIAL_") { "entry.js" } else { "errors.js" };
    let met = refusals::all().filter(|refusal| refusal.audience == Audience::Person).map(|it| it.code);
    let lacking: Vec<_> = met.filter(|code| !text(file(code)).contains(&format!("\n  {code}:"))).collect();
    assert!(lacking.is_empty(), "functions/pages/web/text lacks {lacking:?}");
}

#[test]
fn the_pages_act_on_every_action() {
    let told_otherwise = [
        // The page asks `/auth/social/pending` what is missing.
        actions::COMPLETE_SOCIAL,
        // The only answer to asking for a deletion.
        actions::VERIFY_DELETION_OTP,
        // A seller's `redirect` names the page for these.
        actions::SUBMIT_KYC,
        actions::AWAIT_REVIEW,
        actions::OPEN_DASHBOARD,
    ];
    let scripts = text_under(&repository("functions/pages/web"), "js");
    let known = words(&scripts);
    let named = actions::all().map(|action| action.name).filter(|name| !told_otherwise.contains(name));
    let lacking: Vec<_> = named.filter(|name| !known.contains(name)).collect();
    assert!(lacking.is_empty(), "no page knows {lacking:?}");
}

#[test]
fn nothing_is_listed_that_is_never_given() {
    let code = text_under(&repository("functions"), "rs") + &text_under(&repository("shared/src"), "rs");
    let steps = json!(<Step as utoipa::PartialSchema>::schema())["enum"].as_array().unwrap().clone();
    for step in &steps {
        assert!(actions::all().any(|action| action.name == *step), "the step {step} is not a listed action");
    }
    let given = words(&code);
    let listed = refusals::all().map(|it| it.code).chain(actions::all().map(|it| it.name));
    let unused: Vec<_> =
        listed.filter(|name| !given.contains(name) && !steps.contains(&json!(name))).collect();
    assert!(unused.is_empty(), "{unused:?}");
}

#[test]
fn an_answer_that_strays_from_the_catalogue_is_found() {
    for (status, body, fault) in [
        (200, json!({"action": "VERIFY_OTP", "code": "VERIFY_PHONE_EXISTING"}), None),
        (
            423,
            json!({"code": "AUTH_ACCOUNT_LOCKED", "retryAfter": 9, "unlockAt": "2027-01-01T00:00:00Z"}),
            None,
        ),
        (200, json!({"action": "WAIT"}), Some("the action WAIT is not listed")),
        (400, json!({"code": "WRONG"}), Some("the code WRONG is not listed")),
        (400, json!({"code": "NOT_FOUND"}), Some("NOT_FOUND is not listed with status 400")),
        (
            403,
            json!({"code": "FORBIDDEN", "why": 1}),
            Some("FORBIDDEN is not listed with such a field as why"),
        ),
        (
            429,
            json!({"code": "RATE_LIMITED", "retryAfter": "9"}),
            Some("RATE_LIMITED is not listed with such a field as retryAfter"),
        ),
    ] {
        assert_eq!(catalogue::fault_in(status, &body).as_deref(), fault, "{body}");
    }
}
