//! Every file in `events/`, run through its function. `<function>[-<kind>].json` is the name.

use std::collections::BTreeSet;

use crate::harness::*;

pub(super) fn example(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(repository(&format!("events/{name}.json"))).unwrap()).unwrap()
}

pub(super) fn body_of(answer: &Value) -> Value {
    serde_json::from_str(answer["body"].as_str().unwrap()).unwrap()
}

fn as_sent_by(person: &Person, mut event: Value) -> Value {
    event["headers"]["authorization"] = format!("Bearer {}", person.access_token()).into();
    event
}

#[tokio::test]
async fn every_function_has_an_event_that_it_takes_as_it_stands() {
    let app = TestApp::start().await;
    let mut covered = BTreeSet::new();
    for file in std::fs::read_dir(repository("events")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap().replace(".json", "");
        let (function, event) = (name.split('-').next().unwrap(), example(&name));
        let answer = app.invoke(function, event.clone()).await;
        if let Some(status) = answer["statusCode"].as_u64() {
            assert!(status < 400 || status == 401, "{name}: {answer}");
            let request = |part: &str| event["requestContext"]["http"][part].as_str().unwrap();
            assert_eq!(app.stack().function_for(request("method"), request("path")), Some(function));
        }
        covered.insert(function.to_owned());
    }
    assert_eq!(covered, app.stack().functions().into_iter().collect());
}

#[tokio::test]
async fn the_sign_up_events_send_their_first_message() {
    let app = TestApp::start().await;
    for (function, status, to) in [
        ("buyer", 200, "asha@example.com"),
        ("seller", 201, "ravi@example.com"),
        ("merchant", 201, "meera@example.com"),
    ] {
        assert_eq!(app.invoke(function, example(function)).await["statusCode"], status);
        assert_eq!(app.messages_to(to).await.len(), 1, "{function}");
    }
}

#[tokio::test]
async fn the_protected_events_need_only_a_token() {
    let app = TestApp::start().await;
    let (buyer, seller, admin) = (app.buyer().await, app.seller().await, app.super_admin().await);
    for (function, person, pointer, wanted) in [
        ("session", &buyer, "/user/id", json!(buyer.id)),
        ("account", &buyer, "/user/profileName", json!("Asha D’Souza")),
        ("basket", &buyer, "/items", json!([])),
        ("onboarding", &seller, "/name", json!("JOHN DOE")),
        ("payouts", &seller, "/available", json!(0)),
        ("admin", &admin, "/items/0/id", json!(buyer.id)),
    ] {
        assert_eq!(
            body_of(&app.invoke(function, example(function)).await)["code"],
            "AUTH_REQUIRED",
            "{function}"
        );
        let body = body_of(&app.invoke(function, as_sent_by(person, example(function))).await);
        assert_eq!(body.pointer(pointer), Some(&wanted), "{function}: {body}");
    }
    assert_eq!(app.invoke("authorizer", example("authorizer")).await["isAuthorized"], false);
    assert_eq!(
        app.invoke("authorizer", as_sent_by(&buyer, example("authorizer"))).await["isAuthorized"],
        true
    );
}

#[tokio::test]
async fn the_browser_events_get_a_page_and_a_redirect() {
    let app = TestApp::start().await;
    let page = app.invoke("pages", example("pages")).await;
    assert!(page["statusCode"] == 200 && page["body"].as_str().unwrap().contains("<html"), "{page}");
    let redirect = app.invoke("social", example("social")).await;
    assert!(redirect["headers"]["location"].as_str().unwrap().contains("response_type=code"), "{redirect}");
}

#[tokio::test]
async fn the_schedule_events_look_for_work() {
    let app = TestApp::with_policy("erase_after_days = 30").await;
    for function in ["account", "onboarding", "payouts"] {
        let (_, calls) =
            app.calls_during(app.invoke(function, example(&format!("{function}-schedule")))).await;
        assert!(calls.iter().any(|call| call.function == function && call.action == "Query"), "{function}");
    }
}

#[tokio::test]
async fn the_notifier_event_is_sent_only_if_sealed_under_this_deployments_keys() {
    let app = TestApp::start().await;
    let mut event = example("notifier");
    let kept = json!([{ "itemIdentifier": event["Records"][0]["messageId"] }]);
    assert_eq!(app.sends_nothing(app.invoke("notifier", event.clone())).await["batchItemFailures"], kept);

    app.invoke("buyer", example("buyer")).await;
    event["Records"][0]["body"] = app.calls_to("sqs").last().unwrap().json()["MessageBody"].take();
    assert_eq!(app.invoke("notifier", event).await["batchItemFailures"], json!([]));
    assert_eq!(app.calls_to("ses").len(), 1);
}

#[tokio::test]
async fn the_relay_event_queues_a_webhook() {
    let app = TestApp::start().await;
    assert_eq!(app.invoke("relay", example("relay")).await["batchItemFailures"], json!([]));
    assert!(
        app.calls_to("sqs").iter().any(|call| call.touches("webhooks") && call.body.contains("BUYER_SIGNUP"))
    );
}
