//! The proxy that records and spoils calls, and the feeding of queues and streams.

use torana::local::Access;

use crate::harness::*;

fn begin_sign_up(person: &Person) -> Request {
    person.step("signup/initiate", person.form())
}

#[tokio::test]
async fn calls_are_recorded_with_their_function_and_what_iam_must_allow() {
    let app = TestApp::start().await;
    app.buyer().await;
    let made = |function: &str, action: &str, needs: &str, resource: &str| {
        let access = Access { action: needs.to_owned(), resource: resource.to_owned() };
        app.calls()
            .iter()
            .any(|call| call.function == function && call.action == action && call.access.contains(&access))
    };
    assert!(made("buyer", "TransactWriteItems", "dynamodb:PutItem", "audit"));
    assert!(made("buyer", "TransactWriteItems", "dynamodb:ConditionCheckItem", "retired"));
    assert!(made("buyer", "SendMessage", "sqs:SendMessage", "messages"));
    assert!(made("buyer", "GetSecretValue", "secretsmanager:GetSecretValue", "torana/SIGNING_USERS"));
    assert!(!made("buyer", "GetSecretValue", "secretsmanager:GetSecretValue", "torana/SIGNING_ADMINS"));
    let check = &app.calls_to("turnstile")[0];
    assert_eq!([&check.function, &check.action], ["buyer", "POST /turnstile/v0/siteverify"]);
    assert_eq!(app.calls_to("ses")[0].function, "notifier");
}

#[tokio::test]
async fn the_sdk_gets_over_one_failure_of_any_kind() {
    let app = TestApp::start().await;
    let once = || Fault::on("dynamodb").by("buyer").touching("otps").containing("ConditionExpression").nth(1);
    for fault in [once(), once().after_applying(), once().throttle(), once().conflict()] {
        let asha = app.newcomer("buyer");
        app.fail(fault);
        begin_sign_up(&asha).await.ok();
        assert_eq!(app.heal(), 1);
        assert_eq!(app.messages_to(&asha.email).await.len(), 1);
    }
    assert_eq!(app.calls().iter().filter(|call| call.spoiled).count(), 4);
}

#[tokio::test]
async fn an_outage_of_one_function_leaves_another_its_retries() {
    let app = TestApp::start().await;
    let asha = app.buyer().await;
    app.fail(Fault::on("dynamodb").by("session"));
    let attempts = async || {
        let (answer, calls) = app.calls_during(asha.me()).await;
        answer.refused(503, "SERVICE_UNAVAILABLE");
        calls.iter().filter(|call| call.spoiled).count()
    };
    // The SDK stops retrying once its budget is spent.
    for request in 1.. {
        if attempts().await == 1 {
            break;
        }
        assert!(request < 200, "the retries have no budget");
    }
    app.fail(Fault::on("dynamodb").by("basket").nth(1));
    asha.get("/buyer/cart").await.ok();
}

#[tokio::test]
async fn a_spoiled_call_takes_effect_only_if_told_to() {
    let app = TestApp::start().await;
    for (fault, delivered) in [(Fault::on("sqs"), false), (Fault::on("sqs").after_applying(), true)] {
        let asha = app.newcomer("buyer");
        app.fail(fault);
        begin_sign_up(&asha).await.refused(503, "SERVICE_UNAVAILABLE");
        assert_eq!(app.heal(), 3);
        assert_eq!(!app.messages_to(&asha.email).await.is_empty(), delivered);
    }
}

#[tokio::test]
async fn a_failed_message_waits_out_its_visibility_timeout_and_alone() {
    let app = TestApp::with_preset("listings").await;
    let (asha, ravi) = (app.newcomer("buyer"), app.newcomer("buyer"));
    app.fail(Fault::on("ses").containing(&asha.email));
    for person in [&asha, &ravi] {
        person.step("register", person.form()).await.created();
    }
    assert_eq!(app.messages_to(&ravi.email).await.len(), 1);
    app.heal();
    app.assert_nothing_sent_to(&asha.email).await;

    let asked = app.calls().into_iter().find(|call| call.action == "ChangeMessageVisibility").unwrap();
    app.advance(Span::seconds(asked.json()["VisibilityTimeout"].as_i64().unwrap())).await;

    assert_eq!(
        app.messages().await.iter().map(|sent| &sent.to).collect::<Vec<_>>(),
        [&ravi.email, &asha.email]
    );
}

#[tokio::test]
async fn a_message_that_keeps_failing_ends_in_the_dead_letter_queue() {
    let app = TestApp::start().await;
    let merchant = app.newcomer("merchant");
    app.fail(Fault::on("ses"));
    merchant.step("register", merchant.form()).await.created();

    let queue = app.stack().resource("MessagesQueue").unwrap();
    for _ in 0..queue["RedrivePolicy"]["maxReceiveCount"].as_u64().unwrap() {
        assert!(app.dead_letters("messages").await.is_empty());
        app.advance(Span::hours(1)).await;
    }

    assert_eq!(app.dead_letters("messages").await, [app.calls_to("sqs")[0].json()["MessageBody"].clone()]);
}

#[tokio::test]
async fn the_stream_holds_at_a_failed_record_and_goes_on_from_it() {
    let app = TestApp::start().await;
    app.fail(Fault::on("sqs").by("relay"));
    let buyer = app.buyer().await;
    app.settle().await;
    assert!(app.heal() > 0);

    let before = app.stack().calls().len();
    let messages = app.messages_to(&buyer.email).await;

    assert!(app.calls()[before..].iter().any(|call| call.function == "relay" && call.touches("messages")));
    assert_eq!(messages.iter().filter(|message| message.code().is_none()).count(), 1, "one welcome");
}
