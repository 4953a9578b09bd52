//! A stack's secrets. Secrets Manager has no transaction across them, so the keys' public halves are
//! written first and read last, so a command that stops halfway leaves no private key unpublished.

use std::collections::BTreeMap;

use aws_sdk_secretsmanager::Client;
use aws_sdk_secretsmanager::error::ProvideErrorMetadata;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use torana_shared::crypto;
use torana_shared::keys::{KeySet, Keys, Realm, SigningKeys};
use torana_shared::time::{Clock, SystemClock};

use super::deployed::{Deployed, cause};
use crate::{Context, Error, Result};

pub struct Vault<'a> {
    stack: &'a Deployed,
    client: Client,
    /// Each secret's version and value, as read.
    seen: BTreeMap<&'static str, (String, Value)>,
}

impl<'a> Vault<'a> {
    pub async fn open(stack: &'a Deployed) -> Result<Self> {
        Ok(Self { stack, client: Client::new(&stack.aws().await?), seen: BTreeMap::new() })
    }

    /// `None` for a stack that never had keys.
    pub async fn keys(&mut self) -> Result<Option<KeySet>> {
        let mut signing = BTreeMap::new();
        for realm in Realm::ALL {
            signing.extend(self.get::<SigningKeys>(realm.secret_name()).await?.map(|keys| (realm, keys)));
        }
        match self.get::<Keys>("KEYS").await? {
            None if !signing.is_empty() => Err(Error::new(format!(
                "{} is empty, yet this stack has had keys. New ones would orphan every account: \
                 restore the secret's previous version",
                self.stack.secret_id("KEYS")
            ))),
            keys => Ok(keys.map(|keys| KeySet { keys, signing })),
        }
    }

    pub async fn save(&self, set: &KeySet) -> Result<()> {
        for (name, value) in set.documents() {
            self.put(name, &value).await?;
        }
        Ok(())
    }

    pub async fn get<T: DeserializeOwned>(&mut self, name: &'static str) -> Result<Option<T>> {
        let Some(text) = self.text(name).await? else { return Ok(None) };
        // The parser's own message could quote the secret.
        let id = self.stack.secret_id(name);
        serde_json::from_str(&text)
            .map(Some)
            .ok()
            .context(format!("{id} holds something that Torana did not write; nothing was changed"))
    }

    /// `None` if the secret is empty.
    pub async fn text(&mut self, name: &'static str) -> Result<Option<String>> {
        let id = self.stack.secret_id(name);
        let answer = match self.client.get_secret_value().secret_id(&id).send().await {
            // A secret with no value yet; if there is no such secret, writing it will say so.
            Err(error) if error.code() == Some("ResourceNotFoundException") => return Ok(None),
            answer => answer.map_err(cause).context(format!("{id} could not be read"))?,
        };
        let text = answer.secret_string.unwrap_or_else(|| "binary".to_owned());
        let value = if text.is_empty() { json!({}) } else { serde_json::from_str(&text).unwrap_or_default() };
        let is_empty = value == json!({});
        self.seen.insert(name, (answer.version_id.unwrap_or_default(), value));
        Ok((!is_empty).then_some(text))
    }

    /// Fails if another command has replaced the version that this one read.
    pub async fn put(&self, name: &str, value: &Value) -> Result<()> {
        let (version, before) = self.seen.get(name).cloned().unwrap_or_default();
        if before == *value {
            return Ok(());
        }
        // Secrets Manager refuses a second value under one token. The hour lets a version that an
        // operator has restored be replaced again.
        let token = crypto::sha256(format!("{version} {}", SystemClock.now().seconds() / 3600));
        let id = self.stack.secret_id(name);
        let request = self.client.put_secret_value().secret_id(&id).client_request_token(token);
        let Err(error) = request.secret_string(value.to_string()).send().await else { return Ok(()) };
        let problem = match error.code() {
            Some("ResourceNotFoundException") => "there is no such secret; check --stack and --region".into(),
            Some("ResourceExistsException") => "another command changed it meanwhile".into(),
            _ => format!("{}; it is safe to run the same command again", cause(error)),
        };
        Err(Error::new(format!("{id} could not be written: {problem}")))
    }
}
