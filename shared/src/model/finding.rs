use std::fmt::Display;

use serde::{Deserialize, Serialize};

use super::error::Error;

/// One line of `torana doctor`'s report.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Finding {
    /// What should be so.
    pub claim: String,
    pub holds: bool,
    /// What was seen, or what to do about it.
    pub detail: String,
}

impl Finding {
    pub fn new(claim: impl Display, holds: bool, detail: impl Display) -> Self {
        Self { claim: claim.to_string(), holds, detail: detail.to_string() }
    }

    /// From a trial of a provider, which gave whether the claim held and what it saw, or ran out of time.
    pub fn tried(claim: impl Display, trial: Option<Result<(bool, String), Error>>) -> Self {
        match trial {
            Some(Ok((holds, seen))) => Self::new(claim, holds, seen),
            Some(Err(_)) => Self::new(
                claim,
                false,
                "The call failed, or its answer was not understood. The function's log says how.",
            ),
            None => Self::new(claim, false, "No answer came in time."),
        }
    }

    /// The claim holds unless `outcome` is an error.
    pub fn of(claim: impl Display, outcome: Result<impl Display, impl Display>) -> Self {
        match outcome {
            Ok(seen) => Self::new(claim, true, seen),
            Err(advice) => Self::new(claim, false, advice),
        }
    }
}
