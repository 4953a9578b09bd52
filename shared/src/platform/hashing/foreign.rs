//! Hashes that other systems made. The bounds keep one guess from taking more than a few seconds.

use std::num::NonZeroU32;

use argon2::{Argon2, Version};
use aws_lc_rs::pbkdf2;
use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use unicode_normalization::UnicodeNormalization;

use crate::model::values::{Parsed, Password};
use crate::platform::crypto;

const MAX_LENGTH: usize = 512;
const MAX_MEMORY_KIB: u64 = 256 * 1024;
/// Memory times the passes over it.
const MAX_WORK_KIB: u64 = 1024 * 1024;

enum Foreign<'a> {
    Bcrypt { hash: &'a str, cost: u32, of_sha256: bool },
    Derived { function: Function, salt: Vec<u8>, digest: Vec<u8> },
}

enum Function {
    Argon2(argon2::Algorithm, Version, argon2::Params),
    Scrypt(scrypt::Params),
    Pbkdf2(pbkdf2::Algorithm, NonZeroU32),
}

pub(super) fn check(hash: &str) -> Parsed<()> {
    read(hash).map(drop)
}

/// Most systems hash the password as typed, and some normalise it first.
pub(super) fn verify(hash: &str, password: &Password) -> bool {
    let Ok(foreign) = read(hash) else { return false };
    let compatible: String = password.expose().nfkc().collect();
    let mut spellings = vec![password.expose_as_typed(), password.expose(), &compatible];
    spellings.dedup();
    spellings.into_iter().any(|spelling| foreign.matches(spelling))
}

fn read(hash: &str) -> Parsed<Foreign<'_>> {
    let foreign = Some(hash).filter(|hash| hash.len() <= MAX_LENGTH).and_then(parse);
    let foreign =
        foreign.ok_or("This is not a whole bcrypt, Argon2, scrypt or PBKDF2 hash in a known format.")?;
    match foreign.exceeded_bound() {
        Some(bound) => Err(format!("This hash is too costly to check. The limit is {bound}.").into()),
        None => Ok(foreign),
    }
}

fn parse(hash: &str) -> Option<Foreign<'_>> {
    let text = |salt: &str| Some(salt.as_bytes().to_vec());
    let (function, salt, digest) = match hash.split(['$', ':']).collect::<Vec<_>>()[..] {
        ["", "2a" | "2b" | "2y", ..] => return bcrypt(hash, false),
        // PHC strings, and passlib's.
        ["", kind, ref settings @ .., salt, digest] => (phc(kind, settings)?, base64(salt), base64(digest)),
        // Django's.
        ["bcrypt", "", ..] => return bcrypt(hash.strip_prefix("bcrypt$")?, false),
        ["bcrypt_sha256", "", ..] => return bcrypt(hash.strip_prefix("bcrypt_sha256$")?, true),
        ["argon2", ..] => return parse(hash.strip_prefix("argon2")?),
        ["pbkdf2_sha1", rounds, salt, digest] => (pbkdf2("sha1", rounds)?, text(salt), base64(digest)),
        ["pbkdf2_sha256", rounds, salt, digest] => (pbkdf2("sha256", rounds)?, text(salt), base64(digest)),
        ["scrypt", n, salt, r, p, digest] if !hash.contains(':') => {
            (scrypt(n, r, p)?, text(salt), base64(digest))
        }
        // Werkzeug's.
        ["scrypt", n, r, p, salt, digest] => (scrypt(n, r, p)?, text(salt), hex::decode(digest).ok()),
        ["pbkdf2", sha, rounds, salt, digest] => (pbkdf2(sha, rounds)?, text(salt), hex::decode(digest).ok()),
        // Better Auth's, which names no function.
        [salt, digest] if (salt.len(), digest.len()) == (32, 128) => {
            (scrypt("16384", "16", "1")?, text(salt), hex::decode(digest).ok())
        }
        _ => return None,
    };
    let shortest_salt = if matches!(function, Function::Argon2(..)) { argon2::MIN_SALT_LEN } else { 1 };
    let salt = salt.filter(|salt| salt.len() >= shortest_salt)?;
    // Wrong passwords would match a very short digest by chance.
    let digest = digest.filter(|digest| (16..=64).contains(&digest.len()))?;
    Some(Foreign::Derived { function, salt, digest })
}

fn phc(kind: &str, settings: &[&str]) -> Option<Function> {
    let pairs = || settings.iter().flat_map(|group| group.split(',')).filter_map(|pair| pair.split_once('='));
    let setting = |name: &str| pairs().find(|(key, _)| *key == name).map(|(_, value)| value);
    let number = |name: &str| setting(name)?.parse::<u32>().ok();
    match kind.split_once('-').unwrap_or((kind, "sha1")) {
        ("pbkdf2", sha) => pbkdf2(sha, setting("i").or(settings.first().copied())?),
        ("scrypt", _) => scrypt(&1_u64.checked_shl(number("ln")?)?.to_string(), setting("r")?, setting("p")?),
        _ if setting("keyid").or(setting("data")).is_some() => None,
        _ => {
            let version = setting("v").map_or(Some(Version::V0x10), |_| number("v")?.try_into().ok())?;
            let lanes = number("p").filter(|lanes| *lanes <= 255)?;
            let params = argon2::Params::new(number("m")?, number("t")?, lanes, None).ok()?;
            Some(Function::Argon2(kind.parse().ok()?, version, params))
        }
    }
}

fn bcrypt(hash: &str, of_sha256: bool) -> Option<Foreign<'_>> {
    let cost = hash.parse::<bcrypt::HashParts>().ok()?.get_cost();
    (cost >= 4).then_some(Foreign::Bcrypt { hash, cost, of_sha256 })
}

fn scrypt(n: &str, r: &str, p: &str) -> Option<Function> {
    let log_n = n.parse::<u32>().ok().filter(|n| *n > 1 && n.is_power_of_two())?.ilog2();
    let (r, p) = (r.parse::<u8>().ok()?, p.parse::<u8>().ok()?);
    scrypt::Params::new(log_n.try_into().ok()?, r.into(), p.into()).ok().map(Function::Scrypt)
}

fn pbkdf2(sha: &str, rounds: &str) -> Option<Function> {
    let algorithm = match sha {
        "sha1" => pbkdf2::PBKDF2_HMAC_SHA1,
        "sha256" => pbkdf2::PBKDF2_HMAC_SHA256,
        "sha512" => pbkdf2::PBKDF2_HMAC_SHA512,
        _ => return None,
    };
    Some(Function::Pbkdf2(algorithm, rounds.parse().ok()?))
}

/// Padded or not, and with passlib's dot for a plus.
fn base64(text: &str) -> Option<Vec<u8>> {
    STANDARD_NO_PAD.decode(text.trim_end_matches('=').replace('.', "+")).ok()
}

impl Foreign<'_> {
    fn exceeded_bound(&self) -> Option<&'static str> {
        let (memory_kib, passes) = match self {
            Self::Bcrypt { cost, .. } => return (*cost > 14).then_some("a bcrypt cost of 14"),
            Self::Derived { function, .. } => match function {
                Function::Pbkdf2(_, rounds) => {
                    return (rounds.get() > 2_000_000).then_some("2,000,000 rounds");
                }
                Function::Argon2(_, _, params) => (params.m_cost().into(), params.t_cost()),
                Function::Scrypt(params) => ((params.n() * u64::from(params.r())).div_ceil(8), params.p()),
            },
        };
        let is_costly = memory_kib > MAX_MEMORY_KIB || memory_kib * u64::from(passes) > MAX_WORK_KIB;
        is_costly.then_some("256 MiB of memory, and 1 GiB over all passes")
    }

    fn matches(&self, password: &str) -> bool {
        match self {
            Self::Bcrypt { hash, of_sha256, .. } => {
                let input = if *of_sha256 { &crypto::sha256(password) } else { password };
                bcrypt::verify(input, hash).unwrap_or(false)
            }
            Self::Derived { function, salt, digest } => {
                let mut derived = vec![0; digest.len()];
                function.derive(password.as_bytes(), salt, &mut derived) && crypto::same(derived, digest)
            }
        }
    }
}

impl Function {
    fn derive(&self, password: &[u8], salt: &[u8], out: &mut [u8]) -> bool {
        match self {
            Self::Argon2(algorithm, version, params) => Argon2::new(*algorithm, *version, params.clone())
                .hash_password_into(password, salt, out)
                .is_ok(),
            Self::Scrypt(params) => scrypt::scrypt(password, salt, params, out).is_ok(),
            Self::Pbkdf2(algorithm, rounds) => {
                pbkdf2::derive(*algorithm, *rounds, salt, password, out);
                true
            }
        }
    }
}
