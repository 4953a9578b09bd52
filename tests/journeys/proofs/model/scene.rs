//! What a random life is made of.

use super::facts::Who;
use super::money::Bank;
use super::party::Change;

#[derive(Debug, Clone, Copy)]
pub enum Thing {
    Password,
    Sim,
    OldSession,
}

#[derive(Debug, Clone, Copy)]
pub enum Origin {
    SignedUp,
    Imported { phone_verified: bool },
}

#[derive(Debug, Clone, Copy)]
pub struct Scene {
    pub preset: &'static str,
    pub policy: &'static str,
    /// `admin` is the super admin.
    pub role: &'static str,
    pub origin: Origin,
    pub thing: Thing,
}

#[derive(Debug, Clone, Copy)]
pub enum Step {
    Knock,
    ResetBySim,
    Intrude(Change),
    Own(Change),
    OwnerReadsMail,
    OwnerResets,
    /// For the super admin, `torana admin recover`.
    SupportResetsFactors,
    Suspension,
    Wait(i64),

    OwnerNamesBank(Bank),
    IntruderNamesBank,
    ApproveBrand,
    ReviewBank(bool),
    Withdraw(Who),
    CashfreeFails,
    CashfreeRecovers,
}
