use serde::{Deserialize, Serialize};

/// What a notice is about. The notifier's catalogue has the words for each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Topic {
    Welcome,
    SellerWelcome,
    EmailChanged,
    PhoneAdded,
    PhoneChanged,
    PhoneRemoved,
    PhoneLost,
    AccountSuspended,
    AccountRestored,
    AccountDeleted,

    AccountLocked,
    PasswordReset,
    PasswordChanged,
    PasswordSet,
    PasswordDropped,
    SessionReused,
    AuthenticatorAdded,
    AuthenticatorRemoved,
    AuthenticatorLocked,
    RecoveryCodeUsed,
    RecoveryCodesRenewed,
    PasskeyAdded,
    PasskeyRemoved,
    IdentityLinked,
    IdentityUnlinked,
    AccessDelegated,
    FactorsReset,
    ChangesUndone,
    SuperAdminAppointed,

    TrademarkSubmitted,
    TrademarkApproved,
    TrademarkRejected,
    KycSubmitted,
    KycApproved,
    KycRejected,
    PanChanged,
    BankAccountAdded,
    BankApproved,
    BankRejected,
    BankChangeHeld,
    BankAccountChanged,
    SellerActivated,
    SellerActivatedOnHold,
    PayoutPaid,
    PayoutReturned,
    PayoutFailedOnOurSide,
    PayoutNeedsNeft,
    PayoutsReleased,

    TrademarkToReview,
    KycToReview,
    BankChangeToReview,
    DisputeToReview,
    PayoutStranded,
    PayoutPaidLate,
    PayoutReturnedLate,
    ProviderAlert,
    TestMessage,
}

/// A labelled line of a notice, in the order shown. Times are milliseconds, and amounts paise.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Fact {
    Seller,
    Trademark,
    Amount,
    BankAccount,
    NewAddress,
    Passkey,
    Provider,
    CodesLeft,
    Reason,
    Time,
    SourceAddress,
    LockedUntil,
    ExpectedBy,
    /// Like `WaysIn`, a list of [`crate::accounts::ShownWay`].
    Added,
    WaysIn,
    /// Shown as the notice's button.
    NotMeLink,
}
