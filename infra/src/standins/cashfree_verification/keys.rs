//! The key pair behind `x-cf-signature`.

use std::sync::LazyLock;

use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::rsa::{KeySize, OAEP_SHA1_MGF1SHA1, OaepPrivateDecryptingKey, PrivateDecryptingKey};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use torana_shared::time::{Span, Timestamp};

use crate::{Context, Result};

const SIGNATURE_LASTS: Span = Span::minutes(5);

pub(super) struct Keys {
    private: OaepPrivateDecryptingKey,
    pub public_pem: String,
}

impl Keys {
    /// A pair is slow to make and protects nothing lasting, so a process's stacks share one.
    pub fn of_process() -> Result<&'static Self> {
        static KEYS: LazyLock<Option<Keys>> = LazyLock::new(Keys::generate);
        KEYS.as_ref().context("no RSA key could be made for Cashfree's stand-in")
    }

    pub fn accepts(&self, signature: &str, client_id: &str, now: Timestamp) -> bool {
        let made_at = || {
            let (sealed, mut buffer) =
                (STANDARD.decode(signature).ok()?, vec![0; self.private.min_output_size()]);
            let text = self.private.decrypt(&OAEP_SHA1_MGF1SHA1, &sealed, &mut buffer, None).ok()?;
            str::from_utf8(text).ok()?.strip_prefix(client_id)?.strip_prefix('.')?.parse::<i64>().ok()
        };
        made_at().is_some_and(|at| ((now - SIGNATURE_LASTS).seconds()..=now.seconds()).contains(&at))
    }

    fn generate() -> Option<Self> {
        let key = PrivateDecryptingKey::generate(KeySize::Rsa2048).ok()?;
        let public = STANDARD.encode(key.public_key().as_der().ok()?.as_ref());
        let public_pem = format!("-----BEGIN PUBLIC KEY-----\n{public}\n-----END PUBLIC KEY-----\n");
        Some(Self { private: OaepPrivateDecryptingKey::new(key).ok()?, public_pem })
    }
}
