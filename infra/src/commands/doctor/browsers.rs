//! Checks of what browsers need, and of what a CDN in front can spoil.

use cookie::Cookie;
use reqwest::Method;
use reqwest::header::SET_COOKIE;
use torana_shared::app::Site as Deployment;
use url::Url;

use super::site::{Reply, Site, expect, is_loopback};
use crate::Result;

const ME: &str = "/api/v1/auth/me";
const LOGOUT: &str = "/api/v1/auth/logout";

async fn preflight(site: &Site, origin: &str) -> Result<Reply> {
    site.ask(Method::OPTIONS, LOGOUT, &[("origin", origin), ("access-control-request-method", "POST")]).await
}

pub async fn strangers(site: &Site) -> Result<()> {
    let reply = preflight(site, "https://stranger.invalid").await?;
    let advice =
        "Any site may call the API. Remove the CORS settings of the CDN or gateway; Torana has its own.";
    expect(reply.header("access-control-allow-origin").is_empty(), advice)
}

pub async fn origin(site: &Site, page: &Url) -> Result<()> {
    let origin = Deployment::origin_of(page).unwrap_or_default();
    let reply = preflight(site, &origin).await?;
    let is_allowed = reply.header("access-control-allow-origin") == origin
        && reply.header("access-control-allow-credentials") == "true";
    expect(
        is_allowed,
        "Its pages may not call the API. Add it to Origins, and let a CDN pass OPTIONS and Origin on.",
    )?;

    let uses_cookies = site.get("/api/v1/auth/config").await?.json["roles"]["buyer"]["transport"] == "cookie";
    let advice = "It is on another site than the API, so browsers will not send the cookies. \
                  Put both under one domain, or use bearer transport.";
    // An app asks for bearer transport, whatever the default.
    let is_app = !page.origin().is_tuple();
    expect(!uses_cookies || is_app || may_share_site(&site.host, page.host_str().unwrap_or_default()), advice)
}

/// Without the public suffix list, this cannot tell `a.co.in` from `b.co.in`.
fn may_share_site(one: &str, other: &str) -> bool {
    one.rsplit('.').take(2).eq(other.rsplit('.').take(2))
}

/// Signing nobody out shows the cookies' attributes.
pub async fn cookies(site: &Site) -> Result<()> {
    let reply = site.ask(Method::POST, LOGOUT, &[]).await?;
    let lines = reply.headers.get_all(SET_COOKIE).into_iter().filter_map(|line| line.to_str().ok());
    let cookies: Vec<Cookie> =
        lines.flat_map(Cookie::parse).filter(|cookie| cookie.name().ends_with("_token")).collect();
    expect(!cookies.is_empty(), "No cookie came back. Let the CDN pass POST and Set-Cookie on.")?;
    for cookie in cookies {
        let is_secure = cookie.secure() == Some(true) || is_loopback(&site.host);
        let advice = format!("{} lacks Secure or HttpOnly. Is this the local stack?", cookie.name());
        expect(is_secure && cookie.http_only() == Some(true), advice)?;
        let domain = cookie.domain().unwrap_or(&site.host).to_ascii_lowercase();
        let advice =
            format!("Browsers refuse cookies for {domain} from {}. Correct CookieDomain.", site.host);
        expect(format!(".{}", site.host).ends_with(&format!(".{domain}")), advice)?;
    }
    Ok(())
}

pub async fn credentials(site: &Site) -> Result<()> {
    for (name, value) in [("Authorization", "Bearer doctor"), ("Cookie", "access_token=doctor")] {
        let reply = site.ask(Method::GET, ME, &[(name, value)]).await?;
        let advice =
            format!("The {name} header does not reach Torana. Let the CDN pass every header but Host on.");
        expect(reply.json["code"] == "AUTH_TOKEN_INVALID", advice)?;
    }
    Ok(())
}

pub async fn caching(site: &Site) -> Result<()> {
    let (first, second) = (site.get(ME).await?, site.get(ME).await?);
    let is_fresh = first.header("x-request-id") != second.header("x-request-id");
    let advice = "One person could be given another's answer. Turn the CDN's cache off for /api/*.";
    expect(is_fresh && second.header("cache-control").contains("no-store"), advice)
}
