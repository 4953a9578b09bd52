//! The authorization-code flow of OAuth 2.0.

use std::pin::Pin;

use axum::http::header::ACCEPT;
use futures::future::join;
use oauth2::basic::{
    BasicErrorResponse, BasicRevocationErrorResponse, BasicTokenIntrospectionResponse, BasicTokenType,
};
use oauth2::{
    AsyncHttpClient, AuthType, AuthUrl, AuthorizationCode, ClientId, ClientSecret, CsrfToken, EndpointNotSet,
    EndpointSet, ExtraTokenFields, HttpRequest, HttpResponse, PkceCodeChallenge, PkceCodeVerifier,
    RedirectUrl, RequestTokenError, Scope, StandardRevocableToken, StandardTokenResponse, TokenResponse,
    TokenUrl,
};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::app::App;
use torana_shared::crypto::random_token;
use torana_shared::error::{Error, Result};
use url::Url;

use super::{Evidence, Keys, Offered, Provider, Testimony, facebook, id_token};

#[derive(Debug, Clone, Serialize, Deserialize)]
struct OpenId {
    id_token: Option<String>,
}

impl ExtraTokenFields for OpenId {}

type Tokens = StandardTokenResponse<OpenId, BasicTokenType>;

type Client = oauth2::Client<
    BasicErrorResponse,
    Tokens,
    BasicTokenIntrospectionResponse,
    StandardRevocableToken,
    BasicRevocationErrorResponse,
    EndpointSet,
    EndpointNotSet,
    EndpointNotSet,
    EndpointNotSet,
    EndpointSet,
>;

/// What ties the provider's answer to one trip there.
#[derive(Serialize, Deserialize)]
pub struct Secrets {
    nonce: String,
    verifier: String,
}

impl Secrets {
    pub fn draw() -> Result<Self> {
        Ok(Self { nonce: random_token()?, verifier: random_token()? })
    }
}

impl Offered {
    pub fn consent_page(&self, app: &App, state: &str, secrets: &Secrets) -> Result<Url> {
        let (provider, client) = (self.provider, self.client(app)?);
        let scopes = provider.scopes.iter().map(|scope| Scope::new(scope.to_string()));
        let mut request = client.authorize_url(|| CsrfToken::new(state.to_owned())).add_scopes(scopes);
        if provider.takes_pkce {
            let verifier = PkceCodeVerifier::new(secrets.verifier.clone());
            request = request.set_pkce_challenge(PkceCodeChallenge::from_code_verifier_sha256(&verifier));
        }
        if provider.posts_back {
            request = request.add_extra_param("response_mode", "form_post");
        }
        if matches!(provider.evidence, Evidence::IdToken { .. }) {
            request = request.add_extra_param("nonce", &secrets.nonce);
        }
        // Apple does not read a `+` as a space. A real one has been escaped by now.
        let mut page = request.url().0;
        page.set_query(page.query().map(|query| query.replace('+', "%20")).as_deref());
        Ok(page)
    }

    /// Trades the code for the provider's word on who signed in. A code works once, so this is never retried.
    /// Beside it comes the refresh token, if the provider will want that revoked.
    pub async fn identify(
        &self,
        app: &App,
        code: &str,
        secrets: &Secrets,
    ) -> Result<(Testimony, Option<String>)> {
        let secret = self.credentials.client_secret(app.now())?;
        let (tokens, keys) =
            join(self.exchange(app, code, &secret, secrets), Keys::of(app, self.provider)).await;
        let tokens = tokens?;
        let revocable = self.provider.revoke.and(tokens.refresh_token()).map(|token| token.secret().clone());
        Ok((self.testimony(app, keys, &tokens, &secret, secrets).await?, revocable))
    }

    async fn testimony(
        &self,
        app: &App,
        keys: Keys,
        tokens: &Tokens,
        secret: &str,
        secrets: &Secrets,
    ) -> Result<Testimony> {
        let provider = self.provider;
        match provider.evidence {
            Evidence::Graph(me) => {
                facebook::ask(app, provider, &provider.url(app, me), secret, tokens.access_token().secret())
                    .await
            }
            Evidence::IdToken { .. } => {
                let token = tokens
                    .extra_fields()
                    .id_token
                    .as_deref()
                    .ok_or_else(|| provider.failed("no ID token"))?;
                let (audience, nonce) = (&self.credentials.client_id, &secrets.nonce);
                Ok(id_token::testimony(app, provider, keys, token, &[audience], &[nonce]).await?.0)
            }
        }
    }

    async fn exchange(&self, app: &App, code: &str, secret: &str, secrets: &Secrets) -> Result<Tokens> {
        let client = self.client(app)?.set_client_secret(ClientSecret::new(secret.to_owned()));
        let mut request = client.exchange_code(AuthorizationCode::new(code.to_owned()));
        if self.provider.takes_pkce {
            request = request.set_pkce_verifier(PkceCodeVerifier::new(secrets.verifier.clone()));
        }
        let carrier = Carrier { provider: self.provider, http: app.http()?.clone() };
        request.request_async(&carrier).await.map_err(|error| match error {
            RequestTokenError::Request(outage) => outage,
            RequestTokenError::ServerResponse(refusal) => self.provider.failed(refusal.error()),
            // Facebook's errors are not in OAuth's shape.
            RequestTokenError::Parse(_, body) => {
                let body: Value = serde_json::from_slice(&body).unwrap_or_default();
                self.provider
                    .failed(format!("the code was not exchanged: {}", facebook::cause(&body["error"])))
            }
            RequestTokenError::Other(cause) => {
                self.provider.failed(format!("the code was not exchanged: {cause}"))
            }
        })
    }

    fn client(&self, app: &App) -> Result<Client> {
        let provider = self.provider;
        let parse = |url: String| Url::parse(&url).map_err(|cause| Error::unavailable(provider.name, cause));
        let callback = format!("{}/api/v1/auth/{}/callback", app.site.url, provider.name);
        Ok(oauth2::Client::new(ClientId::new(self.credentials.client_id.clone()))
            .set_auth_type(AuthType::RequestBody)
            .set_auth_uri(AuthUrl::from_url(parse(provider.url(app, provider.authorize))?))
            .set_token_uri(TokenUrl::from_url(parse(provider.url(app, provider.token))?))
            .set_redirect_uri(RedirectUrl::from_url(parse(callback)?)))
    }
}

/// Carries the library's requests on the function's own HTTP client.
struct Carrier {
    provider: &'static Provider,
    http: reqwest::Client,
}

impl<'c> AsyncHttpClient<'c> for Carrier {
    type Error = Error;
    type Future = Pin<Box<dyn Future<Output = Result<HttpResponse>> + Send>>;

    fn call(&'c self, request: HttpRequest) -> Self::Future {
        let (head, form) = request.into_parts();
        let request = if self.provider.exchanges_by_get {
            self.http
                .get(format!("{}?{}", head.uri, String::from_utf8_lossy(&form)))
                .header(ACCEPT, "application/json")
        } else {
            self.http.post(head.uri.to_string()).headers(head.headers).body(form)
        };
        Box::pin(self.provider.send(request))
    }
}
