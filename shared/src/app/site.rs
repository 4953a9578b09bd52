use url::Url;

use super::{Environment, StartError};
use crate::policy::Policy;

/// Where this deployment lives, and which other sites it trusts.
pub struct Site {
    /// Such as `https://auth.example.com`; also the issuer of tokens.
    pub url: String,
    /// Its own origin first.
    pub origins: Vec<String>,
    pub cookie_domain: Option<String>,
    pub secure_cookies: bool,
}

impl Site {
    pub(super) fn from(env: &Environment) -> Result<Self, StartError> {
        let origin = |setting: &str, text: &str| match Url::parse(text) {
            Ok(url) if url.scheme() == "http" && env.is_production() => {
                Err(StartError::invalid(setting, format!("production needs https, not `{text}`")))
            }
            Ok(url) if url.origin().is_tuple() && !text.contains('*') => {
                Ok(url.origin().ascii_serialization())
            }
            _ => Err(StartError::invalid(
                setting,
                format!("`{text}` is not an origin such as https://shop.example"),
            )),
        };
        let public_url = env.required("TORANA_PUBLIC_URL")?;
        let mut origins = vec![origin("TORANA_PUBLIC_URL", public_url)?];
        for text in env.list("TORANA_ORIGINS") {
            origins.push(origin("TORANA_ORIGINS", text)?);
        }
        Ok(Self {
            url: public_url.trim_end_matches('/').to_owned(),
            origins,
            cookie_domain: env.var("TORANA_COOKIE_DOMAIN").map(str::to_owned),
            secure_cookies: !env.is_local(),
        })
    }

    pub fn allows_origin(&self, origin: &str) -> bool {
        self.origins.iter().any(|allowed| allowed == origin)
    }

    /// `wanted` as a whole address, if people may be sent there after signing in.
    pub fn return_address(&self, wanted: &str, policy: &Policy) -> Option<Url> {
        let url = Url::parse(&self.url).ok()?.join(wanted).ok()?;
        let listed = |entry: &String| {
            Url::parse(entry)
                .is_ok_and(|entry| entry[..url::Position::AfterPath] == url[..url::Position::AfterPath])
        };
        let is_page = ["http", "https"].contains(&url.scheme()) && url.username().is_empty();
        let trusted = is_page && self.allows_origin(&url.origin().ascii_serialization());
        (trusted || policy.redirect_urls.iter().any(listed)).then_some(url)
    }
}
