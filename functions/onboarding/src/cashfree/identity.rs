//! PAN and GSTIN. Both report a bad number inside HTTP 200.

use serde_json::json;
use torana_shared::accounts::seller::GstRegistration;
use torana_shared::error::Result;

use super::{Cashfree, Reply, outage, plain_name};
use crate::formats::{Gstin, Pan};

pub struct PanHolder {
    pub name: Option<String>,
    /// The tax department's code for an event on its record.
    pub event: Option<String>,
}

impl Cashfree<'_> {
    /// Nobody, if the PAN is not valid and in use.
    pub async fn pan(&self, pan: &Pan, name: Option<&str>) -> Result<Option<PanHolder>> {
        let reply = self.post("/pan", json!({ "pan": pan.0, "name": plain_name(name) })).await?;
        if reply.refuses("pan") {
            return Ok(None);
        }
        holder(&reply.ok()?)
    }

    pub async fn gstin(&self, gstin: &Gstin) -> Result<GstRegistration> {
        let reply = self.post("/gstin", json!({ "GSTIN": gstin.0 })).await?;
        let reply = if reply.refuses("gstin") || reply.refuses("GSTIN") { reply } else { reply.ok()? };
        let status = reply.text("gst_in_status");
        Ok(GstRegistration {
            valid: reply.body["valid"] == true && status.as_deref() == Some("Active"),
            status,
            legal_name: reply.text("legal_name_of_business"),
        })
    }
}

/// `pan_status` is Cashfree's word, or the tax department's letter.
pub(super) fn holder(reply: &Reply) -> Result<Option<PanHolder>> {
    let (event, status) = (event(reply), reply.text("pan_status"));
    let name = reply.text("registered_name").or(reply.text("name_pan_card"));
    match (reply.body["valid"].as_bool(), status.as_deref()) {
        (Some(false), _) | (_, Some("INVALID" | "DELETED" | "DEACTIVATED")) => Ok(None),
        (Some(true), status) if matches!(status, Some("VALID" | "E")) || event.is_some() => {
            Ok(Some(PanHolder { name, event }))
        }
        (_, status) => Err(outage(format!("unknown pan_status {:.32}", status.unwrap_or_default()))),
    }
}

/// `E` and one more letter. Cashfree does not say which field has it, so any but a name may.
fn event(reply: &Reply) -> Option<String> {
    let fields = reply.body.as_object()?.keys().filter(|field| !field.contains("name"));
    fields.filter_map(|field| reply.text(field)).find(|text| matches!(text.as_bytes(), [b'E', b'A'..=b'Z']))
}
