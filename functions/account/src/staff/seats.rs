//! Changing and ending seats. Saving the shop announces whatever gives more, and tells whoever loses one.

use torana_shared::accounts::{self, Account};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::policy::StaffRole;
use torana_shared::sessions::Caller;
use torana_shared::staff::{Seat, Team};
use torana_shared::store::{Changes, Key, retrying};
use torana_shared::time::Span;
use torana_shared::{limits, refusals};
use uuid::Uuid;

use crate::edit::{count_update, edit};

/// Each opens a "This was not me" link, and a week of them must leave room for the owner's other changes.
const GRANTS_A_DAY: u32 = 20;

/// The checks before anybody is given more in the shop.
pub async fn may_give_more(ctx: &Ctx, owner: &Caller) -> Result<()> {
    owner.require_recent_sign_in(ctx)?;
    let counter = Key::new(format!("STAFF#{}", owner.account.id), "COUNT");
    limits::at_most(ctx, &counter, GRANTS_A_DAY, Span::days(1)).await
}

pub async fn change_role(ctx: &Ctx, owner: &Caller, id: Uuid, role: &StaffRole) -> Result<Seat> {
    let gives_more = |seat: &Seat| seat.role != role.name && !ctx.policy.staff.is_demotion(&seat.role, role);
    let as_read = owner.account.team.seats.iter().find(|seat| seat.id == id).ok_or_else(no_such_seat)?;
    let may_promote = gives_more(as_read);
    if may_promote {
        may_give_more(ctx, owner).await?
    } else {
        count_update(ctx, owner).await?
    }
    edit(ctx, owner, |shop| {
        let row = Audit::of(ctx, Event::StaffRoleChanged, shop);
        let seat = shop.team.seats.iter_mut().find(|seat| seat.id == id).ok_or_else(no_such_seat)?;
        let (is_promotion, is_change) = (gives_more(seat), seat.role != role.name);
        if is_promotion && !may_promote {
            return Err(refusals::reauth_required());
        }
        (seat.role, seat.grants) = (role.name.clone(), seat.grants + u32::from(is_promotion));
        Ok(((is_change && !is_promotion).then(|| row.about_seat(owner.account.id, seat)), seat.clone()))
    })
    .await
}

pub async fn require_totp(ctx: &Ctx, owner: &Caller, is_required: bool) -> Result<Team> {
    match (owner.account.team.require_totp, is_required) {
        (true, false) => may_give_more(ctx, owner).await?,
        (false, true) => count_update(ctx, owner).await?,
        _ => return Ok(owner.account.team.clone()),
    }
    retrying(|| async {
        let (mut shop, mut changes) = (owner.fresh(ctx).await?.account, Changes::new());
        shop.team.require_totp = is_required;
        if is_required {
            Audit::of(ctx, Event::StaffTotpRequired, &shop).add_to(&mut changes)?;
        } else {
            let row = Audit::of(ctx, Event::StaffTotpWaived, &shop);
            accounts::reversibly(ctx, &mut shop, row, &mut changes)?;
        }
        accounts::save(ctx, &mut shop, &mut changes).await?;
        ctx.store.commit(changes).await.map(|()| shop.value.team)
    })
    .await
}

/// Removes the chosen seat or invitation. `row` records it, in the shop's log.
pub async fn end(
    ctx: &Ctx,
    shop_id: Uuid,
    chosen: impl Fn(&Seat) -> bool,
    row: impl Fn(&Account) -> Audit,
) -> Result<()> {
    retrying(|| async {
        let mut shop = accounts::get(ctx, shop_id).await?.ok_or_else(no_such_seat)?;
        let (seat, mut changes) = (shop.team.remove(&chosen).ok_or_else(no_such_seat)?, Changes::new());
        row(&shop).about_seat(shop_id, &seat).add_to(&mut changes)?;
        accounts::save(ctx, &mut shop, &mut changes).await?;
        ctx.store.commit(changes).await
    })
    .await
}

fn no_such_seat() -> Error {
    refusals::NOT_FOUND.saying("The shop has no such member or invitation.")
}
