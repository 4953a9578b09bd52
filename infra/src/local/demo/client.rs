//! An OAuth client to try. Its secret is shown only once, so the data folder keeps it for later starts.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::visitor::Visitor;
use crate::local::Stack;
use crate::{Context, Result};

/// On any port: the local shop, Auth.js, and two usual choices.
const PATHS: [&str; 4] = ["/", "/api/auth/callback/torana", "/oauth2/callback", "/callback"];

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Issued {
    client_id: String,
    client_secret: String,
}

/// Registers it if there is an `admin` who can. Gives the text that tells how to use it.
pub(super) async fn to_try(stack: &Stack, admin: Option<&mut Visitor<'_>>) -> Result<String> {
    let saved = stack.data().saved::<Option<Issued>>("demo-client")?;
    if let Some(admin) = admin {
        let on = |host: &'static str| PATHS.map(|path| format!("http://{host}{path}"));
        let addresses = [on("localhost"), on("127.0.0.1")].concat();
        let form = json!({
            "name": "Demo app", "type": "confidential", "roles": ["BUYER", "SELLER", "MERCHANT"],
            "redirectUris": addresses, "postLogoutRedirectUris": addresses,
        });
        let issued = serde_json::from_value(admin.post("/admin/oauth-clients", form).await?);
        let issued = issued.context("the demo's client has no secret")?;
        saved.update(|kept| *kept = Some(issued));
    }
    let (url, paths) = (stack.url(), PATHS.join("  "));
    let describe = |Issued { client_id, client_secret }: &Issued| {
        format!(
            "
An OpenID Connect client

  Issuer         {url}
  Client id      {client_id}
  Client secret  {client_secret}
  Redirects      localhost or 127.0.0.1, on any port, at  {paths}
  Get a code     {url}/oauth/authorize?client_id={client_id}&response_type=code&scope=openid+profile+email&redirect_uri={url}/
"
        )
    };
    Ok(saved.read(|issued| issued.as_ref().map(describe).unwrap_or_default()))
}
