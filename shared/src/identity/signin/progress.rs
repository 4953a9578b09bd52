//! Carries out what the rules say is next.

use super::{Admission, Due, Outcome};
use crate::identity::accounts;
use crate::identity::audit::Audit;
use crate::identity::codes::{CodeSent, Order, Sending};
use crate::identity::flows::{Flow, Held, Stage};
use crate::identity::sessions::Session;
use crate::model::accounts::Account;
use crate::model::codes::{Budget, Purpose, Slot};
use crate::model::error::{Error, Result};
use crate::model::event::Event;
use crate::model::policy::Transport;
use crate::model::signin::{Admitted, Next, Proven};
use crate::model::values::Identifier;
use crate::model::{refusals, signin as rules};
use crate::platform::Ctx;
use crate::platform::store::{Changes, Stored};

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
    pub async fn proceed(self, ctx: &Ctx, proven: Proven) -> Result<Outcome> {
        let email = self.account.email.clone();
        match rules::next(&self.account, &ctx.policy, &proven) {
            Next::Session(admitted) => self.open_session(ctx, admitted, &proven).await,
            Next::EnterCode(to) => self.send_code(ctx, Stage::SecondStep, to, Due::Code).await,
            Next::ProveEmail => {
                self.send_code(ctx, Stage::ProveEmail, Identifier::Email(email), Due::Email).await
            }
            Next::FinishSignUp => self.wait(ctx, Stage::Resume, Due::Profile(email)).await,
            Next::EnterTotp => self.wait(ctx, Stage::Totp, Due::Totp).await,
            Next::EnrollTotp => self.wait(ctx, Stage::EnrollTotp, Due::TotpEnrolment).await,
            Next::Suspended => self.refuse(ctx, refusals::suspended(&ctx.policy.brand)).await,
            Next::Unfit => self.refuse(ctx, refusals::invalid_credentials()).await,
            Next::UnverifiedPhone => {
                let message = "This phone number is not verified. Sign in with your email address.";
                self.refuse(ctx, refusals::AUTH_PHONE_UNVERIFIED.saying(message)).await
            }
        }
    }

    async fn open_session(mut self, ctx: &Ctx, admitted: Admitted, proven: &Proven) -> Result<Outcome> {
        let (session, refresh) = Session::open(ctx, &self.account, admitted.confirmed)?;
        self.account.note_sign_in(&ctx.policy, session.created_at);
        self.account.last_login_address = session.address.clone();
        accounts::save(ctx, &mut self.account, &mut self.changes).await?;
        self.changes.put(&session)?;
        Audit::of(ctx, Event::LoginSuccess, &self.account)
            .with("method", proven.method())
            .add_to(&mut self.changes)?;

        if ctx.transport(self.account.role) == Transport::Cookie {
            Session::end_replaced(ctx, &mut self.changes);
        }
        if let Some(flow) = &self.flow {
            flow.end(&mut self.changes);
        }
        // Signed first, so that a fault in signing spends nothing.
        let tokens = session.tokens(ctx, &self.account, &refresh)?;
        ctx.store.commit(self.changes).await?;
        let admission = Admission { account: self.account.value, tokens, ended_flow: self.flow.is_some() };
        Ok(Outcome::SignedIn(Box::new(admission)))
    }

    async fn send_code(
        mut self,
        ctx: &Ctx,
        stage: Stage,
        to: Identifier,
        due: fn(CodeSent) -> Due,
    ) -> Result<Outcome> {
        accounts::save(ctx, &mut self.account, &mut self.changes).await?;
        Audit::of(ctx, Event::LoginCodeRequested, &self.account).add_to(&mut self.changes)?;
        let flow = Flow::new(ctx, stage, &self.account, to).begin(self.flow, &mut self.changes)?;
        let wait =
            Order { locale: self.account.locale, ..order_for(ctx, &flow) }.send(ctx, self.changes).await?;
        Ok(Outcome::Unfinished(due(CodeSent::new(flow.identifier.clone(), wait)).within(ctx, &flow)))
    }

    async fn wait(mut self, ctx: &Ctx, stage: Stage, due: Due) -> Result<Outcome> {
        accounts::save(ctx, &mut self.account, &mut self.changes).await?;
        let flow = Flow::new(ctx, stage, &self.account, (&self.account.email).into());
        let flow = flow.begin(self.flow, &mut self.changes)?;
        ctx.store.commit(self.changes).await.map(|()| Outcome::Unfinished(due.within(ctx, &flow)))
    }

    async fn refuse(self, ctx: &Ctx, refusal: Error) -> Result<Outcome> {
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
