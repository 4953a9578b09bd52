//! The marketplace in numbers, as the indexer has counted them.

use std::collections::BTreeMap;

use axum::Json;
use chrono::{DateTime, NaiveDate, Utc};
use futures::future::try_join_all;
use serde::{Deserialize, Serialize};
use torana_shared::accounts::seller::{Queue, Waiting};
use torana_shared::accounts::{Role, Status};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Admins, Query, Routes, SignedIn, Text};
use torana_shared::index::{Counts, Figure, Milestone, Period, Tally};
use torana_shared::policy::{Policy, SellerOnboarding, SignUp};
use torana_shared::store::{Order, Table, Window};
use torana_shared::time::Span;
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(overview))
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Reach {
    /// How many days to cover, today included: 1 to 90, and 30 by default.
    #[param(value_type = Option<u32>)]
    days: Text,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Overview {
    /// False while accounts that were stored before the index are still being counted.
    complete: bool,
    /// Where the days begin: `Asia/Kolkata` or `UTC`.
    time_zone: &'static str,
    /// Unfinished sign-ups are left out, and so is a count of none.
    accounts: Vec<AccountCount>,
    /// Oldest first.
    days: Vec<DayCounts>,
    /// Of the sign-ups that began in these days, how many have reached each step.
    funnels: Vec<Funnel>,
    queues: Vec<QueueState>,
    /// Null where there are no wallets.
    money: Option<Money>,
    /// In these days: refused, expired, bounced or complained of.
    messages_failed: i64,
}

#[derive(Serialize, ToSchema)]
struct AccountCount {
    role: Role,
    status: Status,
    count: i64,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct DayCounts {
    date: NaiveDate,
    /// Finished sign-ups, by the day on which they began. Imports are left out.
    sign_ups: i64,
    sign_ins: i64,
    failed_sign_ins: i64,
    messages_failed: i64,
}

#[derive(Serialize, ToSchema)]
struct Funnel {
    role: Role,
    steps: Vec<FunnelStep>,
}

#[derive(Serialize, ToSchema)]
struct FunnelStep {
    step: Milestone,
    count: i64,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct QueueState {
    /// As in its route: `trademarks`, `bank-verifications`, `kyc` or `corrections`.
    queue: &'static str,
    /// How many sellers wait in it.
    size: i64,
    oldest_since: Option<DateTime<Utc>>,
}

/// In paise.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Money {
    /// Available in sellers' wallets now.
    owed: i64,
    /// In their wallets, and not yet free.
    on_hold: i64,
    /// What sellers owe for refunds.
    debts: i64,
    on_its_way: i64,
    /// Ever.
    paid: i64,
    /// Payouts that failed or came back in these days.
    failed: i64,
    failed_payouts: i64,
}

/// See the marketplace in numbers
///
/// They follow the audit log by a few seconds.
#[utoipa::path(get, path = "/overview", params(Reach), security(("session" = ["ADMIN", "SUPER_ADMIN"])),
    responses((status = OK, body = Overview)))]
async fn overview(ctx: Ctx, _: SignedIn<Admins>, Query(reach): Query<Reach>) -> Result<Json<Overview>> {
    let parse = |text: &str| {
        text.parse()
            .ok()
            .filter(|days| (1..=Period::DAYS).contains(days))
            .ok_or("Ask for 1 to 90 days.".into())
    };
    let (days, now): (u32, _) = (reach.days.optional("days", parse)?.unwrap_or(30), ctx.now());
    let days: Vec<_> =
        (0..days).rev().map(|ago| Period::day_of(&ctx, now - Span::days(ago.into()))).collect();
    let sums = Sums(Tally::since(&ctx, days.first().copied().unwrap_or_default()).await?);
    let queues = queues(&ctx.policy).iter().map(|&(queue, name)| queue_state(&ctx, &sums, queue, name));
    let pairs = Role::ALL.into_iter().flat_map(|role| Status::ALL.map(|status| (role, status)));
    let accounts = pairs.map(|(role, status)| AccountCount {
        role,
        status,
        count: sums.now(Figure::Accounts(role, status)),
    });
    Ok(Json(Overview {
        complete: Tally::backlog().is_done(Table::Index, &ctx.store).await?,
        time_zone: now.in_india(&ctx.policy.phone_regions).map_or("UTC", |_| "Asia/Kolkata"),
        accounts: accounts.filter(|it| it.count > 0).collect(),
        days: days.into_iter().filter_map(|day| sums.day(day)).collect(),
        funnels: [Role::Buyer, Role::Seller].map(|role| sums.funnel(role, &ctx.policy)).into(),
        queues: try_join_all(queues).await?,
        money: ctx.policy.pays(Role::Seller).then(|| Money {
            owed: sums.now(Figure::PaiseAvailable),
            on_hold: sums.now(Figure::PaiseOnHold),
            debts: sums.now(Figure::PaiseInDebt),
            on_its_way: sums.now(Figure::PaisePending),
            paid: sums.now(Figure::PaisePaid),
            failed: sums.in_all_days(Figure::PaiseFailed),
            failed_payouts: sums.in_all_days(Figure::FailedPayouts),
        }),
        messages_failed: sums.in_all_days(Figure::FailedMessages),
    }))
}

struct Sums(BTreeMap<Period, Counts>);

impl Sums {
    fn on(&self, period: Period, figure: Figure) -> i64 {
        self.0.get(&period).map_or(0, |counts| figure.among(counts))
    }

    fn now(&self, figure: Figure) -> i64 {
        self.on(Period::Ever, figure)
    }

    fn in_all_days(&self, figure: Figure) -> i64 {
        self.0.range(..Period::Ever).map(|(_, counts)| figure.among(counts)).sum()
    }

    fn day(&self, day: Period) -> Option<DayCounts> {
        let Period::Day(date) = day else { return None };
        Some(DayCounts {
            date,
            sign_ups: Role::DOORS.into_iter().map(|role| self.on(day, Figure::SignUps(role))).sum(),
            sign_ins: self.on(day, Figure::SignIns),
            failed_sign_ins: self.on(day, Figure::FailedSignIns),
            messages_failed: self.on(day, Figure::FailedMessages),
        })
    }

    fn funnel(&self, role: Role, policy: &Policy) -> Funnel {
        let reached = |step| self.in_all_days(Figure::Reached(role, step));
        // A first code that was asked for before the index was not counted, though its account is.
        let count = |step| {
            if step == Milestone::Started {
                reached(step).max(reached(Milestone::EmailVerified))
            } else {
                reached(step)
            }
        };
        Funnel {
            role,
            steps: steps(role, policy).iter().map(|&step| FunnelStep { step, count: count(step) }).collect(),
        }
    }
}

fn steps(role: Role, policy: &Policy) -> &'static [Milestone] {
    use Milestone::*;
    match (role, policy.seller_onboarding) {
        (Role::Seller, SellerOnboarding::Verification) => {
            &[Started, EmailVerified, PhoneVerified, PanVerified, BankVerified, Submitted, Approved]
        }
        (Role::Seller, SellerOnboarding::KycForm) => &[Started, EmailVerified, Submitted, Approved],
        _ if policy.buyer.sign_up == SignUp::Staged => &[Started, EmailVerified, PhoneGiven, PhoneVerified],
        _ => &[Started, EmailVerified],
    }
}

fn queues(policy: &Policy) -> &'static [(Queue, &'static str)] {
    const CORRECTIONS: (Queue, &str) = (Queue::Correction, "corrections");
    match policy.seller_onboarding {
        SellerOnboarding::Verification => {
            &[(Queue::Trademark, "trademarks"), (Queue::Bank, "bank-verifications"), CORRECTIONS]
        }
        SellerOnboarding::KycForm => &[(Queue::Kyc, "kyc"), CORRECTIONS],
    }
}

async fn queue_state(ctx: &Ctx, sums: &Sums, queue: Queue, name: &'static str) -> Result<QueueState> {
    let oldest =
        ctx.store.list::<Waiting>(&[queue.list()], &Window::first(1, Order::Ascending)).await?.records;
    Ok(QueueState {
        queue: name,
        size: sums.now(Figure::Waiting(queue)),
        oldest_since: oldest.first().map(|it| it.since.to_utc()),
    })
}
