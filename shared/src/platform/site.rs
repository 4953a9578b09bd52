use url::Url;

use super::{Environment, StartError};
use crate::model::policy::Policy;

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
        let origin = |setting: &str, text: &str, is_fit: fn(&Url) -> bool| {
            let url = Url::parse(text).ok().filter(is_fit);
            match url.as_ref().and_then(Self::origin_of) {
                Some(origin) if origin.starts_with("http:") && env.is_production() => {
                    Err(StartError::invalid(setting, format!("production needs https, not `{text}`")))
                }
                Some(origin) if !text.contains('*') => Ok(origin),
                _ => Err(StartError::invalid(
                    setting,
                    format!("`{text}` is not an origin such as https://shop.example"),
                )),
            }
        };
        let public_url = env.required("TORANA_PUBLIC_URL")?;
        let mut origins = vec![origin("TORANA_PUBLIC_URL", public_url, |url| url.origin().is_tuple())?];
        for text in env.list("TORANA_ORIGINS") {
            origins.push(origin("TORANA_ORIGINS", text, |_| true)?);
        }
        Ok(Self {
            url: public_url.trim_end_matches('/').to_owned(),
            origins,
            cookie_domain: env.var("TORANA_COOKIE_DOMAIN").map(str::to_owned),
            secure_cookies: !env.is_local(),
        })
    }

    /// The `Origin` that a page there sends. A hybrid app's pages have a scheme of their own, as in
    /// `capacitor://localhost`.
    pub fn origin_of(page: &Url) -> Option<String> {
        if page.origin().is_tuple() {
            return Some(page.origin().ascii_serialization());
        }
        let is_app = page.has_host() && page.scheme() != "file" && page.username().is_empty();
        is_app.then(|| page[..url::Position::BeforePath].to_ascii_lowercase())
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
