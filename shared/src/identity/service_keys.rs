//! Keys for a shop's back end: scoped, revocable, and stored only as a hash.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::audit::Audit;
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::refusals;
use crate::model::time::Timestamp;
use crate::platform::store::{Changes, Key, Page, Record, Stored, Table, Window};
use crate::platform::{Ctx, crypto};

/// Tells a key from an access token, and lets secret scanners find a leaked one.
const PREFIX: &str = "torana_sk_";
const PARTITION: &str = "SERVICE_KEYS";

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub enum Scope {
    #[serde(rename = "users:read")]
    UsersRead,
    #[serde(rename = "users:import")]
    UsersImport,
    #[serde(rename = "users:export")]
    UsersExport,
    #[serde(rename = "wallet:write")]
    WalletWrite,
    #[serde(rename = "users:write")]
    UsersWrite,
    #[serde(rename = "users:mend")]
    UsersMend,
    #[serde(rename = "users:export-full")]
    UsersExportFull,
    #[serde(rename = "users:import-full")]
    UsersImportFull,
}

/// A revoked key stays, so that the audit log's actors can still be named.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ServiceKey {
    pub id: Uuid,
    pub name: String,
    pub scopes: Vec<Scope>,
    pub created_at: Timestamp,
    pub revoked_at: Option<Timestamp>,
    hash: String,
}

impl Record for ServiceKey {
    const TABLE: Table = Table::Users;
}

impl ServiceKey {
    pub fn key(id: Uuid) -> Key<Self> {
        Key::new(PARTITION, id.to_string())
    }

    /// The record to save, and the key itself, which can never be shown again.
    pub fn issue(name: String, scopes: Vec<Scope>, now: Timestamp) -> Result<(Stored<Self>, String)> {
        let id = crypto::id_in_order(now)?;
        let token = format!("{PREFIX}{}_{}", id.simple(), crypto::random_token()?);
        let key = Self { id, name, scopes, created_at: now, revoked_at: None, hash: crypto::sha256(&token) };
        Ok((Stored::new(Self::key(id), key), token))
    }

    pub async fn page(ctx: &Ctx, window: &Window) -> Result<Page<Self>> {
        ctx.store.page(PARTITION, "", window).await
    }

    pub async fn all(ctx: &Ctx) -> Result<Vec<Stored<Self>>> {
        ctx.store.all(PARTITION, "").await
    }

    /// Gives the row that records it, unless the key was revoked already.
    pub fn revoke(ctx: &Ctx, key: &mut Stored<Self>, changes: &mut Changes) -> Result<Option<Audit>> {
        if key.revoked_at.is_some() {
            return Ok(None);
        }
        key.revoked_at = Some(ctx.now());
        changes.put(key).map(|()| Some(key.audit(ctx, Event::ServiceKeyRevoked)))
    }

    pub fn audit(&self, ctx: &Ctx, event: Event) -> Audit {
        Audit::new(ctx, event).with("keyId", self.id).with("name", &self.name).with("scopes", &self.scopes)
    }

    /// By its look alone.
    pub(crate) fn is_one(token: &str) -> bool {
        token.starts_with(PREFIX)
    }

    pub(crate) async fn of_token(ctx: &Ctx, token: &str) -> Result<Self> {
        let invalid =
            || refusals::AUTH_TOKEN_INVALID.saying("This service key is not valid, or was revoked.");
        let id = token.strip_prefix(PREFIX).and_then(|rest| rest.split_once('_')?.0.parse().ok());
        let key = ctx.store.get(&Self::key(id.ok_or_else(invalid)?)).await?;
        let key =
            key.filter(|key| crypto::same(&key.hash, crypto::sha256(token)) && key.revoked_at.is_none());
        key.map(|key| key.value).ok_or_else(invalid)
    }
}
