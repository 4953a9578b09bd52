use serde::de::IntoDeserializer;
use serde::de::value::{Error, StrDeserializer};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// What an audit row records.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Event {
    BuyerSignup,
    SellerRegistered,
    MerchantRegistered,
    AdminRegistered,
    AdminInvited,
    AdminInvitationWithdrawn,
    SuperAdminAppointed,
    UserImported,
    EmailVerified,
    PhoneVerified,

    LoginCodeRequested,
    LoginSuccess,
    LoginFailed,
    Logout,
    LogoutAll,
    SessionRevoked,
    RefreshReuseDetected,
    Reauthenticated,
    AccountLocked,
    AccountUnlocked,

    PasswordResetRequested,
    PasswordReset,
    PasswordChanged,
    PasswordDropped,
    ProfileUpdated,
    EmailChanged,
    PhoneChanged,
    PhoneRemoved,
    PhoneLost,
    TotpEnabled,
    TotpDisabled,
    TotpLocked,
    RecoveryCodeUsed,
    RecoveryCodesRenewed,
    PasskeyAdded,
    PasskeyRemoved,
    IdentityLinked,
    IdentityUnlinked,
    AccessDelegated,
    FactorsReset,
    ChangesUndone,
    DataExported,

    PanVerified,
    BankVerificationStarted,
    BankVerified,
    BankVerificationFailed,
    BankApproved,
    BankRejected,
    BankChangeHeld,
    BankAccountChanged,
    SellerSignup,
    TrademarkSubmitted,
    TrademarkApproved,
    TrademarkRejected,
    KycSubmitted,
    KycApproved,
    KycRejected,
    SellerActivated,
    SellerDeactivated,

    WalletEntryPosted,
    PayoutRequested,
    PayoutPaid,
    PayoutReturned,
    PayoutStranded,
    PayoutPaidLate,
    PayoutReturnedLate,
    PayoutsReleased,

    UserSuspended,
    UserUnsuspended,
    UserDeleted,
    UserDisplaced,
    UserRestored,
    UserErased,
    UsersExported,
    ServiceKeyCreated,
    ServiceKeyRevoked,

    MessageFailed,
    EmailSuppressed,
    ProviderAlert,
}

impl Event {
    pub fn parse(name: &str) -> Option<Self> {
        let name: StrDeserializer<'_, Error> = name.into_deserializer();
        Self::deserialize(name).ok()
    }

    /// Events that come with everyday traffic or in bulk, and so outnumber all the others.
    pub(crate) fn is_routine(self) -> bool {
        matches!(
            self,
            Self::LoginCodeRequested
                | Self::LoginSuccess
                | Self::LoginFailed
                | Self::Logout
                | Self::UserImported
        )
    }
}
