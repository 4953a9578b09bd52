//! Checks that SES will send. Until it does, nobody can sign up.

use aws_sdk_sesv2::Client;
use aws_sdk_sesv2::error::ProvideErrorMetadata;

use super::site::expect;
use crate::commands::deployed::cause;
use crate::commands::settings::address_in;
use crate::commands::stack::Stack;
use crate::{Context, Error, Result};

/// The address itself will do, or its domain, or a domain above that.
pub async fn sender(stack: &Stack) -> Result<()> {
    let (client, address) = (Client::new(&stack.aws), address_in(stack.parameter("Sender")));
    let domain = address.rsplit('@').next().unwrap_or_default();
    let domains = std::iter::successors(Some(domain), |domain| Some(domain.split_once('.')?.1));
    for identity in [address].into_iter().chain(domains.filter(|domain| domain.contains('.'))) {
        match client.get_email_identity().email_identity(identity).send().await {
            Ok(found) if found.verified_for_sending_status => return Ok(()),
            Err(error) if error.code() != Some("NotFoundException") => {
                return Err(cause(error)).context("SES");
            }
            _ => {}
        }
    }
    Err(Error::new(format!("Verify {domain} with DKIM, in SES in this region. No email is sent until then.")))
}

pub async fn access(stack: &Stack) -> Result<()> {
    let account = Client::new(&stack.aws).get_account().send().await.map_err(cause).context("SES")?;
    expect(account.sending_enabled, "Sending is paused. SES's console says why.")?;
    let advice =
        "The account is in the sandbox, so only verified addresses get mail. Ask for production access.";
    expect(account.production_access_enabled, advice)
}
