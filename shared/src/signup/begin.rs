//! Sign-ups that give their details first and prove their email after.

use super::{Asker, Availability, awaiting_address};
use crate::accounts::{self, Account};
use crate::app::Ctx;
use crate::codes::{Order, Purpose, Slot};
use crate::error::Result;
use crate::flows::{self, Flow, Stage};
use crate::http::Answer;
use crate::refusals;
use crate::signin::order_for;
use crate::store::{Changes, Stored, retrying};
use crate::values::Identifier;

/// Emails a code and begins a flow that carries the draft, password and all. Only that flow's
/// holder can turn it into an account, and only with the code.
pub async fn begin(ctx: &Ctx, draft: &Account) -> Result<Answer> {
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
        Ok(flow.hand_over(ctx, awaiting(Answer::code_sent(email, wait), email)))
    })
    .await
}

/// A draft with no password needs no flow: a sign-in code proves its address and finishes it.
pub async fn begin_without_password(ctx: &Ctx, draft: &Account) -> Result<Answer> {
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
        let mut answer = awaiting(Answer::code_sent(email, order.send(ctx, changes).await?), email);
        if !ctx.policy.conceal_accounts {
            answer.merchant = accounts::Profile::of(&account, &ctx.policy).merchant;
        }
        Ok(answer)
    })
    .await
}

fn awaiting(answer: Answer, email: &Identifier) -> Answer {
    let answer = answer.then("VERIFY_EMAIL").created();
    Answer { verification_required: Some(true), email: Some(email.as_str().to_owned()), ..answer }
}

/// The account for a draft whose email has just been proven. Saving it displaces whoever must give way.
pub(crate) async fn adopt(ctx: &Ctx, draft: &Account) -> Result<Stored<Account>> {
    match accounts::get(ctx, draft.id).await? {
        Some(stored) if stored.subject() == draft.subject() => Ok(stored),
        Some(_) => Err(refusals::code_invalid()),
        None => Ok(draft.clone().unsaved()),
    }
}
