//! Where clients are kept, their secrets, and the apps that an account is connected to.

use std::collections::BTreeSet;

use chrono::{DateTime, Utc};
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use super::audit::Audit;
use crate::model::accounts::Account;
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::oauth::{OauthClient, Secret, scope};
use crate::model::role::Role;
use crate::model::time::Span;
use crate::platform::store::{Changes, Key, Page, Record, Stored, Table, Window};
use crate::platform::{App, Ctx, crypto};

const PARTITION: &str = "OAUTH_CLIENTS";
/// Lets secret scanners find a leaked one.
const SECRET_PREFIX: &str = "torana_cs_";

impl Record for OauthClient {
    const TABLE: Table = Table::Users;
}

impl OauthClient {
    pub fn key(id: Uuid) -> Key<Self> {
        Key::new(PARTITION, id.to_string())
    }

    /// The client, unless it was deleted or is disabled.
    pub async fn enabled(ctx: &Ctx, id: Uuid) -> Result<Option<Self>> {
        Ok(ctx.store.get(&Self::key(id)).await?.map(|it| it.value).filter(|client| !client.disabled))
    }

    pub async fn page(ctx: &Ctx, window: &Window) -> Result<Page<Self>> {
        ctx.store.page(PARTITION, "", window).await
    }

    pub(crate) async fn all(ctx: &Ctx) -> Result<Vec<Stored<Self>>> {
        ctx.store.all(PARTITION, "").await
    }

    /// Gives a new secret, which can never be shown again. The one before works for `keep_old` more.
    pub fn renew_secret(&mut self, app: &App, keep_old: Span) -> Result<String> {
        let secret = format!("{SECRET_PREFIX}{}", crypto::random_token()?);
        // Dropped outright, so that a function whose clock is behind does not take it either.
        self.secrets.retain(|old| old.until.is_none() && keep_old > Span::seconds(0));
        self.secrets.iter_mut().for_each(|old| old.until = Some(app.now() + keep_old));
        self.secrets.push(Secret { fingerprint: fingerprint(app, &secret), until: None });
        Ok(secret)
    }

    pub fn has_secret(&self, app: &App, shown: &str) -> bool {
        let (shown, now) = (fingerprint(app, shown), app.now());
        let mut live = self.secrets.iter().filter(|secret| secret.until.is_none_or(|until| now < until));
        live.any(|secret| crypto::same(&secret.fingerprint, &shown))
    }

    /// For a client that a thief has made or changed. Gives the row that records it, unless that was done.
    pub(crate) fn distrust(
        ctx: &Ctx,
        client: &mut Stored<Self>,
        changes: &mut Changes,
    ) -> Result<Option<Audit>> {
        if client.disabled && client.secrets.is_empty() {
            return Ok(None);
        }
        client.set_disabled(true);
        client.secrets.clear();
        let row = client.named_in(Audit::new(ctx, Event::OauthClientChanged));
        changes.put(client).map(|()| Some(row))
    }

    pub fn named_in(&self, row: Audit) -> Audit {
        row.with("clientId", self.id).with("name", &self.name)
    }
}

/// A secret has 256 random bits, so a fast hash is enough.
fn fingerprint(app: &App, secret: &str) -> String {
    app.keys().fingerprint("client secret", secret)
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ConnectedApp {
    pub client_id: Uuid,
    pub name: String,
    /// In which it acts. An app may be connected once for each of the account's.
    pub role: Role,
    /// It is the operator's own.
    pub first_party: bool,
    pub scopes: Vec<GivenScope>,
    pub connected_at: DateTime<Utc>,
}

#[derive(Serialize, ToSchema)]
pub struct GivenScope {
    pub name: String,
    /// In the request's language. It is the name, for a scope that policy does not describe.
    pub description: String,
}

impl ConnectedApp {
    /// Those that can still act for the account, newest first.
    pub async fn all_of(ctx: &Ctx, account: &Account) -> Result<Vec<Self>> {
        let ids: BTreeSet<Uuid> = account.apps.iter().map(|it| it.client_id).collect();
        let clients = ctx.store.get_many(&ids.into_iter().map(OauthClient::key).collect::<Vec<_>>()).await?;
        let given = |name: &String| GivenScope {
            name: name.clone(),
            description: scope::description(&ctx.policy, name, ctx.client.locale).unwrap_or(name).to_owned(),
        };
        let mut apps = Vec::new();
        for client in &clients {
            apps.extend(account.connections_to(client).into_iter().map(|(role, connection)| Self {
                role,
                scopes: connection.scopes.iter().filter(|name| client.may_ask_for(name)).map(given).collect(),
                connected_at: connection.connected_at.to_utc(),
                client_id: client.id,
                first_party: client.first_party,
                name: client.name.clone(),
            }));
        }
        apps.sort_by_key(|app| std::cmp::Reverse(app.connected_at));
        Ok(apps)
    }
}
