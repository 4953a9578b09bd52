//! `1.<user>.<session>.<generation>.<secret>~<MAC>`
//!
//! The MAC proves that an old token was genuine without a row for each, so reuse can end sessions
//! and a forgery cannot. Each secret is a keyed hash of the token before it, so a repeated refresh
//! gets the same successor although only a hash is stored.
//!
//! An app's grant has such tokens too. It is kept under another key, so neither kind opens the other.

use uuid::Uuid;

use crate::model::error::Result;
use crate::model::time::{Span, Timestamp};
use crate::platform::{App, crypto};

/// How long a replaced token still yields its successor, for a second tab or a lost reply.
pub(super) const GRACE: Span = Span::seconds(30);

/// What is stored of the newest token.
pub struct Newest<'a> {
    pub hash: &'a str,
    pub generation: u32,
    pub issued_at: Timestamp,
}

/// What a token turns out to be. The first two come with its successor.
pub enum Presented {
    Current(RefreshToken),
    JustReplaced(RefreshToken),
    /// Two parties hold this line of tokens, and there is no telling which is the owner.
    Reused,
    Unknown,
}

pub struct RefreshToken {
    text: String,
    pub user_id: Uuid,
    pub session_id: Uuid,
    pub generation: u32,
}

impl RefreshToken {
    pub fn first(app: &App, user_id: Uuid, session_id: Uuid) -> Result<Self> {
        let secret = crypto::to_base64url(crypto::random_bytes::<32>()?);
        Self { text: String::new(), user_id, session_id, generation: 0 }.written(app, &secret, app.now())
    }

    /// Reads what the token claims, which proves nothing yet.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.strip_prefix("1.")?.split('.');
        let (user_id, session_id) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        Some(Self { user_id, session_id, generation: parts.next()?.parse().ok()?, text: text.to_owned() })
    }

    pub fn is_genuine(&self, app: &App) -> bool {
        app.keys().verified("refresh", &self.text).is_some()
    }

    /// The token that replaces this one `at` a moment; the moment picks the key.
    pub fn successor(&self, app: &App, at: Timestamp) -> Result<Self> {
        let secret = app.keys().mac.current(at)?.key.mac("successor", &self.text);
        Self { text: String::new(), generation: self.generation.saturating_add(1), ..*self }
            .written(app, &secret, at)
    }

    /// A `Current` one's successor is to be stored as issued `now`.
    pub fn judge(&self, app: &App, newest: &Newest<'_>, now: Timestamp) -> Result<Presented> {
        if self.has_hash(newest.hash) {
            return self.successor(app, now).map(Presented::Current);
        }
        let successor = self.successor(app, newest.issued_at)?;
        Ok(if successor.has_hash(newest.hash) && now <= newest.issued_at + GRACE {
            Presented::JustReplaced(successor)
        } else if self.generation < newest.generation && self.is_genuine(app) {
            Presented::Reused
        } else {
            Presented::Unknown
        })
    }

    pub fn has_hash(&self, hash: &str) -> bool {
        crypto::same(crypto::sha256(&self.text), hash)
    }

    pub fn expose(&self) -> &str {
        &self.text
    }

    fn written(self, app: &App, secret: &str, at: Timestamp) -> Result<Self> {
        let body =
            format!("1.{}.{}.{}.{secret}", self.user_id.simple(), self.session_id.simple(), self.generation);
        Ok(Self { text: app.keys().signed("refresh", &body, at)?, ..self })
    }
}
