//! The catalogue's refusals, and the words of those that more than one flow gives.

pub use super::catalogue::codes::*;
pub use super::catalogue::detail::{Detail, Form};

use super::error::Error;
use crate::model::policy::Brand;

pub fn auth_required() -> Error {
    AUTH_REQUIRED.saying("Sign in to continue.")
}

pub fn token_invalid() -> Error {
    AUTH_TOKEN_INVALID.saying("This access token is not valid. Sign in again.")
}

pub fn session_expired() -> Error {
    AUTH_SESSION_EXPIRED.saying("Your session has ended. Sign in again.")
}

pub fn reauth_required() -> Error {
    AUTH_REAUTH_REQUIRED.saying("Confirm that it is you, then try again.")
}

pub fn flow_required() -> Error {
    let message = "Continue in the browser or app where you began, or start again. Clients send back the \
                   auth_flow cookie, or the flowToken as the X-Auth-Flow header.";
    AUTH_FLOW_REQUIRED.saying(message)
}

pub fn invalid_credentials() -> Error {
    let message = "Those sign-in details are not right. Check them, or reset your password.";
    AUTH_INVALID_CREDENTIALS.saying(message)
}

pub fn code_invalid() -> Error {
    AUTH_OTP_INVALID.saying("That code is not valid. Ask for a new one.")
}

pub fn link_invalid() -> Error {
    AUTH_LINK_INVALID.saying("This link has expired or was already used. Ask for a new one.")
}

pub fn suspended(brand: &Brand) -> Error {
    ACCOUNT_SUSPENDED.saying(format!("This account is suspended. {}", brand.how_to_get_help()))
}

/// `what` is "email address", "phone number" or "brand name".
pub fn retired(what: &str, brand: &Brand) -> Error {
    let help = brand.how_to_get_help();
    let message = format!("This {what} belonged to a deleted account, so it can never be used again. {help}");
    CREDENTIAL_RETIRED.saying(message)
}

/// `otherwise` says what to do when no attempt is left.
pub fn wrong_code(attempts_left: u32, otherwise: &str) -> Error {
    let advice = if attempts_left == 0 { otherwise.to_owned() } else { attempts(attempts_left) };
    AUTH_OTP_INVALID
        .saying(format!("That code is not right. {advice}"))
        .with("attemptsRemaining", attempts_left)
}

pub(crate) fn attempts(left: u32) -> String {
    format!("You have {left} attempt{} left.", if left == 1 { "" } else { "s" })
}
