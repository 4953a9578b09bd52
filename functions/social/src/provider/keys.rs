//! The keys that a provider signs its ID tokens with.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::http::header::CACHE_CONTROL;
use jsonwebtoken::DecodingKey;
use jsonwebtoken::jwk::JwkSet;
use torana_shared::app::App;
use torana_shared::error::{Error, Result};
use torana_shared::time::{Span, Timestamp};
use torana_shared::values::header;

use super::{Evidence, Provider};

const LONGEST_CACHE: Span = Span::hours(1);

/// Key sets by address, each with the time until which it may be used.
type Cache = BTreeMap<String, (Arc<JwkSet>, Timestamp)>;

/// Got beside other calls, before there is a token to check. A failure is told only if one needs them.
pub enum Keys {
    Cached {
        url: String,
        set: Arc<JwkSet>,
    },
    Fetched(Result<Arc<JwkSet>>),
    /// The provider gives no ID token.
    None,
}

impl Keys {
    pub async fn of(app: &App, provider: &Provider) -> Self {
        let Evidence::IdToken { keys, .. } = provider.evidence else { return Self::None };
        let url = provider.url(app, keys);
        let cached = cache().get(&url).filter(|(_, until)| app.now() < *until).map(|(set, _)| set.clone());
        match cached {
            Some(set) => Self::Cached { url, set },
            None => Self::Fetched(fetch(app, provider, url).await),
        }
    }

    /// A key that the cached set lacks may be a new one, so the set is then read again.
    pub(super) async fn named(self, app: &App, provider: &Provider, id: &str) -> Result<DecodingKey> {
        let find = |set: &JwkSet| DecodingKey::from_jwk(set.find(id)?).ok();
        let key = match self {
            Self::Cached { url, set } => match find(&set) {
                None => find(&*fetch(app, provider, url).await?),
                known => known,
            },
            Self::Fetched(set) => find(&*set?),
            Self::None => None,
        };
        key.ok_or_else(|| provider.failed("the ID token names an unknown key"))
    }
}

async fn fetch(app: &App, provider: &Provider, url: String) -> Result<Arc<JwkSet>> {
    let answer = provider.send(app.http()?.get(&url)).await?;
    let set = serde_json::from_slice(answer.body())
        .map(Arc::new)
        .map_err(|_| Error::unavailable(provider.name, "its keys could not be read"))?;
    let directives =
        answer.headers().get(CACHE_CONTROL).and_then(|value| value.to_str().ok()).unwrap_or_default();
    let lifetime = header::max_age(directives).unwrap_or(LONGEST_CACHE).min(LONGEST_CACHE);
    cache().insert(url, (Arc::clone(&set), app.now() + lifetime));
    Ok(set)
}

fn cache() -> MutexGuard<'static, Cache> {
    static CACHE: Mutex<Cache> = Mutex::new(BTreeMap::new());
    CACHE.lock().unwrap_or_else(PoisonError::into_inner)
}
