//! An invitation is a seat that waits. Its token is the shop's id and a secret, whose hash the seat keeps.
//! Inviting never looks the address up, so it cannot tell who has an account.

use torana_shared::accounts::{self, Account, Role, Status};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::messages::{Content, Fact, Message, Topic};
use torana_shared::policy::StaffRole;
use torana_shared::refusals::{self, link_invalid};
use torana_shared::sessions::Caller;
use torana_shared::staff::{Member, Place, Seat, Team};
use torana_shared::store::{Changes, Key, Stored, retrying};
use torana_shared::time::{Span, Timestamp};
use torana_shared::values::Email;
use torana_shared::{crypto, limits};
use uuid::Uuid;

use super::seats::may_give_more;
use crate::edit::edit;

/// To one address.
const MAILS_A_DAY: u32 = 15;
const MAILS_A_DAY_BY_SHOP: u32 = 3;

/// Inviting an address again replaces its link.
pub async fn send(ctx: &Ctx, owner: &Caller, to: &Email, role: &StaffRole) -> Result<Seat> {
    owner.account.require_verified_email()?;
    seat_for(&mut owner.account.value.clone(), to, ctx.now())?;
    may_give_more(ctx, owner).await?;
    count_mail(ctx, owner.account.id, to).await?;
    let token = format!("{}{}", owner.account.id.simple(), crypto::random_token()?);
    let seat = edit(ctx, owner, |shop| {
        let seat = seat_for(shop, to, ctx.now())?;
        (seat.role, seat.grants) = (role.name.clone(), seat.grants + 1);
        (seat.token_hash, seat.invited_at) = (crypto::sha256(&token), ctx.now());
        Ok((None, seat.clone()))
    })
    .await?;
    let facts = [
        (Fact::Shop, owner.account.shop_name().into()),
        (Fact::StaffRole, role.name.as_str().into()),
        (Fact::InvitationLink, format!("{}/invitation#token={token}", ctx.site.url).into()),
    ];
    let content = Content::News { topic: Topic::StaffInvitation, name: None, facts: facts.into() };
    let message = Message::new(to.into(), Role::Buyer, owner.account.locale, content);
    Message { expires_at: seat.expires_at(), ..message }.queue(ctx).await.map(|()| seat)
}

/// Before the link is replaced, so that none dies without a successor. One shop cannot use up an address's share.
async fn count_mail(ctx: &Ctx, shop_id: Uuid, to: &Email) -> Result<()> {
    let address = ctx.keys().fingerprint("invitee", to.as_str());
    for (sender, most) in [(shop_id.to_string(), MAILS_A_DAY_BY_SHOP), ("ALL".to_owned(), MAILS_A_DAY)] {
        let counter = Key::new(format!("INVITEE#{address}#{sender}"), "COUNT");
        limits::at_most(ctx, &counter, most, Span::days(1)).await?;
    }
    Ok(())
}

/// The address's open invitation, or else a new seat.
fn seat_for<'a>(shop: &'a mut Account, to: &Email, now: Timestamp) -> Result<&'a mut Seat> {
    if shop.status() != Status::Active {
        return Err(refusals::SELLER_NOT_ACTIVE.saying("Invite staff once your shop is approved."));
    }
    if shop.email == *to || shop.team.seats.iter().any(|seat| seat.email == *to && seat.member.is_some()) {
        return Err(refusals::ALREADY_STAFF.saying("This person is in your shop already.").on_field("email"));
    }
    let seats = &mut shop.team.seats;
    if seats.iter().all(|seat| seat.email != *to) {
        if seats.len() >= Team::MOST_SEATS {
            seats.retain(|seat| !seat.has_expired(now));
        }
        if seats.len() >= Team::MOST_SEATS {
            let message =
                format!("A shop can have {} members and invitations. Remove one first.", Team::MOST_SEATS);
            return Err(refusals::STAFF_LIMIT.saying(message));
        }
        let (id, email, role, token_hash) = (Uuid::new_v4(), to.clone(), String::new(), String::new());
        seats.push(Seat { id, email, role, grants: 0, token_hash, invited_at: now, member: None });
    }
    seats.iter_mut().find(|seat| seat.email == *to).ok_or_else(link_invalid)
}

/// The shop and the seat that a token stands for. The invitation may have been accepted.
pub async fn find(ctx: &Ctx, token: &str) -> Result<(Stored<Account>, Seat)> {
    let shop_id = token.get(..32).and_then(|id| id.parse().ok()).ok_or_else(link_invalid)?;
    let shop = accounts::get(ctx, shop_id)
        .await?
        .filter(|it| it.status() == Status::Active)
        .ok_or_else(link_invalid)?;
    let hash = crypto::sha256(token);
    let is_its = |seat: &&Seat| crypto::same(&seat.token_hash, &hash) && !seat.has_expired(ctx.now());
    let seat = shop.team.seats.iter().find(is_its).cloned().ok_or_else(link_invalid)?;
    Ok((shop, seat))
}

/// Accepting again changes nothing.
pub async fn accept(ctx: &Ctx, caller: &Caller, token: &str) -> Result<Place> {
    retrying(|| async {
        let ((mut shop, seat), mut member) = (find(ctx, token).await?, caller.fresh(ctx).await?.account);
        match seat.member_id() {
            None => join(ctx, &mut shop, seat, &mut member).await?,
            Some(id) if id == member.id => {}
            Some(_) => return Err(link_invalid()),
        }
        Place::of(&shop, &member, caller.session.evidence.has_two_factors(), &ctx.policy)
            .ok_or_else(link_invalid)
    })
    .await
}

async fn join(
    ctx: &Ctx,
    shop: &mut Stored<Account>,
    mut seat: Seat,
    member: &mut Stored<Account>,
) -> Result<()> {
    if member.email != seat.email {
        let message = format!("This invitation is for {}. Sign in with that address.", seat.email.masked());
        return Err(refusals::INVITATION_NOT_YOURS.saying(message));
    }
    // A stranger may have registered the address, and the link does not show that they did not.
    member.require_verified_email()?;
    if member.id == shop.id || shop.team.seat_of(member.id).is_some() {
        return Err(refusals::ALREADY_STAFF.saying("You are in this shop already."));
    }
    let known = accounts::all_stored(ctx, member.workplaces.clone()).await?;
    let mut changes = Changes::new();
    member.workplaces =
        known.iter().filter(|it| it.team.seat_of(member.id).is_some()).map(|it| it.id).collect();
    if member.workplaces.len() >= Team::MOST_WORKPLACES {
        let message = format!("You can work in {} shops. Leave one first.", Team::MOST_WORKPLACES);
        return Err(refusals::MEMBERSHIP_LIMIT.saying(message));
    }
    member.workplaces.push(shop.id);
    seat.member = Some(Member { id: member.id, since: ctx.now() });
    shop.team.seats.iter_mut().filter(|it| it.id == seat.id).for_each(|it| it.member = seat.member);
    Audit::of(ctx, Event::StaffJoined, shop).about_seat(shop.id, &seat).untraced().add_to(&mut changes)?;
    let row = Audit::of(ctx, Event::MembershipBegan, member).about_seat(shop.id, &seat);
    row.with("shop", shop.shop_name()).add_to(&mut changes)?;
    accounts::save(ctx, shop, &mut changes).await?;
    accounts::save(ctx, member, &mut changes).await?;
    ctx.store.commit(changes).await
}
