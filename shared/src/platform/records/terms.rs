//! Entries that lead from a word, a phone, a PAN or a bank account to an account. They only say whom
//! to look at: what is true now is read from the account.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::model::accounts::Account;
use crate::model::accounts::seller::{BankAccount, Change, Concealed};
use crate::model::error::Result;
use crate::model::time::Timestamp;
use crate::model::values::Phone;
use crate::platform::store::{Key, Page, Record, Table, Window};
use crate::platform::{App, Ctx};

/// A longer word is found by this many bytes of its start, which keeps a cursor short.
const LONGEST_WORD: usize = 48;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Term {
    /// In hex, in which a word's start is still its start, and which a cursor can hold.
    Word(String),
    /// These three are keyed hashes.
    Phone(String),
    Pan(String),
    Bank(String),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Entry {
    pub term: Term,
    pub user_id: Uuid,
    /// When the sign-up lapses, if it is unfinished.
    pub until: Option<Timestamp>,
}

impl Record for Entry {
    const TABLE: Table = Table::Index;

    fn gone_at(&self) -> Option<Timestamp> {
        self.until
    }
}

impl Entry {
    /// Its position in the run that `sought` found it in.
    pub fn position(&self, sought: &Term) -> String {
        let key = self.term.key(self.user_id).0.sk;
        key.strip_prefix(sought.place().1).unwrap_or_default().to_owned()
    }
}

impl Term {
    /// `word` is one of those that `words` gives.
    pub fn word(word: &str) -> Self {
        Self::Word(hex::encode(word.bytes().take(LONGEST_WORD).collect::<Vec<_>>()))
    }

    pub fn phone(app: &App, phone: &Phone) -> Self {
        Self::Phone(app.keys().fingerprint("find phone", phone.as_str()))
    }

    /// Those that support's search finds the account by.
    pub fn all_of(app: &App, account: &Account) -> Vec<Self> {
        let phone = account.phone.as_ref().map(|phone| Self::phone(app, phone));
        account.words().iter().map(|word| Self::word(word)).chain(phone).collect()
    }

    /// Whether a search for this term reads the entries of `other`.
    pub fn leads_to(&self, other: &Self) -> bool {
        let ((partition, start), (theirs, whole)) = (self.place(), other.place());
        partition == theirs && whole.starts_with(start)
    }

    pub fn key(&self, user_id: Uuid) -> Key<Entry> {
        let (partition, start) = self.place();
        Key::new(partition, format!("{start}#{user_id}"))
    }

    pub async fn entries(&self, ctx: &Ctx, window: &Window) -> Result<Page<Entry>> {
        let (partition, start) = self.place();
        ctx.store.page(&partition, start, window).await
    }

    fn place(&self) -> (String, &str) {
        match self {
            Self::Word(hex) => (format!("WORD#{hex:.2}"), hex),
            Self::Phone(hash) => (format!("PHONE#{hash}"), ""),
            Self::Pan(hash) => (format!("PAN#{hash}"), ""),
            Self::Bank(hash) => (format!("BANK#{hash}"), ""),
        }
    }
}

/// A PAN or bank account of a seller's, by which reviewers know them again.
pub struct Trace {
    pub term: Term,
    pub masked: String,
}

impl Trace {
    /// What the seller has now, or has asked for.
    pub fn all_of(app: &App, account: &Account) -> Result<Vec<Self>> {
        let Some(seller) = &account.seller else { return Ok(Vec::new()) };
        let asked = seller.waiting_corrections().filter_map(|correction| match &correction.change {
            Change::Pan(pan) => Some(&pan.number),
            Change::Kyc(form) => Some(&form.pan),
            Change::Brand(_) => None,
        });
        let pans =
            seller.pan.iter().map(|it| &it.number).chain(seller.kyc.iter().map(|it| &it.pan)).chain(asked);
        let banks =
            seller.bank.iter().chain(&seller.held_bank).map(|bank| Self::of_bank(app, account.id, bank));
        let mut traces =
            pans.map(|pan| Self::of_pan(app, account.id, pan)).chain(banks).collect::<Result<Vec<_>>>()?;
        traces.dedup_by(|left, right| left.term == right.term);
        Ok(traces)
    }

    pub fn of_bank(app: &App, owner: Uuid, bank: &BankAccount) -> Result<Self> {
        Ok(Self { term: Term::Bank(bank.likeness(app, owner)?), masked: bank.number.masked.clone() })
    }

    fn of_pan(app: &App, owner: Uuid, pan: &Concealed) -> Result<Self> {
        let hash = app.keys().fingerprint("find pan", &pan.open(app, owner)?);
        Ok(Self { term: Term::Pan(hash), masked: pan.masked.clone() })
    }
}
