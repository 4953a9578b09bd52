//! A signing key that the operator brings along.

use std::path::PathBuf;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use torana_shared::keys::{PrivateKey, Realm};

use crate::{Context, Result};

const VARIABLE: &str = "JWT_PRIVATE_KEY_B64";

#[derive(clap::Args)]
pub struct OwnKey {
    /// Sign with this RSA private key in PEM. JWT_PRIVATE_KEY_B64 may hold it instead, in base64
    #[arg(long, value_name = "FILE")]
    signing_key: Option<PathBuf>,
    /// Whose tokens that key signs; the other realms get new keys
    #[arg(long, default_value = "users", value_parser = realms())]
    pub realm: Realm,
}

fn realms() -> impl TypedValueParser<Value = Realm> {
    PossibleValuesParser::new(Realm::ALL.map(Realm::audience))
        .try_map(|name| serde_json::from_value::<Realm>(name.into()))
}

impl OwnKey {
    pub fn load(&self) -> Result<Option<PrivateKey>> {
        let encoded: String = std::env::var(VARIABLE).unwrap_or_default().split_whitespace().collect();
        let (source, bytes) = match &self.signing_key {
            Some(file) => {
                let name = file.display().to_string();
                (name.clone(), std::fs::read(file).context(format!("{name} could not be read"))?)
            }
            None if encoded.is_empty() => return Ok(None),
            None => (
                VARIABLE.to_owned(),
                STANDARD.decode(encoded).ok().context(format!("{VARIABLE} is not base64"))?,
            ),
        };
        let pem = String::from_utf8_lossy(&bytes);
        let key = PrivateKey::from_pem(pem.trim_start_matches('\u{feff}'));
        key.map(Some)
            .context(format!("{source} is not an unencrypted RSA private key of 2048 bits or more, in PEM"))
    }
}
