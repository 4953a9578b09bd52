//! Ways in which a trip to a provider ends badly. Pages are given the code as `?error=`.

use torana_shared::error::Error;

pub fn cancelled() -> Error {
    Error::new(400, "SOCIAL_CANCELLED", "The sign-in was cancelled. Try again, or sign in another way.")
}

pub fn failed() -> Error {
    Error::new(
        400,
        "SOCIAL_FAILED",
        "The provider did not confirm who you are. Try again, or sign in another way.",
    )
}

pub fn expired() -> Error {
    Error::new(
        400,
        "SOCIAL_EXPIRED",
        "This sign-in has expired, or was begun on another device. Start again.",
    )
}
