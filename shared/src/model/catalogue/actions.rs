//! The values of `action`, by which an answer says what is due next.

/// A step that an answer says is due.
pub struct Action {
    pub name: &'static str,
    pub meaning: &'static str,
}

macro_rules! actions {
    ($($subject:literal {$($(#[doc = $meaning:literal])+ $name:ident;)+})+) => {
        $($(
            $(#[doc = $meaning])+
            pub const $name: &str = stringify!($name);
        )+)+

        /// Every action, under the headings of `docs/errors.md`.
        pub const BY_SUBJECT: &[(&str, &[Action])] = &[$(
            ($subject, &[$(Action { name: $name, meaning: concat!($($meaning),+).trim_ascii_start() }),+])
        ),+];
    };
}

actions! {
    "Signing up and in" {
        /// A code was sent. Enter it at `login/verify-otp`, or at `/auth/reauthenticate` within a session.
        VERIFY_OTP;
        /// Enter the authenticator's code or a recovery code, at `login/verify-totp` or
        /// `/auth/reauthenticate`.
        VERIFY_TOTP;
        /// The policy demands an authenticator. Use `/auth/totp/enroll`, then `/auth/totp/confirm`.
        ENROLL_TOTP;
        /// Enter the emailed code: at `signup/verify-email` in a staged sign-up, at `/auth/me/email/verify`
        /// for a new address, at `/auth/me/roles` to start selling, and otherwise at `verify-email`.
        VERIFY_EMAIL;
        /// Enter the texted code: at `signup/verify-phone` in a sign-up, at `/auth/me/phone/verify` for a new
        /// number, and at `/auth/verify-phone` for a KYC form.
        VERIFY_PHONE;
        /// A seller's sign-up has begun. Enter the emailed code at `signup/verify-email`; the SMS follows.
        VERIFY_EMAIL_AND_PHONE;
        /// A buyer's email is proved. Give the phone, name and password at `signup/complete`.
        COMPLETE_PHONE;
        /// A staged sign-up stopped before its phone. Go on at `signup/complete` for a buyer, or
        /// `signup/change-phone` for a seller.
        COMPLETE_PROFILE;
        /// No buyer has this identifier. Offer to sign up.
        REDIRECT_SIGNUP;
        /// The provider gave no proven address, or the terms are missing. Use `/auth/social/complete`.
        COMPLETE_SOCIAL;
        /// Enter the emailed code at `/auth/social/verify-email`.
        VERIFY_SOCIAL_EMAIL;
        /// Only in the address that a social sign-in ends at. The session is open, and `user.termsDue` is set.
        ACCEPT_TERMS;
        /// Enter the emailed code at `delete/verify`, which deletes the account.
        VERIFY_DELETION_OTP;
    }
    "After \"This was not me\"" {
        /// Enter the emailed code, with a new password, at `reset-password`.
        ENTER_RESET_CODE;
        /// Open the emailed link, and choose a new password.
        OPEN_RESET_LINK;
        /// No reset could be sent. Ask for one at `forgot-password`.
        FORGOT_PASSWORD;
        /// The super admin has no reset. Sign in with an emailed code, and set a password.
        SIGN_IN;
        /// The account is suspended, so only support can go on.
        CONTACT_SUPPORT;
    }
    "Taking a second role" {
        /// Set a password at `/auth/change-password`, sign in again, and repeat the request.
        SET_PASSWORD;
        /// Prove a phone number at `/auth/me/phone`, and repeat the request.
        ADD_PHONE;
    }
    "Seller onboarding" {
        /// Give the PAN.
        VERIFY_PAN;
        /// Begin a bank check, by account number or by UPI.
        SUBMIT_BANK_DETAILS;
        /// The bank or a reviewer has not decided yet. Ask for the check's status again.
        VERIFY_BANK_PENDING;
        /// Pay the ₹1 by UPI, then ask for the check's status.
        VERIFY_UPI_PAYMENT;
        /// The bank check failed. Begin another.
        RETRY_BANK_VERIFICATION;
        /// Give the details that `seller.requirements` lists, at `/auth/seller/business`.
        SUBMIT_BUSINESS_DETAILS;
        /// Give a brand name.
        SUBMIT_TRADEMARK;
        /// Send the KYC form.
        SUBMIT_KYC;
        /// A reviewer has the submission. Nothing is due from the seller.
        AWAIT_REVIEW;
        /// Onboarding is complete.
        OPEN_DASHBOARD;
    }
}

pub fn all() -> impl Iterator<Item = &'static Action> {
    BY_SUBJECT.iter().flat_map(|(_, actions)| *actions)
}
