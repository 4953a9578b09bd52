//! The overview's counts. Each is spread over a few items, so that writers seldom meet.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use futures::future::try_join_all;
use serde::{Deserialize, Serialize};

use crate::model::accounts::{Account, Status};
use crate::model::error::Result;
use crate::model::figures::Counts;
use crate::model::role::Role;
use crate::model::time::{Span, Timestamp};
use crate::platform::store::{Backlog, Changes, Key, Order, Record, Table, Window};
use crate::platform::{App, Ctx, crypto};

const SHARDS: u32 = 4;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Period {
    Day(NaiveDate),
    #[default]
    Ever,
}

impl Period {
    /// How far back the days are kept.
    pub const DAYS: u32 = 90;

    /// A day as it is in India, where that is the home region, and otherwise in UTC.
    pub fn day_of(app: &App, at: Timestamp) -> Self {
        Self::Day(at.in_india(&app.policy.phone_regions).unwrap_or(at).to_utc().date_naive())
    }

    fn position(self) -> String {
        match self {
            Self::Day(date) => format!("DAY#{date}"),
            Self::Ever => "EVER".to_owned(),
        }
    }

    fn gone_at(self) -> Option<Timestamp> {
        let Self::Day(date) = self else { return None };
        Some(
            Timestamp::from(date.and_time(Default::default()).and_utc())
                + Span::days(i64::from(Self::DAYS) + 2),
        )
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Tally {
    period: Period,
    counts: Counts,
}

impl Record for Tally {
    const TABLE: Table = Table::Index;

    fn gone_at(&self) -> Option<Timestamp> {
        self.period.gone_at()
    }
}

impl Tally {
    /// The walk through every stored account, until whose end the counts and searches leave some out.
    pub fn backlog() -> Backlog {
        let lists = Account::lists(&Role::ALL, &Status::ALL);
        Backlog { name: "INDEX", lists, page_size: 50, pages_at_a_time: 30 }
    }

    /// Adds one write for each period to `changes`, which must also hold whatever makes a repeat harmless.
    pub async fn add(ctx: &Ctx, additions: &BTreeMap<Period, Counts>, changes: &mut Changes) -> Result<()> {
        let shard = partition(crypto::random_below(SHARDS)?);
        for (&period, counts) in additions {
            if counts.values().all(|&count| count == 0) || period.gone_at().is_some_and(|at| at <= ctx.now())
            {
                continue;
            }
            let mut tally = ctx.store.get_or_default(Key::<Self>::new(&shard, period.position())).await?;
            tally.period = period;
            sum_into(&mut tally.counts, counts);
            changes.put(&tally)?;
        }
        Ok(())
    }

    /// The days from `first` on, and [`Period::Ever`].
    pub async fn since(ctx: &Ctx, first: Period) -> Result<BTreeMap<Period, Counts>> {
        let window = &Window {
            from: Some(first.position()),
            ..Window::first(2 * Period::DAYS as usize, Order::Ascending)
        };
        let pages = (0..SHARDS)
            .map(|shard| async move { ctx.store.page::<Self>(&partition(shard), "", window).await });
        let mut sums = BTreeMap::new();
        for tally in try_join_all(pages).await?.into_iter().flat_map(|page| page.records) {
            sum_into(sums.entry(tally.period).or_default(), &tally.counts);
        }
        Ok(sums)
    }
}

fn partition(shard: u32) -> String {
    format!("TALLY#{shard}")
}

fn sum_into(sums: &mut Counts, counts: &Counts) {
    for (name, count) in counts {
        let sum = sums.entry(name.clone()).or_default();
        *sum = sum.saturating_add(*count);
    }
}
