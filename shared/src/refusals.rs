//! Refusals that more than one flow gives.

use crate::error::Error;
use crate::policy::Brand;

pub fn auth_required() -> Error {
    Error::new(401, "AUTH_REQUIRED", "Sign in to continue.")
}

pub fn token_invalid() -> Error {
    Error::new(401, "AUTH_TOKEN_INVALID", "This access token is not valid. Sign in again.")
}

pub fn session_expired() -> Error {
    Error::new(401, "AUTH_SESSION_EXPIRED", "Your session has ended. Sign in again.")
}

pub fn flow_required() -> Error {
    let message = "Continue in the browser or app where you began, or start again. Clients send back the \
                   auth_flow cookie, or the flowToken as the X-Auth-Flow header.";
    Error::new(401, "AUTH_FLOW_REQUIRED", message)
}

pub fn invalid_credentials() -> Error {
    let message = "Those sign-in details are not right. Check them, or reset your password.";
    Error::new(401, "AUTH_INVALID_CREDENTIALS", message)
}

pub fn code_invalid() -> Error {
    Error::new(400, "AUTH_OTP_INVALID", "That code is not valid. Ask for a new one.")
}

pub fn link_invalid() -> Error {
    Error::new(400, "AUTH_LINK_INVALID", "This link has expired or was already used. Ask for a new one.")
}

pub fn suspended(brand: &Brand) -> Error {
    Error::new(403, "ACCOUNT_SUSPENDED", format!("This account is suspended. {}", brand.how_to_get_help()))
}

/// `what` is "email address", "phone number" or "brand name".
pub fn retired(what: &str, brand: &Brand) -> Error {
    let help = brand.how_to_get_help();
    let message = format!("This {what} belonged to a deleted account, so it can never be used again. {help}");
    Error::new(410, "CREDENTIAL_RETIRED", message)
}

/// `otherwise` says what to do when no attempt is left.
pub fn wrong_code(attempts_left: u32, otherwise: &str) -> Error {
    let advice = if attempts_left == 0 { otherwise.to_owned() } else { attempts(attempts_left) };
    Error::new(400, "AUTH_OTP_INVALID", format!("That code is not right. {advice}"))
        .with("attemptsRemaining", attempts_left)
}

pub(crate) fn attempts(left: u32) -> String {
    format!("You have {left} attempt{} left.", if left == 1 { "" } else { "s" })
}
