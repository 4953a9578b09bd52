//! The providers: one authorization-code flow, and what differs between them as data.

mod credentials;
mod facebook;
mod id_token;
mod keys;
mod oauth;
mod revocation;
mod sheet;

use torana_shared::app::{App, Ctx};
use torana_shared::error::{Error, Result};
use torana_shared::values::{Email, Name};

use credentials::Credentials;
pub use credentials::secret_fault;
pub use keys::Keys;
pub use oauth::Secrets;

pub struct Provider {
    /// As in routes, settings and stored identities.
    pub name: &'static str,
    authorize: Endpoint,
    token: Endpoint,
    /// Where its refresh token is revoked, if it expects that when a person leaves.
    revoke: Option<Endpoint>,
    scopes: &'static [&'static str],
    takes_pkce: bool,
    /// It returns people by a cross-site POST.
    pub posts_back: bool,
    /// Its token endpoint is documented as a GET.
    exchanges_by_get: bool,
    evidence: Evidence,
}

/// A live origin, and a path on it.
#[derive(Clone, Copy)]
struct Endpoint(&'static str, &'static str);

/// Whether the provider keeps the mailbox, given the address and the `hd` claim.
type OwnsAddress = fn(&str, Option<&str>) -> bool;

/// How the provider says who signed in.
enum Evidence {
    IdToken { keys: Endpoint, issuers: &'static [&'static str], owns_address: OwnsAddress },
    Graph(Endpoint),
}

pub static ALL: [Provider; 3] = [
    Provider {
        name: "google",
        authorize: Endpoint("https://accounts.google.com", "/o/oauth2/v2/auth"),
        token: Endpoint("https://oauth2.googleapis.com", "/token"),
        revoke: None,
        scopes: &["openid", "email", "profile"],
        takes_pkce: true,
        posts_back: false,
        exchanges_by_get: false,
        evidence: Evidence::IdToken {
            keys: Endpoint("https://www.googleapis.com", "/oauth2/v3/certs"),
            issuers: &["https://accounts.google.com", "accounts.google.com"],
            // Any other address was checked once, and may have changed hands since.
            owns_address: |email, domain| {
                domain.is_some() || email.to_ascii_lowercase().ends_with("@gmail.com")
            },
        },
    },
    Provider {
        name: "apple",
        authorize: Endpoint("https://appleid.apple.com", "/auth/authorize"),
        token: Endpoint("https://appleid.apple.com", "/auth/token"),
        revoke: Some(Endpoint("https://appleid.apple.com", "/auth/revoke")),
        scopes: &["name", "email"],
        takes_pkce: false,
        posts_back: true,
        exchanges_by_get: false,
        evidence: Evidence::IdToken {
            keys: Endpoint("https://appleid.apple.com", "/auth/keys"),
            issuers: &["https://appleid.apple.com"],
            owns_address: |_, _| true,
        },
    },
    Provider {
        name: "facebook",
        authorize: Endpoint("https://www.facebook.com", "/v25.0/dialog/oauth"),
        token: Endpoint("https://graph.facebook.com", "/v25.0/oauth/access_token"),
        revoke: None,
        scopes: &["email"],
        takes_pkce: false,
        posts_back: false,
        exchanges_by_get: true,
        evidence: Evidence::Graph(Endpoint("https://graph.facebook.com", "/v25.0/me")),
    },
];

/// What a provider says of a person.
pub struct Testimony {
    pub subject: String,
    /// Absent also where the address is not one that mail can be sent to.
    pub email: Option<Email>,
    pub email_proven: bool,
    pub name: Option<Name>,
    pub first_name: Option<Name>,
    pub last_name: Option<Name>,
}

/// A provider that this deployment offers, with its credentials.
pub struct Offered {
    pub provider: &'static Provider,
    credentials: Credentials,
}

pub fn require_enabled(app: &App) -> Result<()> {
    app.policy.buyer.social.then_some(()).ok_or_else(Error::not_found)
}

impl Offered {
    /// One that the policy or the operator has left out does not exist.
    pub fn named(ctx: &Ctx, name: &str) -> Result<Self> {
        let is_on =
            ctx.policy.buyer.social && ctx.env.list("TORANA_SOCIAL_PROVIDERS").any(|listed| listed == name);
        let provider =
            ALL.iter().find(|provider| is_on && provider.name == name).ok_or_else(Error::not_found)?;
        Ok(Self { provider, credentials: Credentials::of(ctx, name)?.ok_or_else(Error::not_found)? })
    }
}

impl Provider {
    fn url(&self, app: &App, Endpoint(live, path): Endpoint) -> String {
        format!("{}{path}", app.env.endpoint(&self.name.to_ascii_uppercase(), live))
    }

    /// `why` is logged, so it must hold nothing of the person's.
    fn failed(&self, why: impl std::fmt::Display) -> Error {
        tracing::warn!(provider = self.name, %why, "a social sign-in was refused");
        crate::refusals::failed()
    }

    /// Tells an outage from a refusal. Addresses are kept out of the log, since some hold secrets.
    async fn send(&self, request: reqwest::RequestBuilder) -> Result<axum::http::Response<Vec<u8>>> {
        let unavailable = |cause: reqwest::Error| Error::unavailable(self.name, cause.without_url());
        let answer = request.send().await.map_err(unavailable)?;
        let (status, headers) = (answer.status(), answer.headers().clone());
        if status.is_server_error() || status.as_u16() == 429 {
            return Err(Error::unavailable(self.name, status));
        }
        let mut response = axum::http::Response::new(answer.bytes().await.map_err(unavailable)?.into());
        (*response.status_mut(), *response.headers_mut()) = (status, headers);
        Ok(response)
    }
}
