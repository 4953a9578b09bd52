//! How a key set changes over its life.

use torana_shared::error::Result;
use torana_shared::keys::{KeySet, Keys, PrivateKey, Realm, SecretKey, Versioned};
use torana_shared::time::{Span, Timestamp};

/// Longer than the caches put together: five minutes for secrets, five for the JWKS on its way, and
/// two hours in API Gateway's JWT authorizer.
pub const NOTICE: Span = Span::hours(3);

pub type Own = Option<(Realm, PrivateKey)>;

/// Makes whatever keys are missing, and replaces none.
pub fn complete(set: Option<KeySet>, own: &Own, now: Timestamp) -> Result<KeySet> {
    let mut set = match set {
        Some(set) => set,
        None => {
            let keys = Keys { index: SecretKey::generate()?, ..Keys::default() };
            let mut set = KeySet { keys, signing: Default::default() };
            set.add_symmetric_keys(now)?;
            set
        }
    };
    for realm in Realm::ALL {
        if !set.signing.contains_key(&realm) {
            set.add_signing_key(realm, key_for(realm, own)?, now)?;
        }
    }
    Ok(set)
}

/// Old sealing and HMAC keys are never dropped: stored values and refresh tokens still name them.
pub fn add_keys(set: &mut KeySet, own: &Own, signing_from: Timestamp, now: Timestamp) -> Result<()> {
    set.add_symmetric_keys(now + NOTICE)?;
    Realm::ALL
        .into_iter()
        .try_for_each(|realm| set.add_signing_key(realm, key_for(realm, own)?, signing_from))
}

/// Drops the signing keys that were replaced at least `kept` ago, and tells how many.
pub fn drop_spent(set: &mut KeySet, kept: Span, now: Timestamp) -> usize {
    let is_old = |from: Timestamp| from + kept <= now;
    let before = set.keys.public.0.len();
    for signing in set.signing.values_mut() {
        let cutoff = signing.keys.0.iter().map(|key| key.active_from).filter(|&from| is_old(from)).max();
        signing.keys.0.retain(|key| Some(key.active_from) >= cutoff);
    }
    let can_sign = |id: &str| set.signing.values().any(|signing| signing.keys.find(id).is_some());
    // A young key without its private half may be another command's, which is about to write that.
    set.keys.public.0.retain(|key| can_sign(&key.id) || !is_old(key.active_from));
    before - set.keys.public.0.len()
}

pub fn drop_all_signing_keys(set: &mut KeySet) {
    set.keys.public.0.clear();
    set.signing.clear();
}

pub fn holds(set: &KeySet, key: &PrivateKey) -> bool {
    let modulus = |key: &PrivateKey| key.public(Realm::Users).ok().map(|public| public.n);
    let mut held = set.signing.values().flat_map(|signing| &signing.keys.0);
    held.any(|Versioned { key: held, .. }| modulus(held) == modulus(key))
}

fn key_for(realm: Realm, own: &Own) -> Result<PrivateKey> {
    match own {
        Some((chosen, key)) if *chosen == realm => Ok(key.clone()),
        _ => PrivateKey::generate(),
    }
}
