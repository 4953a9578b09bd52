//! Letting one row in. It is safe to repeat.

use serde::{Deserialize, Serialize};
use torana_shared::accounts::{self, Account, Unique};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::store::{Changes, Key, Record, Stored, Table, retrying};
use torana_shared::time::{Span, Timestamp};
use utoipa::ToSchema;
use uuid::Uuid;

use super::candidate::Candidate;
use super::draft;
use super::mend::{self, Lack};
use super::portable::PortableUser;
use super::refusal::{Notes, conflict, for_row, retired};

/// One pass over a file.
pub struct Run {
    pub id: Uuid,
    pub kind: Kind,
    pub is_dry: bool,
    pub doubts_bare_phones: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain,
    Full,
    Mend { may_create: bool },
}

#[derive(Clone, Copy, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ImportOutcome {
    Imported,
    AlreadyThere,
    LeftOut,
    /// Only from `POST /admin/users/mend`.
    Mended,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Admission {
    pub outcome: ImportOutcome,
    pub id: Option<Uuid>,
    #[serde(default)]
    pub notes: Notes,
}

/// That a row of this run had a value. Kept here, duplicates are found in a file of any size
/// with no memory in the client, and a batch that is sent again gets the same answers.
#[derive(Clone, Serialize, Deserialize)]
struct Seen {
    row: u64,
    #[serde(flatten)]
    admission: Admission,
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
    let (merchant, seller) = (account.merchant.as_ref(), account.seller.as_ref());
    let values = [
        ("email", Some(account.email.as_str().to_owned())),
        ("phone", account.phone.as_ref().filter(|_| account.phone_verified).map(|it| it.as_str().to_owned())),
        ("id", user.id.as_ref().and_then(|id| id.parse::<Uuid>().ok()).map(String::from)),
        ("slug", merchant.and(user.slug.clone())),
        ("storeId", merchant.and(user.store_id).map(String::from)),
        ("full", account.own_brand().map(|brand| brand.canonical.clone())),
        ("full", seller.and_then(|it| it.bank.as_ref()).map(|bank| bank.fingerprint.clone())),
    ];
    let identities =
        account.identities.iter().map(|it| ("identities", format!("{}:{}", it.provider, it.subject)));
    values.into_iter().filter_map(|(field, value)| Some((field, value?))).chain(identities).collect()
}

impl Run {
    pub fn draft(&self, ctx: &Ctx, user: &PortableUser) -> Result<Account> {
        if user.full.is_some() && self.kind != Kind::Full {
            return Err(Error::invalid("full", "Only a full import takes this."));
        }
        let account = draft::account(ctx, user)?;
        let phone = account.phone.as_ref().zip(user.phone.as_ref()).filter(|_| self.doubts_bare_phones);
        match phone.and_then(|(phone, text)| phone.other_reading(text)) {
            Some(code) => {
                Err(Error::invalid("phone", format!("With a plus, this is another number, under +{code}.")))
            }
            None => Ok(account),
        }
    }

    pub async fn admit(&self, ctx: &Ctx, candidate: &Candidate) -> Result<Admission> {
        let (row, user) = (candidate.row, candidate.user()?);
        retrying(|| async {
            // Drafted on each try, so that a slug that turned out to be taken is drawn again.
            let account = self.draft(ctx, &user)?;
            let marks: Vec<_> = (distinct_values(&user, &account).into_iter())
                .map(|(field, value)| (field, self.mark(ctx, field, &value)))
                .collect();
            prefetch(ctx, &account, &marks).await?;
            for (field, mark) in &marks {
                match ctx.store.get(mark).await? {
                    Some(seen) if seen.row == row => return Ok(seen.value.admission),
                    Some(seen) => {
                        return Err(conflict(field, format!("This is a duplicate of row {}.", seen.row)));
                    }
                    None => {}
                }
            }
            let (mut notes, mut changes) = (candidate.notes.clone(), Changes::new());
            let (outcome, id) = self.decide(ctx, &user, account, &mut notes, &mut changes).await?;
            let admission = Admission { outcome, id: Some(id), notes };
            let mut changes = if self.is_dry { Changes::new() } else { changes };
            for (_, mark) in marks {
                let seen = Seen { row, admission: admission.clone(), until: ctx.now() + Span::days(1) };
                changes.put(&Stored::new(mark, seen))?;
            }
            ctx.store.commit(changes).await.map(|()| admission)
        })
        .await
    }

    async fn decide(
        &self,
        ctx: &Ctx,
        user: &PortableUser,
        account: Account,
        notes: &mut Notes,
        changes: &mut Changes,
    ) -> Result<(ImportOutcome, Uuid)> {
        let Some(earlier) = self.earlier(ctx, &account).await? else {
            if self.kind == (Kind::Mend { may_create: false }) {
                return Err(conflict(
                    "email",
                    "There is no such account, and making one needs users:import.",
                ));
            }
            return self
                .create(ctx, user, account, notes, changes)
                .await
                .map(|id| (ImportOutcome::Imported, id));
        };
        check_is_same_person(ctx, &account, &earlier)?;
        let (id, lacks) = (earlier.id, Lack::all(&account, &earlier));
        if matches!(self.kind, Kind::Mend { .. }) {
            if mend::fill_in(ctx, self.id, &account, earlier, notes, changes).await? {
                return Ok((ImportOutcome::Mended, id));
            }
        } else if !mend::is_used(&earlier) {
            // Once an account has been used, its own state is newer than any file's.
            user.full.iter().try_for_each(|full| full.check_is_in(&earlier))?;
            lacks.iter().try_for_each(|lack| lack.report(notes))?;
        } else if lacks.contains(&Lack::Ban) {
            notes.insert("status".to_owned(), "The account is in use, and is not suspended here.".to_owned());
        }
        Ok((ImportOutcome::AlreadyThere, id))
    }

    /// A file that was put right may give its users other ids than the first did.
    async fn earlier(&self, ctx: &Ctx, account: &Account) -> Result<Option<Stored<Account>>> {
        match ctx.store.get(&Account::key(account.id)).await? {
            None if matches!(self.kind, Kind::Mend { .. }) => {
                let found = accounts::find(ctx, &Unique::of(ctx, &(&account.email).into())).await?;
                Ok(found.account().filter(|holder| holder.imported))
            }
            by_id => Ok(by_id),
        }
    }

    async fn create(
        &self,
        ctx: &Ctx,
        user: &PortableUser,
        account: Account,
        notes: &mut Notes,
        changes: &mut Changes,
    ) -> Result<Uuid> {
        let mut row = Audit::of(ctx, Event::UserImported, &account).with("runId", self.id);
        let cut = |id: &String| format!("{id:.255}");
        if let Some(id) = user.id.as_ref().filter(|id| id.parse::<Uuid>().is_err()) {
            row = row.with("formerId", cut(id));
        }
        if !user.former_ids.is_empty() {
            row = row.with("formerIds", user.former_ids.iter().take(10).map(cut).collect::<Vec<_>>());
        }
        let mut account = account.unsaved();
        if let Some(full) = &user.full {
            full.settle_in(ctx, &mut account, notes, changes).await?;
            row = row.with("full", true).with("withChecks", full.seller.is_some());
            row = notes.get("full").into_iter().fold(row, Audit::because);
        }
        let saved = accounts::save(ctx, &mut account, changes).await;
        saved.map_err(|refusal| for_row(refusal, user.slug.is_some()))?;
        row.add_to(changes).map(|()| account.id)
    }

    fn mark(&self, ctx: &Ctx, field: &str, value: &str) -> Key<Seen> {
        let is_mend = if matches!(self.kind, Kind::Mend { .. }) { "mend " } else { "" };
        let whose = format!("{is_mend}{} {} {field} {value}", self.id, self.is_dry);
        Key::new(format!("IMPORT#{}", ctx.keys().fingerprint("seen", &whose)), "SEEN")
    }
}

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
