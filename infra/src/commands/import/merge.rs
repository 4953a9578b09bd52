//! Makes one user of the rows that have one address.

use std::cmp::Reverse;

use serde_json::json;

use super::fields::Field::{self, *};
use super::row::Fault;
use super::stage::{Group, MOST_ROWS_AN_ADDRESS};
use super::user::{User, joined_links};

/// Each is taken whole, from the first row that has its first field.
const FACTS: [&[Field]; 12] = [
    &[Id],
    &[PasswordHash],
    &[TotpSecret],
    &[Phone, PhoneVerified],
    &[Name],
    &[FirstName],
    &[LastName],
    &[Locale],
    &[AcceptedTerms, TermsVersion, ConsentAt],
    &[ShopAddress],
    &[PublicMetadata],
    &[PrivateMetadata],
];
const MARKETING: &[Field] = &[MarketingOptIn, MarketingVersion, MarketingAt];
const WAYS_IN: [Field; 4] = [PasswordHash, Identities, TotpSecret, Phone];

#[derive(Default)]
pub struct Merged {
    pub user: Option<User>,
    /// How many other rows went into that.
    pub joined: u64,
    /// Each with its fault.
    pub left_out: Vec<User>,
}

/// What it means, in this file, when a row leaves a flag out.
#[derive(Clone, Copy, Default)]
pub struct Habits {
    /// Its address is verified.
    pub vouches: bool,
    /// Its authenticator was never confirmed, since those of other rows are marked.
    pub flags_authenticators: bool,
}

impl Habits {
    fn apply_to(self, user: &mut User) {
        if self.vouches && !user.has(EmailVerified) {
            user.values[EmailVerified.name()] = true.into();
        }
        if self.flags_authenticators && user.has(TotpSecret) && !user.is(TotpEnabled) {
            user.values[TotpSecret.name()].take();
            user.row
                .note(Some(TotpSecret), "It is not marked as in use, as others are. This value is left off.");
        }
    }
}

pub fn of(Group { size, mut users, .. }: Group, habits: Habits) -> Merged {
    users.iter_mut().for_each(|user| habits.apply_to(user));
    let is_banned = users.iter().any(|user| user.has(Status));
    let reason = users.iter().find(|user| user.has(Status) && user.has(SuspensionReason));
    let reason = json!(reason.map(|user| &user.values[SuspensionReason.name()]));
    let (mut left_out, mut users): (Vec<_>, Vec<_>) = users.into_iter().partition(|user| user.is_gone);

    // The row at fault may be the one with the ban, or the only one that is verified.
    let obstacle = match users.iter().find(|user| user.row.fault.is_some()) {
        _ if size > MOST_ROWS_AN_ADDRESS => {
            Some(format!("{size} rows have this address, and none is imported."))
        }
        faulty => {
            faulty.map(|user| format!("Row {} has this address too, and is left out.", user.row.number))
        }
    };
    if let Some(cause) = obstacle {
        users.iter_mut().for_each(|user| user.row.refuse(Email.fault(&cause)));
        left_out.extend(users);
        return Merged { left_out, ..Merged::default() };
    }

    let last_seen = |user: &User| user.values[LastLoginAt.name()].as_str().map(str::to_owned);
    users.sort_by_key(|user| Reverse((user.is(EmailVerified), user.has(PasswordHash), last_seen(user))));
    let mut others = users.into_iter();
    let Some(mut lead) = others.next() else { return Merged { left_out, ..Merged::default() } };
    let mut joined = 0;
    for mut other in others {
        if [Role, SecondRole].iter().any(|role| other.values[role.name()] != lead.values[role.name()]) {
            other
                .row
                .refuse(Email.fault(format!("Row {} has this address, with another role.", lead.row.number)));
            left_out.push(other);
        } else {
            joined += 1;
            absorb(&mut lead, other);
        }
    }
    if is_banned {
        (lead.values[Status.name()], lead.values[SuspensionReason.name()]) = ("SUSPENDED".into(), reason);
    }
    Merged { user: Some(lead), joined, left_out }
}

fn absorb(lead: &mut User, mut other: User) {
    let number = other.row.number;
    let ids = [other.values["id"].clone()]
        .into_iter()
        .chain(other.values["formerIds"].as_array().cloned().unwrap_or_default());
    let ids: Vec<_> = ids.filter(|id| id.is_string() && *id != lead.values["id"]).collect();
    let is_trusted = is_trusted(&other, lead);
    // Anybody's refusal of marketing stands against any acceptance.
    if other.has(MarketingOptIn) && (!other.is(MarketingOptIn) || (is_trusted && !lead.has(MarketingOptIn))) {
        take(lead, &mut other, MARKETING);
    }
    if !is_trusted {
        let lost: Vec<_> = WAYS_IN.into_iter().filter(|way| other.has(*way)).map(Field::name).collect();
        if !lost.is_empty() {
            let cause = format!(
                "Row {number} has this address unverified, so its {} is left off.",
                lost.join(" and ")
            );
            lead.row.note(None, cause);
        }
        return;
    }
    for fact in FACTS {
        let (field, ours, theirs) = (fact[0], &lead.values[fact[0].name()], &other.values[fact[0].name()]);
        let is_better_phone = field == Phone && other.is(PhoneVerified) && !lead.is(PhoneVerified);
        if WAYS_IN.contains(&field) && !ours.is_null() && !theirs.is_null() && ours != theirs {
            let kept = if is_better_phone { number } else { lead.row.number };
            lead.row.note(
                None,
                format!("Row {number} has this address with another {}. Row {kept}'s is kept.", field.name()),
            );
        }
        if other.has(field) && (!lead.has(field) || is_better_phone) {
            take(lead, &mut other, fact);
        }
    }
    let moments = |field: Field| {
        [&*lead, &other].into_iter().filter_map(move |user| user.values[field.name()].as_str())
    };
    let (created, last_seen) = (json!(moments(CreatedAt).min()), json!(moments(LastLoginAt).max()));
    let links = json!(joined_links(moments(Identities)));
    let has_factor = json!((lead.is(TotpEnabled) || other.is(TotpEnabled)).then_some(true));
    for (field, value) in
        [(CreatedAt, created), (LastLoginAt, last_seen), (Identities, links), (TotpEnabled, has_factor)]
    {
        lead.values[field.name()] = value;
    }
    let own = lead.values["id"].clone();
    if let Some(former) = lead.values["formerIds"].as_array_mut() {
        former.extend(ids.into_iter().filter(|id| *id != own));
    }
    let about_other = |Fault { field, cause }| Fault {
        field: None,
        cause: format!("In row {number}, {}: {cause}", field.map_or("a link", Field::name)),
    };
    lead.row.notes.extend(other.row.notes.into_iter().map(about_other));
}

/// A stranger may have registered the address, and must get no way into its owner's account. Where neither
/// row is verified, two ids show two people.
fn is_trusted(other: &User, lead: &User) -> bool {
    // Auth0 writes an id with its provider in one export, and without in another.
    let id = |user: &User| user.values["id"].as_str().and_then(|id| id.rsplit('|').next()).map(str::to_owned);
    let is_same_user = id(lead).zip(id(other)).is_none_or(|(ours, theirs)| ours == theirs);
    other.is(EmailVerified) || (!lead.is(EmailVerified) && is_same_user)
}

fn take(lead: &mut User, other: &mut User, fields: &[Field]) {
    for &field in fields {
        lead.values[field.name()] = other.values[field.name()].clone();
        lead.row.remove(field);
        other.row.remove(field).into_iter().for_each(|text| lead.row.put(field, text));
    }
}
