//! What CloudFormation would refuse only after a build, or would take and then serve wrongly.

use std::collections::BTreeMap;

use torana_shared::app::Site;
use torana_shared::limits::is_turnstile_test_key;
use torana_shared::values::Email;
use url::Url;

/// These two are SAM's options. The other names here are the template's parameters.
pub const STACK_NAME: &str = "stack_name";
pub const REGION: &str = "region";
const LONGEST_STACK_NAME: usize = 128;

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split([',', ' ']).filter(|item| !item.is_empty())
}

/// Of a sender, which may be `Name <address>`.
pub fn address_in(sender: &str) -> &str {
    sender.trim().strip_suffix('>').and_then(|text| text.rsplit_once('<')).map_or(sender.trim(), |it| it.1)
}

/// Of `PublicUrl`.
pub fn host_in(values: &BTreeMap<String, String>) -> &str {
    values.get("PublicUrl").map_or("", |url| url.trim_start_matches("https://"))
}

pub fn is_within(host: &str, domain: &str) -> bool {
    format!(".{host}").ends_with(&format!(".{}", domain.trim_start_matches('.')))
}

/// The spelling that the template takes, of what a person would type.
pub fn tidy(name: &str, typed: &str) -> String {
    let typed = typed.trim();
    match name {
        "PublicUrl" => typed.trim_end_matches('/').to_ascii_lowercase(),
        "Origins" => items(typed).map(|origin| origin.trim_end_matches('/')).collect::<Vec<_>>().join(","),
        "SocialProviders" => items(typed).collect::<Vec<_>>().join(",").to_ascii_lowercase(),
        "CookieDomain" | "PasskeyDomain" => typed.trim_start_matches('.').to_ascii_lowercase(),
        _ => typed.to_owned(),
    }
}

pub fn check(name: &str, value: &str) -> Result<(), String> {
    let made_of = |text: &str, first: fn(&char) -> bool, others: &str| {
        let admits = |c: char| first(&c) || c.is_ascii_digit() || others.contains(c);
        text.chars().next().is_some_and(|c| first(&c)) && text.chars().all(admits)
    };
    let is_lower = char::is_ascii_lowercase;
    let is_host = |host: &str| made_of(&format!("a{host}"), is_lower, ".-") && host.contains('.');
    let is_origin = |text: &str| {
        Url::parse(text)
            .ok()
            .and_then(|url| Site::origin_of(&url))
            .is_some_and(|it| it.eq_ignore_ascii_case(text) && !text.contains('*'))
    };
    let (is_fit, advice) = match name {
        STACK_NAME => (
            made_of(value, char::is_ascii_alphabetic, "-")
                && value.len() <= LONGEST_STACK_NAME
                && value != "local",
            "use a letter, then letters, digits and hyphens, and not \"local\"",
        ),
        REGION => (
            made_of(value, is_lower, "-")
                && value.ends_with(|c: char| c.is_ascii_digit())
                && value.split('-').count() >= 3,
            "give a region such as ap-south-1",
        ),
        "Stage" => (
            made_of(value, is_lower, "-") && value != "local",
            "use lower case, digits and hyphens, and not \"local\"",
        ),
        "PublicUrl" => (
            value.strip_prefix("https://").is_some_and(is_host),
            "give an address such as https://auth.example.com, with no port or path",
        ),
        "Sender" => (
            Email::parse(address_in(value)).is_ok(),
            "give an address such as no-reply@example.com, or Name <address>",
        ),
        _ if value.is_empty() => return Ok(()),
        "AlarmEmail" => (Email::parse(value).is_ok(), "give one email address"),
        "Origins" => (
            value.split(',').map(str::trim).all(is_origin),
            "list origins such as https://www.example.com, with no path or *",
        ),
        "CookieDomain" | "PasskeyDomain" => {
            (is_host(value.trim_start_matches('.')), "give a domain such as example.com")
        }
        "CertificateArn" => (
            value.starts_with("arn:") && value.split(':').nth(2) == Some("acm"),
            "give an ACM certificate's ARN",
        ),
        "HostedZoneId" => {
            (made_of(value, char::is_ascii_uppercase, ""), "give a zone's id, such as Z1D633PJN98FT9")
        }
        "SocialProviders" => (
            value.split(',').all(|it| ["google", "apple", "facebook"].contains(&it.trim())),
            "list any of google, apple and facebook",
        ),
        "CatalogueUrl" => (
            Url::parse(value).is_ok_and(|url| ["https", "http"].contains(&url.scheme())),
            "give an address that begins with https://",
        ),
        #[expect(deprecated, reason = "it is the kind of key that the function takes")]
        "ExportRecipient" => (
            value.parse::<age::x25519::Recipient>().is_ok(),
            "give the public key that age-keygen prints, which begins with age1",
        ),
        "PolicyFile" => (
            value
                .strip_suffix(".toml")
                .is_some_and(|stem| made_of(&format!("a{stem}"), char::is_ascii_alphabetic, "_-")),
            "give a file's name, such as policy.toml",
        ),
        _ => return Ok(()),
    };
    if is_fit { Ok(()) } else { Err(advice.to_owned()) }
}

/// The faults that lie between values which are each fit.
pub fn check_together(values: &BTreeMap<String, String>) -> Vec<String> {
    let of = |name: &str| values.get(name).map_or("", String::as_str);
    let is_production = of("Stage").starts_with("prod");
    let certificate = of("CertificateArn");
    let excludes_host = |name| !of(name).is_empty() && !is_within(host_in(values), of(name));
    let rules = [
        (
            !certificate.is_empty() && certificate.split(':').nth(3) != Some(of(REGION)),
            "CertificateArn: the certificate must be in the stack's region",
        ),
        (certificate.is_empty() && !of("HostedZoneId").is_empty(), "HostedZoneId: it needs CertificateArn"),
        (excludes_host("CookieDomain"), "CookieDomain: PublicUrl's host must be within it"),
        (excludes_host("PasskeyDomain"), "PasskeyDomain: PublicUrl's host must be within it"),
        (is_production && of("Origins").contains("http://"), "Origins: production needs https"),
        (is_production && of("CatalogueUrl").starts_with("http://"), "CatalogueUrl: production needs https"),
        (
            is_production && is_turnstile_test_key(of("TurnstileSiteKey")),
            "TurnstileSiteKey: production does not take Cloudflare's test keys",
        ),
    ];
    rules.into_iter().filter(|(is_broken, _)| *is_broken).map(|(_, fault)| fault.to_owned()).collect()
}
