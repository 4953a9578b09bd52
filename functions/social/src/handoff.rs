//! An app signs in through the system's browser, and is handed a one-time code. PKCE (RFC 7636)
//! makes the code worthless to any other app that catches it.

use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::crypto;
use torana_shared::error::{Error, Result};
use torana_shared::store::{Changes, retrying};
use torana_shared::time::Span;
use torana_shared::values::Parsed;

use crate::admission::{self, Admitted};
use crate::refusals;
use crate::ticket::{Content, Ticket};
use crate::visitor::Visitor;

#[derive(Serialize, Deserialize)]
struct Handoff {
    visitor: Visitor,
    challenge: String,
}

impl Content for Handoff {
    const KIND: &str = "HANDOFF";
    const LIFETIME: Span = Span::minutes(2);
}

pub fn parse_challenge(challenge: &str, method: Option<&str>) -> Result<String> {
    if method.is_some_and(|method| method != "S256") {
        return Err(Error::invalid("code_challenge_method", "Use S256."));
    }
    crypto::is_pkce_challenge(challenge).then(|| challenge.to_owned()).ok_or_else(|| {
        Error::invalid("code_challenge", "Send the verifier's SHA-256 in base64url, without padding.")
    })
}

pub fn challenge_of(verifier: &str) -> Parsed<String> {
    let problem = "Send the verifier of 43 to 128 characters that the challenge was made from.";
    crypto::pkce_challenge(verifier).ok_or(problem.into())
}

/// Nothing happens to any account until the code is exchanged.
pub async fn issue(ctx: &Ctx, visitor: Visitor, challenge: &str) -> Result<String> {
    let mut changes = Changes::new();
    let code = Ticket::issue(ctx, &Handoff { visitor, challenge: challenge.to_owned() }, &mut changes)?;
    ctx.store.commit(changes).await.map(|()| code)
}

/// `challenge` is the one that the app's verifier makes.
pub async fn redeem(ctx: &Ctx, code: &str, challenge: &str) -> Result<Admitted> {
    retrying(|| async {
        let found = Ticket::<Handoff>::find(ctx, code).await?;
        let found = found.filter(|(_, handoff)| crypto::same(&handoff.challenge, challenge));
        let ((ticket, handoff), mut changes) = (found.ok_or_else(refusals::expired)?, Changes::new());
        ticket.spend(&mut changes);
        admission::admit(ctx, &handoff.visitor, changes).await
    })
    .await
}
