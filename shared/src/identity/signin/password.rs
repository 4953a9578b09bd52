//! Judging a password under the lock. A wrong one and an unknown identifier take the same path.

use std::sync::{Mutex, PoisonError};

use crate::identity::accounts;
use crate::identity::audit::Audit;
use crate::identity::limits::Guess;
use crate::model::accounts::Account;
use crate::model::error::{Error, Result};
use crate::model::event::Event;
use crate::model::lock::Lock;
use crate::model::opaque::PasswordHash;
use crate::model::policy::LockRule;
use crate::model::refusals;
use crate::model::role::Role;
use crate::model::time::Timestamp;
use crate::model::values::{Identifier, Password};
use crate::platform::Ctx;
use crate::platform::hashing::{self, Verdict};
use crate::platform::store::{Changes, Key, Stored, retrying};

/// Runs `finish` if the password is the account's, and again if it loses a race. `finish` must
/// save the account that it is given and commit the changes. Wrong guesses count towards the lock.
pub async fn redeem_password<T, Finished>(
    ctx: &Ctx,
    account: Stored<Account>,
    password: &Password,
    finish: impl Fn(Stored<Account>, Changes) -> Finished,
) -> Result<T>
where
    Finished: Future<Output = Result<T>>,
{
    redeem_password_at(account.role, ctx, account, password, finish).await
}

pub(super) async fn redeem_password_at<T, Finished>(
    door: Role,
    ctx: &Ctx,
    account: Stored<Account>,
    password: &Password,
    finish: impl Fn(Stored<Account>, Changes) -> Finished,
) -> Result<T>
where
    Finished: Future<Output = Result<T>>,
{
    let right = RightPassword::require(door, ctx, &account, password).await?;
    let (subject, as_read) = (account.subject(), Mutex::new(Some(account)));
    let finished = retrying(|| async {
        let first_try = as_read.lock().unwrap_or_else(PoisonError::into_inner).take();
        let mut account = match first_try {
            Some(account) => account,
            None => {
                accounts::of_subject(ctx, Some(subject)).await?.ok_or_else(refusals::invalid_credentials)?
            }
        };
        let mut changes = Changes::new();
        right.apply(&mut account, &mut changes);
        finish(account, changes).await
    });
    right.settle(ctx, finished.await).await
}

/// A password that was right, and still counts as a failure.
pub(super) struct RightPassword {
    guess: Guess,
    /// To replace an imported hash.
    upgraded: Option<PasswordHash>,
}

impl RightPassword {
    pub async fn require(door: Role, ctx: &Ctx, account: &Account, password: &Password) -> Result<Self> {
        let role = account.role_at(door).unwrap_or(door);
        let (guess, verdict) =
            judge(ctx, role, Lock::on_password(account.id), Some(account), password).await?;
        let upgraded = match verdict {
            Verdict::RightButForeign => Some(guess.was_right(ctx, PasswordHash::of(password).await).await?),
            _ => None,
        };
        Ok(Self { guess, upgraded })
    }

    /// For the commit that the password leads to. `account` must still have the subject that it was judged at.
    pub fn apply(&self, account: &mut Account, changes: &mut Changes) {
        account.password_hash = self.upgraded.clone().or(account.password_hash.take());
        self.guess.clear(changes);
    }

    /// Passes on the outcome of that commit, and clears the lock even if it failed.
    pub async fn settle<T>(&self, ctx: &Ctx, outcome: Result<T>) -> Result<T> {
        self.guess.was_right(ctx, outcome).await
    }
}

pub(super) async fn refuse_unknown(
    ctx: &Ctx,
    role: Role,
    identifier: &Identifier,
    password: &Password,
) -> Error {
    let judged = judge(ctx, role, Lock::on_unknown(ctx, role, identifier), None, password).await;
    judged.err().unwrap_or_else(refusals::invalid_credentials)
}

async fn judge(
    ctx: &Ctx,
    role: Role,
    lock: Key<Lock>,
    account: Option<&Account>,
    password: &Password,
) -> Result<(Guess, Verdict)> {
    let rule = ctx.policy.lock_at(role, account.is_some_and(Account::has_two_roles));
    let guess = Guess::reserve(ctx, lock, &rule, |until| locked(ctx, &rule, until)).await?;
    match hashing::verify(password, account.and_then(|account| account.password_hash.as_ref())).await {
        Ok(Verdict::Wrong) => {}
        Ok(verdict) => return Ok((guess, verdict)),
        Err(outage) => {
            guess.refund(ctx).await;
            return Err(outage);
        }
    }
    let row = |event| Audit::at_door(ctx, event, role, account.map(|account| account.id));
    let mut rows = vec![row(Event::LoginFailed).because("wrong password or unknown identifier")];
    rows.extend(guess.locks_until.map(|until| row(Event::AccountLocked).with("unlockAt", until.to_utc())));
    Err(guess.was_wrong(ctx, &rows, wrong(ctx, &rule, &guess)).await)
}

fn wrong(ctx: &Ctx, rule: &LockRule, guess: &Guess) -> Error {
    let mut refusal = refusals::invalid_credentials();
    match guess.locks_until {
        _ if !rule.tell_attempts_left => refusal,
        Some(until) => {
            locked(ctx, rule, until).retry_after(ctx.now().until(until)).with("unlockAt", until.to_utc())
        }
        None => {
            refusal.message =
                format!("{} {}", refusal.message, refusals::attempts(guess.attempts_left)).into();
            refusal.with("attemptsRemaining", guess.attempts_left)
        }
    }
}

fn locked(ctx: &Ctx, rule: &LockRule, until: Timestamp) -> Error {
    let wait = ctx.now().until(until).in_words();
    let message = format!("Too many wrong passwords. Try again in {wait}, or reset your password.");
    let mut refusal = refusals::AUTH_ACCOUNT_LOCKED.saying(message);
    if rule.tell_attempts_left {
        refusal.status = 423;
    }
    refusal
}
