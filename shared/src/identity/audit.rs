//! The audit log. A row is written in the transaction of its change, and the table's stream feeds
//! the relay, so rows are also the outbox for notices and webhooks.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::model::accounts::Account;
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::opaque::Sealed;
use crate::model::role::Role;
use crate::model::time::{Span, Timestamp};
use crate::model::values::{Email, Identifier};
use crate::platform::Ctx;
use crate::platform::store::{Changes, Key, Listing, Record, Stored, Table, retrying};

/// The log is spread over several lists, so that no one key takes every write.
const SHARDS: u8 = 4;
/// The details that outlast erasure: ids, amounts and fixed words, and nothing that a person typed.
const IMPERSONAL: [&str; 27] = [
    "active",
    "amount",
    "channel",
    "clientId",
    "correction",
    "entryId",
    "fields",
    "first",
    "keyId",
    "kind",
    "memberId",
    "method",
    "otherRole",
    "payoutId",
    "permissions",
    "provider",
    "purpose",
    "runId",
    "scopes",
    "sessionId",
    "shopId",
    "staffRole",
    "status",
    "trademarkId",
    "verificationId",
    "version",
    "welcome",
];

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Audit {
    pub id: Uuid,
    pub event: Event,
    pub user_id: Option<Uuid>,
    pub role: Option<Role>,
    /// The admin or service key that acted, if not the user.
    pub actor_id: Option<Uuid>,
    pub reason: Option<String>,
    pub address: Option<String>,
    pub user_agent: Option<String>,
    /// Facts for notices and webhooks. Nothing secret belongs here.
    pub details: Map<String, Value>,
    pub at: Timestamp,
    keep_until: Timestamp,
    former_address: Option<Sealed>,
    not_me_link: Option<Sealed>,
    outsider: Option<Sealed>,
}

impl Audit {
    /// An event with no known user. Its actor is whoever the request has proved to be.
    pub fn new(ctx: &Ctx, event: Event) -> Self {
        Self {
            id: Uuid::new_v4(),
            event,
            user_id: None,
            role: None,
            actor_id: ctx.actor(),
            reason: None,
            address: ctx.client.address.map(|address| address.to_string()),
            user_agent: ctx.client.user_agent.clone(),
            details: Map::new(),
            at: ctx.now(),
            keep_until: ctx.now() + Span::days(ctx.policy.audit_days.into()),
            former_address: None,
            not_me_link: None,
            outsider: None,
        }
    }

    pub fn of(ctx: &Ctx, event: Event, account: &Account) -> Self {
        Self::as_role(ctx, event, account.role, account)
    }

    /// For what happened in one of the account's roles.
    pub fn as_role(ctx: &Ctx, event: Event, role: Role, account: &Account) -> Self {
        let others = account.roles().into_iter().filter(|other| other.door() != role.door());
        others.fold(Self::at_door(ctx, event, role, Some(account.id)), |row, it| row.with("otherRole", it))
    }

    /// An attempt on a role's routes, which may have named nobody. A user is never their own actor.
    pub fn at_door(ctx: &Ctx, event: Event, role: Role, user_id: Option<Uuid>) -> Self {
        let actor_id = ctx.actor().filter(|&actor| Some(actor) != user_id);
        Self { user_id, role: Some(role), actor_id, ..Self::new(ctx, event) }
    }

    /// For work outside a request, which has proved nobody.
    pub fn by(self, actor: Uuid) -> Self {
        Self { actor_id: Some(actor), ..self }
    }

    /// Says neither who caused it nor from where.
    pub fn untraced(self) -> Self {
        Self { actor_id: None, address: None, user_agent: None, ..self }
    }

    pub fn because(self, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }

    pub fn with(mut self, name: &str, value: impl Serialize) -> Self {
        self.details.insert(name.to_owned(), serde_json::to_value(value).unwrap_or_default());
        self
    }

    /// Keeps, sealed, an address that the account no longer has, so that it can be told.
    pub fn leaving(self, ctx: &Ctx, address: &Identifier) -> Result<Self> {
        Ok(Self { former_address: Some(ctx.keys().seal(&self.id.to_string(), address, ctx.now())?), ..self })
    }

    pub fn former_address(&self, ctx: &Ctx) -> Result<Option<Identifier>> {
        self.former_address.as_ref().map(|sealed| ctx.keys().open(&self.id.to_string(), sealed)).transpose()
    }

    /// Keeps, sealed, an address that is not the account's, and that is sent the notice too.
    pub fn telling(self, ctx: &Ctx, address: &Identifier) -> Result<Self> {
        Ok(Self {
            outsider: Some(ctx.keys().seal(&format!("outsider:{}", self.id), address, ctx.now())?),
            ..self
        })
    }

    pub fn outsider(&self, ctx: &Ctx) -> Result<Option<Identifier>> {
        self.outsider
            .as_ref()
            .map(|sealed| ctx.keys().open(&format!("outsider:{}", self.id), sealed))
            .transpose()
    }

    /// Keeps, sealed, a "This was not me" link with the one mailbox that may be sent it.
    pub(crate) fn offering(self, ctx: &Ctx, to: &Email, url: &str) -> Result<Self> {
        let sealed = ctx.keys().seal(&format!("not me:{}", self.id), &(to, url), ctx.now())?;
        Ok(Self { not_me_link: Some(sealed), ..self })
    }

    pub fn not_me_link(&self, ctx: &Ctx) -> Result<Option<(Email, String)>> {
        let open = |sealed| ctx.keys().open(&format!("not me:{}", self.id), sealed);
        self.not_me_link.as_ref().map(open).transpose()
    }

    /// Removes all that is about the person, and tells whether there was any. Where an admin acted,
    /// the source address is the admin's, and stays.
    pub fn erase(&mut self) -> bool {
        let details = self.details.len();
        self.details.retain(|name, _| IMPERSONAL.contains(&name.as_str()));
        let is_own = self.actor_id.is_none_or(|actor| Some(actor) == self.user_id);
        [
            self.details.len() < details,
            self.reason.take().is_some(),
            self.former_address.take().is_some(),
            self.not_me_link.take().is_some(),
            self.outsider.take().is_some(),
            self.address.take_if(|_| is_own).is_some(),
            self.user_agent.take_if(|_| is_own).is_some(),
        ]
        .contains(&true)
    }

    pub fn add_to(self, changes: &mut Changes) -> Result<()> {
        let key = Key::new(Self::partition(self.user_id.unwrap_or(self.id)), self.position());
        changes.put(&Stored::new(key, self))
    }

    /// Writes rows about attempts, which changed nothing else.
    pub(crate) async fn record(ctx: &Ctx, rows: &[Self]) -> Result<()> {
        retrying(|| async {
            let mut changes = Changes::new();
            rows.iter().try_for_each(|row| row.clone().add_to(&mut changes))?;
            ctx.store.commit(changes).await
        })
        .await
    }

    /// Where a user's rows are, sorted like the lists: by [`Timestamp::sortable`].
    pub fn partition(user_id: Uuid) -> String {
        format!("USER#{user_id}")
    }

    /// The lists that hold every row of `event`, or every row.
    pub fn lists(event: Option<Event>) -> Vec<String> {
        let groups =
            [true, false].into_iter().filter(|&routine| event.is_none_or(|e| e.is_routine() == routine));
        groups.flat_map(|routine| (0..SHARDS).map(move |shard| list(routine, shard))).collect()
    }

    pub fn position(&self) -> String {
        format!("{}#{}", self.at.sortable(), self.id)
    }
}

fn list(routine: bool, shard: u8) -> String {
    format!("AUDIT#{}#{shard}", if routine { "ROUTINE" } else { "NOTABLE" })
}

impl Record for Audit {
    const TABLE: Table = Table::Audit;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.keep_until)
    }

    fn listing(&self) -> Option<Listing> {
        let list = list(self.event.is_routine(), self.id.as_bytes()[0] % SHARDS);
        Some(Listing { list, position: self.position() })
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AuditView {
    pub id: Uuid,
    pub event: Event,
    pub user_id: Option<Uuid>,
    pub role: Option<Role>,
    pub actor_id: Option<Uuid>,
    pub reason: Option<String>,
    pub address: Option<String>,
    pub user_agent: Option<String>,
    #[schema(value_type = Object)]
    pub details: Map<String, Value>,
    pub created_at: DateTime<Utc>,
}

impl From<Audit> for AuditView {
    fn from(row: Audit) -> Self {
        let Audit { id, event, user_id, role, actor_id, reason, address, user_agent, details, at, .. } = row;
        Self {
            id,
            event,
            user_id,
            role,
            actor_id,
            reason,
            address,
            user_agent,
            details,
            created_at: at.to_utc(),
        }
    }
}
