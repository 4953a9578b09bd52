//! What a file may use. Each rule gives its breaches, in words.

use std::collections::BTreeSet;

use crate::graph::{Crate, Target};

/// From the bottom up, each with the outside paths that it may not name. `*` ends a prefix.
const LAYERS: [(&str, &[&str]); 4] =
    [("model", &[HTTP, IO, CLOCK]), ("platform", &[HTTP]), ("identity", &[HTTP]), ("web", &[])];
const HTTP: &str = "axum::* utoipa_axum::* lambda_* tower* cookie::* http::* hyper::*";
const IO: &str =
    "aws_* serde_dynamo::* tokio::* futures::* reqwest::* std::env::* std::fs::* std::net::* std::thread::*";
const CLOCK: &str = "std::time::Instant* std::time::SystemTime* chrono::Utc::now chrono::Local*";
/// What only a function's routes may make.
const ANSWERS: &str = "torana_shared::http::Answer* torana_shared::http::Done* torana_shared::http::cookies* \
                       axum::Json* axum::response::*";

fn is_among(patterns: &str, path: &str) -> bool {
    patterns
        .split_whitespace()
        .any(|it| it.strip_suffix('*').map_or(it == path, |start| path.starts_with(start)))
}

fn height(name: &str) -> Option<usize> {
    LAYERS.iter().position(|(layer, _)| name.split('/').next() == Some(layer))
}

pub fn of_layers(shared: &Crate) -> BTreeSet<String> {
    let mut breaches = BTreeSet::new();
    for (file, targets) in shared.uses().into_iter().filter(|(file, _)| *file != "lib.rs") {
        let Some(own) = height(file) else {
            breaches.insert(format!("{file} is in no layer"));
            continue;
        };
        breaches.extend(targets.into_iter().filter_map(|target| match target {
            Target::File(other) if height(&other).is_none_or(|it| it > own) => {
                Some(format!("{file} uses {other}, above it"))
            }
            // It could bring in any of those that are banned.
            Target::Outside(path) if own == 0 && path.ends_with('*') => Some(format!("{file} uses {path}")),
            Target::Outside(path) if LAYERS[own].1.iter().any(|banned| is_among(banned, &path)) => {
                Some(format!("{file} uses {path}"))
            }
            _ => None,
        }));
    }
    // The subjects of `lib.rs` would hide the layer, and a re-export would hide from the check above.
    for (file, path) in shared.absolute_paths().filter(|(file, _)| *file != "lib.rs") {
        if height(&path[1]).is_none_or(|named| Some(named) > height(file)) {
            breaches.insert(format!("{file} names crate::{}, which is not its layer or one below", path[1]));
        }
    }
    breaches
}

/// A file may make answers if it mounts routes, or is named for making them.
pub fn of_function(function: &Crate) -> BTreeSet<String> {
    let mut breaches = BTreeSet::new();
    for (file, targets) in function.uses() {
        let outside = targets.iter().filter_map(Target::outside);
        let has_routes = outside.clone().any(|path| is_among("torana_shared::http::Routes*", path));
        let answer = outside.clone().find(|path| is_among(ANSWERS, path));
        if let Some(path) = answer.filter(|_| !has_routes && !file.ends_with("answers.rs")) {
            breaches.insert(format!("{file} has no routes, yet uses {path}"));
        }
    }
    breaches
}
