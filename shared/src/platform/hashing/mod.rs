//! Argon2id with 64 MiB, 4 passes and 2 lanes, off the async threads and a few at a time.

mod foreign;

use std::sync::{Mutex, PoisonError};

use argon2::{Algorithm, Argon2, Block, Params, Version};
use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use tokio::sync::Semaphore;

use crate::model::error::{Error, Result};
use crate::model::opaque::PasswordHash;
use crate::model::values::{Parsed, Password};
use crate::platform::crypto;
use foreign::Match;

const MEMORY_KIB: u32 = 64 * 1024;
const PREFIX: &str = "$argon2id$v=19$m=65536,t=4,p=2$";
static TURNS: Semaphore = Semaphore::const_new(2);
/// Fresh memory costs a page fault every 4 KiB, which would nearly double the time of a hash.
static SPARE_MEMORY: Mutex<Vec<Vec<Block>>> = Mutex::new(Vec::new());

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Wrong,
    Right,
    /// Right, against a hash that should now be replaced by one of ours.
    RightButForeign,
}

impl PasswordHash {
    pub async fn of(password: &Password) -> Result<Self> {
        let (password, salt) = (password.clone(), crypto::random_bytes::<16>()?);
        let digest = in_turn(move || argon2id(password.expose(), &salt)).await??;
        Ok(Self(format!("{PREFIX}{}${}", STANDARD_NO_PAD.encode(salt), STANDARD_NO_PAD.encode(digest))))
    }

    /// Another system's hash, if its kind is known and its cost within bounds.
    pub fn import(text: &str) -> Parsed<Self> {
        foreign::check(text).map(|()| Self(text.to_owned()))
    }

    fn native_parts(&self) -> Option<(Vec<u8>, [u8; 32])> {
        let (salt, digest) = self.0.strip_prefix(PREFIX)?.split_once('$')?;
        let salt = STANDARD_NO_PAD.decode(salt).ok().filter(|salt| salt.len() >= argon2::MIN_SALT_LEN)?;
        Some((salt, STANDARD_NO_PAD.decode(digest).ok()?.try_into().ok()?))
    }
}

/// Does the work of one hash even when there is none to compare with.
pub async fn verify(password: &Password, hash: Option<&PasswordHash>) -> Result<Verdict> {
    let (password, hash) = (password.clone(), hash.cloned());
    in_turn(move || {
        let native = hash.as_ref().and_then(PasswordHash::native_parts);
        match hash.filter(|_| native.is_none()).and_then(|hash| foreign::verify(&hash.0, &password)) {
            Some(Match::Whole) => return Ok(Verdict::RightButForeign),
            Some(Match::Trimmed) => return Ok(Verdict::Right),
            None => {}
        }
        let digest = argon2id(password.expose(), native.as_ref().map_or(&[0; 16], |(salt, _)| salt))?;
        let is_right = native.is_some_and(|(_, expected)| crypto::same(digest, expected));
        Ok(if is_right { Verdict::Right } else { Verdict::Wrong })
    })
    .await?
}

async fn in_turn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    let turn = TURNS.acquire().await.map_err(unusable)?;
    // The turn goes with the work, which runs on even if its request is dropped.
    let done = tokio::task::spawn_blocking(move || (work(), turn).0);
    done.await.map_err(unusable)
}

fn argon2id(password: &str, salt: &[u8]) -> Result<[u8; 32]> {
    let params = Params::new(MEMORY_KIB, 4, 2, None).map_err(unusable)?;
    let spare = || SPARE_MEMORY.lock().unwrap_or_else(PoisonError::into_inner);
    let reused = spare().pop();
    let mut memory = reused.unwrap_or_else(|| vec![Block::new(); params.block_count()]);
    let mut digest = [0; 32];
    let hasher = Argon2::new(Algorithm::Argon2id, Version::V0x13, params);
    let outcome = hasher.hash_password_into_with_memory(password.as_bytes(), salt, &mut digest, &mut memory);
    spare().push(memory);
    outcome.map(|()| digest).map_err(unusable)
}

fn unusable(cause: impl std::fmt::Display) -> Error {
    Error::unavailable("hashing", cause)
}
