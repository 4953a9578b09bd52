use chrono::{DateTime, Utc};
use serde::Serialize;
use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{Hold, MovedIn, Obstacle};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::time::Timestamp;
use torana_shared::wallet::AdminHold;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{calendar, clearance, freeing};

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct WalletView {
    available: u64,
    /// Of sales, and not yet free.
    on_hold: u64,
    /// Held for payouts that are open.
    pending: u64,
    /// All that has reached the bank.
    paid: u64,
    /// What refunds took beyond the balance. Money that comes free pays it off first.
    owed: u64,
    /// Present where policy has a schedule, unless the seller is not active or their bank account keeps failing.
    #[serde(skip_serializing_if = "Option::is_none")]
    next_payout: Option<NextPayout>,
    #[serde(skip_serializing_if = "Option::is_none")]
    payouts_paused_until: Option<DateTime<Utc>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    payouts_held: Option<PayoutsHeld>,
    /// An admin's hold. The seller is never shown it.
    #[serde(skip_serializing_if = "Option::is_none")]
    payout_hold: Option<AdminHoldView>,
    /// What to know before lifting the hold `IMPORTED`. The seller is never shown it.
    #[serde(skip_serializing_if = "Option::is_none")]
    import_caution: Option<String>,
}

/// All that is then available is paid, if it is at least the minimum and nothing holds payouts.
#[derive(Serialize, ToSchema)]
struct NextPayout {
    /// It is in the past while a run is on its way to this seller.
    at: DateTime<Utc>,
    minimum: u64,
}

#[derive(Serialize, ToSchema)]
struct PayoutsHeld {
    reason: Hold,
    /// Why, and what happens next, for the seller.
    message: String,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct AdminHoldView {
    reason: String,
    admin_id: Uuid,
    since: DateTime<Utc>,
}

impl WalletView {
    pub async fn of(ctx: &Ctx, seller: &Account) -> Result<Self> {
        Ok(Self { payout_hold: None, import_caution: None, ..Self::for_staff(ctx, seller).await? })
    }

    pub async fn for_staff(ctx: &Ctx, seller: &Account) -> Result<Self> {
        let wallet = freeing::up_to_date(ctx, seller.id).await?.value;
        let cleared = clearance::of(ctx, seller, &wallet).await?;
        let is_in_runs = match &cleared {
            Ok(destination) => clearance::runs_pay(&wallet, destination),
            Err(obstacle) => *obstacle != Obstacle::NotActive,
        };
        let hold = match cleared {
            Err(Obstacle::Held(hold)) => Some(hold),
            // An admin must see to these even while the seller is suspended.
            _ => seller.seller.as_ref().and_then(|it| it.hold_for_finance(&wallet)),
        };
        let turn = calendar::next_turn(&wallet, &ctx.policy, ctx.now()).filter(|_| is_in_runs);
        let moved_in =
            seller.seller.as_ref().and_then(|it| it.moved_in.as_ref()).filter(|_| !wallet.import_released);
        Ok(Self {
            import_caution: moved_in.and_then(MovedIn::caution),
            available: wallet.available,
            on_hold: wallet.on_hold,
            pending: wallet.pending,
            paid: wallet.paid,
            owed: wallet.owed,
            next_payout: turn
                .map(|turn| NextPayout { at: turn.to_utc(), minimum: ctx.policy.payouts.minimum }),
            payouts_paused_until: seller
                .payouts_paused_until
                .filter(|until| ctx.now() < *until)
                .map(Timestamp::to_utc),
            payouts_held: hold.map(|reason| PayoutsHeld { reason, message: clearance::explain(reason) }),
            payout_hold: wallet.admin_hold.map(|AdminHold { reason, admin_id, since }| AdminHoldView {
                reason,
                admin_id,
                since: since.to_utc(),
            }),
        })
    }
}
