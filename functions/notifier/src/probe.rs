//! `torana doctor --send-to`: one real message, with the function's own role and secrets.

use std::collections::BTreeMap;

use torana_shared::accounts::Role;
use torana_shared::app::Ctx;
use torana_shared::codes::Purpose;
use torana_shared::error::Result;
use torana_shared::lambda::Finding;
use torana_shared::messages::{Content, Message, Topic};
use torana_shared::time::Span;
use torana_shared::values::{Identifier, Locale};

use crate::deliver::Notifier;
use crate::suppression;

/// It opens nothing. A code goes by another route and template than a notice, and is the one that matters.
const SAMPLE_CODE: &str = "000000";

pub async fn send_to(notifier: &Notifier, ctx: &Ctx, address: &str) -> Result<Vec<Finding>> {
    let claim = format!("A message to {address} is accepted");
    let to = match Identifier::parse(address, &ctx.policy.phone_regions) {
        Ok(to) => to,
        Err(problem) => return Ok(vec![Finding::new(claim, false, problem)]),
    };
    let content = match &to {
        Identifier::Email(email) if suppression::covers(ctx, email).await? => {
            return Ok(vec![Finding::new(
                claim,
                false,
                "It has bounced or complained, so nothing is sent to it.",
            )]);
        }
        Identifier::Email(_) => {
            Content::News { topic: Topic::TestMessage, name: None, facts: BTreeMap::new() }
        }
        Identifier::Phone(_) => {
            Content::Code { purpose: Purpose::SignIn, code: SAMPLE_CODE.into(), lifetime: Span::minutes(1) }
        }
    };
    let sent = notifier.send_at_once(ctx, &Message::new(to, Role::Admin, Locale::En, content)).await;
    let outcome = sent.map(|()| "The provider took it. See that it arrives.");
    Ok(vec![Finding::of(claim, outcome.map_err(|failure| failure.cause().to_owned()))])
}
