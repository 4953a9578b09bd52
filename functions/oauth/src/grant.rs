//! One sign-in to an app. Its code is the first of a line of rotating tokens, and its refresh tokens the rest.

use serde::{Deserialize, Serialize};
use torana_shared::accounts::{self, Account, Role};
use torana_shared::app::Ctx;
use torana_shared::crypto;
use torana_shared::error::Result;
use torana_shared::oauth::OauthClient;
use torana_shared::sessions::{Caller, Newest, RefreshToken};
use torana_shared::staff::{self, Membership};
use torana_shared::store::{Changes, Key, Record, Stored, Table, retrying};
use torana_shared::time::{Span, Timestamp};
use uuid::Uuid;

use crate::access::Access;

const CODE_LIFETIME: Span = Span::minutes(2);

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Grant {
    pub id: Uuid,
    pub client_id: Uuid,
    connection_id: Uuid,
    /// The session that it came from, and when that began.
    pub session_id: Uuid,
    pub signed_in_at: Timestamp,
    /// Whether that session rested on an authenticator or a passkey.
    #[serde(default)]
    has_two_factors: bool,
    pub access: Access,
    pub binding: Binding,
    generation: u32,
    hash: String,
    pub issued_at: Timestamp,
    pub expires_at: Timestamp,
}

/// What ties a code to the request that it answers.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Binding {
    pub redirect_uri: String,
    pub challenge: Option<String>,
    pub nonce: Option<String>,
}

impl Record for Grant {
    const TABLE: Table = Table::Sessions;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.expires_at)
    }
}

impl Grant {
    pub fn key(user_id: Uuid, id: Uuid) -> Key<Self> {
        Key::new(format!("USER#{user_id}"), format!("GRANT#{id}"))
    }

    /// Connects the caller's account to the client. Gives the grant and its code.
    pub fn open(
        ctx: &Ctx,
        Caller { account, session }: &mut Caller,
        client: &OauthClient,
        access: Access,
        binding: Binding,
    ) -> Result<(Stored<Self>, RefreshToken)> {
        let (id, now, role) = (Uuid::new_v4(), ctx.now(), session.role(account));
        let code = RefreshToken::first(ctx, account.id, id)?;
        let grant = Self {
            id,
            client_id: client.id,
            connection_id: account.connect_as(role, client, &access.scopes, now),
            session_id: session.id,
            signed_in_at: session.created_at,
            has_two_factors: session.evidence.has_two_factors(),
            access,
            binding,
            generation: code.generation,
            hash: crypto::sha256(code.expose()),
            issued_at: now,
            expires_at: now + CODE_LIFETIME,
        };
        Ok((Stored::new(Self::key(account.id, id), grant), code))
    }

    /// Whatever a refresh may be doing to it meanwhile.
    pub async fn end(ctx: &Ctx, key: &Key<Self>) -> Result<()> {
        retrying(|| async {
            let mut changes = Changes::new();
            changes.discard(key);
            ctx.store.commit(changes).await
        })
        .await
    }

    pub fn newest(&self) -> Newest<'_> {
        Newest { hash: &self.hash, generation: self.generation, issued_at: self.issued_at }
    }

    /// Makes `token` the current one. The grant's `lifetime` runs from the exchange of its code.
    pub fn renew(&mut self, token: &RefreshToken, now: Timestamp, lifetime: Span) {
        if self.generation == 0 {
            self.expires_at = now + lifetime;
        }
        (self.generation, self.hash, self.issued_at) =
            (token.generation, crypto::sha256(token.expose()), now);
    }
}

pub fn is_code(token: &RefreshToken) -> bool {
    token.generation == 0
}

/// A grant that still lets its client act for its account.
pub struct Live {
    pub account: Account,
    /// That of the session which it came from.
    pub role: Role,
    pub grant: Stored<Grant>,
}

impl Live {
    /// Reads in one call all that a client's request about a grant needs.
    pub async fn prefetch(ctx: &Ctx, client_id: Uuid, user_id: Uuid, id: Uuid) -> Result<()> {
        let addresses =
            vec![OauthClient::key(client_id).0, Account::key(user_id).0, Grant::key(user_id, id).0];
        ctx.store.prefetch(addresses).await
    }

    pub async fn read(ctx: &Ctx, client: &OauthClient, user_id: Uuid, id: Uuid) -> Result<Option<Self>> {
        let key = Grant::key(user_id, id);
        ctx.store.prefetch(vec![Account::key(user_id).0, key.0.clone()]).await?;
        let found = accounts::get(ctx, user_id).await?.zip(ctx.store.get(&key).await?);
        Ok(found.and_then(|(account, grant)| {
            let (role, _) =
                account.connections_to(client).into_iter().find(|(_, it)| it.id == grant.connection_id)?;
            Some(Self { account: account.value, role, grant })
        }))
    }

    /// One more call, for somebody who works in a shop.
    pub async fn memberships(&self, ctx: &Ctx) -> Result<Option<Vec<Membership>>> {
        staff::memberships(ctx, &self.account, self.grant.has_two_factors).await
    }
}
