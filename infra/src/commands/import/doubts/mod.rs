//! Whether a value that nothing reads looks too important to lose. It errs towards asking, since an
//! answer costs one option, and a lost ban may never be noticed.

mod clues;

use torana_shared::accounts::Role;
use torana_shared::hashing::PasswordHash;

use super::args::Args;
use super::fields::Field;
use super::file::holds_users;
use super::row::provider_named;
use super::user::{Standing, flag, is_no, listed, role_named, status_named};
use clues::*;

/// What it looks like, and the field that would read it, if one would.
pub type Doubt = (&'static str, Option<Field>);

pub fn about(path: &str, text: &str, args: &Args) -> Option<Doubt> {
    let (name, read_by) = (Name::of(path), |what, field| (what, Some(field)));
    let is_users = path
        .split_once('.')
        .is_some_and(|(list, key)| holds_users(list) && Field::called(key) == Some(Field::Email));
    if is_users {
        return Some(("a list of users", None));
    }
    // Users write their own metadata.
    let is_own_word = path.split('.').next().and_then(Field::called) == Some(Field::Metadata);
    if args.email_verified && name.has(&VERIFIED) && !name.joined.contains("phone") && !is_own_word {
        return Some(read_by("a record of who is verified", Field::EmailVerified));
    }
    if let Some(field) = standing_flag(&name, text) {
        return Some(read_by("a ban", field));
    }
    if is_no(text) {
        return None;
    }
    let kinds = [
        ("a second factor", factor(&name)),
        ("a password's salt, which needs --hash", name.has(&SALT).then_some(Field::PasswordSalt)),
        ("a social sign-in", link(&name, text)),
        ("a password", is_password(&name, text).then_some(Field::PasswordHash)),
        ("a ban", ban(&name, text)),
        ("a deletion", name.has(&DELETION).then_some(Field::DeletedAt)),
        ("a privilege", privilege(&name, text, args)),
    ];
    kinds.into_iter().find_map(|(what, field)| Some(read_by(what, field?)))
}

/// Those in which even a no may be a ban.
fn standing_flag(name: &Name, text: &str) -> Option<Field> {
    let is_unclear = name.is_only(&STATUS) && status_named(text) != Some(Standing::Open);
    match () {
        () if name.is_only(&LET_IN) || (name.has(&BAN) && name.has(&NEGATION)) => {
            is_no(text).then_some(Field::Enabled)
        }
        () if name.is_only(&STATE) && flag(text).is_ok() => Some(Field::Enabled),
        () => is_unclear.then_some(Field::Status),
    }
}

fn factor(name: &Name) -> Option<Field> {
    name.has(&FACTOR).then(|| if name.has(&SECRET) { Field::TotpSecret } else { Field::TotpEnabled })
}

fn link(name: &Name, text: &str) -> Option<Field> {
    // `google.id`, and not `googlePlaceId`.
    let is_id_at = |provider: &str| {
        let is_bare =
            name.joined == provider && text.len() >= 8 && text.bytes().all(|byte| byte.is_ascii_digit());
        is_bare
            || ["id", "uid", "userid", "accountid", "sub"]
                .iter()
                .any(|id| name.joined.ends_with(&format!("{provider}{id}")))
    };
    let by_name = Field::PROVIDERS
        .into_iter()
        .chain([(Field::FacebookId, "fb")])
        .find(|(_, provider)| is_id_at(provider));
    let by_value = (name.has(&PROVIDER) && provider_named(text).is_some()).then_some(Field::Provider);
    by_name.map(|(field, _)| field).or(by_value)
}

fn is_password(name: &Name, text: &str) -> bool {
    let looks_hashed = text.len() >= 20
        && ((text.starts_with('$') && text.matches('$').count() > 1) || PasswordHash::import(text).is_ok());
    let is_named_so = name.has(&PASSWORD) && !name.has(&ABOUT_A_PASSWORD) && flag(text).is_err();
    !name.has(&TOKEN) && (looks_hashed || is_named_so)
}

fn ban(name: &Name, text: &str) -> Option<Field> {
    // `notifications: disabled` is a setting, and `state: disabled` is not.
    let is_setting = text.eq_ignore_ascii_case("disabled") && !name.joined.contains("stat");
    let is_shut_out = |word| status_named(word).is_some_and(|standing| standing != Standing::Open);
    match () {
        () if name.has(&BAN) && name.has(&NEGATION) => None,
        () if name.has(&BAN) && name.has(&END) => Some(Field::BannedUntil),
        () if name.has(&BAN) && !name.has(&ADDRESS) => Some(Field::Blocked),
        () => (!is_setting && !name.is_free_text() && listed(text).any(is_shut_out)).then_some(Field::Status),
    }
}

fn privilege(name: &Name, text: &str, args: &Args) -> Option<Field> {
    let own_role = || role_named(&args.role).flatten();
    let is_usual = |word| role_named(word).is_some_and(|role| role.is_none() || role == own_role());
    let is_high =
        |word| !is_usual(word) && role_named(word).flatten().is_some_and(|role| role != Role::Buyer);
    match () {
        () if name.has(&SELLER) => Some(Field::Seller),
        () if name.has(&ADMIN) => Some(Field::Admin),
        () if name.has(&ROLE) => (!listed(text).all(is_usual)).then_some(Field::Role),
        () => (!name.is_free_text() && !name.has(&TAGS) && listed(text).any(is_high)).then_some(Field::Role),
    }
}
