//! No change may break a client that was written against an earlier release.

use std::collections::BTreeSet;

use super::frozen;
use crate::harness::*;
use crate::proofs::description::{Field, Operation, current, operations};

/// The first release took only these values, but said so in a description instead of an `enum`.
const CHOICES_IN_WORDS: [(&str, &str, &[&str]); 7] = [
    ("BankDetails", "primaryPaymentMethod", &["BANK_DETAILS", "BANK", "UPI"]),
    ("PasskeyDoor", "role", &["buyer", "seller", "merchant", "admin"]),
    ("PayoutsRelease", "hold", &["LATE_TRANSFER", "EMAIL_REPLACED"]),
    ("ProfileFields", "locale", &["en", "hi"]),
    ("Reauthentication", "medium", &["email", "sms"]),
    ("SocialLink", "provider", &["google", "apple", "facebook"]),
    ("WalletEntryForm", "kind", &["CREDIT", "DEBIT"]),
];

fn breaking_changes(old: &Value, new: &Value) -> Vec<String> {
    let (new, mut changes) = (operations(new), Vec::new());
    for (name, old) in operations(old) {
        let found = new.get(&name).map_or_else(|| vec!["is gone".to_owned()], |new| of_operation(&old, new));
        changes.extend(found.into_iter().map(|change| format!("{name}: {change}")));
    }
    changes
}

fn of_operation(old: &Operation, new: &Operation) -> Vec<String> {
    let mut changes: Vec<_> =
        old.statuses.difference(&new.statuses).map(|it| format!("{it} is gone")).collect();
    if !covers(&new.admitted, &old.admitted) {
        changes.push("admits fewer".to_owned());
    }
    for (fields, now, is_taken) in [(&old.takes, &new.takes, true), (&old.gives, &new.gives, false)] {
        for (place, field) in fields {
            let change = now.get(place).map_or(Some("is gone"), |now| of_field(field, now, is_taken));
            changes.extend(change.map(|change| format!("{place} {change}")));
        }
    }
    for (place, field) in &new.takes {
        // Inside an object that old clients never send, anything may be required.
        let is_sent = place.rsplit_once('.').is_none_or(|(parent, _)| old.takes.contains_key(parent));
        if field.required && is_sent && !old.takes.get(place).is_some_and(|field| field.required) {
            changes.push(format!("{place} is newly required"));
        }
    }
    changes
}

/// What is taken may only widen, and what is given may only narrow. Either may gain enum values.
fn of_field(old: &Field, new: &Field, is_taken: bool) -> Option<&'static str> {
    let (wide, narrow) = if is_taken { (new, old) } else { (old, new) };
    let holds = |(name, limit): (&String, &Value)| {
        narrow.constraints.get(name).is_some_and(|kept| match &name[..3] {
            "min" => kept.as_f64() >= limit.as_f64(),
            "max" => kept.as_f64() <= limit.as_f64(),
            _ => kept == limit,
        })
    };
    let changes = [
        (!covers(&wide.types, &narrow.types), "has another type"),
        (!covers(&new.values, &old.values) && (is_taken || !old.values.is_empty()), "has lost values"),
        (!wide.constraints.iter().all(holds), "has other limits"),
        (!is_taken && old.required && !new.required, "may be missing"),
    ];
    changes.into_iter().find_map(|(has_happened, change)| has_happened.then_some(change))
}

/// An empty set stands for everything.
fn covers(wide: &BTreeSet<String>, narrow: &BTreeSet<String>) -> bool {
    wide.is_empty() || (!narrow.is_empty() && wide.is_superset(narrow))
}

#[test]
fn the_api_of_every_release_still_holds() {
    for (version, mut api) in frozen("openapi.json") {
        for (schema, field, values) in CHOICES_IN_WORDS {
            let place = &mut api["components"]["schemas"][schema]["properties"][field];
            if place["$ref"] == "#/components/schemas/Text" {
                *place = json!({"type": "string", "enum": values});
            }
        }
        let changes = breaking_changes(&api, &current());
        assert!(changes.is_empty(), "clients of {version} would break: {changes:#?}");
    }
}

/// Sets the value at a path whose steps are parted by spaces; `null` removes it.
fn changes_after(path: &str, value: Value) -> Vec<String> {
    let (mut new, (parents, last)) = (current(), path.rsplit_once(' ').unwrap());
    let parent = parents.split(' ').fold(&mut new, |value, step| &mut value[step]).as_object_mut().unwrap();
    match value {
        Value::Null => drop(parent.remove(last).unwrap()),
        value => drop(parent.insert(last.to_owned(), value)),
    }
    breaking_changes(&current(), &new)
}

#[test]
fn each_kind_of_breaking_change_is_found_and_an_addition_is_not_one() {
    let pay = |rest: &str| format!("paths /api/v1/seller/payouts post {rest}");
    let schema = |rest: &str| format!("components schemas {rest}");
    let header = |required| json!([{"in": "header", "name": "X-New", "required": required, "schema": {}}]);
    let breaking = [
        ("paths /health".to_owned(), Value::Null, "GET /health: is gone"),
        (pay("responses 202"), Value::Null, "202 is gone"),
        (pay("security"), json!([{"session": ["ADMIN"]}]), "admits fewer"),
        ("paths /health get security".to_owned(), json!([{"session": ["ADMIN"]}]), "admits fewer"),
        ("paths /health get parameters".to_owned(), header(true), "header X-New is newly required"),
        (schema("PayoutOrder properties amount"), Value::Null, "body.amount is gone"),
        (schema("PayoutOrder properties amount type"), json!("string"), "body.amount has another type"),
        (schema("PayoutOrder properties amount minimum"), json!(500), "body.amount has other limits"),
        (schema("IdentifierField required"), json!(["phone"]), "body.phone is newly required"),
        (schema("UserView properties email"), Value::Null, "200.user.email is gone"),
        (schema("UserView properties id type"), json!(["string", "null"]), "200.user.id has another type"),
        (schema("UserView required"), json!([]), "200.user.id may be missing"),
        (schema("Status enum"), json!(["ACTIVE"]), "200.user.status has lost values"),
    ];
    for (path, value, wanted) in breaking {
        let changes = changes_after(&path, value);
        assert!(changes.iter().any(|change| change.ends_with(wanted)), "{path}: {changes:#?}");
    }
    let harmless = [
        ("paths /new".to_owned(), json!({"get": {}})),
        ("paths /health get parameters".to_owned(), header(false)),
        (schema("PayoutOrder properties amount minimum"), json!(1)),
        (schema("PayoutOrder properties note"), json!({"properties": {"text": {}}, "required": ["text"]})),
        (schema("UserView properties nickname"), json!({"type": "string"})),
        (schema("Status enum"), json!(["PENDING", "ACTIVE", "SUSPENDED", "DELETED", "NEW"])),
    ];
    for (path, value) in harmless {
        assert_eq!(changes_after(&path, value), [""; 0], "{path}");
    }
}
