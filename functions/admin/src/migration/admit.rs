//! Letting one row in. It never changes an account that exists, so it is safe to repeat.

use serde::{Deserialize, Serialize};
use torana_shared::accounts::{self, Account, Unique};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::store::{Changes, Key, Record, Stored, Table, retrying};
use torana_shared::time::{Span, Timestamp};
use utoipa::ToSchema;
use uuid::Uuid;

use super::draft;
use super::portable::PortableUser;

/// One pass over a file.
pub struct Run {
    pub id: Uuid,
    pub is_dry: bool,
}

#[derive(Clone, Copy, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ImportOutcome {
    Imported,
    AlreadyThere,
    LeftOut,
}

/// That a row of this run had a value. Kept here, duplicates are found in a file of any size
/// with no memory in the client, and a batch that is sent again gets the same answers.
#[derive(Clone, Serialize, Deserialize)]
struct Seen {
    row: u64,
    outcome: ImportOutcome,
    until: Timestamp,
}

impl Record for Seen {
    const TABLE: Table = Table::Limits;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.until)
    }
}

/// The values that no other row may have, by field.
pub fn distinct_values(user: &PortableUser, account: &Account) -> Vec<(&'static str, String)> {
    let merchant = account.merchant.as_ref();
    let values = [
        ("email", Some(account.email.as_str().to_owned())),
        ("phone", account.phone.as_ref().filter(|_| account.phone_verified).map(|it| it.as_str().to_owned())),
        ("id", user.id.as_ref().and_then(|id| id.parse::<Uuid>().ok()).map(String::from)),
        ("slug", merchant.and(user.slug.clone())),
        ("storeId", merchant.and(user.store_id).map(String::from)),
    ];
    let identities =
        account.identities.iter().map(|it| ("identities", format!("{}:{}", it.provider, it.subject)));
    values.into_iter().filter_map(|(field, value)| Some((field, value?))).chain(identities).collect()
}

impl Run {
    pub async fn admit(&self, ctx: &Ctx, row: u64, user: &PortableUser) -> Result<(ImportOutcome, Uuid)> {
        retrying(|| async {
            // Drafted on each try, so that a slug that turned out to be taken is drawn again.
            let account = draft::account(ctx, user)?;
            let marks: Vec<_> = (distinct_values(user, &account).into_iter())
                .map(|(field, value)| (field, self.mark(ctx, field, &value)))
                .collect();
            prefetch(ctx, &account, &marks).await?;
            for (field, mark) in &marks {
                match ctx.store.get(mark).await? {
                    Some(seen) if seen.row == row => return Ok((seen.outcome, account.id)),
                    Some(seen) => {
                        return Err(conflict(field, format!("This is a duplicate of row {}.", seen.row)));
                    }
                    None => {}
                }
            }
            let (outcome, mut changes) = self.decide(ctx, user, &account).await?;
            for (_, mark) in marks {
                changes.put(&Stored::new(mark, Seen { row, outcome, until: ctx.now() + Span::days(1) }))?;
            }
            ctx.store.commit(changes).await.map(|()| (outcome, account.id))
        })
        .await
    }

    async fn decide(
        &self,
        ctx: &Ctx,
        user: &PortableUser,
        account: &Account,
    ) -> Result<(ImportOutcome, Changes)> {
        if let Some(earlier) = ctx.store.get(&Account::key(account.id)).await? {
            check_is_same_person(ctx, account, &earlier)?;
            check_nothing_is_lost(account, &earlier)?;
            return Ok((ImportOutcome::AlreadyThere, Changes::new()));
        }
        let mut changes = Changes::new();
        let saved = accounts::save(ctx, &mut account.clone().unsaved(), &mut changes).await;
        saved.map_err(|refusal| for_row(refusal, user.slug.is_some()))?;
        let mut row = Audit::of(ctx, Event::UserImported, account).with("runId", self.id);
        if let Some(id) = user.id.as_ref().filter(|id| id.parse::<Uuid>().is_err()) {
            row = row.with("formerId", format!("{id:.255}"));
        }
        row.add_to(&mut changes)?;
        Ok((ImportOutcome::Imported, if self.is_dry { Changes::new() } else { changes }))
    }

    fn mark(&self, ctx: &Ctx, field: &str, value: &str) -> Key<Seen> {
        let whose = format!("{} {} {field} {value}", self.id, self.is_dry);
        Key::new(format!("IMPORT#{}", ctx.keys().fingerprint("seen", &whose)), "SEEN")
    }
}

const TAKEN: &str = "Another account already has this.";

async fn prefetch(ctx: &Ctx, account: &Account, marks: &[(&str, Key<Seen>)]) -> Result<()> {
    let mut addresses = Unique::of(ctx, &(&account.email).into()).addresses();
    let phone = account.phone.iter().filter(|_| account.phone_verified);
    addresses.extend(phone.flat_map(|phone| Unique::of(ctx, &phone.into()).addresses()));
    addresses.extend(marks.iter().map(|(_, mark)| mark.0.clone()).chain([Account::key(account.id).0]));
    ctx.store.prefetch(addresses).await
}

fn check_is_same_person(ctx: &Ctx, account: &Account, earlier: &Account) -> Result<()> {
    // An id that was made from the address shows whose it is, even if they have changed it since.
    if earlier.email != account.email && earlier.id != draft::id_for(ctx, &account.email) {
        Err(conflict("id", "An account with another email address already has this id."))
    } else if earlier.deleted_at.is_some() {
        Err(retired("email"))
    } else if account.roles().into_iter().any(|role| earlier.role_at(role).is_none()) {
        Err(conflict("email", format!("A {} account already has this.", earlier.role.slug())))
    } else {
        Ok(())
    }
}

/// A second file may hold what the first lacked. Once an account has been used, its own state is newer.
fn check_nothing_is_lost(account: &Account, earlier: &Account) -> Result<()> {
    if earlier.last_login_address.is_some() || earlier.session_epoch > 0 {
        Ok(())
    } else if account.password_hash.is_some() && earlier.password_hash.is_none() {
        Err(conflict(
            "passwordHash",
            "The account is there already without one, and an import changes no account.",
        ))
    } else if account.suspension.is_some() && earlier.suspension.is_none() {
        Err(conflict(
            "status",
            "The account is there already and is not suspended. Suspend it in the console.",
        ))
    } else {
        Ok(())
    }
}

/// Says of a field in the row what saving said to a person.
fn for_row(refusal: Error, has_own_slug: bool) -> Error {
    let fields = [
        (refusals::SLUG_EXISTS, "slug"),
        (refusals::STORE_EXISTS, "storeId"),
        (refusals::AUTH_EMAIL_EXISTS, "email"),
        (refusals::AUTH_PHONE_EXISTS, "phone"),
        (refusals::AUTH_IDENTITY_EXISTS, "identities"),
    ];
    match fields.iter().find(|(taken, _)| refusal.is(taken)) {
        Some((_, "slug")) if !has_own_slug => Error::lost_race(),
        Some((_, field)) => conflict(field, TAKEN),
        None if refusal.is(&refusals::CREDENTIAL_RETIRED) => {
            retired(if refusal.fields.contains_key("phone") { "phone" } else { "email" })
        }
        None => refusal,
    }
}

fn conflict(field: &str, problem: impl Into<std::borrow::Cow<'static, str>>) -> Error {
    refusals::IMPORT_CONFLICT.saying(problem).on_field(field)
}

fn retired(field: &str) -> Error {
    refusals::CREDENTIAL_RETIRED.saying("This is retired: it belonged to a deleted account.").on_field(field)
}
