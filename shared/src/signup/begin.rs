//! Sign-ups that give their details first and prove their email after.

use super::Availability;
use crate::accounts::{self, Account, Unique};
use crate::app::Ctx;
use crate::codes::{Order, Purpose, Sending, Slot};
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
        let Availability { instead, unfinished } = Availability::of(ctx, &draft.email).await?;
        let mut changes = Changes::new();
        // Stored early, a sign-up can be resumed with its password. Under concealment that would
        // show which addresses were free; and a proven sign-up yields only to fresh proof.
        if !ctx.policy.conceal_accounts && unfinished.is_none_or(|earlier| !earlier.email_verified) {
            accounts::save(ctx, &mut draft.clone().unsaved(), &mut changes).await?;
        }
        let mut flow = Flow::new(ctx, Stage::ProveEmail, draft, email.clone());
        (flow.draft, flow.instead) = (Some(draft.clone()), instead);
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
        let Availability { instead, unfinished } = Availability::of(ctx, &draft.email).await?;
        let (slot, mut changes) = (Slot::new(email.clone(), draft.role, Purpose::SignIn), Changes::new());
        let mut account = match unfinished {
            // The same request again, so the code that was sent stays good.
            Some(earlier) if earlier.role == draft.role && earlier.password_hash.is_none() => {
                draft.clone().in_place_of(earlier)
            }
            _ => draft.clone().unsaved(),
        };
        let order = match instead {
            Some(notice) => Order::new(ctx, slot, Sending::Decoy(Some(notice))),
            None => {
                accounts::save(ctx, &mut account, &mut changes).await?;
                Order::for_account(ctx, slot, Sending::Code, &account)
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

/// The account for a draft whose email has just been proven. It replaces any unfinished sign-up.
pub(crate) async fn adopt(ctx: &Ctx, draft: &Account, changes: &mut Changes) -> Result<Stored<Account>> {
    match accounts::find(ctx, &Unique::of(ctx, &(&draft.email).into())).await?.account() {
        Some(stored) if stored.subject() == draft.subject() => return Ok(stored),
        Some(stored) if stored.id == draft.id => return Err(refusals::code_invalid()),
        Some(earlier) if earlier.is_disposable() => {
            accounts::remove_unfinished(ctx, &earlier, changes).await?
        }
        _ => {}
    }
    Ok(draft.clone().unsaved())
}
