//! What a user was in the old system: their role, and whether they were let in.

use torana_shared::accounts::Role;
use torana_shared::time::{Clock, SystemClock};

use super::dates;
use super::words::{flag, happened, is_no, listed};
use crate::commands::import::args::Args;
use crate::commands::import::fields::Field;
use crate::commands::import::row::{Fault, Row};

const NO_ADMINS: &str = "Admins are not imported. Invite them.";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Open,
    ShutOut,
    Deleted,
}

/// `Some(None)` for the words that other systems use for any user.
pub fn role_named(text: &str) -> Option<Option<Role>> {
    let word = text.to_lowercase().replace(['_', ' ', '-'], "");
    Some(match word.strip_prefix("role").unwrap_or(&word) {
        "buyer" | "customer" | "subscriber" | "shopper" => Some(Role::Buyer),
        "seller" | "vendor" => Some(Role::Seller),
        "merchant" => Some(Role::Merchant),
        "admin" | "administrator" | "superadmin" | "superuser" | "staff" | "moderator" | "manager"
        | "shopmanager" => Some(Role::Admin),
        "user" | "member" | "authenticated" => None,
        _ => return None,
    })
}

pub fn status_named(text: &str) -> Option<Standing> {
    Some(match text.to_lowercase().replace([' ', '-'], "_").as_str() {
        "active"
        | "activated"
        | "approved"
        | "enabled"
        | "pending"
        | "confirmed"
        | "unconfirmed"
        | "verified"
        | "unverified"
        | "external_provider"
        | "reset_required"
        | "force_change_password" => Standing::Open,
        "suspended" | "blocked" | "banned" | "disabled" | "inactive" | "deactivated" | "locked"
        | "frozen" | "blacklisted" | "terminated" | "rejected" | "compromised" | "spam" => Standing::ShutOut,
        "deleted" | "archived" => Standing::Deleted,
        _ => return None,
    })
}

/// The role, and the second if there is one.
pub fn roles(row: &Row, args: &Args) -> Result<(Role, Option<Role>), Fault> {
    let named = |field: Field| -> Result<Vec<Role>, Fault> {
        let unknown = || field.fault("Write buyer, seller or merchant, or add --ignore for this column.");
        let roles = row.all(field).flat_map(listed).map(role_named).collect::<Vec<_>>();
        if roles.contains(&Some(Some(Role::Admin))) {
            return Err(field.fault(NO_ADMINS));
        }
        roles.into_iter().filter_map(|role| role.ok_or_else(unknown).transpose()).collect()
    };
    if row.any(Field::Admin, happened)? {
        return Err(Field::Admin.fault(NO_ADMINS));
    }
    let mut roles = named(Field::Role)?;
    roles.extend(row.any(Field::Seller, happened)?.then_some(Role::Seller));
    let first = roles.first().copied().or(role_named(&args.role).flatten()).unwrap_or(Role::Buyer);
    roles.extend(named(Field::SecondRole)?);
    roles.retain(|role| *role != first);
    roles.dedup();
    if roles.len() > 1 {
        return Err(Field::Role.fault("An account has at most two roles."));
    }
    Ok((first, roles.pop()))
}

pub fn deletion(row: &Row) -> Option<Fault> {
    let by_flag = row.all(Field::DeletedAt).any(|text| !is_no(text)).then_some(Field::DeletedAt);
    let by_status = row.all(Field::Status).any(|text| status_named(text) == Some(Standing::Deleted));
    by_flag.or(by_status.then_some(Field::Status)).map(|field| field.fault("This user was deleted."))
}

/// Whoever was shut out of the old system stays shut out.
pub fn is_shut_out(row: &Row, args: &Args) -> Result<bool, Fault> {
    let by_word = |text: &str| {
        status_named(text).map(|standing| standing == Standing::ShutOut).ok_or(if flag(text).is_ok() {
            "This could mean either. Read the column with --column enabled=… or --column blocked=…."
        } else {
            "Write active, pending or suspended, or add --ignore for this column."
        })
    };
    let is_ahead = |text: &str| match text.to_lowercase().as_str() {
        "infinity" => Ok(true),
        "-infinity" | "0" => Ok(false),
        _ => dates::parse(text, args.dates).map(|until| until > SystemClock.now().to_utc()),
    };
    Ok(row.any(Field::Status, by_word)?
        | row.any(Field::Blocked, |text| happened(text).or_else(|cause| by_word(text).map_err(|_| cause)))?
        | row.any(Field::Enabled, |text| flag(text).map(|is_enabled| !is_enabled))?
        | row.any(Field::BannedUntil, is_ahead)?)
}
