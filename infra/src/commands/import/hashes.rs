//! A hash whose function the file does not name is rewritten in a format that does.

use data_encoding::{BASE64, BASE64_NOPAD};

use super::fields::Field;
use super::row::Row;
use crate::{Error, Result};

const FUNCTIONS: &str =
    "name scrypt, pbkdf2-sha1, pbkdf2-sha256, pbkdf2-sha512, md5, sha1, sha256, sha512 or firebase";

/// From "Password hash parameters" in Firebase's console.
#[derive(clap::Args)]
pub struct Firebase {
    /// Firebase's base64_signer_key
    #[arg(long, value_name = "KEY", env = "TORANA_FIREBASE_SIGNER_KEY", hide_env_values = true)]
    firebase_signer_key: Option<String>,
    /// Firebase's base64_salt_separator, usually Bw==
    #[arg(long, value_name = "BASE64")]
    firebase_salt_separator: Option<String>,
    /// Firebase's rounds, usually 8
    #[arg(long, value_name = "N")]
    firebase_rounds: Option<u8>,
    /// Firebase's mem_cost, usually 14
    #[arg(long, value_name = "N")]
    firebase_mem_cost: Option<u8>,
}

#[derive(Clone)]
pub enum Scheme {
    Firebase,
    HomeMade { function: Function, key_first: bool, salt: Coding },
}

#[derive(Clone)]
pub enum Function {
    Scrypt { log_n: u32, r: u32, p: u32 },
    Pbkdf2 { sha: String, rounds: u32 },
    Digest { name: &'static str, salt_first: bool },
}

/// What the old system did with the salt's text before it hashed.
#[derive(Clone, Copy)]
pub enum Coding {
    Text,
    Hex,
    Base64,
}

/// Leaves a hash that is not of the scheme as it is, since a table may mix several.
pub fn spell_out(row: &mut Row, scheme: Option<&Scheme>, firebase: &Firebase) -> Result<()> {
    let salts = row.remove(Field::PasswordSalt);
    let (salt, mut has_lost_salt) = (salts.first().map(String::as_str), false);
    for (_, hash) in row.cells.iter_mut().filter(|(field, _)| *field == Field::PasswordHash) {
        let spelled = match (scheme, salt) {
            (Some(Scheme::Firebase), Some(salt)) => Some(firebase.spell(salt, hash)?),
            (Some(Scheme::HomeMade { function, key_first, salt: coding }), _) => {
                split(hash, salt, *key_first)
                    .and_then(|(salt, key)| function.spell(&coding.decode(salt)?, key))
            }
            _ => None,
        };
        has_lost_salt |= spelled.is_none() && salt.is_some_and(|salt| !hash.contains(salt));
        *hash = spelled.unwrap_or_else(|| hash.clone());
    }
    if has_lost_salt {
        row.refuse(
            Field::PasswordHash
                .fault("Its salt is in another column, and --hash does not say how that was used."),
        );
    }
    Ok(())
}

fn split<'a>(hash: &'a str, salt: Option<&'a str>, key_first: bool) -> Option<(&'a str, &'a str)> {
    match (hash.split([':', '$', '.']).collect::<Vec<_>>().as_slice(), salt) {
        ([key], salt) => Some((salt.unwrap_or_default(), key)),
        ([key, salt], None) if key_first => Some((salt, key)),
        ([salt, key], None) => Some((salt, key)),
        _ => None,
    }
}

impl Scheme {
    pub const BARE_MD5: Self = Self::HomeMade {
        function: Function::Digest { name: "md5", salt_first: true },
        key_first: false,
        salt: Coding::Text,
    };

    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.to_lowercase().replace(' ', "");
        let (name, rest) = text.split_once([',', ':']).unwrap_or((&text, ""));
        let pairs = rest.split(',').filter(|pair| !pair.is_empty());
        let mut settings = Settings(pairs.map(|pair| pair.split_once('=').unwrap_or((pair, ""))).collect());
        let scheme = match name {
            "firebase" => Self::Firebase,
            _ => Self::HomeMade {
                function: Function::parse(name, &mut settings)?,
                key_first: settings.choice("layout", [("salt:key", false), ("key:salt", true)])?,
                salt: settings.choice(
                    "salt",
                    [("text", Coding::Text), ("hex", Coding::Hex), ("base64", Coding::Base64)],
                )?,
            },
        };
        settings.0.first().map_or(Ok(scheme), |(other, _)| Err(format!("{name} has no setting `{other}`")))
    }
}

/// Those that have yet to be read.
struct Settings<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Settings<'a> {
    fn take(&mut self, name: &str) -> Option<&'a str> {
        self.0.iter().position(|(key, _)| *key == name).map(|at| self.0.remove(at).1)
    }

    fn number(&mut self, name: &str, default: Option<u32>) -> Result<u32, String> {
        let number = self.take(name).map_or(default, |given| given.parse().ok());
        number.filter(|number| *number > 0).ok_or(format!("add a comma and {name}= with a whole number"))
    }

    /// The first is the default.
    fn choice<T: Copy, const N: usize>(&mut self, name: &str, choices: [(&str, T); N]) -> Result<T, String> {
        let given = self.take(name);
        let chosen = choices.iter().find(|(word, _)| given.is_none_or(|given| given == *word));
        chosen
            .map(|(_, value)| *value)
            .ok_or(format!("{name} is {}", choices.map(|(word, _)| word).join(" or ")))
    }
}

impl Function {
    fn parse(name: &str, settings: &mut Settings) -> Result<Self, String> {
        let digest = |name| ["md5", "sha1", "sha256", "sha512"].into_iter().find(|known| *known == name);
        Ok(match name.split_once('-') {
            // The defaults are Node's.
            None if name == "scrypt" => Self::Scrypt {
                log_n: Some(settings.number("n", Some(16384))?)
                    .filter(|n| n.is_power_of_two())
                    .ok_or("n is a power of two")?
                    .ilog2(),
                r: settings.number("r", Some(8))?,
                p: settings.number("p", Some(1))?,
            },
            Some(("pbkdf2", sha @ ("sha1" | "sha256" | "sha512"))) => {
                Self::Pbkdf2 { sha: sha.to_owned(), rounds: settings.number("rounds", None)? }
            }
            _ => Self::Digest {
                name: digest(name).ok_or(FUNCTIONS)?,
                salt_first: settings.choice("order", [("salt+password", true), ("password+salt", false)])?,
            },
        })
    }

    /// `key` is in hex or Base64.
    pub fn spell(&self, salt: &[u8], key: &str) -> Option<String> {
        let mut key = Coding::Hex.decode(key).or_else(|| Coding::Base64.decode(key))?;
        let settings = match self {
            Self::Scrypt { log_n, r, p } => format!("scrypt$ln={log_n},r={r},p={p}"),
            Self::Pbkdf2 { sha, rounds } => format!("pbkdf2-{sha}$i={rounds}"),
            Self::Digest { name, salt_first } => {
                let order = if *salt_first { "{SALT}{PASSWORD}" } else { "{PASSWORD}{SALT}" };
                format!("{name}$pf={}", BASE64.encode(order.as_bytes()))
            }
        };
        // A longer key of scrypt or PBKDF2 begins with the shorter one.
        key.truncate(if matches!(self, Self::Digest { .. }) { usize::MAX } else { 64 });
        let is_salted = !salt.is_empty() || matches!(self, Self::Digest { .. });
        is_salted.then(|| format!("${settings}${}${}", BASE64_NOPAD.encode(salt), BASE64_NOPAD.encode(&key)))
    }
}

impl Coding {
    fn decode(self, text: &str) -> Option<Vec<u8>> {
        match self {
            Self::Text => Some(text.into()),
            Self::Hex => hex::decode(text).ok(),
            Self::Base64 => BASE64_NOPAD
                .decode(text.trim_end_matches('=').replace('-', "+").replace('_', "/").as_bytes())
                .ok(),
        }
    }
}

impl Firebase {
    /// In Supabase's spelling, which holds all that a check needs.
    fn spell(&self, salt: &str, hash: &str) -> Result<String> {
        let Self {
            firebase_signer_key: Some(key),
            firebase_salt_separator: Some(separator),
            firebase_rounds: Some(rounds),
            firebase_mem_cost: Some(cost),
        } = self
        else {
            return Err(Error::new(
                "its Firebase hashes need all of --firebase-signer-key (or TORANA_FIREBASE_SIGNER_KEY), \
                 --firebase-salt-separator, --firebase-rounds and --firebase-mem-cost. Firebase's console has them \
                 under Authentication, Users, Password hash parameters",
            ));
        };
        let (key, separator) = (key.trim(), separator.trim());
        if Coding::Base64.decode(key).is_none_or(|key| key.len() < 16)
            || Coding::Base64.decode(separator).is_none()
        {
            return Err(Error::new("Firebase's signer key or salt separator is not whole Base64"));
        }
        Ok(format!("$fbscrypt$v=1,n={cost},r={rounds},p=1,ss={separator},sk={key}${salt}${hash}"))
    }
}
