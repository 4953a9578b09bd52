//! Seats follow the account, as claims do. Saving one that has lost members tells each of them, a new
//! email address reaches each team that it is on, and saving a deleted one takes it off them.

use std::collections::BTreeSet;

use uuid::Uuid;

use super::find::all_stored;
use crate::identity::audit::Audit;
use crate::model::accounts::{Account, Seat};
use crate::model::error::Result;
use crate::model::event::Event;
use crate::platform::Ctx;
use crate::platform::store::Changes;

/// The rest of the transaction is for the account's own claims.
const MOST_WRITES: usize = 60;

impl Audit {
    /// Names a seat, in a row of the shop's or of the member's.
    pub fn about_seat(self, shop_id: Uuid, seat: &Seat) -> Self {
        let row =
            self.with("shopId", shop_id).with("staffRole", &seat.role).with("member", seat.email.masked());
        seat.member_id().into_iter().fold(row, |row, id| row.with("memberId", id))
    }
}

/// The rows are untraced, since neither side may learn where the other is.
pub(super) async fn follow(ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Result<()> {
    let Some(earlier) = account.journal.as_read.clone() else { return Ok(()) };
    let lost_seat = |id| earlier.team.seat_of(id).filter(|_| account.team.seat_of(id).is_none());
    let is_news = account.deleted_at.is_some() || account.email != earlier.email;
    let workplaces = account.workplaces.iter().copied().filter(|_| is_news);
    let others: BTreeSet<Uuid> =
        earlier.team.members().filter(|&id| lost_seat(id).is_some()).chain(workplaces).collect();

    let mut unseated = Vec::new();
    for mut other in all_stored(ctx, others).await? {
        if let Some(seat) = lost_seat(other.id) {
            other.workplaces.retain(|&shop_id| shop_id != account.id);
            let row = Audit::of(ctx, Event::MembershipEnded, &other).about_seat(account.id, seat);
            row.with("shop", earlier.shop_name()).untraced().add_to(changes)?;
        }
        if is_news && other.team.seat_of(account.id).is_some() {
            follow_member(ctx, &mut other, account, changes)?;
            changes.put(&other)?;
        } else {
            unseated.push(other);
        }
    }
    account.workplaces.retain(|_| account.deleted_at.is_none());
    // A workplace that is left in a member's account opens nothing, and goes when they next join a shop.
    unseated
        .iter()
        .take(MOST_WRITES.saturating_sub(changes.size()))
        .try_for_each(|member| changes.put(member))
}

fn follow_member(ctx: &Ctx, shop: &mut Account, member: &Account, changes: &mut Changes) -> Result<()> {
    let is_theirs = |seat: &Seat| seat.member_id() == Some(member.id);
    if let Some(seat) = shop.team.remove(|seat| member.deleted_at.is_some() && is_theirs(seat)) {
        return Audit::of(ctx, Event::StaffLeft, shop).about_seat(shop.id, &seat).untraced().add_to(changes);
    }
    shop.team
        .seats
        .iter_mut()
        .filter(|seat| is_theirs(seat))
        .for_each(|seat| seat.email = member.email.clone());
    Ok(())
}
