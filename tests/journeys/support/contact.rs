//! Removing a phone, sending a reset, and what every mend needs.

use super::*;
use crate::meetings::{finish_reset, move_to, not_me, not_me_token};
use crate::messages::support::hand_over;
use crate::messages::suppression::bounce;

#[tokio::test]
async fn every_mend_needs_a_reason_and_a_recent_sign_in() {
    let app = TestApp::start().await;
    let (seller, root) = (active_seller(&app).await, app.super_admin().await);
    let brand = root.get(&format!("/admin/users/{}/checks", seller.id)).await.ok().string("trademarkId");
    let user = format!("/admin/users/{}", seller.id);
    app.advance(Span::minutes(10)).await;
    for (caller, method, path) in [
        (&root, "POST", format!("{user}/email")),
        (&root, "DELETE", format!("{user}/phone")),
        (&root, "POST", format!("{user}/send-reset")),
        (&root, "POST", "/admin/retired/lift".into()),
        (&root, "PATCH", format!("/admin/trademarks/{brand}/revoke")),
        (&seller, "POST", "/auth/seller/corrections/brand".into()),
        (&seller, "POST", "/auth/seller/corrections/pan".into()),
    ] {
        let fields = json!({ "email": "new@example.org", "brand": "Kaveri", "name": "Kaveri", "pan": PAN });
        app.sends_nothing(async {
            caller.request(method, &path).json(fields.clone()).await.invalid("reason");
            reasoned(caller, method, &path, fields).await.refused(403, "AUTH_REAUTH_REQUIRED");
        })
        .await;
    }
}

#[tokio::test]
async fn a_removed_phone_opens_nothing_is_free_at_once_and_is_told() {
    let app = TestApp::start().await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    move_to(&buyer, "email", "thief@example.org").await.ok();
    let link = not_me_token(&app, &buyer.email).await;
    buyer.step("forgot-password", json!({ "identifier": buyer.phone, "turnstileToken": "ok" })).await.ok();
    let otp = app.last_code(&buyer.phone).await;
    let remove = || reasoned(&root, "DELETE", &format!("/admin/users/{}/phone", buyer.id), json!({}));

    let (answer, sent) = app.sent_during(remove().into_future()).await;
    assert_has(&answer.ok()["user"], json!({ "phone": null, "phoneNeeded": true }));
    assert!(
        sent.len() == 2
            && sent.iter().all(|it| it.link().is_none())
            && sent.iter().any(|it| it.to == buyer.phone),
        "{sent:?}"
    );
    app.sends_nothing(remove().into_future()).await.ok();
    let rows = root.get("/admin/audit?event=PHONE_REMOVED").await.ok().items();
    assert!(matches!(&rows[..], [row] if row["reason"] == REASON && row["actorId"] == root.id), "{rows:?}");
    let form = json!({ "identifier": buyer.phone, "otp": otp, "password": "Winter-Lantern#58" });
    buyer.step("reset-password", form).await.refused(400, "AUTH_OTP_INVALID");

    app.advance(Span::minutes(1)).await;
    Person { phone: buyer.phone.clone(), ..app.newcomer("buyer") }.sign_up().await;
    not_me(&app, &link).await.ok();
    assert_sound(&app);
}

#[tokio::test]
async fn a_reset_goes_to_the_users_mailbox_and_gives_the_admin_nothing() {
    let app = TestApp::start().await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    let (answer, sent) = app.sent_during(act_on(&root, &buyer, "send-reset").into_future()).await;
    assert!(
        matches!(&sent[..], [it] if it.to == buyer.email && it.text.contains("Support sent this link")),
        "{sent:?}"
    );
    assert!(!answer.ok().text.contains(sent[0].link_token().unwrap()) && answer.cookies().is_empty());
    buyer.me().await.ok();

    again(&finish_reset(&buyer, &buyer.email).await).await;
    buyer.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    act_on(&root, &root, "send-reset").await.refused(403, "FORBIDDEN");
    act_on(&root, &buyer, "suspend").await.ok();
    act_on(&root, &buyer, "send-reset").await.refused(409, "USER_NOT_READY");
}

#[tokio::test]
async fn a_password_that_an_intruder_knows_is_removed_before_a_suspension_ends() {
    let app = TestApp::with_preset("storefront").await;
    let (root, buyer) = (app.super_admin().await, app.buyer().await);
    let send = || {
        reasoned(
            &root,
            "POST",
            &format!("/admin/users/{}/send-reset", buyer.id),
            json!({ "removePassword": true }),
        )
    };
    act_on(&root, &buyer, "suspend").await.ok();
    let (answer, sent) = app.sent_during(send().into_future()).await;
    answer.ok();
    let (links, notices): (Vec<_>, Vec<_>) = sent.iter().partition(|it| it.link_token().is_some());
    assert!(matches!(&notices[..], [it] if it.text.contains("removed your password")), "{sent:?}");
    assert!(matches!(&links[..], [it] if !it.text.contains("stays as it is")), "{sent:?}");
    act_on(&root, &buyer, "unsuspend").await.ok();
    buyer.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    again(&finish_reset(&buyer, &buyer.email).await).await;
}

#[tokio::test]
async fn a_password_is_removed_even_if_no_link_can_be_sent() {
    for obstacle in ["suppression", "budget", "outage"] {
        let app = TestApp::with_preset("storefront").await;
        let (root, buyer) = (app.super_admin().await, app.buyer().await);
        match obstacle {
            "suppression" => drop(hand_over(&app, &[&bounce("Permanent", &buyer.email)]).await),
            "outage" => app.fail(Fault::on("sqs").by("admin")),
            _ => {
                for _ in 0..5 {
                    act_on(&root, &buyer, "send-reset").await.ok();
                    app.advance(Span::minutes(1)).await;
                }
            }
        }
        let path = format!("/admin/users/{}/send-reset", buyer.id);
        let answer = reasoned(&root, "POST", &path, json!({ "removePassword": true })).await.ok();
        assert!(answer.string("message").contains("no link was sent"), "{obstacle}");
        assert_eq!(answer["user"]["hasPassword"], false);
        buyer.me().await.refused(401, "AUTH_SESSION_EXPIRED");
    }
}
