//! The extra fields of refusals and webhooks.

/// An extra field of a refusal or a webhook.
#[derive(PartialEq, Eq)]
pub struct Detail {
    pub name: &'static str,
    pub form: Form,
    pub meaning: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Integer,
    Text,
    /// RFC 3339.
    Time,
}

const fn detail(name: &'static str, form: Form, meaning: &'static str) -> Detail {
    Detail { name, form, meaning }
}

pub(super) const RETRY_AFTER: Detail =
    detail("retryAfter", Form::Integer, "Seconds to wait. It is also the `Retry-After` header.");
pub(super) const RESEND_AFTER: Detail =
    detail("resendAfter", Form::Integer, "Seconds until another code may be asked for.");
pub(super) const UNLOCK_AT: Detail = detail("unlockAt", Form::Time, "When the lock lapses.");
pub(super) const ATTEMPTS_REMAINING: Detail =
    detail("attemptsRemaining", Form::Integer, "Tries that are left before a lock or a limit.");
pub(super) const ACTION: Detail = detail("action", Form::Text, "The step that is due.");
pub(super) const AVAILABLE: Detail = detail("available", Form::Integer, "The wallet's balance, in paise.");
pub(super) const PENDING: Detail = detail("pending", Form::Integer, "Paise in payouts that are open.");
pub(super) const ON_HOLD: Detail = detail("onHold", Form::Integer, "Paise from sales that are not yet free.");
pub(super) const OWED: Detail = detail("owed", Form::Integer, "Paise that the seller owes for refunds.");
pub(super) const REFUNDABLE: Detail =
    detail("refundable", Form::Integer, "Paise of the sale that have not been refunded.");
pub(super) const UNTIL: Detail =
    detail("until", Form::Time, "When the last \"This was not me\" link lapses.");
pub(super) const REASON: Detail =
    detail("reason", Form::Text, "Why payouts are held, such as `NAME_MISMATCH`.");
pub(super) const PAYOUTS_PAUSED_UNTIL: Detail =
    detail("payoutsPausedUntil", Form::Time, "When payouts may be asked for again.");

/// The only details of an audit row that leave the deployment: ids, amounts and fixed words, and nothing
/// that a person typed.
pub const IN_WEBHOOKS: [Detail; 20] = [
    detail("amount", Form::Integer, "Paise."),
    detail("channel", Form::Text, "How a message was to go."),
    detail("clientId", Form::Text, "An OAuth client."),
    detail("correction", Form::Text, "What a seller asks to correct."),
    detail("entryId", Form::Text, "An entry of a wallet's ledger."),
    detail("keyId", Form::Text, "A service key."),
    detail("kind", Form::Text, "The kind of a ledger entry, or of a hold on payouts."),
    detail("memberId", Form::Text, "A member of a shop's staff."),
    detail("method", Form::Text, "How somebody signed in, or how a bank account is checked."),
    detail("otherRole", Form::Text, "The other role of an account that has two."),
    detail("payoutId", Form::Text, "A payout."),
    detail("provider", Form::Text, "A social or other outside provider."),
    detail("purpose", Form::Text, "What a consent is to."),
    detail("sessionId", Form::Text, "A session."),
    detail("shopId", Form::Text, "The owner of a shop that has staff."),
    detail("staffRole", Form::Text, "A member's role in a shop."),
    detail("status", Form::Text, "A payout's status."),
    detail("trademarkId", Form::Text, "A submitted brand."),
    detail("verificationId", Form::Text, "A bank check."),
    detail("version", Form::Integer, "The version of what a consent is to."),
];
