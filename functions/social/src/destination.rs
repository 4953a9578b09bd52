//! Where a browser is sent when its trip ends. No token is ever put in the address.

use serde::{Deserialize, Serialize};
use torana_shared::app::App;
use torana_shared::error::{Error, Result};
use url::Url;

/// Enough for the way back to the OpenID provider, which carries an app's whole request.
const LONGEST: usize = 6144;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Destination {
    /// On the allow-list. The shop's home, if absent.
    url: Option<Url>,
    /// Whoever is there hears of a failure, where otherwise the sign-in page would.
    handles_errors: bool,
    /// An app's own value, which it is given back.
    state: Option<String>,
}

impl Destination {
    pub fn page(app: &App, field: &str, wanted: Option<&str>) -> Result<Self> {
        let destination = Self::listed(app, field, wanted)?;
        if destination.url.as_ref().is_some_and(|url| !["http", "https"].contains(&url.scheme())) {
            return Err(Error::invalid("code_challenge", "Returning to an app needs a PKCE code_challenge."));
        }
        Ok(destination)
    }

    pub fn app(app: &App, wanted: Option<&str>, state: Option<&str>) -> Result<Self> {
        let wanted =
            wanted.ok_or_else(|| Error::invalid("redirect_url", "Send the address that takes the code."))?;
        if state.is_some_and(|state| state.len() > 512) {
            return Err(Error::invalid("state", "Use at most 512 characters."));
        }
        Ok(Self { state: state.map(str::to_owned), ..Self::listed(app, "redirect_url", Some(wanted))? }
            .handling_errors())
    }

    pub fn handling_errors(self) -> Self {
        Self { handles_errors: true, ..self }
    }

    fn listed(app: &App, field: &str, wanted: Option<&str>) -> Result<Self> {
        let allow = |wanted: &str| {
            let url =
                app.site.return_address(wanted, &app.policy).filter(|url| url.as_str().len() <= LONGEST);
            url.ok_or_else(|| Error::invalid(field, "This address is not one that sign-in may return to."))
        };
        Ok(Self { url: wanted.map(allow).transpose()?, ..Self::default() })
    }

    /// The destination, or the page of the step that is due.
    pub fn after(&self, app: &App, action: Option<&str>) -> String {
        match action {
            Some(action) => self.by_way_of_sign_in(app, ("action", action)),
            None => self.with(app, None),
        }
    }

    pub fn after_error(&self, app: &App, error: &Error) -> String {
        let told = ("error", error.code);
        if self.handles_errors { self.with(app, Some(told)) } else { self.by_way_of_sign_in(app, told) }
    }

    pub fn with(&self, app: &App, news: Option<(&str, &str)>) -> String {
        let home = || Url::parse(&format!("{}/", app.site.url)).ok()?.join(&app.policy.brand.home_url).ok();
        address(self.url.clone().or_else(home), [news, self.state.as_deref().map(|state| ("state", state))])
    }

    fn by_way_of_sign_in(&self, app: &App, news: (&str, &str)) -> String {
        let onward = self.url.as_ref().map(|url| ("redirect_url", url.as_str()));
        address(Url::parse(&format!("{}/login", app.site.url)).ok(), [Some(news), onward])
    }
}

fn address(url: Option<Url>, query: [Option<(&str, &str)>; 2]) -> String {
    let Some(mut url) = url else { return "/".to_owned() };
    for (name, value) in query.into_iter().flatten() {
        url.query_pairs_mut().append_pair(name, value);
    }
    url.into()
}
