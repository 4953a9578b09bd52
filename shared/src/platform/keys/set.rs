use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{Keys, PrivateKey, SecretKey, SigningKeys, Versioned};
use crate::model::error::Result;
use crate::model::role::Realm;
use crate::model::time::Timestamp;
use crate::platform::crypto;

/// All of a deployment's keys together. Only the `torana` command ever holds this.
#[derive(Clone, Serialize, Deserialize)]
pub struct KeySet {
    pub keys: Keys,
    pub signing: BTreeMap<Realm, SigningKeys>,
}

impl KeySet {
    pub fn generate(now: Timestamp) -> Result<Self> {
        let keys = Keys { index: SecretKey::generate()?, ..Keys::default() };
        let mut set = Self { keys, signing: BTreeMap::new() };
        set.add_symmetric_keys(now)?;
        for realm in Realm::ALL {
            set.add_signing_key(realm, PrivateKey::generate()?, now)?;
        }
        Ok(set)
    }

    pub fn add_symmetric_keys(&mut self, active_from: Timestamp) -> Result<()> {
        for ring in [&mut self.keys.mac, &mut self.keys.seal] {
            ring.0.push(Versioned { id: new_id()?, active_from, key: SecretKey::generate()? });
        }
        Ok(())
    }

    pub fn add_signing_key(&mut self, realm: Realm, key: PrivateKey, active_from: Timestamp) -> Result<()> {
        let id = new_id()?;
        self.keys.public.0.push(Versioned { id: id.clone(), active_from, key: key.public(realm)? });
        self.signing.entry(realm).or_default().keys.0.push(Versioned { id, active_from, key });
        Ok(())
    }

    /// Secret names with their values, the public half first.
    pub fn documents(&self) -> Vec<(&'static str, Value)> {
        let signing = self.signing.iter().map(|(realm, keys)| (realm.secret_name(), json!(keys)));
        [("KEYS", json!(self.keys))].into_iter().chain(signing).collect()
    }
}

fn new_id() -> Result<String> {
    Ok(hex::encode(crypto::random_bytes::<6>()?))
}
