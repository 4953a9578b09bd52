//! Locks on guessing. A guess counts as a failure before it is judged, so that parallel guesses
//! cannot exceed the limit; one that proves right, or meets an outage, is then taken back.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::accounts::Role;
use crate::app::{App, Ctx};
use crate::audit::Audit;
use crate::error::{Error, Result};
use crate::policy::LockRule;
use crate::store::{Changes, Key, Record, Table, retrying};
use crate::time::{Span, Timestamp};
use crate::values::Identifier;

/// An outage that fails only wrong guesses must not make guessing free for as long as it lasts.
const MOST_REFUNDS: u32 = 10;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Lock {
    failures: u32,
    /// Guesses that an outage has excused.
    #[serde(default)]
    refunds: u32,
    /// Guesses are refused until then: by the growing delay, or by the lock itself.
    retry_at: Timestamp,
    forget_at: Timestamp,
}

impl Record for Lock {
    const TABLE: Table = Table::Limits;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.forget_at)
    }
}

impl Lock {
    pub fn on_password(account: Uuid) -> Key<Self> {
        Key::new(format!("LOCK#{account}"), "PASSWORD")
    }

    pub fn on_totp(account: Uuid) -> Key<Self> {
        Key::new(format!("LOCK#{account}"), "TOTP")
    }

    /// An identifier that has no account locks just as one that has.
    pub(crate) fn on_unknown(app: &App, role: Role, identifier: &Identifier) -> Key<Self> {
        Key::new(format!("LOCK#{}", app.keys().fingerprint("lock", identifier.as_str())), role.slug())
    }

    pub fn locked_until(&self, rule: &LockRule) -> Option<Timestamp> {
        (self.failures >= rule.failures).then_some(self.forget_at)
    }

    fn count_failure(&mut self, rule: &LockRule, now: Timestamp) {
        self.failures += 1;
        let is_locked = self.failures >= rule.failures;
        let delay = match self.failures.checked_sub(2) {
            _ if is_locked => rule.duration,
            Some(doublings) if rule.growing_delay => Span::seconds(1 << doublings).min(rule.duration),
            _ => Span::seconds(0),
        };
        // A zero delay is no time at all, so that an instance whose clock is behind refuses nobody.
        self.retry_at = if delay == Span::seconds(0) { Timestamp::default() } else { now + delay };
        self.forget_at = now + if is_locked { rule.duration } else { rule.duration.max(Span::days(1)) };
    }
}

/// A guess that has been counted and not yet judged.
pub(crate) struct Guess {
    key: Key<Lock>,
    pub attempts_left: u32,
    /// Set if this guess, when wrong, begins the lock.
    pub locks_until: Option<Timestamp>,
}

impl Guess {
    /// `locked` makes the refusal from the time when the lock lapses.
    pub async fn reserve(
        ctx: &Ctx,
        key: Key<Lock>,
        rule: &LockRule,
        locked: impl Fn(Timestamp) -> Error,
    ) -> Result<Self> {
        retrying(|| async {
            let (mut lock, now) = (ctx.store.get_or_default(key.clone()).await?, ctx.now());
            if let Some(until) = lock.locked_until(rule) {
                return Err(locked(until).retry_after(now.until(until)).with("unlockAt", until.to_utc()));
            }
            if now < lock.retry_at {
                return Err(Error::rate_limited(now.until(lock.retry_at)));
            }
            lock.count_failure(rule, now);
            ctx.store.put(&lock).await?;
            let attempts_left = rule.failures.saturating_sub(lock.failures);
            Ok(Self { key: key.clone(), attempts_left, locks_until: lock.locked_until(rule) })
        })
        .await
    }

    /// Changes that reset the count, for a right guess to commit with its effect.
    pub fn cleared(&self) -> Changes {
        let mut changes = Changes::new();
        changes.discard(&self.key);
        changes
    }

    /// Takes the guess back, as far as the store can be reached.
    pub async fn refund(&self, ctx: &Ctx) {
        let refund = retrying(|| async {
            let lock = ctx.store.get(&self.key).await?.filter(|lock| lock.refunds < MOST_REFUNDS);
            let Some(mut lock) = lock else { return Ok(()) };
            lock.refunds += 1;
            lock.failures = lock.failures.saturating_sub(1);
            lock.retry_at = Timestamp::default();
            ctx.store.put(&lock).await
        });
        refund.await.ok();
    }

    /// Passes on the outcome of a right guess, which costs nothing even if what followed it failed.
    pub async fn was_right<T>(&self, ctx: &Ctx, outcome: Result<T>) -> Result<T> {
        if outcome.is_err() {
            retrying(|| ctx.store.commit(self.cleared())).await.ok();
        }
        outcome
    }

    /// Gives `refusal` once the failure is on record; if it cannot be, the guess is not charged.
    pub async fn was_wrong(&self, ctx: &Ctx, rows: &[Audit], refusal: Error) -> Error {
        match Audit::record(ctx, rows).await {
            Ok(()) => refusal,
            Err(outage) => {
                self.refund(ctx).await;
                outage
            }
        }
    }
}
