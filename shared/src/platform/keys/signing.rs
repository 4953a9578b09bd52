//! The RSA keys of access tokens. Each realm has its own.

use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::rsa::{KeyPair, KeySize};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use jsonwebtoken::jwk::{AlgorithmParameters, Jwk};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey};
use serde::{Deserialize, Serialize};

use super::Ring;
use crate::model::error::{Error, Result};
use crate::model::role::Realm;

/// A `SIGNING_<REALM>` secret.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct SigningKeys {
    pub keys: Ring<PrivateKey>,
}

/// In PEM.
#[derive(Clone, Serialize, Deserialize)]
pub struct PrivateKey(String);

#[derive(Clone, Serialize, Deserialize)]
pub struct PublicKey {
    pub realm: Realm,
    pub n: String,
    pub e: String,
}

fn unusable(cause: impl std::fmt::Display) -> Error {
    Error::unavailable("signing key", cause)
}

impl PrivateKey {
    pub fn generate() -> Result<Self> {
        let der = KeyPair::generate(KeySize::Rsa2048).and_then(|pair| pair.as_der()).map_err(unusable)?;
        let lines: Vec<String> = der.as_ref().chunks(48).map(|line| STANDARD.encode(line)).collect();
        Ok(Self(format!("-----BEGIN PRIVATE KEY-----\n{}\n-----END PRIVATE KEY-----\n", lines.join("\n"))))
    }

    /// An operator's own key: RSA of at least 2048 bits, in PKCS #1 or #8.
    pub fn from_pem(pem: &str) -> Option<Self> {
        let key = EncodingKey::from_rsa_pem(pem.as_bytes()).ok()?;
        aws_lc_rs::signature::RsaKeyPair::from_der(key.as_bytes()).ok().map(|_| Self(pem.to_owned()))
    }

    pub fn for_signing(&self) -> Result<EncodingKey> {
        EncodingKey::from_rsa_pem(self.0.as_bytes()).map_err(unusable)
    }

    pub fn public(&self, realm: Realm) -> Result<PublicKey> {
        match Jwk::from_encoding_key(&self.for_signing()?, Algorithm::RS256).map_err(unusable)?.algorithm {
            AlgorithmParameters::RSA(key) => Ok(PublicKey { realm, n: key.n, e: key.e }),
            _ => Err(unusable("not an RSA key")),
        }
    }
}

impl PublicKey {
    pub fn for_verifying(&self) -> Option<DecodingKey> {
        DecodingKey::from_rsa_components(&self.n, &self.e).ok()
    }
}
