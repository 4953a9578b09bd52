//! Thin names for the aws-lc primitives that Torana uses.

use aws_lc_rs::{constant_time, digest, hmac, rand};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use uuid::{Builder, Uuid};

use crate::model::error::{Error, Result};
use crate::model::time::Timestamp;

pub fn random_bytes<const N: usize>() -> Result<[u8; N]> {
    let mut bytes = [0; N];
    rand::fill(&mut bytes).map_err(|cause| Error::unavailable("randomness", cause))?;
    Ok(bytes)
}

/// 32 random bytes in hex.
pub fn random_token() -> Result<String> {
    Ok(hex::encode(random_bytes::<32>()?))
}

/// A random id that begins with the time, so that records are listed in the order of their making.
pub fn id_in_order(now: Timestamp) -> Result<Uuid> {
    Ok(Builder::from_unix_timestamp_millis(now.millis().unsigned_abs(), &random_bytes()?).into_uuid())
}

/// A number in `0..bound`. Reducing 128 bits leaves no measurable bias.
pub fn random_below(bound: u32) -> Result<u32> {
    let drawn = u128::from_le_bytes(random_bytes()?) % u128::from(bound.max(1));
    Ok(u32::try_from(drawn).unwrap_or_default())
}

/// SHA-256 in hex: how random tokens are stored.
pub fn sha256(data: impl AsRef<[u8]>) -> String {
    hex::encode(digest::digest(&digest::SHA256, data.as_ref()))
}

/// PKCE's S256 challenge, for a verifier of a length that RFC 7636 allows.
pub fn pkce_challenge(verifier: &str) -> Option<String> {
    (43..=128)
        .contains(&verifier.len())
        .then(|| to_base64url(digest::digest(&digest::SHA256, verifier.as_bytes())))
}

pub fn is_pkce_challenge(text: &str) -> bool {
    from_base64url(text).is_some_and(|digest| digest.len() == digest::SHA256_OUTPUT_LEN)
}

pub fn hmac_sha256(key: &[u8], data: &[u8]) -> Vec<u8> {
    hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, key), data).as_ref().to_vec()
}

/// Compares in constant time.
pub fn same(left: impl AsRef<[u8]>, right: impl AsRef<[u8]>) -> bool {
    constant_time::verify_slices_are_equal(left.as_ref(), right.as_ref()).is_ok()
}

pub fn to_base64url(data: impl AsRef<[u8]>) -> String {
    URL_SAFE_NO_PAD.encode(data)
}

pub fn from_base64url(text: &str) -> Option<Vec<u8>> {
    URL_SAFE_NO_PAD.decode(text).ok()
}
