//! Addresses that bounced or complained. Mailing them again would put the SES account under review.

use serde_json::Value;
use torana_shared::app::Ctx;
use torana_shared::audit::Event;
use torana_shared::error::{Error, Result};
use torana_shared::messages::Suppression;
use torana_shared::store::{Changes, Stored, retrying};
use torana_shared::values::Email;

use crate::rows::row_about;

/// The plain text with which SES tries out a new event destination.
const TOPIC_CHECK: &str = "Successfully validated SNS topic";

pub async fn covers(ctx: &Ctx, email: &Email) -> Result<bool> {
    Ok(ctx.store.get(&Suppression::key(ctx, email)).await?.is_some())
}

/// Tells whether the address was suppressed.
pub async fn lift(ctx: &Ctx, address: &str) -> Result<bool> {
    let email = Email::parse(address).map_err(|problem| Error::invalid("unsuppress", problem))?;
    let was_suppressed = covers(ctx, &email).await?;
    let mut changes = Changes::new();
    changes.discard(&Suppression::key(ctx, &email));
    ctx.store.commit(changes).await.map(|()| was_suppressed)
}

/// What SES reports about a message that it had accepted.
pub struct Feedback(Value);

impl Feedback {
    /// SNS delivers the event either as it is, or as text inside an envelope.
    pub fn parse(body: &str) -> Option<Self> {
        if body.starts_with(TOPIC_CHECK) {
            return Some(Self(Value::Null));
        }
        let body: Value = serde_json::from_str(body).ok()?;
        if let Some(inner) = body["Message"].as_str() {
            return Some(Self(serde_json::from_str(inner).unwrap_or_default()));
        }
        body.get("mail").is_some().then_some(Self(body))
    }

    pub async fn record(self, ctx: &Ctx) -> Result<()> {
        let (bounce, complaint) = (&self.0["bounce"], &self.0["complaint"]);
        let (reason, metric, recipients) = if bounce["bounceType"] == "Permanent" {
            ("bounce", "EmailBounces", &bounce["bouncedRecipients"])
        } else if complaint.is_object() && complaint["complaintFeedbackType"] != "not-spam" {
            ("complaint", "EmailComplaints", &complaint["complainedRecipients"])
        } else {
            return Ok(());
        };
        for email in recipients.as_array().into_iter().flatten().filter_map(address) {
            retrying(|| suppress(ctx, &email, reason)).await?;
            ctx.metric(metric, 1);
        }
        Ok(())
    }
}

/// A bounce may give the recipient as `Name <address>`.
fn address(recipient: &Value) -> Option<Email> {
    let text = recipient["emailAddress"].as_str()?;
    Email::parse(text.rsplit('<').next()?.trim_end_matches('>')).ok()
}

async fn suppress(ctx: &Ctx, email: &Email, reason: &str) -> Result<()> {
    if covers(ctx, email).await? {
        return Ok(());
    }
    let mut changes = Changes::new();
    changes.put(&Stored::new(
        Suppression::key(ctx, email),
        Suppression { since: ctx.now(), reason: Some(reason.to_owned()) },
    ))?;
    row_about(ctx, Event::EmailSuppressed, &email.into()).await?.because(reason).add_to(&mut changes)?;
    ctx.store.commit(changes).await
}
