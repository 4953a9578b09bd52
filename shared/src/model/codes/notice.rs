use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Notice {
    AlreadyRegistered,
    Retired,
    Suspended,
    /// An unverified account of another kind has the address, and may not be displaced.
    HeldByOther,
    /// An account has just left the address, and keeps it for a "This was not me" link.
    Reserved,
    /// A warning: proving the address closes the unverified account that has it.
    Displaces,
    /// A warning: the reader did not ask for this reset on the site.
    SentBySupport,
}
