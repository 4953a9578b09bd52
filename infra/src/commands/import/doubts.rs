//! Whether a value that nothing reads looks too important to lose. It errs towards asking, since an
//! answer costs one option, and a lost ban may never be noticed.

use torana_shared::accounts::Role;
use torana_shared::hashing::PasswordHash;

use super::args::Args;
use super::fields::Field;
use super::file::holds_users;
use super::user::{Standing, flag, is_date, listed, role_named, status_named};

/// What it looks like, and the field that would read it, if one would.
pub type Doubt = (&'static str, Option<Field>);

/// A name has a clue if one of its words is `whole`, or it holds a `part` anywhere.
struct Clues {
    whole: &'static [&'static str],
    parts: &'static [&'static str],
}

const PASSWORD: Clues = Clues {
    whole: &["pass", "pw", "pwd", "psw", "crypt", "pepper"],
    parts: &["passw", "passphrase", "passcode", "pwd", "credential", "hash", "digest", "bcrypt"],
};
const ABOUT_A_PASSWORD: Clues =
    Clues { whole: &["token", "reset", "hashtag", "hashtags", "geohash"], parts: &[] };
const SALT: Clues = Clues { whole: &["salt"], parts: &["passwordsalt"] };
const BAN: Clues = Clues {
    whole: &["ban", "bans", "block", "lock", "barred", "closed", "revoked", "kicked"],
    parts: &[
        "banned",
        "blocked",
        "locked",
        "lockout",
        "suspen",
        "blacklist",
        "blocklist",
        "denylist",
        "archived",
        "spam",
        "disabled",
        "deactivat",
        "inactive",
        "frozen",
        "restricted",
        "terminated",
        "fraud",
        "quarantin",
    ],
};
const DELETION: Clues = Clues { whole: &["removed", "trashed", "discarded", "erased"], parts: &["deleted"] };
const END: Clues = Clues { whole: &["until", "till", "end", "ends", "expires", "expiry"], parts: &[] };
const LET_IN: Clues = Clues {
    whole: &["active", "activated", "enabled", "approved", "allowed"],
    parts: &["canlogin", "cansignin", "allowlogin"],
};
const STATUS: Clues = Clues { whole: &["status"], parts: &["accountstate", "userstate"] };
const FACTOR: Clues = Clues {
    whole: &["otp", "tfa"],
    parts: &[
        "totp",
        "mfa",
        "2fa",
        "twofactor",
        "twostep",
        "multifactor",
        "secondfactor",
        "authenticator",
        "webauthn",
        "passkey",
    ],
};
const SECRET: Clues = Clues { whole: &["key", "seed"], parts: &["secret"] };
const ADMIN: Clues = Clues {
    whole: &["staff", "moderator"],
    parts: &["admin", "superuser", "isstaff", "permission", "privilege", "capabilit"],
};
const SELLER: Clues = Clues { whole: &[], parts: &["isseller", "isvendor", "ismerchant"] };
const ROLE: Clues = Clues {
    whole: &["role", "roles", "groups"],
    parts: &["usertype", "accounttype", "accesslevel", "userlevel"],
};
const VERIFIED: Clues = Clues { whole: &[], parts: &["verif", "confirm", "activat"] };
/// A flag such as `active` is about the account only among these words, and not in `newsletter.active`.
const OF_THE_ACCOUNT: [&str; 18] = [
    "is",
    "account",
    "user",
    "customer",
    "member",
    "profile",
    "login",
    "auth",
    "access",
    "moderation",
    "flags",
    "meta",
    "metadata",
    "attributes",
    "custom",
    "id",
    "code",
    "can",
];
/// Any word at all may be in these.
const FREE_TEXT: Clues = Clues { whole: &["login", "slug", "title"], parts: &["name"] };

pub fn about(path: &str, text: &str, args: &Args) -> Option<Doubt> {
    let name = Name::of(path);
    let is_no =
        flag(text) == Ok(false) || ["none", "never", "n/a", "-"].contains(&text.to_lowercase().as_str());
    let is_free_text = name.has(&FREE_TEXT) && !name.has(&ROLE);
    let standing = status_named(text).filter(|_| !is_free_text);
    let own_role = role_named(&args.role).flatten().unwrap_or(Role::Buyer);
    let is_usual = |word| role_named(word).is_some_and(|role| role.is_none_or(|role| role == own_role));
    let is_high =
        |word| role_named(word).flatten().is_some_and(|role| ![own_role, Role::Buyer].contains(&role));
    let is_flag = |clues| name.has(clues) && name.is_of_the_account(clues);

    let (password, ban, factor, privilege) = ("a password", "a ban", "a second factor", "a privilege");
    Some(match () {
        () if is_users_address(path) => ("a list of users", None),
        () if args.email_verified && name.has(&VERIFIED) && !name.holds("phone") => {
            ("a record of who is verified", Some(Field::EmailVerified))
        }
        () if is_no && is_flag(&LET_IN) => (ban, Some(Field::Enabled)),
        () if is_flag(&STATUS) && standing != Some(Standing::Open) => (ban, Some(Field::Status)),
        () if is_no => return None,
        () if looks_hashed(text) && !name.has(&ABOUT_A_PASSWORD) => (password, Some(Field::PasswordHash)),
        () if name.has(&FACTOR) && name.has(&SECRET) => (factor, Some(Field::TotpSecret)),
        () if name.has(&FACTOR) => (factor, Some(Field::TotpEnabled)),
        () if name.has(&SALT) => ("a password's salt, which needs --hash", Some(Field::PasswordSalt)),
        () if name.has(&PASSWORD)
            && !name.has(&ABOUT_A_PASSWORD)
            && flag(text).is_err()
            && !is_date(text) =>
        {
            (password, Some(Field::PasswordHash))
        }
        () if name.has(&BAN) && name.has(&END) => (ban, Some(Field::BannedUntil)),
        () if name.has(&BAN) => (ban, Some(Field::Blocked)),
        () if name.has(&DELETION) => ("a deletion", Some(Field::DeletedAt)),
        () if standing.is_some_and(|it| it != Standing::Open) && !is_flag_word(text, &name) => {
            (ban, Some(Field::Status))
        }
        () if let Some(field) = Field::of_provider_in(path).filter(|_| name.is_providers_id()) => {
            ("a social sign-in", Some(field))
        }
        () if name.has(&SELLER) => (privilege, Some(Field::Seller)),
        () if name.has(&ADMIN) => (privilege, Some(Field::Admin)),
        () if name.has(&ROLE) && !listed(text).all(is_usual) => (privilege, Some(Field::Role)),
        () if !is_free_text && listed(text).any(is_high) => (privilege, Some(Field::Role)),
        () => return None,
    })
}

/// `notifications: disabled` is a setting, and `state: disabled` is not.
fn is_flag_word(text: &str, name: &Name) -> bool {
    text.eq_ignore_ascii_case("disabled") && !name.holds("stat")
}

fn looks_hashed(text: &str) -> bool {
    text.len() >= 20
        && ((text.starts_with('$') && text.matches('$').count() > 1) || PasswordHash::import(text).is_ok())
}

fn is_users_address(path: &str) -> bool {
    path.split_once('.')
        .is_some_and(|(list, key)| holds_users(list) && Field::called(key) == Some(Field::Email))
}

struct Name {
    words: Vec<String>,
    joined: String,
}

impl Name {
    fn of(path: &str) -> Self {
        let (mut spaced, mut last) = (String::new(), ' ');
        for c in path.chars() {
            spaced.extend((c.is_uppercase() && last.is_lowercase()).then_some(' '));
            spaced.extend(c.to_lowercase());
            last = c;
        }
        let words: Vec<String> = spaced.split(|c: char| !c.is_alphanumeric()).map(str::to_owned).collect();
        Self { joined: words.concat(), words }
    }

    fn holds(&self, part: &str) -> bool {
        self.joined.contains(part)
    }

    fn has(&self, clues: &Clues) -> bool {
        self.words.iter().any(|word| clues.whole.contains(&word.as_str()))
            || clues.parts.iter().any(|part| self.holds(part))
    }

    /// `google.id`, and not `googlePlaceId`.
    fn is_providers_id(&self) -> bool {
        let is_id = |provider| {
            ["id", "uid", "userid", "sub"].iter().any(|id| self.joined.ends_with(&format!("{provider}{id}")))
        };
        Field::PROVIDERS.into_iter().any(|(_, provider)| is_id(provider))
    }

    fn is_of_the_account(&self, clues: &Clues) -> bool {
        let is_general =
            |word: &str| word.is_empty() || OF_THE_ACCOUNT.contains(&word) || clues.whole.contains(&word);
        self.words.iter().all(|word| is_general(word)) || clues.parts.iter().any(|part| self.holds(part))
    }
}
