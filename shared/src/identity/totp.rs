//! An authenticator app as a second factor, with its recovery codes.

use uuid::Uuid;

use super::audit::Audit;
use crate::identity::accounts;
use crate::identity::limits::Guess;
use crate::model::accounts::{Account, Subject, Totp};
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::lock::Lock;
use crate::model::policy::LockRule;
use crate::model::refusals;
use crate::model::time::Span;
use crate::model::values::{Code, Parsed, typed};
use crate::platform::store::{Changes, Stored, retrying};
use crate::platform::{App, Ctx, crypto};

pub const LOCK: LockRule =
    LockRule { failures: 5, duration: Span::minutes(30), tell_attempts_left: true, growing_delay: false };
/// 80 bits, in hex.
const RECOVERY_BYTES: usize = 10;

/// What a person offers for this factor.
pub enum Offer {
    Code(Code),
    Recovery(String),
}

impl Offer {
    pub(crate) fn of(text: &str) -> Parsed<Self> {
        let bare = typed::compact(text).to_ascii_lowercase();
        match Code::parse(text) {
            Ok(code) => Ok(Self::Code(code)),
            Err(_) if bare.len() == 2 * RECOVERY_BYTES => Ok(Self::Recovery(bare)),
            Err(_) => Err("Enter the six-digit code from your app, or a recovery code.".into()),
        }
    }
}

/// RFC 6238 as every app does it: SHA-1, six digits, 30 seconds. One step either way is allowed.
pub fn authenticator(secret: &[u8]) -> totp_rs::Builder {
    totp_rs::Builder::new().with_secret(secret.to_vec()).with_skew(1)
}

fn step_of(app: &App, secret: &[u8], code: &Code) -> Option<u64> {
    authenticator(secret).build_noncompliant().check(code.expose(), app.now().seconds().try_into().ok()?)
}

impl Totp {
    /// The factor and its ten recovery codes, if `code` shows that the app has `secret`.
    pub fn confirm(
        app: &App,
        owner: Uuid,
        secret: &[u8],
        code: &Code,
    ) -> Result<Option<(Self, Vec<String>)>> {
        let Some(last_step) = step_of(app, secret, code) else { return Ok(None) };
        let mut totp = Self { last_step, ..Self::of_secret(app, owner, secret)? };
        let codes = totp.renew_recovery_codes(app, owner)?;
        Ok(Some((totp, codes)))
    }

    /// A factor that was enrolled elsewhere. It has no recovery codes.
    pub fn of_secret(app: &App, owner: Uuid, secret: &[u8]) -> Result<Self> {
        let secret = app.keys().seal(&format!("totp:{owner}"), &secret, app.now())?;
        Ok(Self { secret, last_step: 0, recovery_codes: Vec::new() })
    }

    pub fn expose_secret(&self, app: &App, owner: Uuid) -> Result<Vec<u8>> {
        app.keys().open(&format!("totp:{owner}"), &self.secret)
    }

    /// Ten new codes in place of the old. This is the only time that they can be shown.
    pub fn renew_recovery_codes(&mut self, app: &App, owner: Uuid) -> Result<Vec<String>> {
        let codes = (0..10).map(|_| crypto::random_bytes::<RECOVERY_BYTES>()).collect::<Result<Vec<_>>>()?;
        self.recovery_codes = codes.iter().map(|code| fingerprint(app, owner, &hex::encode(code))).collect();
        Ok(codes.iter().map(|code| code.chunks(2).map(hex::encode).collect::<Vec<_>>().join("-")).collect())
    }

    /// Spends the offer, if it is right and unused.
    fn spend(&mut self, app: &App, owner: Uuid, offer: &Offer) -> Result<bool> {
        match offer {
            Offer::Code(code) => {
                let secret = self.expose_secret(app, owner)?;
                let step = step_of(app, &secret, code).filter(|step| *step > self.last_step);
                self.last_step = step.unwrap_or(self.last_step);
                Ok(step.is_some())
            }
            Offer::Recovery(code) => {
                let (offered, before) = (fingerprint(app, owner, code), self.recovery_codes.len());
                self.recovery_codes.retain(|unused| !crypto::same(unused, &offered));
                Ok(self.recovery_codes.len() < before)
            }
        }
    }
}

fn fingerprint(app: &App, owner: Uuid, code: &str) -> String {
    app.keys().fingerprint(&format!("recovery:{owner}"), code)
}

/// Runs `finish` if the offer is right, and again if it loses a race. `finish` must save the
/// account that it is given and commit the changes, which is what spends the offer.
pub async fn redeem<T, Finished>(
    ctx: &Ctx,
    subject: Subject,
    offer: &Offer,
    finish: impl Fn(Stored<Account>, Changes) -> Finished,
) -> Result<T>
where
    Finished: Future<Output = Result<T>>,
{
    let locked = |until| {
        let wait = ctx.now().until(until).in_words();
        refusals::AUTH_OTP_LOCKED.saying(format!("Too many wrong codes. Try again in {wait}."))
    };
    let guess = Guess::reserve(ctx, Lock::on_totp(subject.id), &LOCK, locked).await?;
    let judged = retrying(|| async {
        let mut account =
            accounts::of_subject(ctx, Some(subject)).await?.ok_or_else(refusals::flow_required)?;
        let totp = account.totp.as_mut().ok_or_else(refusals::flow_required)?;
        if !totp.spend(ctx, subject.id, offer)? {
            return Ok(Err(account));
        }
        let (left, mut changes) = (totp.recovery_codes_left(), guess.cleared());
        if matches!(offer, Offer::Recovery(_)) {
            Audit::of(ctx, Event::RecoveryCodeUsed, &account).with("codesLeft", left).add_to(&mut changes)?;
        }
        finish(account, changes).await.map(Ok)
    });
    match judged.await {
        Ok(Ok(done)) => Ok(done),
        Ok(Err(account)) => {
            let mut rows =
                vec![Audit::of(ctx, Event::LoginFailed, &account).because("wrong authenticator code")];
            rows.extend(guess.locks_until.map(|_| Audit::of(ctx, Event::TotpLocked, &account)));
            let refusal = refusals::wrong_code(guess.attempts_left, "Try again in 30 minutes.");
            Err(guess.was_wrong(ctx, &rows, refusal).await)
        }
        Err(error) => {
            guess.refund(ctx).await;
            Err(error)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Appendix B's SHA-1 rows. Six digits are the last six of its eight.
    #[test]
    fn the_rfc_6238_vectors_pass() {
        let totp = authenticator(b"12345678901234567890").build_noncompliant();
        for (time, eight_digits) in [
            (59, "94287082"),
            (1_111_111_109, "07081804"),
            (1_111_111_111, "14050471"),
            (1_234_567_890, "89005924"),
            (2_000_000_000, "69279037"),
            (20_000_000_000, "65353130"),
        ] {
            assert_eq!(totp.check(&eight_digits[2..], time), Some(time / 30), "at {time}");
            assert_eq!(totp.check(&eight_digits[2..], time + 60), None, "a minute after {time}");
        }
    }
}
