//! Sign-ups that give their details first and prove their email after.

use crate::identity::accounts;
use crate::identity::addresses::{Asker, Availability, awaiting_address};
use crate::identity::codes::{CodeSent, Order};
use crate::identity::flows::{self, Flow, Stage};
use crate::identity::signin::{Due, NextStep, Outcome, order_for};
use crate::model::accounts::{Account, MerchantView, Profile};
use crate::model::codes::{Purpose, Slot};
use crate::model::error::Result;
use crate::model::values::Identifier;
use crate::platform::Ctx;
use crate::platform::store::{Changes, retrying};

/// How a sign-up stands once its details are in.
pub enum Registered {
    /// The account stands, and a link is to verify its address.
    Ready { outcome: Outcome, is_link_sent: bool },
    /// A code must prove the address first. A merchant is told of their store, unless accounts are concealed.
    Unproven { step: NextStep, merchant: Option<MerchantView> },
}

impl From<NextStep> for Registered {
    fn from(step: NextStep) -> Self {
        Self::Unproven { step, merchant: None }
    }
}

/// Emails a code and begins a flow that carries the draft, password and all. Only that flow's
/// holder can turn it into an account, and only with the code.
pub async fn start(ctx: &Ctx, draft: &Account) -> Result<NextStep> {
    let email = &Identifier::from(&draft.email);
    retrying(|| async {
        let availability = Availability::to(ctx, Asker::Newcomer(draft.role), email).await?;
        let mut changes = Changes::new();
        // Stored early, a sign-up can be resumed with its password. Under concealment that would
        // show which addresses were free.
        if !ctx.policy.conceal_accounts && availability.is_free() {
            accounts::save(ctx, &mut draft.clone().unsaved(), &mut changes).await?;
        }
        let mut flow = Flow::new(ctx, Stage::ProveEmail, draft, email.clone());
        (flow.draft, flow.instead, flow.warning) =
            (Some(draft.clone()), availability.instead, availability.warning);
        let flow = flow.begin(flows::about(ctx, draft.role, email).await?, &mut changes)?;
        let wait = order_for(ctx, &flow).send(ctx, changes).await?;
        Ok(Due::Email(CodeSent::new(email.clone(), wait)).within(ctx, &flow))
    })
    .await
}

/// A draft with no password needs no flow: a sign-in code proves its address and finishes it.
pub async fn start_without_password(ctx: &Ctx, draft: &Account) -> Result<Registered> {
    let email = &Identifier::from(&draft.email);
    retrying(|| async {
        let availability = Availability::to(ctx, Asker::Newcomer(draft.role), email).await?;
        let (slot, mut changes) = (Slot::new(email.clone(), draft.role, Purpose::SignIn), Changes::new());
        let (sending, awaits_email) = (availability.sending(), availability.needs_proof);
        let waiting = awaiting_address(ctx, &slot).await?;
        let mut account = match waiting.or(availability.unfinished) {
            // The same request again, so the code that was sent stays good.
            Some(earlier) if earlier.role == draft.role && earlier.password_hash.is_none() => {
                draft.clone().in_place_of(earlier)
            }
            _ => draft.clone().unsaved(),
        };
        account.awaits_email = awaits_email;
        let order = match availability.instead {
            Some(_) => Order::new(ctx, slot, sending),
            None => {
                accounts::save(ctx, &mut account, &mut changes).await?;
                Order::for_account(ctx, slot, sending, &account)
            }
        };
        let step = Due::Email(CodeSent::new(email.clone(), order.send(ctx, changes).await?)).into();
        let merchant = Profile::of(&account, &ctx.policy).merchant.filter(|_| !ctx.policy.conceal_accounts);
        Ok(Registered::Unproven { step, merchant })
    })
    .await
}
