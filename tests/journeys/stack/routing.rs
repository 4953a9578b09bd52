//! The template's routes, and the OpenAPI document.

use std::collections::BTreeSet;

use torana::local::api_routes;
use torana_shared::http::openapi;

use crate::harness::catalogue::DESCRIPTION;
use crate::harness::*;

fn operations(document: &Value) -> Vec<(String, &str, &Value)> {
    let paths = document["paths"].as_object().unwrap().iter();
    let each = paths.flat_map(|(path, item)| item.as_object().unwrap().iter().map(move |pair| (path, pair)));
    each.map(|(path, (method, operation))| (method.to_uppercase(), path.as_str(), operation)).collect()
}

#[tokio::test]
async fn the_template_sends_every_operation_to_the_function_that_declares_it() {
    let stack = TestApp::start().await.stack();
    let mut astray = Vec::new();
    for (function, routes) in api_routes() {
        let document = openapi::document(vec![routes]);
        assert!(!operations(&document).is_empty(), "{function} declares nothing");
        for (method, path, _) in operations(&document) {
            let example =
                path.replace("{provider}", "google").replace("{role}", "buyer").replace(['{', '}'], "");
            let reached = stack.function_for(&method, &example);
            if reached != Some(function) {
                astray.push(format!("{method} {path} of {function} goes to {reached:?}"));
            }
        }
    }
    assert!(astray.is_empty(), "{astray:#?}");
}

#[tokio::test]
async fn the_most_specific_route_wins() {
    let stack = TestApp::start().await.stack();
    for (method, path, function) in [
        ("GET", "/api/v1/auth/me", "session"),
        ("PATCH", "/api/v1/auth/me", "account"),
        ("GET", "/api/v1/admin/users/42", "admin"),
        ("DELETE", "/api/v1/admin/users/42", "account"),
        ("POST", "/api/v1/auth/seller/signup/initiate", "seller"),
        ("POST", "/api/v1/auth/seller/signup/verify-pan", "onboarding"),
        ("POST", "/api/v1/auth/seller/delete/request", "account"),
        ("GET", "/api/v2/anything", "session"),
        ("GET", "/apiary", "pages"),
        ("GET", "/", "pages"),
    ] {
        assert_eq!(stack.function_for(method, path), Some(function), "{method} {path}");
    }
}

#[tokio::test]
async fn the_served_openapi_document_is_current() {
    let printed = torana(&["openapi"]).run().await;
    assert_current("functions/session/openapi.json", printed.succeeded());
    let served = TestApp::start().await.client().get("/openapi.json").await.ok();
    assert!(served.json == *DESCRIPTION, "the session function holds an older copy; build it again");
}

#[test]
fn the_openapi_document_is_whole() {
    let document = &*DESCRIPTION;
    for mark in ["#[", "[`"] {
        assert!(!document.to_string().contains(mark), "a description is written for readers of Rust: {mark}");
    }
    let mut ids = BTreeSet::new();
    for (method, path, operation) in operations(document) {
        assert!(ids.insert(operation["operationId"].as_str().unwrap()), "{method} {path} repeats an id");
        assert!(operation["summary"].is_string(), "{method} {path} has no summary");
        let parameters = operation["parameters"].as_array().into_iter().flatten();
        let declared: BTreeSet<_> =
            parameters.filter(|p| p["in"] == "path").map(|p| p["name"].as_str().unwrap()).collect();
        assert_eq!(declared, path.split(['{', '}']).skip(1).step_by(2).collect(), "{method} {path}");
    }
    for rest in document.to_string().split(r##""$ref":"#"##).skip(1) {
        let pointer = rest.split('"').next().unwrap();
        assert!(document.pointer(pointer).is_some(), "{pointer} is referred to but missing");
    }
}

/// Merging keeps one schema of each name, so two types of one name would misdescribe a route.
#[test]
fn no_two_functions_mean_different_things_by_one_schema_name() {
    let whole = &*DESCRIPTION;
    let mut clashes = Vec::new();
    for (function, routes) in api_routes() {
        for (name, schema) in openapi::document(vec![routes])["components"]["schemas"].as_object().unwrap() {
            if whole["components"]["schemas"][name] != *schema {
                clashes.push(format!("{name} in {function}"));
            }
        }
    }
    assert!(clashes.is_empty(), "{clashes:?}");
}
