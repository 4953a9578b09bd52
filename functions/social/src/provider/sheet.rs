//! What a provider's own sheet gives an app.

use serde_json::Value;
use torana_shared::app::App;
use torana_shared::crypto;
use torana_shared::error::Result;

use super::{Keys, Offered, Testimony, id_token};

impl Offered {
    /// The token's word on who signed in, and which of the shop's apps it is for.
    pub async fn believe(
        &self,
        app: &App,
        keys: Keys,
        token: &str,
        nonce: &str,
    ) -> Result<(Testimony, String)> {
        let apps = &app.policy.apps;
        // Android asks in the web client's name. Apple's web client is never an app's.
        let audiences: Vec<&str> = match self.provider.name {
            "apple" => apps.bundle_ids().collect(),
            _ => apps
                .google_client_ids
                .iter()
                .chain([&self.credentials.client_id])
                .map(String::as_str)
                .collect(),
        };
        id_token::testimony(app, self.provider, keys, token, &audiences, &[nonce, &crypto::sha256(nonce)])
            .await
    }

    /// The refresh token that the provider will want revoked. The ID token is proof enough, so a failure here
    /// keeps nobody out.
    pub async fn revocable(&self, app: &App, app_id: &str, code: &str, subject: &str) -> Option<String> {
        self.provider.revoke?;
        let token = self.redeem(app, app_id, code, subject).await.ok().flatten();
        if token.is_none() {
            tracing::warn!(provider = self.provider.name, "an app's authorization code was not exchanged");
        }
        token
    }

    async fn redeem(&self, app: &App, app_id: &str, code: &str, subject: &str) -> Result<Option<String>> {
        let provider = self.provider;
        let form = [
            ("client_id", app_id),
            ("client_secret", &self.credentials.client_secret_of(app_id, app.now())?),
            ("code", code),
            ("grant_type", "authorization_code"),
        ];
        let answer = provider.send(app.http()?.post(provider.url(app, provider.token)).form(&form)).await?;
        let tokens: Value = serde_json::from_slice(answer.body()).unwrap_or_default();
        // It came straight from the provider. Another person's must not be revoked when this one leaves.
        let claims = tokens["id_token"].as_str().map(jsonwebtoken::dangerous::insecure_decode::<Value>);
        let is_theirs = claims.and_then(Result::ok).is_some_and(|token| token.claims["sub"] == subject);
        Ok(tokens["refresh_token"].as_str().filter(|_| is_theirs).map(str::to_owned))
    }
}
