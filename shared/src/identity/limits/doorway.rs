use crate::model::error::{Error, Result};
use crate::model::role::Role;
use crate::model::time::Span;
use crate::platform::store::{Address, Changes, Counted, Counter, Key, Stored};
use crate::platform::{Ctx, turnstile};

/// A kind of request that anybody may make.
#[derive(Debug, Clone, Copy)]
pub enum Doorway {
    SignIn,
    SignUp,
    ForgotPassword,
}

impl Doorway {
    pub(crate) async fn challenge(self, ctx: &Ctx, role: Role, turnstile_token: Option<&str>) -> Result<()> {
        let rules = ctx.policy.of(role);
        let (challenged, action) = match self {
            Self::SignIn => (rules.turnstile, "sign-in"),
            Self::SignUp => (rules.turnstile, "sign-up"),
            Self::ForgotPassword => (rules.turnstile_on_forgot_password, "forgot-password"),
        };
        if challenged { turnstile::verify(ctx, turnstile_token, action).await } else { Ok(()) }
    }

    /// The limit alone, for steps that have no Turnstile widget.
    pub async fn count(self, ctx: &Ctx, role: Role) -> Result<()> {
        let (limit, period) = self.limit(ctx, role);
        at_most(ctx, &self.counter(ctx, role), limit, period).await
    }

    /// Refuses what [`Doorway::count`] is bound to, and counts nothing.
    pub(crate) async fn require_room(self, ctx: &Ctx, role: Role) -> Result<()> {
        match ctx.store.peek(&self.counter(ctx, role)).await? {
            Some(counter) if counter.hits >= self.limit(ctx, role).0 => {
                Err(Error::rate_limited(ctx.now().until(counter.resets_at)))
            }
            _ => Ok(()),
        }
    }

    fn limit(self, ctx: &Ctx, role: Role) -> (u32, Span) {
        let limits = ctx.policy.of(role).limits;
        match self {
            Self::SignIn => (limits.sign_in_per_minute, Span::minutes(1)),
            Self::SignUp => (limits.sign_up_per_minute, Span::minutes(1)),
            Self::ForgotPassword => (limits.forgot_password_per_hour, Span::hours(1)),
        }
    }

    /// What counting reads, for those who prefetch.
    pub(crate) fn address(self, ctx: &Ctx, role: Role) -> Address {
        self.counter(ctx, role).0
    }

    fn counter(self, ctx: &Ctx, role: Role) -> Key<Counter> {
        let source = ctx.keys().fingerprint("source", &ctx.client.network());
        Key::new(format!("RATE#{source}"), format!("{self:?}#{}", role.slug()))
    }
}

/// Counts one request, and refuses with 429 beyond `limit` in a `period`.
pub async fn at_most(ctx: &Ctx, counter: &Key<Counter>, limit: u32, period: Span) -> Result<()> {
    match ctx.store.count(counter, limit, ctx.now() + period).await? {
        Counted::Within(_) => Ok(()),
        Counted::FullUntil(reset) => Err(Error::rate_limited(ctx.now().until(reset))),
    }
}

/// The same for what happens only if `changes` are committed. It saves a call where few race for the counter.
pub(crate) async fn at_most_with(
    ctx: &Ctx,
    counter: &Key<Counter>,
    limit: u32,
    period: Span,
    changes: &mut Changes,
) -> Result<()> {
    let unused = Counter { hits: 0, resets_at: ctx.now() + period };
    let mut count = ctx.store.get(counter).await?.unwrap_or_else(|| Stored::new(counter.clone(), unused));
    if count.hits >= limit {
        return Err(Error::rate_limited(ctx.now().until(count.resets_at)));
    }
    count.hits += 1;
    changes.put(&count)
}
