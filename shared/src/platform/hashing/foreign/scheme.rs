//! How each kind of hash is checked. The primitives are libraries'; only their order is written here.

use aws_lc_rs::cipher::{AES_256, EncryptingKey, EncryptionContext, UnboundCipherKey};
use aws_lc_rs::hmac;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::function::{Digest, Function};
use crate::platform::crypto;

pub const PHPASS_ALPHABET: &[u8; 64] = b"./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

pub enum Scheme<'a> {
    Bcrypt {
        hash: &'a str,
        cost: u32,
        input: BcryptInput,
    },
    /// Any one of the functions will do, for a format that names none.
    Derived {
        functions: Vec<Function>,
        salt: Vec<u8>,
        key: Vec<u8>,
    },
    /// The derived key encrypts the project's signer key.
    Firebase {
        scrypt: Function,
        salt: Vec<u8>,
        signer_key: Vec<u8>,
        encrypted: Vec<u8>,
    },
    /// The derived key signs a header, as in Tarsnap's scrypt files.
    ScryptHeader {
        scrypt: Function,
        salt: Vec<u8>,
        header: Vec<u8>,
        tag: Vec<u8>,
    },
    Phpass {
        log_rounds: usize,
        salt: &'a str,
        digest: &'a str,
    },
    /// Magento's. Each link hashes the hex of the one before.
    Chain {
        links: Vec<Link>,
        key: Vec<u8>,
    },
}

pub enum BcryptInput {
    Password,
    /// Django's.
    Sha256,
    /// WordPress's.
    HmacSha384,
}

pub struct Link {
    pub function: Function,
    pub salt: Vec<u8>,
    pub length: usize,
}

impl Scheme<'_> {
    pub fn is_wordpress(&self) -> bool {
        matches!(self, Self::Phpass { .. } | Self::Bcrypt { input: BcryptInput::HmacSha384, .. })
    }

    pub fn exceeded_bound(&self) -> Option<&'static str> {
        match self {
            Self::Bcrypt { cost, .. } => (*cost > 14).then_some("a bcrypt cost of 14"),
            Self::Derived { functions, .. } => Function::exceeded_bound(functions),
            Self::Firebase { scrypt, .. } | Self::ScryptHeader { scrypt, .. } => {
                Function::exceeded_bound([scrypt])
            }
            Self::Phpass { log_rounds, .. } => (*log_rounds > 20).then_some("1,048,576 rounds"),
            Self::Chain { links, .. } if links.len() > 4 => Some("four hashes in a chain"),
            Self::Chain { links, .. } => Function::exceeded_bound(links.iter().map(|link| &link.function)),
        }
    }

    pub fn matches(&self, password: &str) -> bool {
        let bytes = password.as_bytes();
        let is =
            |found: Option<Vec<u8>>, wanted: &[u8]| found.is_some_and(|found| crypto::same(found, wanted));
        match self {
            Self::Bcrypt { hash, input, .. } => bcrypt::verify(input.of(password), hash).unwrap_or(false),
            Self::Derived { functions, salt, key } => {
                functions.iter().any(|function| is(function.derive(bytes, salt, key.len()), key))
            }
            Self::Firebase { scrypt, salt, signer_key, encrypted } => {
                is(scrypt.derive(bytes, salt, 32).and_then(|key| aes_ctr(&key, signer_key)), encrypted)
            }
            Self::ScryptHeader { scrypt, salt, header, tag } => {
                is(scrypt.derive(bytes, salt, 64).map(|key| crypto::hmac_sha256(&key[32..], header)), tag)
            }
            Self::Phpass { log_rounds, salt, digest } => {
                is(phpass(bytes, salt, *log_rounds), digest.as_bytes())
            }
            Self::Chain { links, key } => {
                let next = |text: Vec<u8>, Link { function, salt, length }: &Link| {
                    Some(hex::encode(function.derive(&text, salt, *length)?).into_bytes())
                };
                is(links.iter().try_fold(bytes.to_vec(), next), hex::encode(key).as_bytes())
            }
        }
    }
}

impl BcryptInput {
    pub fn of(&self, password: &str) -> String {
        match self {
            Self::Password => password.to_owned(),
            Self::Sha256 => crypto::sha256(password),
            Self::HmacSha384 => STANDARD
                .encode(hmac::sign(&hmac::Key::new(hmac::HMAC_SHA384, b"wp-sha384"), password.as_bytes())),
        }
    }
}

fn aes_ctr(key: &[u8], plain: &[u8]) -> Option<Vec<u8>> {
    let (cipher, mut data) =
        (EncryptingKey::ctr(UnboundCipherKey::new(&AES_256, key).ok()?).ok()?, plain.to_vec());
    cipher.less_safe_encrypt(&mut data, EncryptionContext::Iv128([0; 16].into())).ok().map(|_| data)
}

fn phpass(password: &[u8], salt: &str, log_rounds: usize) -> Option<Vec<u8>> {
    let first = Digest::Md5.of([salt.as_bytes(), password]);
    let last = (0..1_u32 << log_rounds).fold(first, |digest, _| Digest::Md5.of([&digest, password]));
    let bits = u128::from_le_bytes(last.try_into().ok()?);
    Some((0..22).map(|place| PHPASS_ALPHABET[(bits >> (6 * place)) as usize % 64]).collect())
}
