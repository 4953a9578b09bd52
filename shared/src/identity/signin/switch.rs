//! Moving between buying and selling.

use crate::identity::audit::Audit;
use crate::identity::sessions::Caller;
use crate::model::error::Result;
use crate::model::event::Event;
use crate::model::role::Role;
use crate::model::signin::Approach;
use crate::model::switch::admit;
use crate::platform::Ctx;
use crate::platform::store::Changes;

/// Gives the session another of the account's roles. It keeps its line of refresh tokens, so a copy of one is
/// still found out. Only whoever holds that token may ask, and the caller renews and saves the session.
pub fn switch(
    ctx: &Ctx,
    Caller { account, session }: &mut Caller,
    door: Role,
    changes: &mut Changes,
) -> Result<()> {
    let approach = Approach { door, evidence: session.evidence.clone() };
    let admitted =
        admit(account, &ctx.policy, approach, (session.created_at, session.confirmed_at), ctx.now())?;
    let row = Audit::as_role(ctx, Event::RoleSwitched, admitted.role, account);
    session.readmit(&admitted);
    row.with("sessionId", session.id).add_to(changes)
}
