//! The JWTs that apps are given. Their audiences are a client's id or an address, so none passes for a session.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use torana_shared::app::{App, Ctx};
use torana_shared::error::Result;
use torana_shared::keys::{Realm, jwt};
use torana_shared::oauth::OauthClient;
use torana_shared::time::Span;
use uuid::Uuid;

use crate::access::Access;
use crate::claims::{self, Claims};
use crate::grant::Live;

/// It signs for every role, so that this function holds no key that makes an admin's session.
pub const REALM: Realm = Realm::Users;
const ACCESS_TYPE: &str = "at+jwt";

/// As in RFC 9068.
#[derive(Serialize, Deserialize)]
pub struct AccessToken {
    iss: String,
    /// The user, or the client in its own name.
    pub sub: Uuid,
    aud: Audience,
    pub client_id: Uuid,
    pub scope: String,
    pub iat: i64,
    pub exp: i64,
    pub jti: Uuid,
    #[serde(flatten)]
    pub basis: Basis,
    #[serde(flatten, skip_deserializing)]
    pub about: Claims,
}

/// What a token stands on, and ends with.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Basis {
    Grant { sid: Uuid },
    Client { client_epoch: u32 },
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Audience {
    One(String),
    Several(Vec<String>),
}

impl AccessToken {
    pub fn of_client(app: &App, client: &OauthClient, access: &Access, lifetime: Span) -> Self {
        let now = app.now();
        Self {
            iss: app.site.url.clone(),
            sub: client.id,
            aud: match access.resources.as_slice() {
                [] => Audience::One(userinfo(app)),
                [one] => Audience::One(one.clone()),
                several => Audience::Several(several.to_vec()),
            },
            client_id: client.id,
            scope: access.scopes.join(" "),
            iat: now.seconds(),
            exp: (now + lifetime).seconds(),
            jti: Uuid::new_v4(),
            basis: Basis::Client { client_epoch: client.epoch },
            about: Claims::new(),
        }
    }

    pub async fn on_behalf_of(self, ctx: &Ctx, live: &Live) -> Result<Self> {
        let about = claims::of_marketplace(ctx, live, &self.access()).await?;
        Ok(Self { sub: live.account.id, basis: Basis::Grant { sid: live.grant.id }, about, ..self })
    }

    /// All that its scopes tell of the person.
    pub fn claims_about(&self, app: &App, live: &Live) -> Claims {
        claims::of_person(app, &live.account, &self.access()).into_iter().chain(self.about.clone()).collect()
    }

    pub fn sign(&self, app: &App) -> Result<String> {
        jwt::sign(app, REALM, ACCESS_TYPE, self)
    }

    /// A token that this deployment signed, whether or not it has expired.
    pub fn of_genuine(app: &App, text: &str) -> Option<Self> {
        verify(app, ACCESS_TYPE, text)
    }

    pub fn access(&self) -> Access {
        let resources = match &self.aud {
            Audience::One(one) => vec![one.clone()],
            Audience::Several(several) => several.clone(),
        };
        Access { scopes: self.scope.split_whitespace().map(str::to_owned).collect(), resources }
    }

    /// Without the scopes that the client has lost since. Nothing, if it has lost a resource of the token's.
    pub fn left_to(self, app: &App, client: &OauthClient) -> Option<Self> {
        let (access, userinfo) = (self.access(), userinfo(app));
        let stands = access.resources.iter().all(|name| *name == userinfo || client.resources.contains(name));
        stands.then(|| Self { scope: access.left_to(client).scopes.join(" "), ..self })
    }
}

fn verify<T: DeserializeOwned>(app: &App, typ: &str, text: &str) -> Option<T> {
    jwt::verify(app, typ, text).filter(|(realm, _)| *realm == REALM).map(|(_, token)| token)
}

/// The audience of a token for which no resource was named.
fn userinfo(app: &App) -> String {
    format!("{}/oauth/userinfo", app.site.url)
}

#[derive(Serialize, Deserialize)]
pub struct IdToken {
    iss: String,
    pub sub: Uuid,
    /// The client.
    pub aud: Uuid,
    iat: i64,
    exp: i64,
    auth_time: i64,
    /// The grant.
    pub sid: Uuid,
    #[serde(skip_serializing_if = "Option::is_none")]
    nonce: Option<String>,
    #[serde(flatten, skip_deserializing)]
    about: Claims,
}

impl IdToken {
    /// The companion of an access token.
    pub fn beside(app: &App, token: &AccessToken, live: &Live, nonce: Option<String>) -> Self {
        Self {
            iss: token.iss.clone(),
            sub: token.sub,
            aud: token.client_id,
            iat: token.iat,
            exp: token.exp,
            auth_time: live.grant.signed_in_at.seconds(),
            sid: live.grant.id,
            nonce,
            about: token.claims_about(app, live),
        }
    }

    pub fn sign(&self, app: &App) -> Result<String> {
        jwt::sign(app, REALM, jwt::PLAIN, self)
    }

    /// As a hint, it counts even after it has expired.
    pub fn of_genuine(app: &App, text: &str) -> Option<Self> {
        verify(app, jwt::PLAIN, text)
    }
}
