//! Checks that the service runs, and that other systems can verify its tokens.

use torana_shared::crypto::from_base64url;
use torana_shared::keys::Realm;

use super::site::{Site, expect, is_loopback};
use crate::Result;

/// A route of each function that changes nothing.
const PROBES: [(&str, &str); 11] = [
    ("buyer", "/api/v1/auth/buyer/login"),
    ("seller", "/api/v1/auth/seller/login"),
    ("merchant", "/api/v1/auth/merchant/login"),
    ("admin", "/api/v1/auth/admin/login"),
    ("account", "/api/v1/auth/change-password"),
    ("social", "/api/v1/auth/social/doctor"),
    ("onboarding", "/api/v1/auth/kyc"),
    ("payouts", "/api/v1/seller/wallet"),
    ("basket", "/api/v1/buyer/cart"),
    ("oauth", "/oauth/userinfo"),
    ("pages", "/verify-email"),
];
const SEE_LOG: &str = "The log group /aws/lambda/<stack> names the cause.";

pub async fn health(site: &Site) -> Result<()> {
    let reply = site.get("/health").await?;
    let status = reply.status;
    expect(
        status < 500,
        format!("/health answers {status}. On a new stack, run `torana keys init`. {SEE_LOG}"),
    )?;
    expect(
        reply.json["status"] == "ok",
        format!("/health answers {status}, and not as Torana does. Check the address."),
    )
}

pub fn https(site: &Site) -> Result<()> {
    let is_private = site.origin.starts_with("https:") || is_loopback(&site.host);
    expect(is_private, "Passwords would travel in the clear. Serve this address over https only.")
}

pub async fn functions(site: &Site) -> Result<()> {
    let mut failing = Vec::new();
    for (function, path) in PROBES {
        if site.get(path).await?.status >= 500 {
            failing.push(function);
        }
    }
    expect(failing.is_empty(), format!("These do not start: {}. {SEE_LOG}", failing.join(", ")))
}

pub async fn database(site: &Site) -> Result<()> {
    let status = site.get("/api/v1/stores/doctor").await?.status;
    expect(status < 500, format!("A look-up in DynamoDB answers {status}. {SEE_LOG}"))
}

pub async fn issuer(site: &Site) -> Result<()> {
    let issuer = &site.get("/.well-known/openid-configuration").await?.json["issuer"];
    let advice = format!(
        "Tokens and links name {issuer}. If people use this address, set PublicUrl to {}.",
        site.origin
    );
    expect(*issuer == site.origin, advice)
}

pub async fn keys(site: &Site) -> Result<()> {
    let jwks = site.get("/.well-known/jwks.json").await?.json;
    for realm in Realm::ALL.map(Realm::audience) {
        let mut keys = jwks["keys"].as_array().into_iter().flatten().filter(|key| key["aud"] == realm);
        let is_usable =
            keys.any(|key| key["n"].as_str().and_then(from_base64url).is_some_and(|n| n.len() >= 256));
        expect(is_usable, format!("No key is published for {realm}. Run `torana keys rotate --revoke`."))?;
    }
    Ok(())
}
