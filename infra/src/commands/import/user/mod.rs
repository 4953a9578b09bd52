//! A row's cells as the user that the API takes.

mod dates;
mod standing;
mod words;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use torana_shared::values::typed;
use uuid::Uuid;

pub use standing::{Standing, role_named, status_named};
pub use words::{flag, is_no, listed};

use super::args::Args;
use super::fields::Field::{self, *};
use super::row::{Fault, Row};
use words::{happened, object, whole_number};

/// Of all plain values together, and of an optional one.
const MAX_BYTES: usize = 5000;
const MAX_OPTIONAL_BYTES: usize = 1500;
const MAX_METADATA_BYTES: usize = 4 * 4096;
const MAX_FULL_BYTES: usize = 200_000;

/// The keys of a user's own metadata that hold a whole, a first and a last name.
pub const NOTED_NAMES: [[&str; 3]; 3] = [
    ["full_name", "name", "display_name"],
    ["first_name", "given_name", "firstName"],
    ["last_name", "family_name", "lastName"],
];

#[derive(Serialize, Deserialize)]
pub struct User {
    pub row: Row,
    /// By the API's names.
    pub values: Value,
    /// The old system had deleted the account, and its address may be another row's now.
    pub is_gone: bool,
}

impl User {
    pub fn is(&self, field: Field) -> bool {
        self.values[field.name()] == true
    }

    pub fn has(&self, field: Field) -> bool {
        !self.values[field.name()].is_null()
    }
}

pub fn of(mut row: Row, args: &Args) -> User {
    let mut values = json!({});
    for (field, provider) in Field::PROVIDERS {
        for id in row.remove(field) {
            row.link(&provider.into(), &id.trim_start_matches(&format!("{provider}:")).into());
        }
    }
    // A damaged row's cells may have shifted, and prove nothing.
    let deletion = standing::deletion(&row).filter(|_| row.fault.is_none());
    let is_gone = deletion.is_some();
    row.fault = row.fault.or(deletion);
    for field in Field::EXPORTED.into_iter().chain([TotpSecret, Full]) {
        match value(&row, field, args) {
            Ok(Value::Null) => {}
            Ok(value) => values[field.name()] = value,
            // An option settles that, and the row then loads whole.
            Err(fault) if is_optional(field) && fault.cause != dates::AMBIGUOUS => {
                row.note(fault.field, format!("{} This value is left off.", fault.cause));
                // It said something, so nobody vouches in its place.
                values[field.name()] = json!((field == EmailVerified).then_some(false));
            }
            Err(fault) => row.refuse(fault),
        }
    }
    if values[Role.name()] != "MERCHANT" {
        values[StoreId.name()] = Value::Null;
    }
    values["formerIds"] = row.all(Id).filter(|id| values["id"] != *id).collect();
    let objects = Field::EXPORTED.into_iter().chain([Full]).filter(|field| field.takes_objects());
    if values.to_string().len()
        > MAX_BYTES + objects.map(|field| values[field.name()].to_string().len()).sum::<usize>()
    {
        row.refuse(Fault {
            field: None,
            cause: "Its values are too long. Look for a stray quote.".to_owned(),
        });
    }
    User { row, values, is_gone }
}

/// Whether the account is as safe without it, and as much its owner's.
fn is_optional(field: Field) -> bool {
    matches!(field, EmailVerified | Phone | PhoneVerified | CreatedAt | LastLoginAt | Locale | Identities)
        || matches!(field, Name | FirstName | LastName | SuspensionReason | ShopAddress)
        || matches!(
            field,
            AcceptedTerms | MarketingOptIn | ConsentAt | MarketingAt | PublicMetadata | PrivateMetadata
        )
}

fn value(row: &Row, field: Field, args: &Args) -> Result<Value, Fault> {
    let most_bytes = match field {
        Full => MAX_FULL_BYTES,
        PublicMetadata | PrivateMetadata => MAX_METADATA_BYTES,
        ShopAddress => MAX_BYTES,
        _ if is_optional(field) => MAX_OPTIONAL_BYTES,
        _ => usize::MAX,
    };
    if row.all(field).any(|text| text.len() > most_bytes) {
        return Err(field.fault("This is too long."));
    }
    let date = |text: &str| dates::parse(&typed::plain(text), args.dates);
    Ok(match field {
        Id => json!(id(row)),
        Role => json!(standing::roles(row, args)?.0),
        SecondRole => json!(standing::roles(row, args)?.1),
        Status => json!(standing::is_shut_out(row, args)?.then_some("SUSPENDED")),
        EmailVerified => json!(row.parse(field, happened)?.or(row.parse(EmailVerifiedAt, happened)?)),
        PhoneVerified => json!(row.parse(field, happened)?.or(row.parse(PhoneVerifiedAt, happened)?)),
        AcceptedTerms | MarketingOptIn => json!(row.parse(field, flag)?),
        // A date or a method's name says that there is one.
        TotpEnabled => json!((!row.all(field).all(is_no)).then_some(true)),
        // A system keeps the secret of an enrolment that was begun and not finished.
        TotpSecret if row.all(TotpEnabled).next().is_some() && row.all(TotpEnabled).all(is_no) => Value::Null,
        CreatedAt | LastLoginAt | ConsentAt | MarketingAt if row.all(field).all(dates::is_never) => {
            Value::Null
        }
        CreatedAt | LastLoginAt | ConsentAt | MarketingAt => json!(row.parse(field, date)?),
        TermsVersion | MarketingVersion => json!(row.parse(field, whole_number)?),
        Phone => json!(row.parse(field, phone)?),
        Name => json!(name(row)?),
        // Django marks an account that has no password with `!`.
        PasswordHash => {
            json!(row.get(field)?.filter(|hash| !(hash.starts_with('!') && matches!(hash.len(), 1 | 41))))
        }
        Locale => {
            json!(row.get(field)?.map(|tag| torana_shared::values::Locale::negotiate(&tag.replace('_', "-"))))
        }
        Identities => json!(joined_links(row.all(field))),
        ShopAddress => {
            row.get(field)?.map_or(Value::Null, |text| object(text).unwrap_or_else(|_| text.into()))
        }
        PublicMetadata | PrivateMetadata | Full => json!(row.parse(field, object)?),
        _ => json!(row.get(field)?),
    })
}

/// Of several, one that can be kept. The others are former ids.
fn id(row: &Row) -> Option<&str> {
    row.all(Id).find(|id| id.parse::<Uuid>().is_ok()).or(row.all(Id).next())
}

fn phone(text: &str) -> Result<String, &'static str> {
    if text.contains(['E', 'e']) && text.replace(',', ".").parse::<f64>().is_ok() {
        return Err(
            "A spreadsheet rounded this number and lost digits. Format the column as text and fill it again.",
        );
    }
    Ok(text.strip_suffix(".0").unwrap_or(text).to_owned())
}

/// A name beside a display name is no disagreement, so the first is taken.
fn name(row: &Row) -> Result<Option<String>, Fault> {
    let metadata: Value =
        row.all(Metadata).find_map(|text| serde_json::from_str(text).ok()).unwrap_or_default();
    let noted = |key: &&str| metadata[*key].as_str().map(str::trim).filter(|text| !text.is_empty());
    let [whole, first, last] = NOTED_NAMES.map(|keys| keys.iter().find_map(noted));
    let joined =
        Some(first.into_iter().chain(last).collect::<Vec<_>>().join(" ")).filter(|it| !it.is_empty());
    let noted = whole.map(str::to_owned).or(joined);
    // Auth0 fills a missing name with the email address.
    let is_address = |name: &&str| row.all(Email).any(|email| email.eq_ignore_ascii_case(name));
    match row.all(Name).find(|name| !is_address(name)) {
        Some(name) => Ok(Some(Name.undamaged(name)?.to_owned())),
        None => Ok(noted),
    }
}

/// Each once, with spaces between them.
pub fn joined_links<'a>(texts: impl Iterator<Item = &'a str>) -> Option<String> {
    let mut links = Vec::new();
    for link in texts.flat_map(str::split_whitespace) {
        if !links.contains(&link) {
            links.push(link);
        }
    }
    (!links.is_empty()).then(|| links.join(" "))
}
