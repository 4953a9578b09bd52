//! A request on its way through sign-in and consent. It travels in the address, so a guest costs no write.

use torana_shared::app::App;
use torana_shared::crypto;
use torana_shared::error::Result;
use torana_shared::time::{Span, Timestamp};

use crate::params::Params;
use crate::refusals::INVALID_REQUEST;

const PURPOSE: &str = "authorization request";
/// After this a ticket is as good as a new request, so a sign-in that it once asked for no longer counts.
const LIFETIME: Span = Span::hours(1);
/// With its encoding, it must fit the 8 KB that a CDN allows an address.
pub const LONGEST: usize = 4096;
const KNOWN: [&str; 17] = [
    "client_id",
    "redirect_uri",
    "response_type",
    "response_mode",
    "scope",
    "resource",
    "state",
    "nonce",
    "code_challenge",
    "code_challenge_method",
    "prompt",
    "max_age",
    "id_token_hint",
    "login_hint",
    "ui_locales",
    "request",
    "request_uri",
];

pub struct Ticket {
    pub params: Params,
    /// The one thing that its signature vouches for. The parameters are judged anew at each step.
    pub began_at: Timestamp,
}

impl Ticket {
    pub fn new(app: &App, params: &Params) -> Self {
        Self { params: params.only(&KNOWN), began_at: app.now() }
    }

    pub fn read(app: &App, text: &str) -> Result<Self> {
        let parse = || {
            let (millis, encoded) = app.keys().verified(PURPOSE, text)?.split_once('.')?;
            let began_at =
                Some(Timestamp::from_millis(millis.parse().ok()?)).filter(|at| app.now() < *at + LIFETIME);
            let params = Params::parse(&crypto::from_base64url(encoded)?);
            Some(Self { params, began_at: began_at.unwrap_or_else(|| app.now()) })
        };
        parse().ok_or_else(|| INVALID_REQUEST.saying("This address is incomplete or was changed."))
    }

    pub fn require_short(&self) -> Result<()> {
        let too_long = || INVALID_REQUEST.saying(format!("Keep the request to {LONGEST} characters."));
        (self.params.encoded().len() <= LONGEST).then_some(()).ok_or_else(too_long)
    }

    pub fn write(&self, app: &App) -> Result<String> {
        let data = format!("{}.{}", self.began_at.millis(), crypto::to_base64url(self.params.encoded()));
        app.keys().signed(PURPOSE, &data, app.now())
    }

    /// Where the browser takes the request up again.
    pub fn address(&self, app: &App) -> Result<String> {
        Ok(format!("{}/oauth/resume?request={}", app.site.url, self.write(app)?))
    }
}
