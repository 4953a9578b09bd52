use serde::{Deserialize, Serialize};

use crate::model::error::{Error, Result};
use crate::model::time::Timestamp;

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Versioned<K> {
    pub id: String,
    /// A new key is dated ahead, so that every reader knows it before any writer uses it.
    pub active_from: Timestamp,
    pub key: K,
}

/// Every version of one key. The newest active one writes; any of them reads.
#[derive(Clone, Serialize, Deserialize)]
pub struct Ring<K>(pub Vec<Versioned<K>>);

impl<K> Default for Ring<K> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K> Ring<K> {
    pub fn current(&self, now: Timestamp) -> Result<&Versioned<K>> {
        let active = self.0.iter().filter(|version| version.active_from <= now);
        // The fallback lets a clock that is slightly behind use a deployment's first key.
        let current = active.max_by_key(|version| version.active_from).or(self.0.first());
        current.ok_or_else(|| Error::unavailable("keys", "this function was not given the key that it needs"))
    }

    pub fn find(&self, id: &str) -> Option<&K> {
        self.0.iter().find(|version| version.id == id).map(|version| &version.key)
    }
}
