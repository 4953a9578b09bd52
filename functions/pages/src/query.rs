//! What a page's address asks for.

use axum::http::Uri;
use torana_shared::app::App;
use url::Url;

pub fn value(uri: &Uri, name: &str) -> Option<String> {
    let mut pairs = url::form_urlencoded::parse(uri.query().unwrap_or_default().as_bytes());
    pairs.find(|(key, _)| key == name).map(|(_, value)| value.into_owned())
}

/// `redirect_url`, if people may be sent there.
pub fn return_address(uri: &Uri, app: &App) -> Option<Url> {
    app.site.return_address(&value(uri, "redirect_url")?, &app.policy)
}
