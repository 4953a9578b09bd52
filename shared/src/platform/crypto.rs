//! Thin names for the aws-lc primitives that Torana uses.

use aws_lc_rs::{constant_time, digest, hmac, rand};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use crate::model::error::{Error, Result};

pub fn random_bytes<const N: usize>() -> Result<[u8; N]> {
    let mut bytes = [0; N];
    rand::fill(&mut bytes).map_err(|cause| Error::unavailable("randomness", cause))?;
    Ok(bytes)
}

/// 32 random bytes in hex.
pub fn random_token() -> Result<String> {
    Ok(hex::encode(random_bytes::<32>()?))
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
