//! What an account must still prove before it may have a session.

use super::role::Role;
use super::time::Timestamp;
use crate::model::accounts::{Account, Status, Way};
use crate::model::policy::{CodeSignIn, Policy, SignUp};
use crate::model::values::Identifier;

/// All that a client has proved so far.
#[derive(Clone)]
pub enum Proven {
    /// The password, given with this identifier.
    Password(Identifier),
    /// The password, then a code sent to this identifier.
    PasswordAndCode(Identifier),
    /// A code alone.
    Code,
    Social,
    /// The steps of signing up, just now.
    SignUp,
    /// Any of those, then an authenticator's code.
    Totp,
    /// A passkey with user verification, which is two factors in itself.
    Passkey,
}

pub(crate) enum Next {
    Suspended,
    /// The proof is of a kind that this role may not use.
    Unfit,
    UnverifiedPhone,
    ProveEmail,
    FinishSignUp,
    EnterCode(Identifier),
    EnterTotp,
    EnrollTotp,
    Session(Admitted),
}

/// Only [`next`] makes one, and no session opens without one.
pub(crate) struct Admitted {
    /// Whether the proof is also good for sensitive changes.
    pub confirmed: bool,
    _private: (),
}

pub(crate) fn next(account: &Account, policy: &Policy, proven: &Proven) -> Next {
    let rules = policy.of(account.role);
    let needs_verified_email = !account.signed_up || policy.sign_up(account.role) != SignUp::Link;
    let admitted = Admitted { confirmed: confirms(account, policy, proven), _private: () };
    match proven {
        _ if account.status() == Status::Suspended => Next::Suspended,
        _ if account.status() == Status::Deleted => Next::Unfit,
        Proven::Code if !may_use_code_alone(account, policy) => Next::Unfit,
        Proven::Social if !rules.social => Next::Unfit,
        Proven::Passkey if !rules.passkeys => Next::Unfit,
        Proven::Password(used) if !account.answers_to(used) => Next::UnverifiedPhone,
        Proven::Password(_) if !account.email_verified && needs_verified_email => Next::ProveEmail,
        // Finishing a sign-up gives a confirmed session, so it needs all that one does.
        Proven::Password(used)
            if !account.signed_up && (rules.code_after_password || !admitted.confirmed) =>
        {
            Next::EnterCode(used.clone())
        }
        _ if !account.signed_up => Next::FinishSignUp,
        Proven::Totp | Proven::Passkey => Next::Session(admitted),
        _ if account.totp.is_some() => Next::EnterTotp,
        Proven::Password(used) if rules.code_after_password => Next::EnterCode(used.clone()),
        // Enrolling is a change of factor, so it needs the proof that any such change needs.
        _ if rules.require_totp && !admitted.confirmed => Next::EnterCode((&account.email).into()),
        _ if rules.require_totp => Next::EnrollTotp,
        _ => Next::Session(admitted),
    }
}

pub fn may_use_code_alone(account: &Account, policy: &Policy) -> bool {
    match policy.of(account.role).code_sign_in {
        CodeSignIn::Always => true,
        CodeSignIn::WithoutPassword => account.password_hash.is_none(),
        CodeSignIn::Never => false,
    }
}

/// Where a code only stands in for a missing password, a phone that may be stolen does not.
pub(crate) fn may_send_code_alone(account: &Account, policy: &Policy, to: &Identifier) -> bool {
    let stands_in_for_password = policy.of(account.role).code_sign_in == CodeSignIn::WithoutPassword;
    may_use_code_alone(account, policy)
        && !(stands_in_for_password && account.phone_in_doubt && to.is_phone())
}

/// Whether this proof is enough for a sensitive change.
pub fn confirms(account: &Account, policy: &Policy, proven: &Proven) -> bool {
    let confirms = |way: Way| account.confirms_with(&way, policy);
    match proven {
        Proven::Password(_) => confirms(Way::Password),
        Proven::PasswordAndCode(to) => confirms(Way::Password) || confirms(to.clone().into()),
        Proven::Code | Proven::Social | Proven::SignUp | Proven::Totp | Proven::Passkey => true,
    }
}

impl Proven {
    /// For the audit log.
    pub fn method(&self) -> &'static str {
        match self {
            Self::Password(_) => "password",
            Self::PasswordAndCode(_) => "password and code",
            Self::Code => "code",
            Self::Social => "social",
            Self::SignUp => "sign-up",
            Self::Totp => "authenticator",
            Self::Passkey => "passkey",
        }
    }
}

/// On another role's routes, or by a phone that is unverified or dormant, an account is no better than
/// an unknown one.
pub(crate) fn is_reachable(
    account: &Account,
    policy: &Policy,
    role: Role,
    at: &Identifier,
    now: Timestamp,
) -> bool {
    account.role.door() == role && account.is_reached_at(at, policy, now)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::samples::*;

    fn told(next: Next) -> &'static str {
        match next {
            Next::Suspended => "suspended",
            Next::Unfit => "unfit",
            Next::UnverifiedPhone => "unverified phone",
            Next::ProveEmail => "prove email",
            Next::FinishSignUp => "finish sign-up",
            Next::EnterCode(to) if to.is_phone() => "texted code",
            Next::EnterCode(_) => "emailed code",
            Next::EnterTotp => "authenticator",
            Next::EnrollTotp => "enrol",
            Next::Session(Admitted { confirmed: true, .. }) => "confirmed session",
            Next::Session(_) => "session",
        }
    }

    #[test]
    fn each_proof_leads_to_what_is_still_due() {
        use Role::*;
        let password = || Proven::Password(email());
        let (no_code, must_enrol) = ("seller.code_after_password = false", "seller.require_totp = true");
        let cases: &[(Role, &str, Change, Proven, &str)] = &[
            (Buyer, "", same, password(), "emailed code"),
            (Buyer, "", same, Proven::Password(phone()), "texted code"),
            (Buyer, "", same, Proven::PasswordAndCode(phone()), "confirmed session"),
            (Buyer, "", same, Proven::Code, "confirmed session"),
            (Buyer, "", with_totp, password(), "authenticator"),
            (Buyer, "", with_totp, Proven::Social, "authenticator"),
            (Buyer, "", with_totp, Proven::Passkey, "confirmed session"),
            (Buyer, "buyer.passkeys = false", same, Proven::Passkey, "unfit"),
            (Buyer, "", suspended, Proven::Passkey, "suspended"),
            (Buyer, "", |it| it.deleted_at = Some(NOW), Proven::Totp, "unfit"),
            (Buyer, "", |it| it.phone_verified = false, Proven::Password(phone()), "unverified phone"),
            (Buyer, "", |it| it.email_verified = false, password(), "prove email"),
            (Buyer, "", |it| it.signed_up = false, password(), "emailed code"),
            (Buyer, "", |it| it.signed_up = false, Proven::Social, "finish sign-up"),
            (Merchant, "", |it| it.email_verified = false, password(), "confirmed session"),
            (Seller, "", same, Proven::Code, "unfit"),
            (Seller, "", same, Proven::Social, "unfit"),
            (Seller, "", same, Proven::PasswordAndCode(email()), "confirmed session"),
            (Seller, "", same, Proven::PasswordAndCode(phone()), "session"),
            (Seller, no_code, same, password(), "session"),
            (Seller, no_code, |it| it.signed_up = false, password(), "emailed code"),
            (Seller, must_enrol, same, Proven::PasswordAndCode(phone()), "emailed code"),
            (Seller, must_enrol, same, Proven::PasswordAndCode(email()), "enrol"),
            (Admin, "", same, Proven::Code, "unfit"),
            (SuperAdmin, "", |it| it.password_hash = None, Proven::Code, "confirmed session"),
        ];
        for (row, (role, overrides, change, proven, expected)) in cases.iter().enumerate() {
            assert_eq!(
                told(next(&account(*role, change), &policy(overrides), proven)),
                *expected,
                "row {row}"
            );
        }
    }

    #[test]
    fn a_phone_in_doubt_does_not_stand_in_for_a_password() {
        for (role, to, is_sent) in
            [(Role::Admin, phone(), false), (Role::Admin, email(), true), (Role::Buyer, phone(), true)]
        {
            let account = account(role, |it| (it.password_hash, it.phone_in_doubt) = (None, true));
            assert_eq!(
                may_send_code_alone(&account, &policy(""), &to),
                is_sent,
                "{role:?} at {}",
                to.as_str()
            );
        }
    }
}
