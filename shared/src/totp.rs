//! An authenticator app as a second factor, with its recovery codes.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::accounts::{self, Account, Subject};
use crate::app::{App, Ctx};
use crate::audit::{Audit, Event};
use crate::error::{Error, Result};
use crate::http::Text;
use crate::keys::Sealed;
use crate::limits::lock::{Guess, Lock};
use crate::policy::LockRule;
use crate::store::{Changes, Stored, retrying};
use crate::time::Span;
use crate::values::{Code, typed};
use crate::{crypto, refusals};

pub const LOCK: LockRule =
    LockRule { failures: 5, duration: Span::minutes(30), tell_attempts_left: true, growing_delay: false };
/// 80 bits, in hex.
const RECOVERY_BYTES: usize = 10;

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Totp {
    pub(crate) secret: Sealed,
    /// Values up to this time step are spent.
    last_step: u64,
    /// Fingerprints of the unused ones.
    pub(crate) recovery_codes: Vec<String>,
}

/// What a person offers for this factor.
pub enum Offer {
    Code(Code),
    Recovery(String),
}

impl Offer {
    pub fn parse(field: &str, text: &Text) -> Result<Self> {
        text.digits(6).required(field, |text| {
            let bare = typed::compact(text).to_ascii_lowercase();
            match Code::parse(text) {
                Ok(code) => Ok(Self::Code(code)),
                Err(_) if bare.len() == 2 * RECOVERY_BYTES => Ok(Self::Recovery(bare)),
                Err(_) => Err("Enter the six-digit code from your app, or a recovery code.".into()),
            }
        })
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
        let secret = app.keys().seal(&format!("totp:{owner}"), &secret, app.now())?;
        let mut totp = Self { secret, last_step, recovery_codes: Vec::new() };
        let codes = totp.renew_recovery_codes(app, owner)?;
        Ok(Some((totp, codes)))
    }

    /// Ten new codes in place of the old. This is the only time that they can be shown.
    pub fn renew_recovery_codes(&mut self, app: &App, owner: Uuid) -> Result<Vec<String>> {
        let codes = (0..10).map(|_| crypto::random_bytes::<RECOVERY_BYTES>()).collect::<Result<Vec<_>>>()?;
        self.recovery_codes = codes.iter().map(|code| fingerprint(app, owner, &hex::encode(code))).collect();
        Ok(codes.iter().map(|code| code.chunks(2).map(hex::encode).collect::<Vec<_>>().join("-")).collect())
    }

    pub fn recovery_codes_left(&self) -> usize {
        self.recovery_codes.len()
    }

    /// Spends the offer, if it is right and unused.
    fn spend(&mut self, app: &App, owner: Uuid, offer: &Offer) -> Result<bool> {
        match offer {
            Offer::Code(code) => {
                let secret: Vec<u8> = app.keys().open(&format!("totp:{owner}"), &self.secret)?;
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
        Error::new(429, "AUTH_OTP_LOCKED", format!("Too many wrong codes. Try again in {wait}."))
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
