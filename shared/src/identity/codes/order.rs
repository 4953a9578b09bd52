//! Sending a code or link, within the cooldown and the budgets.

use super::links;
use super::redeem::amend;
use crate::model::accounts::{Account, Subject};
use crate::model::codes::{Budget, COOLDOWN, Entry, Mailbox, Notice, Slot};
use crate::model::error::{Error, Result};
use crate::model::messages::{Content, Message, Unsent};
use crate::model::refusals;
use crate::model::time::{Span, Timestamp};
use crate::model::values::Locale;
use crate::platform::queue::sms_today;
use crate::platform::store::{Address, Changes, retrying};
use crate::platform::{App, Ctx, crypto};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sending {
    Code,
    Link,
    /// A code that comes with a warning of what entering it does.
    WarnedCode(Notice),
    WarnedLink(Notice),
    /// Looks like a code to the caller, but no guess can match. The address gets the notice, if any.
    Decoy(Option<Notice>),
    /// The same for a link, which is written as any other is, so that it takes as long.
    DecoyLink(Option<Notice>),
}

impl Sending {
    /// A code, unless there is a notice to send in its place.
    pub fn code(instead: Option<Notice>, warning: Option<Notice>) -> Self {
        match (instead, warning) {
            (Some(notice), _) => Self::Decoy(Some(notice)),
            (None, Some(warning)) => Self::WarnedCode(warning),
            (None, None) => Self::Code,
        }
    }

    fn warning(self) -> Option<Notice> {
        match self {
            Self::WarnedCode(warning) | Self::WarnedLink(warning) => Some(warning),
            _ => None,
        }
    }

    pub fn by_link(self) -> Self {
        match self {
            Self::Code | Self::Link => Self::Link,
            Self::WarnedCode(warning) | Self::WarnedLink(warning) => Self::WarnedLink(warning),
            Self::Decoy(notice) | Self::DecoyLink(notice) => Self::DecoyLink(notice),
        }
    }
}

/// Build one with [`Order::new`] or [`Order::for_account`], and struct update syntax for the rest.
pub struct Order {
    pub slot: Slot,
    pub sending: Sending,
    pub subject: Option<Subject>,
    /// The id of the flow or session that alone may redeem the code.
    pub holder: Option<String>,
    pub budget: Budget,
    pub locale: Locale,
    /// Within the cooldown a resend is refused, where a repeated start is answered as before.
    pub is_resend: bool,
}

impl Order {
    pub fn new(ctx: &Ctx, slot: Slot, sending: Sending) -> Self {
        let budget = Budget::of(slot.purpose);
        Self {
            slot,
            sending,
            subject: None,
            holder: None,
            budget,
            locale: ctx.client.locale,
            is_resend: false,
        }
    }

    pub fn for_account(ctx: &Ctx, slot: Slot, sending: Sending, account: &Account) -> Self {
        Self { subject: Some(account.subject()), locale: account.locale, ..Self::new(ctx, slot, sending) }
    }

    /// Commits `changes` with the new code, then queues it. Gives the wait until the next may be sent.
    /// It can lose a race, so call it within [`retrying`].
    pub async fn send(self, ctx: &Ctx, mut changes: Changes) -> Result<Span> {
        let staged = self.stage(ctx, &mut changes).await?;
        ctx.store.commit(changes).await?;
        staged.queue(ctx).await
    }

    /// The first half of [`Self::send`], for `changes` that somebody else commits.
    pub(crate) async fn stage(self, ctx: &Ctx, changes: &mut Changes) -> Result<Staged> {
        ctx.store.prefetch(self.slot.addresses(ctx)).await?;
        let mut mailbox = ctx.store.get_or_default(Mailbox::key(ctx, &self.slot.to)).await?;
        let now = ctx.now();
        match self.repeats(mailbox.entry(&self.slot), now) {
            Ok(None) => {}
            Ok(Some(wait)) => {
                return self.slot.add_unsent(ctx, Unsent::Cooldown, changes).map(|()| Staged::Repeat(wait));
            }
            Err(cooling) => return Err(self.refuse(ctx, Unsent::Cooldown, cooling).await),
        }
        if let Some((why, refusal)) = sms_refusal(ctx, &self.slot).await? {
            return Err(self.refuse(ctx, why, refusal).await);
        }
        let (entry, content) = self.make(ctx, now, changes)?;
        if let Err(refusal) = mailbox.send(&self.slot, entry.clone(), now) {
            return Err(self.refuse(ctx, Unsent::Budget, refusal).await);
        }
        changes.put(&mailbox)?;

        let message = Message::new(self.slot.to.clone(), self.slot.role, self.locale, content);
        let message = Message {
            expires_at: Some(entry.expires_at),
            warning: entry.warning,
            purpose: Some(self.slot.purpose),
            asked_at: Some(now),
            ..message
        };
        Ok(Staged::New(Box::new((self.slot, entry, message))))
    }

    async fn refuse(&self, ctx: &Ctx, why: Unsent, refusal: Error) -> Error {
        self.slot.note_unsent(ctx, why).await;
        refusal
    }

    /// The wait that is left, if this only repeats the request that sent `earlier`.
    fn repeats(&self, earlier: Option<&Entry>, now: Timestamp) -> Result<Option<Span>> {
        let Some(earlier) = earlier.filter(|entry| now < entry.resend_at) else { return Ok(None) };
        let wait = now.until(earlier.resend_at);
        let message = format!("A code was just sent. You can ask for another in {}.", wait.in_words());
        let cooling = refusals::AUTH_OTP_COOLDOWN.saying(message).retry_after(wait);
        if self.is_resend {
            return Err(cooling.with("resendAfter", wait.as_seconds()));
        }
        // The earlier code is void, or was asked for by somebody who had proved less.
        if earlier.subject != self.subject || earlier.budget != self.budget {
            return Ok(None);
        }
        if earlier.holder == self.holder { Ok(Some(wait)) } else { Err(cooling) }
    }

    fn make(&self, ctx: &Ctx, now: Timestamp, changes: &mut Changes) -> Result<(Entry, Content)> {
        let Slot { to, role, purpose } = &self.slot;
        let lifetime = match self.sending {
            Sending::Link | Sending::WarnedLink(_) | Sending::DecoyLink(_) => links::lifetime(*purpose),
            _ => ctx.policy.code_lifetime(*role, *purpose, to.is_phone()),
        };
        let (secret, content) = match self.sending {
            Sending::Code | Sending::WarnedCode(_) => {
                let code = format!("{:06}", crypto::random_below(1_000_000)?);
                let tag = ctx.keys().tag(&self.slot.mac_purpose(), &code, now)?;
                (Some(tag), Content::Code { purpose: *purpose, code, lifetime })
            }
            Sending::Link | Sending::WarnedLink(_) => {
                let (hash, url) = links::make(ctx, &self.slot, now + lifetime, changes)?;
                (Some(hash), Content::Link { purpose: *purpose, url, lifetime })
            }
            Sending::Decoy(notice) => (None, instead(notice)),
            Sending::DecoyLink(notice) => {
                links::make(ctx, &self.slot, now + lifetime, changes)?;
                (None, instead(notice))
            }
        };
        let Self { subject, budget, locale, .. } = *self;
        let (holder, resend_at, expires_at) = (self.holder.clone(), now + COOLDOWN, now + lifetime);
        Ok((
            Entry {
                secret,
                subject,
                holder,
                budget,
                locale,
                resend_at,
                expires_at,
                attempts: 0,
                excused: 0,
                warning: self.sending.warning(),
            },
            content,
        ))
    }
}

/// An order whose changes are yet to be committed.
#[must_use]
pub(crate) enum Staged {
    /// The earlier code stands, and its cooldown has this long to run.
    Repeat(Span),
    New(Box<(Slot, Entry, Message)>),
}

impl Staged {
    /// Call it after the commit. Gives the wait until the next may be sent.
    pub async fn queue(self, ctx: &Ctx) -> Result<Span> {
        let (slot, entry, message) = match self {
            Self::Repeat(wait) => return Ok(wait),
            Self::New(new) => *new,
        };
        if let Err(outage) = message.queue(ctx).await {
            amend(ctx, &slot, |mailbox| mailbox.unsend(&slot, &entry)).await.ok();
            return Err(outage);
        }
        Ok(COOLDOWN)
    }
}

fn instead(notice: Option<Notice>) -> Content {
    notice.map_or(Content::Nothing, |notice| Content::Instead { notice })
}

/// Sends a new code in place of one that was asked for with an address alone. A decoy stays one.
pub async fn renew(ctx: &Ctx, slot: &Slot) -> Result<Span> {
    retrying(|| async {
        let Entry { secret, subject, budget, locale, warning, .. } = asked_for(ctx, slot).await?;
        let sending = if secret.is_some() { Sending::code(None, warning) } else { Sending::Decoy(None) };
        let order =
            Order { slot: slot.clone(), sending, subject, holder: None, budget, locale, is_resend: true };
        order.send(ctx, Changes::new()).await
    })
    .await
}

/// The account, if any, that what was asked for with an address alone had found.
pub(crate) async fn asked_for_whom(ctx: &Ctx, slot: &Slot) -> Result<Option<Subject>> {
    Ok(asked_for(ctx, slot).await?.subject)
}

/// The same, where nothing need have been asked for.
pub(crate) async fn last_sent_to_whom(ctx: &Ctx, slot: &Slot) -> Result<Option<Subject>> {
    Ok(entry_for_address(ctx, slot).await?.and_then(|entry| entry.subject))
}

/// Whether the slot has had a code within the last day or so.
pub async fn was_asked_for(ctx: &Ctx, slot: &Slot) -> Result<bool> {
    Ok(entry_for_address(ctx, slot).await?.is_some())
}

async fn asked_for(ctx: &Ctx, slot: &Slot) -> Result<Entry> {
    entry_for_address(ctx, slot).await?.ok_or_else(refusals::flow_required)
}

/// It peeks, so that the send which follows need not read the mailbox again.
async fn entry_for_address(ctx: &Ctx, slot: &Slot) -> Result<Option<Entry>> {
    let mailbox = ctx.store.peek(&Mailbox::key(ctx, &slot.to)).await?;
    Ok(mailbox.and_then(|mailbox| mailbox.entry(slot).cloned()).filter(|entry| entry.holder.is_none()))
}

async fn sms_refusal(ctx: &Ctx, slot: &Slot) -> Result<Option<(Unsent, Error)>> {
    if !slot.to.is_phone() {
        return Ok(None);
    }
    if ctx.env.var("TORANA_SMS_PROVIDER") == Some("none") {
        let message = "Text messages are not set up on this site. Use your email address.";
        return Ok(Some((Unsent::SmsOff, refusals::NOT_FOUND.saying(message))));
    }
    let (counter, tomorrow) = sms_today(ctx.now());
    if ctx.store.get(&counter).await?.map_or(0, |sent| sent.hits) < ctx.policy.sms_per_day {
        return Ok(None);
    }
    ctx.metric("SmsRefused", 1);
    let message = "We cannot send more text messages today. Use your email address, or try again tomorrow.";
    let refusal = refusals::AUTH_OTP_RATE_LIMIT.saying(message).retry_after(ctx.now().until(tomorrow));
    Ok(Some((Unsent::SmsCeiling, refusal)))
}

impl Slot {
    /// What sending to this slot reads, for those who prefetch.
    pub(crate) fn addresses(&self, app: &App) -> Vec<Address> {
        let sms = self.to.is_phone().then(|| sms_today(app.now()).0.0);
        [Mailbox::key(app, &self.to).0].into_iter().chain(sms).collect()
    }
}
