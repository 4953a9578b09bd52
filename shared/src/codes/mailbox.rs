//! One address's open codes and budgets. They share an item, so that one write keeps every rule.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Purpose, Slot};
use crate::accounts::Subject;
use crate::app::App;
use crate::error::{Error, Result};
use crate::messages::Notice;
use crate::refusals;
use crate::store::{Key, Record, Table};
use crate::time::{Span, Timestamp};
use crate::values::{Identifier, Locale};

pub(super) const COOLDOWN: Span = Span::seconds(60);
const ATTEMPTS: u32 = 5;
const SENDS_AN_HOUR: usize = 5;
const WRONG_A_DAY: usize = 50;
const HOUR: Span = Span::hours(1);
const DAY: Span = Span::days(1);

/// Each is counted apart, so that a stranger cannot use up what the owner needs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Budget {
    Open,
    AfterPassword,
    InSession,
    /// Asked for within a session, but for an address that is not the account's yet.
    NewAddress,
    /// The reset that follows "This was not me".
    Reversal,
}

impl Budget {
    pub(super) fn of(purpose: Purpose) -> Self {
        match purpose {
            Purpose::SecondStep => Self::AfterPassword,
            Purpose::Reauthenticate | Purpose::Deletion | Purpose::Invitation => Self::InSession,
            Purpose::ChangeAddress | Purpose::VerifyPhone => Self::NewAddress,
            _ => Self::Open,
        }
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Mailbox {
    entries: BTreeMap<String, Entry>,
    sends: Vec<Use>,
    wrong: Vec<Use>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Use {
    budget: Budget,
    at: Timestamp,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Entry {
    /// A code's MAC or a link's hash. A decoy has none, and so matches nothing.
    pub secret: Option<String>,
    pub subject: Option<Subject>,
    /// The flow or session that alone may redeem it.
    pub holder: Option<String>,
    pub budget: Budget,
    pub locale: Locale,
    pub resend_at: Timestamp,
    pub expires_at: Timestamp,
    pub attempts: u32,
    /// Wrong guesses that an outage took back.
    #[serde(default)]
    pub excused: u32,
    pub warning: Option<Notice>,
}

impl Record for Mailbox {
    const TABLE: Table = Table::Otps;

    fn gone_at(&self) -> Option<Timestamp> {
        let uses = self.sends.iter().chain(&self.wrong).map(|used| used.at);
        let last = uses.chain(self.entries.values().map(|entry| entry.expires_at)).max();
        Some(last.unwrap_or_default() + DAY)
    }
}

impl Mailbox {
    pub fn key(app: &App, to: &Identifier) -> Key<Self> {
        Key::new(format!("MAILBOX#{}", app.keys().fingerprint("mailbox", to.as_str())), "MAILBOX")
    }

    pub fn entry(&self, slot: &Slot) -> Option<&Entry> {
        self.entries.get(&slot.name())
    }

    /// Puts a new code in its slot, if the budget allows another.
    pub fn send(&mut self, slot: &Slot, entry: Entry, now: Timestamp) -> Result<()> {
        self.entries.retain(|_, entry| now < entry.expires_at + DAY);
        for (uses, limit, period) in
            [(&mut self.sends, SENDS_AN_HOUR, HOUR), (&mut self.wrong, WRONG_A_DAY, DAY)]
        {
            uses.retain(|used| now < used.at + period);
            if let Some(oldest) = uses.iter().rev().filter(|used| used.budget == entry.budget).nth(limit - 1)
            {
                let wait = now.until(oldest.at + period);
                let message = format!("Too many codes for this address. Try again in {}.", wait.in_words());
                return Err(Error::new(429, "AUTH_OTP_RATE_LIMIT", message).retry_after(wait));
            }
        }
        self.sends.push(Use { budget: entry.budget, at: now });
        self.entries.insert(slot.name(), entry);
        Ok(())
    }

    /// Gives back the cooldown and budget of a send that could not be queued.
    pub fn unsend(&mut self, slot: &Slot, sent: &Entry) {
        if let Some(entry) = self.entries.get_mut(&slot.name()).filter(|entry| entry.is(sent)) {
            entry.resend_at = Timestamp::default();
            take_back(&mut self.sends, sent.budget);
        }
    }

    /// Counts a guess as wrong before anything is compared.
    pub fn count_guess(&mut self, slot: &Slot, holder: Option<&str>, now: Timestamp) -> Result<Entry> {
        let entry = self.entries.get_mut(&slot.name()).ok_or_else(refusals::code_invalid)?;
        match (entry.holder.as_deref(), holder) {
            (Some(_), None) => return Err(refusals::flow_required()),
            (Some(theirs), Some(ours)) if theirs != ours => return Err(refusals::code_invalid()),
            _ => {}
        }
        if entry.attempts >= ATTEMPTS {
            let locked = Error::new(429, "AUTH_OTP_LOCKED", "Too many wrong codes. Ask for a new one.");
            return Err(locked.retry_after(now.until(entry.resend_at)));
        }
        if entry.expires_at <= now {
            return Err(Error::new(400, "OTP_EXPIRED", "That code has expired. Ask for a new one."));
        }
        entry.attempts += 1;
        self.wrong.push(Use { budget: entry.budget, at: now });
        Ok(entry.clone())
    }

    /// Takes back the count of a guess that proved right.
    pub fn uncount_guess(&mut self, slot: &Slot, guessed: &Entry) {
        if let Some(entry) = self.entries.get_mut(&slot.name()).filter(|entry| entry.is(guessed)) {
            entry.attempts = entry.attempts.saturating_sub(1);
            take_back(&mut self.wrong, guessed.budget);
        }
    }

    /// Only a few times for each code, so that an outage does not make guessing free.
    pub fn excuse_guess(&mut self, slot: &Slot, guessed: &Entry) {
        if let Some(entry) = self.entries.get_mut(&slot.name()).filter(|entry| entry.excused < ATTEMPTS) {
            entry.excused += 1;
            self.uncount_guess(slot, guessed);
        }
    }

    /// False if the code was used or replaced meanwhile.
    pub fn spend(&mut self, slot: &Slot, proven: &Entry) -> bool {
        self.entry(slot).is_some_and(|entry| entry.is(proven)) && self.entries.remove(&slot.name()).is_some()
    }
}

impl Entry {
    fn is(&self, other: &Self) -> bool {
        self.secret == other.secret && self.expires_at == other.expires_at
    }

    pub fn wrong_guess(&self) -> Error {
        refusals::wrong_code(ATTEMPTS.saturating_sub(self.attempts), "Ask for a new one.")
    }
}

fn take_back(uses: &mut Vec<Use>, budget: Budget) {
    if let Some(last) = uses.iter().rposition(|used| used.budget == budget) {
        uses.remove(last);
    }
}
