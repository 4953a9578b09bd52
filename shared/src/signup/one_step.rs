//! One-step sign-up: a session at once and a link, or a code and no session until it is entered.

use super::{
    Asker, Availability, awaiting_address, begin, begin_without_password, finish, mark_email_verified,
};
use crate::accounts::{self, Account, Role, Status, Unique};
use crate::app::Ctx;
use crate::codes::{self, Budget, Order, Purpose, Sending, Slot};
use crate::error::{Error, Result};
use crate::flows::{self, Stage};
use crate::http::Answer;
use crate::policy::SignUp;
use crate::signin::{self, Progress, Proven};
use crate::store::{Changes, retrying};
use crate::time::Span;
use crate::values::{Email, Identifier};

pub async fn register(ctx: &Ctx, draft: &Account) -> Result<Answer> {
    if draft.password_hash.is_none() {
        return begin_without_password(ctx, draft).await;
    }
    if ctx.policy.sign_up(draft.role) == SignUp::Code {
        return begin(ctx, draft).await;
    }
    let answer = retrying(|| async {
        if !Availability::to(ctx, Asker::Newcomer(draft.role), &(&draft.email).into()).await?.is_free() {
            return Ok(None);
        }
        let (mut account, mut changes) = (draft.clone().unsaved(), Changes::new());
        finish(ctx, &mut account, &mut changes)?;
        Progress { account, changes, flow: None }.advance(ctx, Proven::SignUp).await.map(Some)
    });
    // A session at once proves nothing, so it takes the address from nobody.
    let Some(answer) = answer.await? else { return begin(ctx, draft).await };
    let answer = Answer { message: "Your account is ready.".to_owned(), ..answer.created() };
    // The account stands by now, so a link that cannot be sent must not fail the request.
    Ok(match send_link(ctx, draft, false).await {
        Ok(_) => answer,
        Err(_) => {
            Answer { warning: Some("We could not send your verification link. Ask for a new one."), ..answer }
        }
    })
}

async fn send_link(ctx: &Ctx, account: &Account, is_resend: bool) -> Result<Span> {
    retrying(|| {
        let slot = Slot::new(&account.email, account.role, Purpose::VerifyEmail);
        let order = Order::for_account(ctx, slot, Sending::Link, account);
        Order { budget: Budget::InSession, is_resend, ..order }.send(ctx, Changes::new())
    })
    .await
}

pub(super) async fn resend_to_caller(ctx: &Ctx, account: &Account) -> Result<Span> {
    if account.email_verified {
        return Err(Error::new(
            409,
            "AUTH_EMAIL_ALREADY_VERIFIED",
            "Your email address is verified already.",
        ));
    }
    send_link(ctx, account, true).await
}

/// Sends again whatever would verify this address, and answers alike when nothing would.
pub async fn resend_verification(ctx: &Ctx, role: Role, email: &Email) -> Result<Span> {
    let to = &Identifier::from(email);
    if let Some(flow) = flows::about(ctx, role, to).await?.filter(|flow| flow.stage == Stage::ProveEmail) {
        return signin::resend_within(ctx, &flow).await;
    }
    // Each slot has its own cooldown, so under concealment the account must not choose between them.
    let signing_in = Slot::new(email, role, Purpose::SignIn);
    let is_waiting = match ctx.policy.conceal_accounts {
        true => codes::expiry(ctx, &signing_in).await?.is_some(),
        false => awaiting_address(ctx, &signing_in).await?.is_some(),
    };
    if is_waiting {
        return signin::resend_alone(ctx, &signing_in).await;
    }
    retrying(|| async {
        let account = accounts::find(ctx, &Unique::of(ctx, to)).await?.account();
        let account = account.filter(|account| {
            account.role.door() == role && !account.email_verified && account.status() != Status::Suspended
        });
        let slot = |purpose| Slot::new(email, role, purpose);
        let order = match &account {
            Some(account) if account.password_hash.is_none() && !account.signed_up => {
                Order::for_account(ctx, slot(Purpose::SignIn), Sending::Code, account)
            }
            // Its password is somebody's whom the mailbox's owner may not know, so only its flow helps.
            Some(account) if !account.signed_up => {
                Order::new(ctx, slot(Purpose::VerifyEmail), Sending::DecoyLink(None))
            }
            Some(account) => Order::for_account(ctx, slot(Purpose::VerifyEmail), Sending::Link, account),
            None => Order::new(ctx, slot(Purpose::VerifyEmail), Sending::DecoyLink(None)),
        };
        Order { is_resend: true, ..order }.send(ctx, Changes::new()).await
    })
    .await
}

/// A link only verifies: whoever opens it may not be whoever knows the password.
pub(super) async fn verify_by_link(ctx: &Ctx, role: Role, token: &str) -> Result<Answer> {
    codes::redeem_link(ctx, role, &[Purpose::VerifyEmail], token, |mut proof| async move {
        let mut account = proof.account(ctx).await?;
        mark_email_verified(ctx, &mut account, &mut proof.changes)?;
        accounts::save(ctx, &mut account, &mut proof.changes).await?;
        ctx.store.commit(proof.changes).await?;
        Ok(Answer {
            email: Some(account.email.as_str().to_owned()),
            ..Answer::new("Your email address is verified.")
        })
    })
    .await
}
