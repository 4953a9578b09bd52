//! Rotating the refresh token: one batched read and at most one write.

use torana_shared::accounts::{self, Account, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::refusals::{self, session_expired};
use torana_shared::sessions::{Caller, Presented, RefreshToken, Tokens};
use torana_shared::signin;
use torana_shared::store::{Changes, retrying};

/// New tokens for the first of these whose session lives. With another `role`, the session switches to it first.
pub async fn of_first_live(ctx: &Ctx, texts: &[String], role: Option<Role>) -> Result<(Tokens, Account)> {
    let mut outcome = Err(session_expired());
    for token in newest_of_each_session(ctx, texts) {
        outcome = retrying(|| rotate(ctx, &token, role)).await;
        if !outcome.as_ref().is_err_and(has_ended) {
            break;
        }
    }
    outcome
}

pub fn has_ended(refusal: &Error) -> bool {
    refusal.is(&refusals::AUTH_SESSION_EXPIRED) || refusal.is(&refusals::ACCOUNT_SUSPENDED)
}

/// Last sent first. A browser that has a cookie for each of two domains is not reusing the older one.
fn newest_of_each_session(ctx: &Ctx, texts: &[String]) -> Vec<RefreshToken> {
    let tokens = || texts.iter().rev().filter_map(|text| RefreshToken::parse(text));
    let is_replaced = |old: &RefreshToken| {
        tokens()
            .any(|it| it.session_id == old.session_id && it.generation > old.generation && it.is_genuine(ctx))
    };
    tokens().filter(|token| !is_replaced(token)).collect()
}

async fn rotate(ctx: &Ctx, token: &RefreshToken, role: Option<Role>) -> Result<(Tokens, Account)> {
    let (mut caller, now) = (Caller::read(ctx, token.user_id, token.session_id).await?, ctx.now());
    let (other_role, mut changes) = (role.filter(|&role| role != caller.role()), Changes::new());
    let (successor, issued_at) = match token.judge(ctx, &caller.session.newest(), now)? {
        Presented::Current(successor) => (successor, now),
        Presented::JustReplaced(successor) if other_role.is_some() => {
            (successor, caller.session.refreshed_at)
        }
        Presented::JustReplaced(successor) => {
            return Ok((caller.session.tokens(ctx, &caller.account, &successor)?, caller.account.value));
        }
        Presented::Reused => {
            caller.account.end_sessions();
            accounts::save(ctx, &mut caller.account, &mut changes).await?;
            Audit::of(ctx, Event::RefreshReuseDetected, &caller.account).add_to(&mut changes)?;
            return ctx.store.commit(changes).await.and(Err(session_expired()));
        }
        Presented::Unknown => return Err(session_expired()),
    };
    if let Some(role) = other_role {
        signin::switch(ctx, &mut caller, role, &mut changes)?;
    }
    let Caller { mut account, mut session } = caller;
    session.renew(ctx, &account, &successor, issued_at);
    let tokens = session.tokens(ctx, &account, &successor)?;
    changes.put(&session)?;
    if account.note_refresh(now) {
        accounts::save(ctx, &mut account, &mut changes).await?;
    }
    ctx.store.commit(changes).await.map(|()| (tokens, account.value))
}
