//! A row's cells as the user that the API takes.

use serde_json::{Value, json};
use torana_shared::time::{Clock, SystemClock};
use torana_shared::values::typed;

use super::Field::*;
use super::{Args, Fault, Field, Row, dates};

/// Without its metadata, which has two parts of 4 KB.
const MAX_BYTES: usize = 5000;
const MAX_METADATA_BYTES: usize = 2 * 4096;

pub fn of(row: &Row, args: &Args) -> Result<Value, Fault> {
    if let Some(cause) = row.damage.clone() {
        return Err(Fault { field: None, cause });
    }
    let mut user = json!({});
    for field in Field::EXPORTED {
        user[field.name()] = value(row, field, args)?;
    }
    let parts = Field::EXPORTED.into_iter().filter(|field| field.is_json());
    let metadata: usize = parts.map(|field| user[field.name()].to_string().len()).sum();
    if user.to_string().len() - metadata > MAX_BYTES || metadata > MAX_METADATA_BYTES {
        return Err(Fault {
            field: None,
            cause: "Its values are too long. Look for a stray quote.".to_owned(),
        });
    }
    Ok(user)
}

fn value(row: &Row, field: Field, args: &Args) -> Result<Value, Fault> {
    let date = |text: &str| dates::parse(&typed::plain(text), args.dates);
    Ok(match field {
        Role => json!(row.parse(Role, role)?.flatten().unwrap_or(&args.role).to_ascii_uppercase()),
        SecondRole => json!(row.parse(SecondRole, role)?.flatten().map(str::to_ascii_uppercase)),
        Status => json!(status(row, args)?),
        EmailVerified => json!(row.parse(field, happened)?.or(row.parse(EmailVerifiedAt, happened)?)),
        PhoneVerified => json!(row.parse(field, happened)?.or(row.parse(PhoneVerifiedAt, happened)?)),
        AcceptedTerms | MarketingOptIn | TotpEnabled => json!(row.parse(field, flag)?),
        CreatedAt | LastLoginAt | ConsentAt | MarketingAt => json!(row.parse(field, date)?),
        TermsVersion | MarketingVersion => json!(row.parse(field, whole_number)?),
        Phone => json!(phone(row)?),
        Name => json!(name(row)?),
        // Django marks an account that has no password with `!`.
        PasswordHash => {
            json!(row.get(field)?.filter(|hash| !(hash.starts_with('!') && matches!(hash.len(), 1 | 41))))
        }
        Locale => json!(row.get(field)?.map(torana_shared::values::Locale::negotiate)),
        // Auth0 and Supabase have a JSON list of this name, which holds more than sign-ins.
        Identities => json!(row.get(field)?.filter(|text| !text.starts_with('['))),
        ShopAddress => row.get(field)?.map_or(Value::Null, shop_address),
        PublicMetadata | PrivateMetadata => json!(row.parse(field, object)?),
        _ => json!(row.get(field)?),
    })
}

fn flag(text: &str) -> Result<bool, &'static str> {
    match text.to_lowercase().as_str() {
        "true" | "t" | "yes" | "y" | "1" | "1.0" | "on" | "verified" => Ok(true),
        "false" | "f" | "no" | "n" | "0" | "0.0" | "off" | "unverified" => Ok(false),
        _ => Err("Write true or false, yes or no, or 1 or 0."),
    }
}

fn whole_number(text: &str) -> Result<u32, &'static str> {
    typed::plain(text.strip_suffix(".0").unwrap_or(text))
        .parse()
        .map_err(|_| "Write a whole number, such as 2.")
}

/// Some systems keep the time of an event in place of a flag.
fn happened(text: &str) -> Result<bool, &'static str> {
    flag(text).or_else(|cause| dates::is_date(text).then_some(true).ok_or(cause))
}

/// Nothing, for the words that other systems use for any user.
fn role(text: &str) -> Result<Option<&'static str>, &'static str> {
    match text.to_lowercase().replace(['_', ' ', '-'], "").as_str() {
        "buyer" | "customer" => Ok(Some("buyer")),
        "seller" => Ok(Some("seller")),
        "merchant" => Ok(Some("merchant")),
        "user" | "authenticated" => Ok(None),
        "admin" | "superadmin" => Err("Admins are not imported. Invite them."),
        _ => Err("Write buyer, seller or merchant."),
    }
}

/// Whoever was shut out of the old system stays shut out.
fn status(row: &Row, args: &Args) -> Result<Option<&'static str>, Fault> {
    let is_suspended = |text: &str| match text.to_lowercase().as_str() {
        "suspended" | "blocked" | "banned" | "disabled" | "inactive" | "compromised" => Ok(true),
        "active"
        | "pending"
        | "enabled"
        | "confirmed"
        | "unconfirmed"
        | "external_provider"
        | "reset_required"
        | "force_change_password" => Ok(false),
        "deleted" | "archived" => Err("This user was deleted."),
        _ => Err("Write active, pending or suspended."),
    };
    row.parse(DeletedAt, |text| (flag(text) == Ok(false)).then_some(()).ok_or("This user was deleted."))?;
    let banned_until = row.parse(BannedUntil, |text| dates::parse(text, args.dates))?;
    let is_shut_out = row.parse(Status, is_suspended)? == Some(true)
        || is_blocked(row)?
        || row.parse(Enabled, flag)? == Some(false)
        || banned_until.is_some_and(|until| until > SystemClock.now().to_utc());
    Ok(is_shut_out.then_some("SUSPENDED"))
}

/// A file may have several such columns, and any one of them is enough.
fn is_blocked(row: &Row) -> Result<bool, Fault> {
    let mut flags = row.all(Blocked).map(|text| happened(text).map_err(|cause| Blocked.fault(cause)));
    flags.try_fold(false, |any, flag| Ok(any | flag?))
}

fn phone(row: &Row) -> Result<Option<String>, Fault> {
    let is_from_supabase = row.get(Audience)?.is_some();
    row.parse(Phone, |text| match text.strip_suffix(".0").unwrap_or(text) {
        _ if text.contains(['E', 'e']) && text.replace(',', ".").parse::<f64>().is_ok() => Err(
            "A spreadsheet rounded this number and lost digits. Format the column as text and fill it again.",
        ),
        // Supabase keeps the country code and drops the plus.
        digits if is_from_supabase && !digits.starts_with('+') => Ok(format!("+{digits}")),
        text => Ok(text.to_owned()),
    })
}

fn name(row: &Row) -> Result<Option<String>, Fault> {
    let metadata: Value =
        row.all(Metadata).find_map(|text| serde_json::from_str(text).ok()).unwrap_or_default();
    let noted = ["full_name", "name", "display_name"].iter().find_map(|key| metadata[key].as_str());
    // Auth0 fills a missing name with the email address.
    let is_address = |name: &&str| row.all(Email).any(|email| email.eq_ignore_ascii_case(name));
    Ok(row.get(Name)?.filter(|name| !is_address(name)).or(noted).map(str::to_owned))
}

fn object(text: &str) -> Result<Value, &'static str> {
    let value = serde_json::from_str::<Value>(text).ok().filter(|value| value.is_object() || value.is_null());
    value.ok_or(r#"Write a JSON object, such as {"tier": "gold"}."#)
}

fn shop_address(text: &str) -> Value {
    let parts = serde_json::from_str::<Value>(text).ok().filter(Value::is_object);
    parts.unwrap_or_else(|| text.into())
}
