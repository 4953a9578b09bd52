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
        reply = self.made_if_need_be(reply, destination).await?;
        // A twin request got there first, or the operator had registered the account under another id.
        if reply.status == 409 {
            let Destination { number, ifsc, .. } = destination;
            reply = self.find(&[("bank_account_number", number), ("bank_ifsc", ifsc)]).await?;
            reply = self.made_if_need_be(reply, destination).await?;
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

    /// Cashfree has no call to mend a beneficiary, so one that cannot be paid is removed and made again.
    async fn made_if_need_be(&self, found: Reply, destination: &Destination) -> Result<Reply> {
        match (found.text("beneficiary_status"), found.text("beneficiary_id")) {
            (Some("INVALID" | "FAILED" | "CANCELLED"), Some(id)) => self.remove_beneficiary(id).await?,
            (status, _) if status == Some("DELETED") || found.status == 404 => {}
            _ => return Ok(found),
        }
        self.create(destination).await
    }

    pub(super) async fn find(&self, query: &[(&str, &String)]) -> Result<Reply> {
        self.call(Method::GET, PATH, |request| request.query(query)).await
    }

    async fn create(&self, Destination { id, names, number, ifsc, .. }: &Destination) -> Result<Reply> {
        let beneficiary = json!({
            "beneficiary_id": id,
            "beneficiary_name": name_among(names),
            "beneficiary_instrument_details": { "bank_account_number": number, "bank_ifsc": ifsc },
        });
        self.call(Method::POST, PATH, |request| request.json(&beneficiary)).await
    }
}

/// Cashfree takes only Latin letters and spaces. Banks pay by the number, so any name will do at last.
fn name_among(names: &[String]) -> String {
    let is_latin = |name: &&String| name.chars().all(|c| c.is_ascii() || !c.is_alphabetic());
    let written = |name: &String| {
        let words = name.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty());
        Some(format!("{:.100}", words.collect::<Vec<_>>().join(" "))).filter(|name| !name.is_empty())
    };
    let mut best_first = names.iter().filter(is_latin).chain(names);
    best_first.find_map(written).unwrap_or_else(|| "Account Holder".to_owned())
}
