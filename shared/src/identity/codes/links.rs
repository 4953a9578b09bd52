//! A link's token finds its slot; the slot says whether that link is still the newest and unused.

use serde::{Deserialize, Serialize};

use super::Proof;
use super::redeem::{read, spend};
use crate::model::accounts::EmailReplacement;
use crate::model::codes::{Purpose, Slot};
use crate::model::error::Result;
use crate::model::refusals::link_invalid;
use crate::model::role::Role;
use crate::model::time::{Span, Timestamp};
use crate::platform::store::{Changes, Key, Record, Stored, Table, retrying};
use crate::platform::{Ctx, crypto};

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Link {
    slot: Slot,
    expires_at: Timestamp,
}

impl Record for Link {
    const TABLE: Table = Table::Otps;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.expires_at)
    }
}

fn key(hash: &str) -> Key<Link> {
    Key::new(format!("LINK#{hash}"), "LINK")
}

pub(super) fn lifetime(purpose: Purpose) -> Span {
    match purpose {
        Purpose::ResetPassword => Span::hours(1),
        Purpose::ReplaceEmail => EmailReplacement::LINK_LIFETIME,
        _ => Span::hours(24),
    }
}

/// The new token's hash, and its address. In the fragment, the token reaches no server or log.
pub(super) fn make(
    ctx: &Ctx,
    slot: &Slot,
    expires_at: Timestamp,
    changes: &mut Changes,
) -> Result<(String, String)> {
    let token = crypto::random_token()?;
    let hash = crypto::sha256(&token);
    changes.put(&Stored::new(key(&hash), Link { slot: slot.clone(), expires_at }))?;
    let page = if matches!(slot.purpose, Purpose::VerifyEmail | Purpose::ReplaceEmail) {
        "verify-email"
    } else {
        "reset-password"
    };
    Ok((hash, format!("{}/{page}?role={}#token={token}", ctx.site.url, slot.role.slug())))
}

/// What a link would prove. Nothing is spent unless the proof's changes are committed.
pub async fn inspect_link(ctx: &Ctx, role: Role, token: &str) -> Result<Proof> {
    let hash = crypto::sha256(token.trim());
    let link =
        ctx.store.get(&key(&hash)).await?.filter(|link| link.slot.role == role).ok_or_else(link_invalid)?;
    let mailbox = read(ctx, &link.slot).await?;
    let newest = mailbox.entry(&link.slot).filter(|entry| entry.secret.as_ref() == Some(&hash)).cloned();
    spend(mailbox, &link.slot, &newest.ok_or_else(link_invalid)?, link_invalid)
}

/// Runs `finish` if the token is good for one of `purposes`, and again if it loses a race.
pub async fn redeem_link<T, Finished>(
    ctx: &Ctx,
    role: Role,
    purposes: &[Purpose],
    token: &str,
    finish: impl Fn(Proof) -> Finished,
) -> Result<T>
where
    Finished: Future<Output = Result<T>>,
{
    retrying(|| async {
        let proof = inspect_link(ctx, role, token).await?;
        if purposes.contains(&proof.slot.purpose) { finish(proof).await } else { Err(link_invalid()) }
    })
    .await
}
