//! The account that a row describes, held to the rules of signing up.

use chrono::{DateTime, Utc};
use data_encoding::BASE32_NOPAD;
use serde_json::{Map, Value};
use torana_shared::accounts::{Account, Identity, Merchant, Metadata, Role, ShopAddress, Status, Suspension};
use torana_shared::app::App;
use torana_shared::crypto::from_base64url;
use torana_shared::error::{All, Error, Result};
use torana_shared::hashing::PasswordHash;
use torana_shared::policy::SignUp;
use torana_shared::time::{Span, Timestamp};
use torana_shared::totp::Totp;
use torana_shared::values::{Email, Name, Parsed, Phone, currency, paragraph, typed};
use uuid::{Builder, Uuid};

use super::consent;
use super::portable::PortableUser;

pub const MOST_LINKS: usize = 10;

pub fn account(app: &App, user: &PortableUser) -> Result<Account> {
    let email = field("email", &user.email, Email::parse).and_then(|email| {
        email.ok_or_else(|| Error::invalid("email", "Every account needs an email address."))
    });
    let (email, phone, hash, (name, first_name, last_name), (created_at, last_login_at), identities) = (
        email,
        field("phone", &user.phone, |text| Phone::parse(text, &app.policy.phone_regions)),
        field("passwordHash", &user.password_hash, PasswordHash::import),
        names(user),
        (moment(app, "createdAt", user.created_at), moment(app, "lastLoginAt", user.last_login_at)).all(),
        field("identities", &user.identities, identities),
    )
        .all()?;
    let created_at = created_at.unwrap_or_else(|| app.now());
    let mut account = Account::new(role(user)?, email, user.locale.unwrap_or_default(), created_at);
    account.id =
        user.id.as_ref().and_then(|id| id.parse().ok()).unwrap_or_else(|| id_for(app, &account.email));
    account.email_verified = user.email_verified == Some(true);
    account.phone_verified = user.phone_verified == Some(true) && phone.is_some();
    (account.phone, account.password_hash, account.identities) =
        (phone, hash, identities.unwrap_or_default());
    (account.profile_name, account.first_name, account.last_name) = (name, first_name, last_name);
    (account.public_metadata, account.private_metadata) = (
        metadata("publicMetadata", &user.public_metadata),
        metadata("privateMetadata", &user.private_metadata),
    )
        .all()?;
    account.suspension = suspension(app, user)?;
    consent::take(app, user, &mut account)?;
    (account.last_login_at, account.seen_at) = (last_login_at, last_login_at.or_else(|| Some(app.now())));
    let secret = field("totpSecret", &user.totp_secret, totp_secret)?;
    account.totp = secret.map(|secret| Totp::of_secret(app, account.id, &secret)).transpose()?;
    account.count_as_imported();
    (account.signed_up, account.activated) = (true, account.role != Role::Seller);
    take_second_role(app, user, &mut account)?;
    match account.role {
        Role::Seller => as_seller(app, user, &mut account)?,
        Role::Merchant => account.merchant = Some(merchant(user, &account)?),
        _ => {}
    }
    user.full.iter().try_for_each(|full| full.restore(app, &mut account))?;
    Ok(account)
}

/// The same for every run, which is how a later run knows this account for its own.
pub fn id_for(app: &App, email: &Email) -> Uuid {
    let digest = from_base64url(&app.keys().fingerprint("import", email.as_str())).unwrap_or_default();
    Builder::from_random_bytes(digest.first_chunk().copied().unwrap_or_default()).into_uuid()
}

fn field<T>(name: &str, value: &Option<String>, parse: impl FnOnce(&str) -> Parsed<T>) -> Result<Option<T>> {
    let text = value.as_deref().map(str::trim).filter(|text| !text.is_empty());
    text.map(parse).transpose().map_err(|problem| Error::invalid(name, problem))
}

fn metadata(name: &str, object: &Option<Map<String, Value>>) -> Result<Metadata> {
    Metadata::new(object.clone().unwrap_or_default()).map_err(|problem| Error::invalid(name, problem))
}

fn role(user: &PortableUser) -> Result<Role> {
    match user.role.unwrap_or(Role::Buyer) {
        Role::Admin | Role::SuperAdmin => {
            Err(Error::invalid("role", "Admins are not imported. Invite them."))
        }
        role => Ok(role),
    }
}

fn take_second_role(app: &App, user: &PortableUser, account: &mut Account) -> Result<()> {
    let Some(second) = user.second_role else { return Ok(()) };
    let problem = match (account.role, second) {
        _ if !app.policy.several_roles => "Turn several_roles on in the policy first.",
        (Role::Buyer, Role::Seller) | (Role::Seller, Role::Buyer) => {
            account.add_role(second, account.created_at);
            // Nothing has been shut out yet, and a later file is judged by that.
            account.session_epoch = 0;
            return Ok(());
        }
        _ => "Only a buyer is also a seller, and a seller also a buyer.",
    };
    Err(Error::invalid("secondRole", problem))
}

fn names(user: &PortableUser) -> Result<(Option<Name>, Option<Name>, Option<Name>)> {
    let first = field("firstName", &user.first_name, Name::parse_part);
    let (first, last) = (first, field("lastName", &user.last_name, Name::parse_part)).all()?;
    let joined = Name::of_parts(first.as_ref(), last.as_ref());
    // Two parts together may be longer than a name that is given whole.
    let whole =
        |text: &str| joined.clone().filter(|it| it.as_str() == text).map_or_else(|| Name::parse(text), Ok);
    Ok((field("name", &user.name, whole)?.or(joined), first, last))
}

fn moment(app: &App, field: &str, at: Option<DateTime<Utc>>) -> Result<Option<Timestamp>> {
    let (now, at) = (app.now(), at.map(Timestamp::from));
    // A time without a zone is read as UTC, so today's may seem some hours ahead.
    if at.is_some_and(|at| at.millis() < 0 || at > now + Span::days(1)) {
        return Err(Error::invalid(field, "This time is before 1970 or in the future."));
    }
    Ok(at)
}

fn suspension(app: &App, user: &PortableUser) -> Result<Option<Suspension>> {
    match user.status {
        Some(Status::Deleted) => Err(Error::invalid("status", "This user was deleted.")),
        Some(Status::Suspended) => {
            let reason = field("suspensionReason", &user.suspension_reason, |text| paragraph(text, 1, 500))?;
            Ok(Some(Suspension {
                reason: reason.unwrap_or("Suspended before import".to_owned()),
                at: app.now(),
            }))
        }
        _ => Ok(None),
    }
}

fn identities(text: &str) -> Parsed<Vec<Identity>> {
    let mut identities = Vec::new();
    for word in text.split_whitespace() {
        let identity = match word.split_once(':') {
            Some((provider @ ("google" | "apple" | "facebook"), subject))
                if (1..=255).contains(&subject.len()) =>
            {
                Identity { provider: provider.to_owned(), subject: subject.to_owned() }
            }
            _ => return Err("Write each as google:, apple: or facebook: and the subject.".into()),
        };
        if identities.contains(&identity) || identities.len() == MOST_LINKS {
            return Err("List at most ten, each once.".into());
        }
        identities.push(identity);
    }
    Ok(identities)
}

fn totp_secret(text: &str) -> Parsed<Vec<u8>> {
    let bare = typed::compact(text).to_ascii_uppercase();
    let secret = BASE32_NOPAD.decode(bare.trim_end_matches('=').as_bytes()).ok();
    secret
        .filter(|secret| (10..=128).contains(&secret.len()))
        .ok_or("This is not a whole secret in Base32.".into())
}

/// Where sellers must prove a phone, one who has not resumes sign-up at that step.
fn as_seller(app: &App, user: &PortableUser, account: &mut Account) -> Result<()> {
    account.signed_up = account.phone_verified || app.policy.sign_up(Role::Seller) != SignUp::Staged;
    if !account.signed_up && !account.email_verified {
        return Err(Error::invalid(
            "emailVerified",
            "A seller needs a verified email address or phone number.",
        ));
    }
    // A buyer, or a seller with checks, has signed up, and is asked for a phone as one who has lost theirs is.
    if account.has_two_roles() || user.full.as_ref().is_some_and(|full| full.seller.is_some()) {
        (account.phone_lost, account.signed_up) = (!account.signed_up, true);
    }
    let parts = match &user.shop_address {
        Some(ShopAddress::Text(text)) => vec![text],
        Some(ShopAddress::Parts { line, city, state, pincode }) => vec![line, city, state, pincode],
        None => Vec::new(),
    };
    for part in parts {
        paragraph(part, 1, 300).map_err(|problem| Error::invalid("shopAddress", problem))?;
    }
    account.seller.get_or_insert_default().shop_address = user.shop_address.clone();
    Ok(())
}

fn merchant(user: &PortableUser, account: &Account) -> Result<Merchant> {
    let is_slug = |text: &str| text.len() == 6 && text.bytes().all(|byte| byte.is_ascii_lowercase());
    let (business, currency, slug) = (
        field("businessName", &user.business_name, Merchant::parse_name),
        field("defaultCurrency", &user.default_currency, currency),
        field("slug", &user.slug, |text| {
            is_slug(text).then(|| text.to_owned()).ok_or("Use six lower-case letters.".into())
        }),
    )
        .all()?;
    let business = business.as_deref().or(account.profile_name.as_ref().map(Name::as_str));
    let business =
        business.ok_or_else(|| Error::invalid("businessName", "A merchant needs a business name."))?;
    let mut merchant = Merchant::new(business, currency.unwrap_or(Merchant::DEFAULT_CURRENCY))?;
    merchant.slug = slug.unwrap_or(merchant.slug);
    merchant.store.id = user.store_id.unwrap_or(merchant.store.id);
    Ok(merchant)
}
