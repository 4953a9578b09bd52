use reqwest::Method;
use serde_json::json;
use torana_shared::error::Result;

use super::{Cashfree, Reply};
use crate::beneficiaries::Destination;

const PATH: &str = "/beneficiary";

impl Cashfree<'_> {
    /// Finds or makes the beneficiary. `None` if Cashfree will not pay that account.
    pub async fn payable_beneficiary(&self, destination: &Destination) -> Result<Option<String>> {
        let mut reply = self.find(&[("beneficiary_id", &destination.id)]).await?;
        if reply.status == 404 || reply.text("beneficiary_status") == Some("DELETED") {
            reply = self.create(destination).await?;
        }
        // A twin request got there first, or the operator had registered the account under another id.
        if reply.status == 409 {
            let Destination { number, ifsc, .. } = destination;
            reply = self.find(&[("bank_account_number", number), ("bank_ifsc", ifsc)]).await?;
        }
        match (reply.text("beneficiary_status"), reply.text("beneficiary_id")) {
            (Some("VERIFIED"), Some(id)) => Ok(Some(id.to_owned())),
            (status, _) if status.is_some() || reply.is_refusal() => {
                tracing::warn!(status, code = reply.code(), "Cashfree will not pay a beneficiary");
                Ok(None)
            }
            _ => Err(reply.unexpected()),
        }
    }

    /// One that is not there counts as removed.
    pub async fn remove_beneficiary(&self, id: &str) -> Result<()> {
        let reply =
            self.call(Method::DELETE, PATH, |request| request.query(&[("beneficiary_id", id)])).await?;
        match reply.status {
            200..300 => Ok(()),
            404 if reply.is_refusal() => Ok(()),
            _ => Err(reply.unexpected()),
        }
    }

    async fn find(&self, query: &[(&str, &String)]) -> Result<Reply> {
        self.call(Method::GET, PATH, |request| request.query(query)).await
    }

    async fn create(&self, Destination { id, holder, number, ifsc, .. }: &Destination) -> Result<Reply> {
        let beneficiary = json!({
            "beneficiary_id": id,
            "beneficiary_name": letters_and_spaces(holder),
            "beneficiary_instrument_details": { "bank_account_number": number, "bank_ifsc": ifsc },
        });
        self.call(Method::POST, PATH, |request| request.json(&beneficiary)).await
    }
}

/// Cashfree takes nothing else in a name. Banks pay by the number, so a name in another script can go.
fn letters_and_spaces(name: &str) -> String {
    let words: Vec<&str> =
        name.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "Account Holder".to_owned() } else { format!("{:.100}", words.join(" ")) }
}
