//! Carries out what the rules say is next.

use super::rules::{self, Admitted, Next, Proven};
use crate::accounts::{self, Account};
use crate::app::Ctx;
use crate::audit::{Audit, Event};
use crate::codes::{Budget, Order, Purpose, Sending, Slot};
use crate::error::{Error, Result};
use crate::flows::{Flow, Held, Stage};
use crate::http::{Answer, cookies};
use crate::policy::Transport;
use crate::refusals;
use crate::sessions::Session;
use crate::store::{Changes, Stored};
use crate::values::Identifier;

const UNVERIFIED: &str =
    "Your email address is not verified yet. Open the link that we sent, or ask for a new one.";

/// A sign-in under way.
pub struct Progress {
    pub account: Stored<Account>,
    /// What spends the proof that was just given.
    pub changes: Changes,
    /// The flow that this step continues.
    pub flow: Option<Held>,
}

impl Progress {
    /// Saves the account and commits. It can lose a race, so call it within `retrying`.
    pub async fn advance(self, ctx: &Ctx, proven: Proven) -> Result<Answer> {
        let email = Identifier::from(&self.account.email);
        match rules::next(&self.account, &ctx.policy, &proven) {
            Next::Session(admitted) => self.open_session(ctx, admitted, &proven).await,
            Next::EnterCode(to) => Ok(self.send_code(ctx, Stage::SecondStep, to).await?.then("VERIFY_OTP")),
            Next::ProveEmail => {
                let (address, answer) =
                    (email.as_str().to_owned(), self.send_code(ctx, Stage::ProveEmail, email).await?);
                Ok(Answer {
                    verification_required: Some(true),
                    email: Some(address),
                    ..answer.then("VERIFY_EMAIL")
                })
            }
            Next::FinishSignUp => {
                let answer = Answer::action("COMPLETE_PROFILE", "Finish signing up to continue.");
                self.wait(ctx, Stage::Resume, Answer { email: Some(email.as_str().to_owned()), ..answer })
                    .await
            }
            Next::EnterTotp => {
                let answer = Answer::action("VERIFY_TOTP", "Enter the code from your authenticator app.");
                self.wait(ctx, Stage::Totp, answer).await
            }
            Next::EnrollTotp => {
                let answer = Answer::action("ENROLL_TOTP", "Set up an authenticator app to continue.");
                self.wait(ctx, Stage::EnrollTotp, answer).await
            }
            Next::Suspended => self.refuse(ctx, refusals::suspended(&ctx.policy.brand)).await,
            Next::Unfit => self.refuse(ctx, refusals::invalid_credentials()).await,
            Next::UnverifiedPhone => {
                let message = "This phone number is not verified. Sign in with your email address.";
                self.refuse(ctx, Error::new(400, "AUTH_PHONE_UNVERIFIED", message)).await
            }
        }
    }

    async fn open_session(mut self, ctx: &Ctx, admitted: Admitted, proven: &Proven) -> Result<Answer> {
        let (session, refresh) = Session::open(ctx, &self.account, admitted.confirmed)?;
        self.account.note_sign_in(&ctx.policy, session.created_at);
        self.account.last_login_address = session.address.clone();
        accounts::save(ctx, &mut self.account, &mut self.changes).await?;
        self.changes.put(&session)?;
        Audit::of(ctx, Event::LoginSuccess, &self.account)
            .with("method", proven.method())
            .add_to(&mut self.changes)?;

        let transport = ctx.transport(self.account.role);
        if transport == Transport::Cookie {
            Session::end_replaced(ctx, &mut self.changes);
        }
        let mut answer = Answer::new("You are signed in.").about(&self.account, &ctx.policy);
        answer.warning = (!self.account.email_verified).then_some(UNVERIFIED);
        if let Some(flow) = &self.flow {
            flow.end(&mut self.changes);
            answer.cookies.0.extend((transport == Transport::Cookie).then(|| cookies::FLOW.clear(&ctx.site)));
        }
        // Signed first, so that a fault in signing spends nothing.
        let answer = session.hand_over(ctx, &self.account, &refresh, transport, answer)?;
        ctx.store.commit(self.changes).await.map(|()| answer)
    }

    async fn send_code(mut self, ctx: &Ctx, stage: Stage, to: Identifier) -> Result<Answer> {
        accounts::save(ctx, &mut self.account, &mut self.changes).await?;
        Audit::of(ctx, Event::LoginCodeRequested, &self.account).add_to(&mut self.changes)?;
        let flow = Flow::new(ctx, stage, &self.account, to).begin(self.flow, &mut self.changes)?;
        let wait =
            Order { locale: self.account.locale, ..order_for(ctx, &flow) }.send(ctx, self.changes).await?;
        Ok(flow.hand_over(ctx, Answer::code_sent(&flow.identifier, wait)))
    }

    async fn wait(mut self, ctx: &Ctx, stage: Stage, answer: Answer) -> Result<Answer> {
        accounts::save(ctx, &mut self.account, &mut self.changes).await?;
        let flow = Flow::new(ctx, stage, &self.account, (&self.account.email).into());
        let flow = flow.begin(self.flow, &mut self.changes)?;
        ctx.store.commit(self.changes).await.map(|()| flow.hand_over(ctx, answer))
    }

    async fn refuse(self, ctx: &Ctx, refusal: Error) -> Result<Answer> {
        let row = Audit::of(ctx, Event::LoginFailed, &self.account).because(refusal.code);
        Audit::record(ctx, &[row]).await.and(Err(refusal))
    }
}

impl Held {
    /// Where the code that this flow waits for is.
    pub(crate) fn slot(&self) -> Slot {
        let purpose = if self.stage == Stage::SecondStep { Purpose::SecondStep } else { Purpose::SignUp };
        Slot::new(self.identifier.clone(), self.role, purpose)
    }
}

/// The code that a flow waits for: a sign-up's, or one that follows a right password.
pub(crate) fn order_for(ctx: &Ctx, flow: &Held) -> Order {
    let sending = Sending::code(flow.instead, flow.warning);
    let order = Order { holder: Some(flow.id()), ..Order::new(ctx, flow.slot(), sending) };
    match flow.draft {
        Some(_) => order,
        None => Order { subject: Some(flow.subject), budget: Budget::AfterPassword, ..order },
    }
}
