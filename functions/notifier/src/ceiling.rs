//! Daily ceilings: on the deployment's text messages, and on notices to an address that nobody has proved.

use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::messages::{Content, sms_today};
use torana_shared::store::{Counted, Key};
use torana_shared::time::Span;
use torana_shared::values::Email;

const NEAR_PERCENT: u64 = 80;
const UNPROVEN_A_DAY: u32 = 3;

/// Counts one notice, and tells whether it may go. Whoever registered the address can cause any number.
pub async fn admits_unproven(ctx: &Ctx, to: &Email) -> Result<bool> {
    let counter = Key::new(format!("UNPROVEN#{}", ctx.keys().fingerprint("unproven", to.as_str())), "COUNT");
    let counted = ctx.store.count(&counter, UNPROVEN_A_DAY, ctx.now() + Span::days(1)).await?;
    Ok(matches!(counted, Counted::Within(_)))
}

/// Counts one SMS, and tells whether it may go. News of a change always may: a thief must not be
/// able to silence it by using up the day's codes.
pub async fn admits(ctx: &Ctx, content: &Content) -> Result<bool> {
    let ceiling = ctx.policy.sms_per_day;
    let limit = if matches!(content, Content::News { .. }) { u32::MAX } else { ceiling };
    let (counter, tomorrow) = sms_today(ctx.now());
    let Counted::Within(sent) = ctx.store.count(&counter, limit, tomorrow).await? else {
        ctx.metric("SmsRefused", 1);
        return Ok(false);
    };
    if u64::from(sent) * 100 >= u64::from(ceiling) * NEAR_PERCENT {
        tracing::warn!(sent, ceiling, "the daily SMS ceiling is near");
        ctx.metric("SmsCeilingNear", 1);
    }
    if sent >= ceiling {
        tracing::error!(sent, ceiling, "the daily SMS ceiling is reached");
        ctx.metric("SmsCeilingReached", 1);
    }
    Ok(true)
}
