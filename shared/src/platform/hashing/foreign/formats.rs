//! The ways in which systems write a hash down.

use argon2::Version;
use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::function::{Digest, Function};
use super::scheme::{BcryptInput, Link, PHPASS_ALPHABET, Scheme};

pub fn parse(hash: &str) -> Option<Scheme<'_>> {
    let text = |salt: &str| Some(salt.as_bytes().to_vec());
    let pbkdf2 = |sha, rounds: &str| Function::pbkdf2(sha, rounds.parse().ok()?);
    let (function, salt, key) = match hash.split(['$', ':']).collect::<Vec<_>>()[..] {
        ["", "2a" | "2b" | "2y", ..] => return bcrypt(hash, BcryptInput::Password),
        ["", "wp", ..] => return bcrypt(hash.strip_prefix("$wp")?, BcryptInput::HmacSha384),
        ["", "P" | "H", rest] => return phpass(rest),
        // Supabase's and Ory Kratos's spellings of Firebase's.
        ["", "fbscrypt", settings, salt, key] => {
            let settings = Settings(&[settings]);
            return firebase(settings.scrypt("n")?, [salt, settings.text("ss")?, settings.text("sk")?, key]);
        }
        ["", "firescrypt", settings, salt, key, separator, signer_key] => {
            return firebase(Settings(&[settings]).scrypt("ln")?, [salt, separator, signer_key, key]);
        }
        // PHC strings, passlib's and Kratos's.
        ["", kind, ref settings @ .., salt, key] => {
            (Settings(settings).function(kind)?, base64(salt), base64(key))
        }
        // Django's.
        ["bcrypt", "", ..] => return bcrypt(hash.strip_prefix("bcrypt$")?, BcryptInput::Password),
        ["bcrypt_sha256", "", ..] => {
            return bcrypt(hash.strip_prefix("bcrypt_sha256$")?, BcryptInput::Sha256);
        }
        ["argon2", ..] => return parse(hash.strip_prefix("argon2")?),
        ["pbkdf2_sha1", rounds, salt, key] => (pbkdf2("sha1", rounds)?, text(salt), base64(key)),
        ["pbkdf2_sha256", rounds, salt, key] => (pbkdf2("sha256", rounds)?, text(salt), base64(key)),
        ["scrypt", n, salt, r, p, key] if !hash.contains(':') => (scrypt(n, r, p)?, text(salt), base64(key)),
        // Werkzeug's.
        ["scrypt", n, r, p, salt, key] => (scrypt(n, r, p)?, text(salt), hex::decode(key).ok()),
        ["pbkdf2", sha, rounds, salt, key] => (pbkdf2(sha, rounds)?, text(salt), hex::decode(key).ok()),
        // Better Auth's names no function, and Node's usual scrypt looks the same.
        [salt, key] if (salt.len(), key.len()) == (32, 128) => {
            let functions = vec![Function::scrypt(14, 16, 1)?, Function::scrypt(14, 8, 1)?];
            return derived(functions, text(salt)?, hex::decode(key).ok()?);
        }
        [key, salt, ref versions @ ..] if !hash.contains('$') => return magento(key, salt, versions),
        [packed] => return base64(packed).and_then(|bytes| asp_net(&bytes).or_else(|| scrypt_kdf(&bytes))),
        _ => return None,
    };
    derived(vec![function], salt?, key?)
}

/// `name=value` pairs, in groups that a `$` parted.
struct Settings<'a>(&'a [&'a str]);

impl<'a> Settings<'a> {
    fn text(&self, name: &str) -> Option<&'a str> {
        let mut pairs =
            self.0.iter().flat_map(|group| group.split(',')).filter_map(|pair| pair.split_once('='));
        pairs.find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    fn number(&self, name: &str) -> Option<u32> {
        self.text(name)?.parse().ok()
    }

    fn scrypt(&self, log_n: &str) -> Option<Function> {
        Function::scrypt(self.number(log_n)?, self.number("r")?, self.number("p")?)
    }

    fn function(&self, kind: &str) -> Option<Function> {
        match kind.split_once('-').unwrap_or((kind, "sha1")) {
            ("pbkdf2", sha) => {
                Function::pbkdf2(sha, self.text("i").or(self.0.first().copied())?.parse().ok()?)
            }
            ("scrypt", _) => self.scrypt("ln"),
            _ if let Some(digest) = Digest::named(kind) => match &base64(self.text("pf")?)?[..] {
                b"{SALT}{PASSWORD}" => Some(Function::Digest { digest, salt_first: true }),
                b"{PASSWORD}{SALT}" => Some(Function::Digest { digest, salt_first: false }),
                _ => None,
            },
            _ if self.text("keyid").or(self.text("data")).is_some() => None,
            _ => {
                let version =
                    self.text("v").map_or(Some(Version::V0x10), |_| self.number("v")?.try_into().ok())?;
                Function::argon2(kind, version, self.number("m")?, self.number("t")?, self.number("p")?)
            }
        }
    }
}

fn derived<'a>(functions: Vec<Function>, salt: Vec<u8>, key: Vec<u8>) -> Option<Scheme<'a>> {
    let is_sound = functions.iter().all(|function| function.takes(&salt, key.len()));
    is_sound.then_some(Scheme::Derived { functions, salt, key })
}

fn bcrypt(hash: &str, input: BcryptInput) -> Option<Scheme<'_>> {
    let cost = hash.parse::<bcrypt::HashParts>().ok()?.get_cost();
    (cost >= 4).then_some(Scheme::Bcrypt { hash, cost, input })
}

fn scrypt(n: &str, r: &str, p: &str) -> Option<Function> {
    let n = n.parse::<u32>().ok().filter(|n| n.is_power_of_two())?;
    Function::scrypt(n.ilog2(), r.parse().ok()?, p.parse().ok()?)
}

/// A character for the rounds, eight of salt, and the digest.
fn phpass(text: &str) -> Option<Scheme<'_>> {
    let log_rounds = PHPASS_ALPHABET.iter().position(|letter| text.as_bytes().first() == Some(letter))?;
    let (salt, digest) = (text.get(1..9)?, text.get(9..)?);
    let is_whole = digest.len() == 22 && digest.bytes().all(|letter| PHPASS_ALPHABET.contains(&letter));
    is_whole.then_some(Scheme::Phpass { log_rounds, salt, digest })
}

fn firebase<'a>(scrypt: Function, parts: [&str; 4]) -> Option<Scheme<'a>> {
    let [salt, separator, signer_key, encrypted] = parts.map(base64);
    let (salt, signer_key, encrypted) = ([salt?, separator?].concat(), signer_key?, encrypted?);
    let is_sound = scrypt.takes(&salt, encrypted.len()) && signer_key.len() == encrypted.len();
    is_sound.then_some(Scheme::Firebase { scrypt, salt, signer_key, encrypted })
}

fn magento<'a>(key: &str, salt: &str, versions: &[&str]) -> Option<Scheme<'a>> {
    let link = |version: &&str| {
        let (length, passes, bytes) = match version.split('_').collect::<Vec<_>>()[..] {
            [simple @ ("0" | "1")] => {
                let digest = Digest::named(if simple == "0" { "md5" } else { "sha256" })?;
                let function = Function::Digest { digest, salt_first: true };
                return Some(Link { function, salt: salt.into(), length: digest.length() });
            }
            ["2"] => (32, 2, 64 << 20),
            ["3", length, passes, bytes] => {
                (length.parse().ok()?, passes.parse().ok()?, bytes.parse::<u32>().ok()?)
            }
            _ => return None,
        };
        let function = Function::argon2("argon2id", Version::V0x13, bytes / 1024, passes, 1)?;
        let salt: Vec<u8> = salt.bytes().cycle().take(16).collect();
        function.takes(&salt, length).then_some(Link { function, salt, length })
    };
    let (links, key) = (versions.iter().map(link).collect::<Option<Vec<_>>>()?, hex::decode(key).ok()?);
    (links.last()?.length == key.len()).then_some(Scheme::Chain { links, key })
}

/// The first byte is the format's version. The later one has three numbers before its salt.
fn asp_net<'a>(bytes: &[u8]) -> Option<Scheme<'a>> {
    let (function, (salt, key)) = match bytes {
        [0, rest @ ..] if rest.len() == 48 => (Function::pbkdf2("sha1", 1000)?, rest.split_at(16)),
        [1, rest @ ..] => {
            let sha = ["sha1", "sha256", "sha512"].get(number_at(rest, 0)? as usize)?;
            let parts = rest.get(12..)?.split_at_checked(number_at(rest, 8)? as usize)?;
            (Function::pbkdf2(sha, number_at(rest, 4)?)?, parts)
        }
        _ => return None,
    };
    derived(vec![function], salt.to_vec(), key.to_vec())
}

/// Medusa's: 48 bytes of settings and salt, 16 of their checksum, and 32 of signature.
fn scrypt_kdf<'a>(bytes: &[u8]) -> Option<Scheme<'a>> {
    let (header, tag) = bytes.split_at_checked(64).filter(|(_, tag)| tag.len() == 32)?;
    let (settings, checksum) = header.split_at(48);
    let scrypt = Function::scrypt(settings[7].into(), number_at(settings, 8)?, number_at(settings, 12)?)?;
    let is_whole = settings.starts_with(b"scrypt\0")
        && Digest::named("sha256")?.of([settings, b""]).starts_with(checksum);
    is_whole.then(|| Scheme::ScryptHeader {
        scrypt,
        salt: settings[16..].into(),
        header: header.into(),
        tag: tag.into(),
    })
}

fn number_at(bytes: &[u8], at: usize) -> Option<u32> {
    bytes.get(at..)?.first_chunk().copied().map(u32::from_be_bytes)
}

/// Padded or not, in either alphabet, and with passlib's dot for a plus.
fn base64(text: &str) -> Option<Vec<u8>> {
    STANDARD_NO_PAD.decode(text.trim_end_matches('=').replace(['.', '-'], "+").replace('_', "/")).ok()
}
