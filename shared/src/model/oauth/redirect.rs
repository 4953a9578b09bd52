//! The addresses that are registered for a client.

use url::{Host, Position, Url};

use crate::model::values::Parsed;

/// Schemes that a browser handles itself, and no app can own.
const NOT_AN_APPS: [&str; 12] = [
    "about",
    "blob",
    "data",
    "file",
    "filesystem",
    "ftp",
    "intent",
    "javascript",
    "vbscript",
    "view-source",
    "ws",
    "wss",
];

/// Where a browser may be sent back: https, http on the person's own machine, or an app's scheme.
pub fn parse(text: &str) -> Parsed<String> {
    let url = whole(text)?;
    match url.scheme() {
        "http" if !is_loopback(&url) => {
            Err("Use https. Only localhost, 127.0.0.1 and [::1] may use http.".into())
        }
        // `localhost:3000/back` reads as a scheme and a path.
        scheme if NOT_AN_APPS.contains(&scheme) || !url[Position::AfterScheme..].starts_with(":/") => {
            Err("Begin with https://, or with an app's own scheme such as com.example.app:/.".into())
        }
        _ => Ok(text.to_owned()),
    }
}

/// An API's name, as in RFC 8707. Being an address, it is never a client's id or a session's audience.
pub fn parse_resource(text: &str) -> Parsed<String> {
    whole(text).map(|_| text.to_owned())
}

/// Letter for letter, but for a loopback port, which an app chooses each time that it listens.
pub fn is_among(registered: &[String], asked: &str) -> bool {
    let portless = without_loopback_port(asked);
    registered.iter().any(|it| it == asked || (portless.is_some() && without_loopback_port(it) == portless))
}

/// The host or the app's scheme, for a person to judge where they are being sent.
pub fn place_of(address: &str) -> String {
    let place = |url: Url| {
        let host = url.host_str().filter(|_| url.is_special());
        host.map_or_else(|| format!("{}:", url.scheme()), str::to_owned)
    };
    Url::parse(address).map(place).unwrap_or_default()
}

fn whole(text: &str) -> Parsed<Url> {
    let is_plain = text.len() <= 512 && text.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\');
    match Url::parse(text) {
        _ if text.contains('*') => Err("List each address in full, with no *.".into()),
        Ok(url) if is_plain && url.fragment().is_none() && !url.authority().contains('@') => Ok(url),
        _ => {
            Err("Write a whole address of up to 512 ASCII characters, with no space, # or user name.".into())
        }
    }
}

fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost" || name.ends_with(".localhost"),
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}

fn without_loopback_port(text: &str) -> Option<(&'static str, &str)> {
    let hosts = ["http://127.0.0.1", "http://[::1]", "http://localhost"];
    let (host, rest) = hosts.into_iter().find_map(|host| Some((host, text.strip_prefix(host)?)))?;
    let (port, rest) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
    let is_port = |digits: &str| !digits.starts_with('+') && digits.parse::<u16>().is_ok();
    (port.is_empty() || port.strip_prefix(':').is_some_and(is_port)).then_some((host, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_address_that_leads_to_the_app_alone_is_registered() {
        for (text, is_fit) in [
            ("https://shop.example/wp-admin/admin-ajax.php?action=openid-connect-authorize", true),
            ("http://localhost:3000/back", true),
            ("http://shop.localhost/back", true),
            ("http://127.0.0.1/back", true),
            ("http://[::1]:8080", true),
            ("com.example.app:/back", true),
            ("myapp://signed-in", true),
            ("http://shop.example/back", false),
            ("http://localhost.shop.example/back", false),
            ("https://*.shop.example/back", false),
            ("https://shop.example/back#top", false),
            ("https://shop.example@other.example/", false),
            ("https://shop.example\\.other.example/", false),
            (" https://shop.example/back", false),
            ("https://दुकान.example/", false),
            ("JavaScript://%0Aalert(1)", false),
            ("data:text/html,hello", false),
            ("localhost:3000/back", false),
            ("/back", false),
            ("", false),
        ] {
            assert_eq!(parse(text).is_ok(), is_fit, "{text}");
        }
    }

    #[test]
    fn a_resource_is_never_a_bare_word() {
        for (text, is_fit) in [("https://api.shop.example", true), ("urn:shop:api", true), ("users", false)] {
            assert_eq!(parse_resource(text).is_ok(), is_fit, "{text}");
        }
    }

    #[test]
    fn addresses_match_exactly_but_for_a_loopback_port() {
        let registered = ["https://shop.example/back", "http://127.0.0.1/back", "http://[::1]:1/back?a=b"]
            .map(String::from);
        for (asked, matches) in [
            ("https://shop.example/back", true),
            ("http://127.0.0.1:49152/back", true),
            ("http://[::1]/back?a=b", true),
            ("https://shop.example/back/", false),
            ("https://shop.example/back?a=b", false),
            ("https://shop.example:443/back", false),
            ("https://SHOP.example/back", false),
            ("https://shop.example/a/../back", false),
            ("http://localhost/back", false),
            ("http://127.0.0.1:49152/other", false),
            ("http://127.0.0.1:99999/back", false),
            ("http://127.0.0.1:1@other.example/back", false),
            ("http://127.0.0.1.other.example/back", false),
            ("http://127.0.0.1:1/back#top", false),
        ] {
            assert_eq!(is_among(&registered, asked), matches, "{asked}");
        }
    }
}
