//! Adding a passkey to the account that is signed in.

use serde::Deserialize;
use serde_json::{Value, json};
use torana_shared::accounts::{self, Account, Passkey};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::refusals;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, retrying};
use torana_shared::values::Name;
use uuid::Uuid;
use webauthn_rs::prelude::{CredentialID, PasskeyRegistration, RegisterPublicKeyCredential};

use super::party::{credential_of, failure, relying_party, stored_form};
use super::{PasskeyOptions, expired, malformed, position};
use crate::edit::{holder, may_add_factor};
use crate::pending::{self, Step};

impl Step for PasskeyRegistration {
    const KIND: &str = "PASSKEY_REGISTRATION";
}

pub fn parse(credential: &Value) -> Result<RegisterPublicKeyCredential> {
    RegisterPublicKeyCredential::deserialize(credential).map_err(|_| malformed())
}

pub async fn begin(ctx: &Ctx, caller: &Caller) -> Result<PasskeyOptions> {
    may_add_factor(ctx, caller)?;
    let account = &caller.account;
    let email = account.email.as_str();
    let name = account.profile_name.as_ref().map_or(email, Name::as_str);
    let begun =
        relying_party(ctx)?.start_passkey_registration(account.id, email, name, Some(room_beside(account)?));
    let (options, state) = begun.map_err(failure)?;
    pending::keep_alone(ctx, &holder(caller), Some(account), &state).await?;

    // Sign-in asks for no address first, so the device must be able to find the key by itself.
    let mut public_key = json!(options.public_key);
    public_key["authenticatorSelection"]["residentKey"] = "required".into();
    public_key["authenticatorSelection"]["requireResidentKey"] = true.into();
    Ok(PasskeyOptions { public_key })
}

pub async fn finish(
    ctx: &Ctx,
    caller: &Caller,
    made: &RegisterPublicKeyCredential,
    name: &str,
) -> Result<Passkey> {
    let refused = || {
        let message =
            "This passkey could not be added. It must be made on this site, with a screen lock or PIN.";
        refusals::AUTH_PASSKEY_INVALID.saying(message)
    };
    retrying(|| async {
        let (mut account, mut changes) = (caller.fresh(ctx).await?.account, Changes::new());
        let state =
            pending::take(ctx, &holder(caller), Some(&account), &mut changes).await?.ok_or_else(expired)?;
        let credential =
            relying_party(ctx)?.finish_passkey_registration(made, &state).map_err(|_| refused())?;
        if room_beside(&account)?.contains(credential.cred_id()) {
            return Err(refusals::AUTH_PASSKEY_EXISTS.saying("This passkey is on your account already."));
        }
        let passkey = Passkey {
            id: Uuid::new_v4(),
            name: name.to_owned(),
            credential: Some(stored_form(&credential)?)
                .filter(|text| text.len() <= Passkey::LARGEST_BYTES)
                .ok_or_else(refused)?,
            created_at: ctx.now(),
            last_used_at: None,
            buying_only: false,
        };
        account.passkeys.push(passkey.clone());
        accounts::save(ctx, &mut account, &mut changes).await?;
        ctx.store.commit(changes).await.map(|()| passkey)
    })
    .await
}

/// It is as good as a new way in to the shop, and is announced as one.
pub async fn confirm(ctx: &Ctx, caller: &Caller, id: Uuid) -> Result<Passkey> {
    may_add_factor(ctx, caller)?;
    retrying(|| async {
        let (mut account, mut changes) = (caller.fresh(ctx).await?.account, Changes::new());
        let index = position(&account, id)?;
        if std::mem::take(&mut account.passkeys[index].buying_only) {
            let row =
                Audit::of(ctx, Event::PasskeyConfirmed, &account).with("name", &account.passkeys[index].name);
            accounts::reversibly(ctx, &mut account, row, &mut changes)?;
            accounts::save(ctx, &mut account, &mut changes).await?;
        }
        ctx.store.commit(changes).await.map(|()| account.passkeys[index].clone())
    })
    .await
}

/// The credentials that the account has, if it may have one more.
fn room_beside(account: &Account) -> Result<Vec<CredentialID>> {
    if account.passkeys.len() >= Passkey::MOST {
        let message = format!("An account can have {} passkeys. Remove one first.", Passkey::MOST);
        return Err(refusals::AUTH_PASSKEY_LIMIT.saying(message));
    }
    account.passkeys.iter().map(|passkey| Ok(credential_of(passkey)?.cred_id().clone())).collect()
}
