//! PAN and GSTIN. Both report a bad number inside HTTP 200.

use serde_json::json;
use torana_shared::accounts::seller::GstRegistration;
use torana_shared::error::Result;

use super::{Cashfree, outage, plain_name};
use crate::formats::{Gstin, Pan};

pub struct PanHolder {
    pub name: Option<String>,
}

impl Cashfree<'_> {
    /// Nobody, if the PAN is not valid and in use.
    pub async fn pan(&self, pan: &Pan, name: Option<&str>) -> Result<Option<PanHolder>> {
        let reply = self.post("/pan", json!({ "pan": pan.0, "name": plain_name(name) })).await?;
        if reply.refuses("pan") {
            return Ok(None);
        }
        let reply = reply.ok()?;
        match (reply.body["valid"].as_bool(), reply.text("pan_status").as_deref()) {
            (Some(true), Some("VALID")) => {
                Ok(Some(PanHolder { name: reply.text("registered_name").or(reply.text("name_pan_card")) }))
            }
            (Some(false), _) | (_, Some("INVALID" | "DELETED" | "DEACTIVATED")) => Ok(None),
            (_, status) => Err(outage(format!("unknown pan_status {:.32}", status.unwrap_or_default()))),
        }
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
