//! Who is told of which event.

use torana_shared::audit::Event;

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn every_event_tells_the_right_people_even_without_its_details() {
    let app = TestApp::start().await;
    let (seller, admin) = (app.seller().await, app.super_admin().await);
    let (backstage, mut table) = (Backstage::of(&app).await, String::new());
    for (name, event) in all_events() {
        for message in app.sent_during(backstage.record(&seller, event, |row| row)).await.1 {
            let reader = if message.is_to(&admin.email) { "admin" } else { "user" };
            let headline = message.subject.as_ref().unwrap_or(&message.text);
            table += &format!("{name:23} {reader:5} {:5} {headline}\n", message.channel);
            assert_eq!(six_digit_runs(&message.text), [""; 0], "{name}");
        }
    }
    insta::assert_snapshot!("who_is_told", table);
    assert!(!app.logs().contains("ERROR"));
}

#[tokio::test]
async fn each_way_of_signing_up_ends_in_one_welcome() {
    for preset in ["marketplace", "storefront", "listings"] {
        let app = TestApp::with_preset(preset).await;
        for person in [app.buyer().await, app.seller().await, app.merchant().await] {
            let sent = app.messages_to(&person.email).await;
            let welcomes = subjects(&sent).into_iter().filter(|subject| subject.contains("Welcome")).count();
            assert_eq!(welcomes, 1, "{preset} {}", person.role);
        }
    }
}

#[tokio::test]
async fn a_lock_says_where_it_came_from_and_is_mailed_once() {
    let app = TestApp::start().await;
    let merchant = app.merchant().await;
    let guesser = merchant.on(app.client().at("203.0.113.9"));
    let guess = async {
        for _ in 0..6 {
            assert!([401, 423].contains(&guesser.try_password("Wrong-Guess@1").await.status));
        }
    };
    let ((), sent) = app.sent_during(guess).await;
    assert_eq!(subjects(&sent), ["Your Torana account is locked for now"]);
    for part in ["IP address: 203.0.113.9", "Locked until: ", &app.url("/merchant/forgot-password")] {
        assert!(sent[0].text.contains(part), "{}", sent[0].text);
    }
}

#[tokio::test]
async fn a_suspension_shows_neither_the_admins_note_nor_their_address() {
    let app = TestApp::start().await;
    let (buyer, admin) = (app.buyer().await, app.super_admin().await);
    admin
        .patch(&format!("/admin/users/{}/suspend", buyer.id), json!({ "reason": "card testing" }))
        .await
        .ok();
    admin.post(&format!("/admin/users/{}/reset-factors", buyer.id), json!({})).await.ok();
    let sent = app.messages_to(&buyer.email).await;
    let told = ["Your Torana account has been suspended", "Your Torana sign-in factors were reset"];
    assert!(subjects(&sent).ends_with(&told), "{sent:?}");
    assert!(
        sent.iter()
            .all(|email| !email.text.contains("card testing") && !email.text.contains(admin.address()))
    );
}

#[tokio::test]
async fn a_submission_reaches_every_active_admin_and_no_other() {
    let app = TestApp::start().await;
    let (seller, root) = (app.seller().await, app.super_admin().await);
    for email in ["active@example.com", "invited@example.com"] {
        root.post("/admin/admins", json!({ "email": email, "name": "Meera Iyer" })).await.created();
    }
    let form = json!({ "token": app.last_link_token("active@example.com").await, "password": PASSWORD });
    app.client().post("/auth/admin/reset-password", form).await.ok();

    let backstage = Backstage::of(&app).await;
    let submit = backstage.record(&seller, Event::TrademarkSubmitted, |row| row.with("name", "Kite"));
    let ((), sent) = app.sent_during(submit).await;
    let readers: Vec<&str> = sent.iter().map(|email| email.to.as_str()).collect();
    assert_eq!(readers, [&seller.email, &root.email, "active@example.com"]);
    assert!(sent[1].text.contains("Seller: Asha Rao\nBrand name: Kite\n"), "{}", sent[1].text);
}

#[tokio::test]
async fn changing_the_address_does_not_divert_a_notice_that_is_on_its_way() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    app.settle().await;
    app.fail(Fault::on("dynamodb").by("relay"));
    Backstage::of(&app).await.record(&buyer, Event::PasskeyAdded, |row| row).await;
    change_email(&buyer, "thief@example.com").await;
    app.heal();

    let sent = app.messages_to(&buyer.email).await;
    let told = ["A passkey was added to your Torana account", "Your Torana email address was changed"];
    assert!(subjects(&sent).ends_with(&told), "{sent:?}");
    assert_eq!(
        subjects(&app.messages_to("thief@example.com").await),
        ["Confirm your new address for Torana"]
    );
}

#[tokio::test]
async fn a_deleted_account_hears_only_of_its_deletion_and_an_erased_one_nothing() {
    let app = TestApp::with_policy("erase_after_days = 1").await;
    let (buyer, admin, backstage) = (app.buyer().await, app.super_admin().await, Backstage::of(&app).await);
    let form = json!({ "confirm": buyer.email, "reason": "asked by phone" });
    admin.delete(&format!("/admin/users/{}", buyer.id)).json(form).await.ok();
    assert_eq!(app.last_message(&buyer.email).await.subject.unwrap(), "Your Torana account has been deleted");
    app.sends_nothing(backstage.record(&buyer, Event::PayoutReturned, |row| row)).await;

    app.advance(Span::days(2)).await;
    assert_eq!(rows(&app, "USER_ERASED").len(), 1);
    let before = queued(&app).len();
    app.sends_nothing(backstage.record(&buyer, Event::UserDeleted, |row| row)).await;
    assert_eq!(queued(&app).len(), before);
}

#[tokio::test]
async fn an_imported_user_is_not_welcomed() {
    let app = TestApp::start().await;
    let (buyer, backstage) = (app.buyer().await, Backstage::of(&app).await);
    app.sends_nothing(backstage.record(&buyer, Event::UserImported, |row| row.with("welcome", true))).await;
}

async fn change_email(person: &Person, to: &str) {
    person.post("/auth/me/email", json!({ "email": to })).await.ok();
    person
        .post("/auth/me/email/verify", json!({ "email": to, "otp": person.app.last_code(to).await }))
        .await
        .ok();
}
