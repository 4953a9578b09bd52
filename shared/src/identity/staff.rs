//! Reading who works where: a member's places, and an owner's team.

use chrono::{DateTime, Utc};
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::identity::accounts::all_stored;
use crate::model::accounts::{Account, Membership, Place, Seat, Team};
use crate::model::error::Result;
use crate::model::time::Timestamp;
use crate::platform::Ctx;

/// One call, or none for somebody who works nowhere. The shops are read afresh, so a removal bites at once.
pub async fn places(ctx: &Ctx, member: &Account, has_two_factors: bool) -> Result<Vec<Place>> {
    let ids = if ctx.policy.staff.enabled { member.workplaces.clone() } else { Vec::new() };
    let shops = all_stored(ctx, ids).await?;
    Ok(shops.iter().filter_map(|shop| Place::of(shop, member, has_two_factors, &ctx.policy)).collect())
}

/// The places that are in force. Nothing, where the policy has no staff.
pub async fn memberships(
    ctx: &Ctx,
    member: &Account,
    has_two_factors: bool,
) -> Result<Option<Vec<Membership>>> {
    let in_force = places(ctx, member, has_two_factors).await?.into_iter().filter_map(Place::in_force);
    Ok(ctx.policy.staff.enabled.then(|| in_force.collect()))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TeamView {
    /// Oldest first.
    items: Vec<StaffMember>,
    require_totp: bool,
    /// How many members and open invitations a shop may have.
    limit: usize,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct StaffMember {
    /// The seat's.
    id: Uuid,
    /// The address that was invited, and later the member's own.
    email: String,
    /// Null until the invitation is accepted, like `userId` and `totpEnabled`.
    name: Option<String>,
    user_id: Option<Uuid>,
    totp_enabled: Option<bool>,
    role: String,
    permissions: Vec<String>,
    status: StaffStatus,
    invited_at: DateTime<Utc>,
    expires_at: Option<DateTime<Utc>>,
    joined_at: Option<DateTime<Utc>>,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
enum StaffStatus {
    Invited,
    Expired,
    Active,
}

impl TeamView {
    pub async fn of(ctx: &Ctx, team: &Team) -> Result<Self> {
        let members = all_stored(ctx, Vec::from_iter(team.members())).await?;
        let holder =
            |seat: &Seat| members.iter().find(|it| Some(it.id) == seat.member_id()).map(|it| &it.value);
        let items = team.seats.iter().map(|seat| StaffMember::new(ctx, seat, holder(seat))).collect();
        Ok(Self { items, require_totp: team.require_totp, limit: Team::MOST_SEATS })
    }

    pub async fn if_any(ctx: &Ctx, team: &Team) -> Result<Option<Self>> {
        if team.seats.is_empty() { Ok(None) } else { Self::of(ctx, team).await.map(Some) }
    }
}

impl StaffMember {
    pub async fn of(ctx: &Ctx, seat: &Seat) -> Result<Self> {
        let holder = all_stored(ctx, seat.member_id()).await?;
        Ok(Self::new(ctx, seat, holder.first().map(|it| &it.value)))
    }

    fn new(ctx: &Ctx, seat: &Seat, holder: Option<&Account>) -> Self {
        Self {
            id: seat.id,
            email: seat.email.as_str().to_owned(),
            name: holder.and_then(|it| it.profile_name.as_ref()).map(|name| name.as_str().to_owned()),
            user_id: seat.member_id(),
            totp_enabled: holder.map(|it| it.totp.is_some()),
            role: seat.role.clone(),
            permissions: ctx.policy.staff.permissions_of(&seat.role),
            status: match seat.member {
                Some(_) => StaffStatus::Active,
                None if seat.has_expired(ctx.now()) => StaffStatus::Expired,
                None => StaffStatus::Invited,
            },
            invited_at: seat.invited_at.to_utc(),
            expires_at: seat.expires_at().map(Timestamp::to_utc),
            joined_at: seat.member.map(|member| member.since.to_utc()),
        }
    }
}
