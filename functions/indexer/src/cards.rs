//! An account's card says what the index holds for it. Refreshing one writes the difference from what
//! the account now implies, so rows may come twice or in any order, and the next mends a lost one.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{AttemptState, BankAttempt, Hold};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::index::{Counts, Entry, Period, Tally, Term, Trace};
use torana_shared::store::{Changes, Key, Record, Stored, Table, retrying};
use torana_shared::time::Timestamp;
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use crate::standing;

const READ_AT_ONCE: usize = 50;
/// Beside its entries, an account writes its card and up to three tallies.
const OTHER_WRITES: usize = 4;

#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Card {
    entries: BTreeSet<(Term, Option<Timestamp>)>,
    totals: Counts,
    began: Option<Period>,
    achievements: BTreeSet<String>,
    /// The latest bank attempt when they were last read.
    attempt: Option<(Uuid, AttemptState)>,
    until: Option<Timestamp>,
}

impl Record for Card {
    const TABLE: Table = Table::Index;

    fn gone_at(&self) -> Option<Timestamp> {
        self.until
    }
}

fn key(id: Uuid) -> Key<Card> {
    Key::new(format!("USER#{id}"), "CARD")
}

pub async fn refresh(ctx: &Ctx, mut ids: BTreeSet<Uuid>) -> Result<()> {
    while !ids.is_empty() {
        let some: Vec<Uuid> = ids.iter().copied().take(READ_AT_ONCE).collect();
        for done in retrying(|| refresh_some(ctx, &some)).await? {
            ids.remove(&done);
        }
    }
    Ok(())
}

/// One transaction's worth. Gives the accounts that it has finished.
async fn refresh_some(ctx: &Ctx, ids: &[Uuid]) -> Result<Vec<Uuid>> {
    // A store of its own, so that nothing which was read ahead and not used is found by the next round.
    let ctx = &Ctx::background(ctx.app.clone());
    // Cards are read first and always written: of two who race, the one with the older account loses.
    ctx.store.prefetch(ids.iter().map(|&id| key(id).0).collect()).await?;
    ctx.store.prefetch(ids.iter().flat_map(|&id| [Account::key(id).0, Wallet::key(id).0]).collect()).await?;
    let (mut batch, mut finished) = (Batch::default(), Vec::new());
    for &id in ids {
        if batch.room() == 0 || !batch.add(ctx, id).await? {
            break;
        }
        finished.push(id);
    }
    Tally::add(ctx, &batch.additions, &mut batch.changes).await?;
    ctx.store.commit(batch.changes).await.map(|()| finished)
}

#[derive(Default)]
struct Batch {
    changes: Changes,
    additions: BTreeMap<Period, Counts>,
}

impl Batch {
    /// For one more account's entries.
    fn room(&self) -> usize {
        Changes::MOST.saturating_sub(self.changes.size() + self.additions.len() + OTHER_WRITES)
    }

    /// Tells whether all of the account's entries had room.
    async fn add(&mut self, ctx: &Ctx, id: Uuid) -> Result<bool> {
        let (card, account) =
            (ctx.store.get_or_default(key(id)).await, ctx.store.get(&Account::key(id)).await);
        // All three were read ahead, so an error is a damaged item. That is logged, and must hold up no other.
        let (Ok(mut card), Ok(account), Ok(wallet)) = (card, account, ctx.store.get(&Wallet::key(id)).await)
        else {
            return Ok(true);
        };
        let until = account.as_ref().map_or(Some(ctx.now()), |account| account.lapses_at());
        let terms = match account.as_deref().filter(|account| !account.is_erased()) {
            Some(account) => terms(ctx, account, &card).await?,
            None => Vec::new(),
        };
        let is_whole = self.enter(id, &mut card, terms.into_iter().map(|term| (term, until)).collect())?;
        if is_whole {
            (card.attempt, card.until) = (account.as_deref().and_then(latest_attempt), until);
        }
        self.count(ctx, &mut card, account.as_deref(), wallet.as_deref());
        self.changes.put(&card).map(|()| is_whole)
    }

    fn enter(
        &mut self,
        user_id: Uuid,
        card: &mut Stored<Card>,
        wanted: BTreeSet<(Term, Option<Timestamp>)>,
    ) -> Result<bool> {
        // The stale go first, since an entry whose time has changed is among both.
        let stale = card.entries.difference(&wanted);
        let steps: Vec<_> =
            stale.chain(wanted.difference(&card.entries)).take(self.room()).cloned().collect();
        for (term, until) in steps {
            if card.entries.remove(&(term.clone(), until)) {
                self.changes.discard(&term.key(user_id));
            } else {
                self.changes.overwrite(term.key(user_id), Entry { term: term.clone(), user_id, until })?;
                card.entries.insert((term, until));
            }
        }
        Ok(card.entries == wanted)
    }

    fn count(&mut self, ctx: &Ctx, card: &mut Card, account: Option<&Account>, wallet: Option<&Wallet>) {
        let totals = account.map(|account| standing::totals(account, wallet)).unwrap_or_default();
        let earlier = std::mem::replace(&mut card.totals, totals.clone());
        let ever = self.additions.entry(Period::Ever).or_default();
        for (name, count) in totals.into_iter().chain(earlier.into_iter().map(|(name, count)| (name, -count)))
        {
            *ever.entry(name).or_default() += count;
        }
        let Some(account) = account else { return };
        let is_first_sight = card.began.is_none();
        let began = *card.began.get_or_insert(Period::day_of(ctx, account.created_at));
        let later =
            standing::later_achievements(account).map(|(at, figures)| (Period::day_of(ctx, at), figures));
        for (day, figures) in
            [(began, standing::achievements(account, &ctx.policy, is_first_sight))].into_iter().chain(later)
        {
            for figure in figures.into_iter().filter(|figure| card.achievements.insert(figure.name())) {
                *self.additions.entry(day).or_default().entry(figure.name()).or_default() += 1;
            }
        }
    }
}

/// A PAN or bank account stays once it has been seen.
async fn terms(ctx: &Ctx, account: &Account, card: &Card) -> Result<Vec<Term>> {
    // A value that cannot be opened has been logged, and must not stop every other account's entries.
    let mut traces = Trace::all_of(ctx, account).unwrap_or_default();
    if latest_attempt(account) != card.attempt {
        let attempts = BankAttempt::all(ctx, account.id).await?;
        let was_theirs = |it: &&Stored<BankAttempt>| {
            it.was_valid && it.check.state != AttemptState::Failed && !it.flags.contains(&Hold::MaskedNumber)
        };
        let banks = attempts.iter().filter(was_theirs).filter_map(|attempt| attempt.account.as_ref());
        traces.extend(banks.filter_map(|bank| Trace::of_bank(ctx, account.id, bank).ok()));
    }
    let seen =
        card.entries.iter().map(|(term, _)| term).filter(|term| matches!(term, Term::Pan(_) | Term::Bank(_)));
    Ok(Term::all_of(ctx, account)
        .into_iter()
        .chain(traces.into_iter().map(|it| it.term))
        .chain(seen.cloned())
        .collect())
}

fn latest_attempt(account: &Account) -> Option<(Uuid, AttemptState)> {
    account.seller.as_ref()?.bank_check.as_ref().map(|check| (check.id, check.state))
}
