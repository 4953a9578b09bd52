//! SES's bounces and complaints.

use super::support::*;
use crate::harness::*;

pub fn bounce(kind: &str, address: &str) -> String {
    let bounce = json!({ "bounceType": kind, "bouncedRecipients": [{ "emailAddress": address }] });
    json!({ "eventType": "Bounce", "bounce": bounce, "mail": {} }).to_string()
}

fn complaint(kind: &str, address: &str) -> String {
    let complaint =
        json!({ "complaintFeedbackType": kind, "complainedRecipients": [{ "emailAddress": address }] });
    json!({ "notificationType": "Complaint", "complaint": complaint, "mail": {} }).to_string()
}

async fn reaches(app: &TestApp, to: &str) -> bool {
    !app.sent_during(Backstage::of(app).await.code(to)).await.1.is_empty()
}

#[tokio::test]
async fn a_hard_bounce_is_recorded_once_and_stops_mail_for_thirty_days() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let event = bounce("Permanent", &format!("Asha <{}>", buyer.email.to_uppercase()));
    assert!(hand_over(&app, &[&event, &event]).await.is_empty());
    let recorded = rows(&app, "EMAIL_SUPPRESSED");
    assert!(
        matches!(&recorded[..], [row] if row["userId"] == buyer.id && row["reason"] == "bounce"),
        "{recorded:?}"
    );

    assert!(!reaches(&app, &buyer.email).await);
    assert!(reaches(&app, &buyer.phone).await && reaches(&app, EMAIL).await);
    app.advance(Span::days(30)).await;
    assert!(reaches(&app, &buyer.email).await);
}

#[tokio::test]
async fn a_complaint_in_an_sns_envelope_stops_mail_until_the_operator_lifts_it() {
    let app = TestApp::start().await;
    let envelope = json!({ "Type": "Notification", "Message": complaint("abuse", EMAIL) }).to_string();
    assert!(hand_over(&app, &[&envelope]).await.is_empty());
    assert!(!reaches(&app, EMAIL).await);
    assert!(!app.dump().contains(EMAIL));

    for was_suppressed in [true, false] {
        let answer = app.invoke("notifier", json!({ "unsuppress": "Asha@Example.com" })).await;
        assert_eq!(answer, json!({ "wasSuppressed": was_suppressed }));
    }
    assert!(reaches(&app, EMAIL).await);
}

#[tokio::test]
async fn a_full_mailbox_and_other_reports_change_nothing() {
    let app = TestApp::start().await;
    let delivery = json!({ "eventType": "Delivery", "mail": { "destination": [EMAIL] } }).to_string();
    let reports = [bounce("Transient", EMAIL), complaint("not-spam", EMAIL), delivery];
    let topic_check = "Successfully validated SNS topic for Amazon SES event publishing.";
    assert!(hand_over(&app, &[&reports[0], &reports[1], &reports[2], topic_check]).await.is_empty());
    assert!(reaches(&app, EMAIL).await);
}
