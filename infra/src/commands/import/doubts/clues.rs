//! What a column's name suggests.

/// Words with spaces between them. A name has the clue if one of its own words is in the first text, or it
/// holds one of the second anywhere.
pub struct Clues(&'static str, &'static str);

pub const PASSWORD: Clues =
    Clues("pass pw psw crypt pepper secret", "passw passphrase passcode pwd credential hash digest bcrypt");
pub const TOKEN: Clues = Clues("token reset", "");
pub const ABOUT_A_PASSWORD: Clues = Clues("hashtag hashtags geohash at on date changed updated expires", "");
pub const SALT: Clues = Clues("salt", "passwordsalt");
pub const BAN: Clues = Clues(
    "ban bans block lock barred closed revoked kicked denied rejected",
    "banned blocked locked lockout suspen blacklist blocklist denylist archiv spam disabl deactiv inactive frozen \
     restricted terminated fraud quarantin",
);
pub const DELETION: Clues = Clues("del removed trashed discarded erased", "delete");
pub const END: Clues = Clues("until till end ends expires expiry", "");
pub const LET_IN: Clues =
    Clues("active activated enable enabled approved allowed", "canlogin cansignin canaccess allowlogin");
pub const STATUS: Clues = Clues("status", "accountstate userstate");
pub const STATE: Clues = Clues("state", "");
pub const FACTOR: Clues = Clues(
    "otp tfa",
    "totp mfa 2fa twofactor twostep multifactor secondfactor authenticator webauthn passkey",
);
pub const SECRET: Clues = Clues("key seed", "secret");
pub const ADMIN: Clues = Clues(
    "staff moderator",
    "admin superuser isstaff isowner ismanager issuper permission privilege capabilit",
);
pub const SELLER: Clues = Clues("", "isseller isvendor ismerchant");
pub const ROLE: Clues = Clues("role roles groups", "usertype accounttype accesslevel userlevel");
pub const PROVIDER: Clues =
    Clues("connection strategy method", "provider oauth social identit authtype logintype");
pub const VERIFIED: Clues = Clues("", "verif confirm activat");
/// Any word at all may be in these.
pub const FREE_TEXT: Clues = Clues(
    "login slug title note notes comment bio about city job",
    "name company address occupation description",
);
/// Their names are no free text, as in `status.name`.
pub const LOOKED_UP: Clues = Clues("status state type group", "");
pub const NEGATION: Clues = Clues("non not", "unlocked unblocked unbanned unsuspended");
pub const ADDRESS: Clues = Clues("", "address");
pub const TAGS: Clues = Clues("tags", "");

/// A flag such as `active` is about the account only among these words, and not in `newsletter.active`.
const OF_THE_ACCOUNT: &str = "is account user customer member profile login auth access moderation flag flags yn \
    info meta metadata attributes custom id code name can status";

pub struct Name {
    words: Vec<String>,
    pub joined: String,
}

impl Name {
    pub fn of(path: &str) -> Self {
        let (mut spaced, mut last) = (String::new(), ' ');
        for c in path.chars() {
            spaced.extend((c.is_uppercase() && last.is_lowercase()).then_some(' '));
            spaced.extend(c.to_lowercase());
            last = c;
        }
        let words = spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let words: Vec<String> = words.map(str::to_owned).collect();
        Self { joined: words.concat(), words }
    }

    pub fn has(&self, Clues(whole, parts): &Clues) -> bool {
        self.words.iter().any(|word| is_among(word, whole)) || self.holds_any(parts)
    }

    pub fn is_free_text(&self) -> bool {
        self.has(&FREE_TEXT) && (self.has(&ADDRESS) || !self.has(&LOOKED_UP))
    }

    /// It has the clue, and no word that makes it about something else than the account.
    pub fn is_only(&self, clues @ Clues(whole, parts): &Clues) -> bool {
        let is_general = |word: &String| is_among(word, OF_THE_ACCOUNT) || is_among(word, whole);
        self.holds_any(parts) || (self.has(clues) && self.words.iter().all(is_general))
    }

    fn holds_any(&self, parts: &str) -> bool {
        parts.split_whitespace().any(|part| self.joined.contains(part))
    }
}

fn is_among(word: &str, words: &str) -> bool {
    words.split_whitespace().any(|other| other == word)
}
