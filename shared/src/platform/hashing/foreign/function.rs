//! The functions that turn a password and a salt into a key, and what each may cost. The bounds keep
//! one guess from taking more than a few seconds.

use std::num::NonZeroU32;

use argon2::{Argon2, Version};
use aws_lc_rs::{digest, pbkdf2};
use md5::{Digest as _, Md5};

const MAX_MEMORY_KIB: u64 = 256 * 1024;
/// Memory times the passes over it.
const MAX_WORK_KIB: u64 = 1024 * 1024;

pub enum Function {
    Argon2(argon2::Algorithm, Version, argon2::Params),
    Scrypt(scrypt::Params),
    Pbkdf2(pbkdf2::Algorithm, NonZeroU32),
    /// One round, with the salt before the password or after it.
    Digest {
        digest: Digest,
        salt_first: bool,
    },
}

#[derive(Clone, Copy)]
pub enum Digest {
    Md5,
    Sha(&'static digest::Algorithm),
}

impl Digest {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "md5" => Self::Md5,
            "sha1" => Self::Sha(&digest::SHA1_FOR_LEGACY_USE_ONLY),
            "sha256" => Self::Sha(&digest::SHA256),
            "sha512" => Self::Sha(&digest::SHA512),
            _ => return None,
        })
    }

    pub fn of(self, parts: [&[u8]; 2]) -> Vec<u8> {
        match self {
            Self::Md5 => Md5::digest(parts.concat()).to_vec(),
            Self::Sha(algorithm) => digest::digest(algorithm, &parts.concat()).as_ref().to_vec(),
        }
    }

    pub fn length(self) -> usize {
        self.of([b"", b""]).len()
    }
}

impl Function {
    pub fn scrypt(log_n: u32, r: u32, p: u32) -> Option<Self> {
        let (r, p) = (u8::try_from(r).ok()?, u8::try_from(p).ok()?);
        let log_n = u8::try_from(log_n).ok().filter(|log_n| (1..32).contains(log_n))?;
        scrypt::Params::new(log_n, r.into(), p.into()).ok().map(Self::Scrypt)
    }

    pub fn pbkdf2(sha: &str, rounds: u32) -> Option<Self> {
        let algorithm = match sha {
            "sha1" => pbkdf2::PBKDF2_HMAC_SHA1,
            "sha256" => pbkdf2::PBKDF2_HMAC_SHA256,
            "sha512" => pbkdf2::PBKDF2_HMAC_SHA512,
            _ => return None,
        };
        Some(Self::Pbkdf2(algorithm, NonZeroU32::new(rounds)?))
    }

    pub fn argon2(name: &str, version: Version, kib: u32, passes: u32, lanes: u32) -> Option<Self> {
        let params =
            argon2::Params::new(kib, passes, Some(lanes).filter(|lanes| *lanes <= 255)?, None).ok()?;
        Some(Self::Argon2(name.parse().ok()?, version, params))
    }

    pub fn takes(&self, salt: &[u8], key_length: usize) -> bool {
        // Wrong passwords would match a very short key by chance.
        (16..=64).contains(&key_length)
            && match self {
                Self::Argon2(..) => salt.len() >= argon2::MIN_SALT_LEN,
                Self::Scrypt(_) | Self::Pbkdf2(..) => !salt.is_empty(),
                Self::Digest { digest, .. } => key_length == digest.length(),
            }
    }

    pub fn derive(&self, password: &[u8], salt: &[u8], length: usize) -> Option<Vec<u8>> {
        let mut key = vec![0; length];
        match self {
            Self::Argon2(algorithm, version, params) => Argon2::new(*algorithm, *version, params.clone())
                .hash_password_into(password, salt, &mut key)
                .ok()?,
            Self::Scrypt(params) => scrypt::scrypt(password, salt, params, &mut key).ok()?,
            Self::Pbkdf2(algorithm, rounds) => pbkdf2::derive(*algorithm, *rounds, salt, password, &mut key),
            Self::Digest { digest, salt_first: true } => key = digest.of([salt, password]),
            Self::Digest { digest, salt_first: false } => key = digest.of([password, salt]),
        }
        Some(key)
    }

    /// Of all these, run one after another.
    pub fn exceeded_bound<'a>(functions: impl IntoIterator<Item = &'a Self>) -> Option<&'static str> {
        let mut work_kib = 0;
        for function in functions {
            let (memory_kib, passes) = match function {
                Self::Pbkdf2(_, rounds) if rounds.get() > 2_000_000 => return Some("2,000,000 rounds"),
                Self::Pbkdf2(..) | Self::Digest { .. } => (0, 0),
                Self::Argon2(_, _, params) => (params.m_cost().into(), params.t_cost()),
                Self::Scrypt(params) => ((params.n() * u64::from(params.r())).div_ceil(8), params.p()),
            };
            work_kib += memory_kib.min(MAX_WORK_KIB) * u64::from(passes);
            if memory_kib > MAX_MEMORY_KIB || work_kib > MAX_WORK_KIB {
                return Some("256 MiB of memory, and 1 GiB over all passes");
            }
        }
        None
    }
}
