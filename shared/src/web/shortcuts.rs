//! A use case and its answer in one call, for a handler that has nothing to add. All are released.

use super::Answer;
use crate::identity::codes::Order;
use crate::identity::flows::Held;
use crate::identity::sessions::{RefreshToken, Session};
use crate::identity::signin::{self, Due, Progress};
use crate::identity::signup::{self, phone};
use crate::model::accounts::Account;
use crate::model::error::Result;
use crate::model::policy::Transport;
use crate::model::role::Role;
use crate::model::signin::Proven;
use crate::model::values::{Code, Email, Phone};
use crate::platform::Ctx;
use crate::platform::store::{Changes, Stored};

impl Progress {
    /// [`Progress::proceed`], answered.
    pub async fn advance(self, ctx: &Ctx, proven: Proven) -> Result<Answer> {
        Ok(self.proceed(ctx, proven).await?.answer(ctx))
    }
}

impl Held {
    /// Gives the client its token, by cookie or in the body.
    pub fn hand_over(&self, ctx: &Ctx, answer: Answer) -> Answer {
        self.token(ctx).hand_over(ctx, answer)
    }
}

impl Session {
    /// Adds a new access token and `refresh` to the answer, as cookies or in the body.
    pub fn hand_over(
        &self,
        ctx: &Ctx,
        account: &Account,
        refresh: &RefreshToken,
        transport: Transport,
        answer: Answer,
    ) -> Result<Answer> {
        Ok(self.tokens(ctx, account, refresh)?.hand_over(ctx, transport, answer))
    }
}

/// [`signup::start`], answered.
pub async fn begin(ctx: &Ctx, draft: &Account) -> Result<Answer> {
    Ok(signup::start(ctx, draft).await?.answer(ctx).created())
}

/// [`signup::start_without_password`], answered.
pub async fn begin_without_password(ctx: &Ctx, draft: &Account) -> Result<Answer> {
    Ok(signup::start_without_password(ctx, draft).await?.answer(ctx))
}

/// [`signup::in_one_step`], answered.
pub async fn register(ctx: &Ctx, draft: &Account) -> Result<Answer> {
    Ok(signup::in_one_step(ctx, draft).await?.answer(ctx))
}

/// [`signin::verify_code`], answered.
pub async fn verify_email(ctx: &Ctx, role: Role, email: &Email, code: &Code) -> Result<Answer> {
    Ok(signin::verify_code(ctx, role, &email.into(), code).await?.answer(ctx))
}

/// [`phone::hold`], answered.
pub async fn hold_and_text(
    ctx: &Ctx,
    account: Stored<Account>,
    phone: &Phone,
    order: Order,
    changes: Changes,
) -> Result<Answer> {
    Ok(Due::Phone(phone::hold(ctx, account, phone, order, changes).await?).answer())
}

/// [`phone::text_code`], answered.
pub async fn send_code(
    ctx: &Ctx,
    role: Role,
    is_resend: bool,
    edit: impl Fn(&mut Account) -> Result<Phone>,
) -> Result<Answer> {
    Ok(phone::text_code(ctx, role, is_resend, edit).await?.answer(ctx))
}

/// [`phone::prove`], answered.
pub async fn verify(ctx: &Ctx, role: Role, phone: &Phone, code: &Code) -> Result<Answer> {
    Ok(phone::prove(ctx, role, phone, code).await?.answer(ctx))
}
