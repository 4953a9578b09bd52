use torana_shared::accounts::{self, Account, Role, Suspension, seller};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{Error, Result};
use torana_shared::limits::lock::Lock;
use torana_shared::store::{Changes, retrying};
use uuid::Uuid;

pub enum Action {
    Suspend { reason: String },
    Unsuspend,
    Unlock,
    SignOut,
    ResetFactors,
}

impl Action {
    /// Gives the account as it then stands. Asking for what already holds changes nothing.
    pub async fn apply(&self, ctx: &Ctx, admin: &Account, id: Uuid) -> Result<Account> {
        retrying(|| async {
            let mut account = accounts::get(ctx, id).await?.ok_or_else(Error::not_found)?;
            admin.require_authority_over(&account)?;
            self.permit(account.role)?;
            let mut changes = Changes::new();
            if let Some(row) = self.change(ctx, &mut account, &mut changes) {
                row.add_to(&mut changes)?;
                if matches!(self, Self::Unsuspend) {
                    seller::follow(ctx, &mut account, &mut changes).await?;
                }
                accounts::save(ctx, &mut account, &mut changes).await?;
                ctx.store.commit(changes).await?;
            }
            Ok(account.value)
        })
        .await
    }

    fn permit(&self, target: Role) -> Result<()> {
        let refusal = match (target, self) {
            (Role::SuperAdmin, Self::Suspend { .. }) => "The super admin cannot be suspended.",
            (Role::SuperAdmin, Self::ResetFactors) => {
                "Only `torana admin recover` resets the super admin's factors."
            }
            _ => return Ok(()),
        };
        Err(Error::forbidden(refusal))
    }

    fn change(&self, ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Option<Audit> {
        match self {
            Self::Suspend { .. } if account.suspension.is_some() => None,
            Self::Suspend { reason } => {
                account.suspend(Suspension { reason: reason.clone(), at: ctx.now() });
                Some(Audit::of(ctx, Event::UserSuspended, account).because(reason))
            }
            Self::Unsuspend => {
                account.suspension.take().map(|_| Audit::of(ctx, Event::UserUnsuspended, account))
            }
            Self::Unlock => {
                unlock(account, changes);
                Some(Audit::of(ctx, Event::AccountUnlocked, account))
            }
            Self::SignOut => {
                account.shut_out();
                Some(Audit::of(ctx, Event::LogoutAll, account))
            }
            Self::ResetFactors => {
                account.reset_factors();
                account.overrule("An admin reset the factors.");
                // Talking support into this is a way to take an account over.
                account.pause_payouts(ctx.now());
                unlock(account, changes);
                let remaining = account.open_ways(&ctx.policy, ctx.now());
                Some(Audit::of(ctx, Event::FactorsReset, account).with("waysIn", remaining))
            }
        }
    }
}

fn unlock(account: &Account, changes: &mut Changes) {
    changes.discard(&Lock::on_password(account.id));
    changes.discard(&Lock::on_totp(account.id));
}
