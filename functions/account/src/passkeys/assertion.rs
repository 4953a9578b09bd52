//! Proving who one is with a passkey: to sign in, or again within a session.

use serde::Deserialize;
use serde_json::{Value, json};
use torana_shared::accounts::{self, Account, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::crypto::{sha256, to_base64url};
use torana_shared::error::Result;
use torana_shared::limits;
use torana_shared::refusals;
use torana_shared::signin::{Approach, Outcome, Progress, Proven, Sign};
use torana_shared::store::{Changes, Key, Stored, retrying};
use torana_shared::time::Span;
use uuid::Uuid;
use webauthn_rs::prelude::{DiscoverableAuthentication, PublicKeyCredential};

use super::party::{credential_of, failure, relying_party, stored_form, with_backup_flag};
use super::{PasskeyOptions, expired, malformed};
use crate::pending::{self, Step};

/// Counted apart from sign-ins, because a page that offers autofill asks at every visit.
const CHALLENGES_A_MINUTE: u32 = 60;

impl Step for DiscoverableAuthentication {
    const KIND: &str = "PASSKEY_CHALLENGE";
}

/// An authenticator's answer, with the challenge that it says it answers.
pub struct Assertion {
    credential: PublicKeyCredential,
    challenge: String,
}

impl Assertion {
    pub fn parse(credential: &Value) -> Result<Self> {
        let credential = PublicKeyCredential::deserialize(credential).map_err(|_| malformed())?;
        let signed: Value =
            serde_json::from_slice(&credential.response.client_data_json).map_err(|_| malformed())?;
        Ok(Self { credential, challenge: signed["challenge"].as_str().ok_or_else(malformed)?.to_owned() })
    }

    /// The flags follow the 32 bytes that name the site.
    fn is_backup_eligible(&self) -> bool {
        self.credential.response.authenticator_data.get(32).is_some_and(|flags| flags & 0x08 != 0)
    }
}

/// A challenge for one use: by `account`'s passkeys to reauthenticate, or by anybody's to sign in.
pub async fn challenge(ctx: &Ctx, account: Option<&Account>) -> Result<PasskeyOptions> {
    let source = ctx.keys().fingerprint("source", &ctx.client.network());
    let counter = Key::new(format!("RATE#{source}"), "PasskeyChallenge");
    limits::at_most(ctx, &counter, CHALLENGES_A_MINUTE, Span::minutes(1)).await?;

    let (options, state) = relying_party(ctx)?.start_discoverable_authentication().map_err(failure)?;
    let mut public_key = json!(options.public_key);
    if let Some(account) = account {
        let named = |passkey| {
            Ok(json!({ "type": "public-key", "id": to_base64url(credential_of(passkey)?.cred_id()) }))
        };
        public_key["allowCredentials"] =
            account.passkeys.iter().filter(|it| it.opens(account.role)).map(named).collect::<Result<_>>()?;
    }
    let holder = sha256(public_key["challenge"].as_str().unwrap_or_default());
    pending::keep_alone(ctx, &holder, account, &state).await.map(|()| PasskeyOptions { public_key })
}

/// With `role`, an account of another role signs in no better than an unknown one.
pub async fn sign_in(ctx: &Ctx, assertion: &Assertion, role: Option<Role>) -> Result<Outcome> {
    let user_id = assertion.credential.get_user_unique_id().and_then(|handle| Uuid::from_slice(handle).ok());
    retrying(|| async {
        let account = accounts::get(ctx, user_id.unwrap_or_default()).await?;
        let door = role.or(account.as_ref().map(|it| it.first_role())).unwrap_or(Role::Buyer);
        let account = account.filter(|it| ctx.policy.of(door).passkeys && it.role_at(door).is_some());
        let (account, changes, sign) = prove(ctx, assertion, door, account, None).await?;
        let approach = Approach::to(door).showing(sign, &account, ctx.now());
        Progress { account, changes, flow: None }.proceed_on(approach, ctx, Proven::Passkey).await
    })
    .await
}

/// The account with its passkey's use noted, the changes that spend the challenge, and what the passkey shows.
/// A wrong answer spends the challenge too. `asked_of` is as it was given to [`challenge`].
pub async fn prove(
    ctx: &Ctx,
    assertion: &Assertion,
    door: Role,
    mut account: Option<Stored<Account>>,
    asked_of: Option<&Account>,
) -> Result<(Stored<Account>, Changes, Sign)> {
    let mut changes = Changes::new();
    let state = pending::take(ctx, &sha256(&assertion.challenge), asked_of, &mut changes)
        .await?
        .ok_or_else(expired)?;
    let used = account.as_mut().map_or(Ok(None), |account| note_use(ctx, account, assertion, state))?;
    let row = match (account, &used) {
        (Some(account), Some(passkey)) if passkey.opens(door) => {
            let sign = if passkey.opens(account.role) { Sign::Passkey } else { Sign::BuyersPasskey };
            return Ok((account, changes, sign));
        }
        (Some(account), _) => Audit::of(ctx, Event::LoginFailed, &account),
        (None, _) => Audit::new(ctx, Event::LoginFailed),
    };
    row.because("passkey not accepted").add_to(&mut changes)?;
    ctx.store.commit(changes).await?;
    if used.is_some() {
        let message = "This passkey is for buying alone until you confirm it. Use your password.";
        return Err(refusals::AUTH_PASSKEY_UNCONFIRMED.saying(message));
    }
    let message = "This passkey was not accepted. It may have been removed. Try another way.";
    Err(refusals::AUTH_PASSKEY_INVALID.saying(message))
}

/// The passkey, if the answer is right. The library checks the signature, origin, challenge, user verification and counter.
fn note_use(
    ctx: &Ctx,
    account: &mut Account,
    assertion: &Assertion,
    state: DiscoverableAuthentication,
) -> Result<Option<accounts::Passkey>> {
    for passkey in &mut account.passkeys {
        let credential = credential_of(passkey)?;
        if credential.cred_id() != assertion.credential.get_credential_id() {
            continue;
        }
        let mut credential = with_backup_flag(credential, assertion.is_backup_eligible());
        let verdict = relying_party(ctx)?.finish_discoverable_authentication_v2(
            &assertion.credential,
            state,
            &credential,
        );
        let Ok(verdict) = verdict.inspect_err(|cause| tracing::warn!(%cause, "a passkey was refused")) else {
            return Ok(None);
        };
        credential.update_credential(&verdict);
        (passkey.credential, passkey.last_used_at) = (stored_form(&credential)?, Some(ctx.now()));
        return Ok(Some(passkey.clone()));
    }
    Ok(None)
}
