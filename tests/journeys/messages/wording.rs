//! What people read.

use torana_shared::audit::{Audit, Event};
use torana_shared::codes::Purpose;
use torana_shared::messages::{Content, Notice};
use torana_shared::values::Locale;

use super::support::*;
use crate::harness::*;

const BRAND: &str = r##"
brand.name = "Haat & Co"
brand.color = "#ffd400"
brand.logo_url = "https://haat.example/logo.png?a=1&b=2"
brand.support = "help@haat.example"
"##;
const LINK: &str = "https://auth.haat.example/reset-password?role=buyer#token=5eed5eed5eed5eed5eed5eed5eed5eed5eed5eed5eed5eed5eed5eed5eed5eed";

fn is_hindi(text: &str) -> bool {
    text.contains(|c| ('\u{900}'..='\u{97f}').contains(&c))
}

fn whole(app: &TestApp, email: &Message) -> String {
    let parts = [email.subject.as_deref().unwrap(), &email.text, email.html.as_deref().unwrap()];
    parts.join("\n\n========\n\n").replace(&app.url(""), "https://auth.haat.example")
}

#[tokio::test]
async fn a_code_a_link_and_a_decision_look_like_this() {
    let app = TestApp::with_policy(BRAND).await;
    let (seller, backstage) = (app.seller().await, Backstage::of(&app).await);
    backstage.code(EMAIL).await;
    insta::assert_snapshot!("code", whole(&app, &app.last_message(EMAIL).await));

    let link = Content::Link { purpose: Purpose::ResetPassword, url: LINK.into(), lifetime: Span::hours(1) };
    backstage.queue(EMAIL, Locale::Hi, link).await;
    insta::assert_snapshot!("link_in_hindi", whole(&app, &app.last_message(EMAIL).await));

    let rejected = |row: Audit| row.with("name", "Kite & Co").because("Too like \"Kite\", which is taken.");
    backstage.record(&seller, Event::TrademarkRejected, rejected).await;
    insta::assert_snapshot!("decision", whole(&app, &app.last_message(&seller.email).await));
}

#[tokio::test]
async fn every_code_stands_alone_in_each_language_and_channel() {
    use Purpose::*;
    let app = TestApp::builder().variable("TORANA_SMS_PROVIDER", "twilio").start().await;
    let backstage = Backstage::of(&app).await;
    let purposes = [
        SignUp,
        SignIn,
        SecondStep,
        VerifyEmail,
        ResetPassword,
        Reauthenticate,
        Deletion,
        StartSelling,
        ChangeAddress,
        VerifyPhone,
        Social,
    ];
    let codes =
        purposes.map(|purpose| Content::Code { purpose, code: CODE.into(), lifetime: Span::seconds(90) });
    let others = [Notice::AlreadyRegistered, Notice::Retired, Notice::Suspended]
        .map(|notice| Content::Instead { notice });
    for content in codes.iter().chain(&others) {
        let code = matches!(content, Content::Code { .. }).then_some(CODE);
        for (to, locale) in
            [(EMAIL, Locale::En), (EMAIL, Locale::Hi), (PHONE, Locale::En), (PHONE, Locale::Hi)]
        {
            let ((), sent) = app.sent_during(backstage.queue(to, locale, content.clone())).await;
            let all = format!("{} {}", sent[0].subject.as_deref().unwrap_or_default(), sent[0].text);
            assert_eq!((sent[0].code(), six_digit_runs(&all)), (code, Vec::from_iter(code)), "{all}");
            assert_eq!(is_hindi(&all), locale == Locale::Hi, "{all}");
            assert!(!all.contains(['{', '}']) && all.contains("90 ") == code.is_some(), "{all}");
        }
    }
}

#[tokio::test]
async fn someone_who_signed_up_in_hindi_is_told_everything_in_hindi() {
    let app = TestApp::start().await;
    let client = app.client().with_header("accept-language", "hi-IN,en;q=0.8");
    let seller =
        Person { name: "प्रिया शर्मा".to_owned(), ..app.newcomer("seller").on(client) }.sign_up().await;
    assert!(app.last_message(&seller.email).await.text.contains("नमस्ते प्रिया शर्मा,"));
    let backstage = Backstage::of(&app).await;
    for (_, event) in all_events() {
        backstage.record(&seller, event, |row| row).await;
    }
    let sent = app.messages_to(&seller.email).await;
    assert!(sent.len() > 30);
    for email in sent {
        assert!(email.html.unwrap().contains(r#"<html lang="hi">"#) && is_hindi(&email.subject.unwrap()));
        let mut lines = email.text.lines().filter(|line| line.contains(char::is_alphabetic));
        assert!(
            lines.all(|line| line.starts_with("http") || (is_hindi(line) && !line.contains('{'))),
            "{}",
            email.text
        );
    }
}

#[tokio::test]
async fn peoples_text_stays_text() {
    let app = TestApp::start().await;
    let seller = Person { name: "<b>Asha</b>".to_owned(), ..app.newcomer("seller") }.sign_up().await;
    app.super_admin().await;
    let (backstage, name) = (Backstage::of(&app).await, "<b>{brand}</b>");
    backstage.record(&seller, Event::TrademarkSubmitted, |row| row.with("name", name)).await;
    backstage.record(&seller, Event::KycRejected, |row| row.because("<b>No</b>\r\nBcc: x@example.com")).await;

    let sent: Vec<Message> =
        app.messages().await.into_iter().filter(|m| m.text.contains("<b>Asha</b>")).collect();
    assert_eq!(sent.len(), 4);
    assert!(sent[1].text.contains(name));
    for email in sent {
        let html = email.html.unwrap();
        assert!(html.contains("&#60;b&#62;Asha&#60;/b&#62;") && !html.contains("<b>"), "{html}");
        assert!(!email.subject.unwrap().contains(['<', '\n']));
    }
}

#[tokio::test]
async fn amounts_and_times_are_written_as_at_home() {
    for (regions, time) in
        [(r#"["IN"]"#, "2027-01-01 01:30 IST"), (r#"["GB", "IN"]"#, "2026-12-31 20:00 UTC")]
    {
        let app = TestApp::with_policy(&format!("phone_regions = {regions}")).await;
        let (merchant, backstage) = (app.merchant().await, Backstage::of(&app).await);
        for (paise, rupees) in
            [(5, "₹0.05"), (99_900, "₹999.00"), (100_000, "₹1,000.00"), (123_456_789, "₹12,34,567.89")]
        {
            let details = |row: Audit| row.with("amount", paise).with("expectedBy", "2026-12-31T20:00:00Z");
            backstage.record(&merchant, Event::PayoutPaid, details).await;
            let text = app.last_message(&merchant.email).await.text;
            assert!(text.contains(&format!("Amount: {rupees}\n")) && text.contains(time), "{text}");
        }
    }
}
