//! Ways in which a trip to a provider ends badly. Pages are given the code as `?error=`.

use torana_shared::error::Error;
use torana_shared::refusals;

pub fn cancelled() -> Error {
    refusals::SOCIAL_CANCELLED.saying("The sign-in was cancelled. Try again, or sign in another way.")
}

pub fn failed() -> Error {
    refusals::SOCIAL_FAILED
        .saying("The provider did not confirm who you are. Try again, or sign in another way.")
}

pub fn expired() -> Error {
    refusals::SOCIAL_EXPIRED.saying("This sign-in has expired, or was begun on another device. Start again.")
}
