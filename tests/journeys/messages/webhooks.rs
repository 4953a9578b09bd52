//! Outgoing webhooks, judged by the reference Standard Webhooks library.

use axum::http::{HeaderMap, StatusCode};
use standardwebhooks::Webhook;
use torana::standins::secrets_manager::SecretsManager;
use torana::standins::webhooks::{Delivery, Webhooks};
use torana_shared::audit::Event;

use super::support::*;
use crate::harness::*;

const OTHER_SECRET: &str = "whsec_YW5vdGhlci1zZWNyZXQtb2YtZW5vdWdoLWJ5dGVz";

async fn deliveries(app: &TestApp) -> Vec<Delivery> {
    app.settle().await;
    app.stand_in::<Webhooks>().deliveries()
}

fn verifies(delivery: &Delivery, secret: &str) -> bool {
    let headers =
        delivery.headers.iter().map(|(name, value)| (name.parse().unwrap(), value.parse().unwrap()));
    let headers: HeaderMap = headers.collect();
    Webhook::new(secret).unwrap().verify(delivery.body.as_bytes(), &headers).is_ok()
}

fn payload(delivery: &Delivery) -> Value {
    serde_json::from_str(&delivery.body).unwrap()
}

#[tokio::test]
async fn a_chosen_event_arrives_signed_and_the_others_do_not() {
    let app = TestApp::with_policy(r#"webhook_events = ["BUYER_SIGNUP"]"#).await;
    let buyer = app.buyer().await;
    app.merchant().await;
    let sent = deliveries(&app).await;
    let [delivery] = sent.as_slice() else { panic!("{sent:?}") };

    let row = &rows(&app, "BUYER_SIGNUP")[0];
    let timestamp = chrono::DateTime::from_timestamp_millis(row["at"].as_i64().unwrap());
    let data = json!({ "userId": buyer.id, "role": "BUYER", "actorId": null });
    assert_eq!(payload(delivery), json!({ "type": "BUYER_SIGNUP", "timestamp": timestamp, "data": data }));
    assert_eq!(delivery.headers["webhook-id"], row["id"]);
    assert!(verifies(delivery, Webhooks::SECRET) && !verifies(delivery, OTHER_SECRET));
    let altered = Delivery { body: delivery.body.replace("BUYER", "ADMIN"), ..delivery.clone() };
    assert!(!verifies(&altered, Webhooks::SECRET));
    assert_eq!(app.client().get(&app.url("/_local/webhooks")).await.ok()[0]["body"], delivery.body);
}

#[tokio::test]
async fn a_star_sends_every_row_without_personal_data() {
    let app = TestApp::with_policy(r#"webhook_events = ["*"]"#).await;
    let seller = app.seller().await;
    let returned = |row: torana_shared::audit::Audit| {
        row.because("Asha Rao's account is closed").with("amount", 5000).with("bankAccount", "XXXX6789")
    };
    Backstage::of(&app).await.record(&seller, Event::PayoutReturned, returned).await;
    let sent = deliveries(&app).await;
    assert_eq!(sent.len(), app.table("audit").len());
    assert_eq!(payload(sent.last().unwrap())["data"]["amount"], 5000);
    for personal in [&seller.email, &seller.phone, &seller.name, seller.address(), "XXXX6789"] {
        assert!(sent.iter().all(|delivery| !delivery.body.contains(personal)), "{personal}");
    }
}

#[tokio::test]
async fn a_failed_delivery_is_signed_at_the_real_time_under_the_same_id_and_delays_no_notice() {
    let app = TestApp::start().await;
    let receiver = app.stand_in::<Webhooks>();
    receiver.answer(StatusCode::SERVICE_UNAVAILABLE);
    let buyer = app.buyer().await;
    assert_eq!(app.last_message(&buyer.email).await.subject.unwrap(), "Welcome to Torana");

    receiver.answer(StatusCode::OK);
    app.advance(Span::hours(1)).await;
    app.advance(Span::days(1)).await;
    let sent = deliveries(&app).await;
    let [first, second] = sent.as_slice() else { panic!("{sent:?}") };
    assert_eq!((&first.headers["webhook-id"], &first.body), (&second.headers["webhook-id"], &second.body));
    assert!(verifies(second, Webhooks::SECRET), "the library refuses a time that is five minutes off");
}

#[tokio::test]
async fn a_receiver_that_never_accepts_ends_in_the_dead_letter_queue() {
    let app = TestApp::start().await;
    app.stand_in::<Webhooks>().answer(StatusCode::FOUND);
    let buyer = app.buyer().await;
    exhaust_retries(&app).await;
    assert_eq!(deliveries(&app).await.len(), 8);
    let dead = app.dead_letters("webhooks").await;
    assert!(matches!(&dead[..], [body] if body.contains(&buyer.id)), "{dead:?}");
}

#[tokio::test]
async fn both_secrets_verify_during_a_rotation() {
    let app = TestApp::start().await;
    let url = app.stand_in::<Webhooks>().url();
    let secret = json!({ "url": url, "secret": OTHER_SECRET, "previousSecret": Webhooks::SECRET });
    app.stand_in::<SecretsManager>().put("WEBHOOK", &secret);
    app.buyer().await;
    let delivery = &deliveries(&app).await[0];
    assert!(verifies(delivery, OTHER_SECRET) && verifies(delivery, Webhooks::SECRET));
}

#[tokio::test]
async fn a_weak_secret_is_named_and_its_events_wait_for_a_good_one() {
    let app = TestApp::start().await;
    let secrets = app.stand_in::<SecretsManager>();
    let good = secrets.get("WEBHOOK");
    secrets.put("WEBHOOK", &json!({ "url": good["url"], "secret": "whsec_c2hvcnQ=" }));
    let buyer = app.buyer().await;
    assert_eq!(app.last_message(&buyer.email).await.subject.unwrap(), "Welcome to Torana");
    assert!(deliveries(&app).await.is_empty() && app.logs().contains("at least 24 random bytes"));

    secrets.put("WEBHOOK", &good);
    app.advance(Span::minutes(6)).await;
    assert_eq!(deliveries(&app).await.len(), 1);
}

#[tokio::test]
async fn without_a_url_webhooks_are_off_and_the_log_says_so() {
    let app = TestApp::builder().secret("WEBHOOK", json!({})).start().await;
    app.buyer().await;
    app.settle().await;
    assert!(app.calls_to("sqs").iter().all(|call| !call.touches("webhooks")));
    assert!(app.logs().contains("TORANA_SECRET_WEBHOOK is empty"));
}
