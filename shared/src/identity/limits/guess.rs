//! Locks on guessing. A guess counts as a failure before it is judged, so that parallel guesses
//! cannot exceed the limit; one that proves right, or meets an outage, is then taken back.

use crate::identity::audit::Audit;
use crate::model::error::{Error, Result};
use crate::model::lock::Lock;
use crate::model::policy::LockRule;
use crate::model::time::Timestamp;
use crate::platform::Ctx;
use crate::platform::store::{Changes, Key, retrying};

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
            if let Some(wait) = lock.delay(now) {
                return Err(Error::rate_limited(wait));
            }
            lock.count_failure(rule, now);
            ctx.store.put(&lock).await?;
            let attempts_left = lock.attempts_left(rule);
            Ok(Self { key: key.clone(), attempts_left, locks_until: lock.locked_until(rule) })
        })
        .await
    }

    /// Changes that reset the count, for a right guess to commit with its effect.
    pub fn cleared(&self) -> Changes {
        let mut changes = Changes::new();
        self.clear(&mut changes);
        changes
    }

    pub fn clear(&self, changes: &mut Changes) {
        changes.discard(&self.key);
    }

    /// Takes the guess back, as far as the store can be reached.
    pub async fn refund(&self, ctx: &Ctx) {
        let refund = retrying(|| async {
            let Some(mut lock) = ctx.store.get(&self.key).await? else { return Ok(()) };
            if lock.refund() { ctx.store.put(&lock).await } else { Ok(()) }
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
