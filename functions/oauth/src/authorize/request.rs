//! Reads an app's request.

use torana_shared::app::{App, Ctx};
use torana_shared::crypto;
use torana_shared::error::{Error, Result};
use torana_shared::oauth::{OauthClient, redirect};
use torana_shared::time::Span;

use super::rules::Wishes;
use super::ticket::{LONGEST, Ticket};
use crate::access::Access;
use crate::grant::Binding;
use crate::params::{self, Params};
use crate::refusals::{
    INVALID_REQUEST, REQUEST_NOT_SUPPORTED, REQUEST_URI_NOT_SUPPORTED, UNSUPPORTED_RESPONSE_TYPE,
};
use crate::tokens::IdToken;

/// Who is asking, and where they may be answered. Until this is known, nobody is redirected anywhere.
#[derive(Clone)]
pub struct Asker {
    pub client: OauthClient,
    pub redirect_uri: String,
    state: Option<String>,
}

impl Asker {
    pub async fn of(ctx: &Ctx, params: &Params) -> Result<Self> {
        let client = match params.required("client_id")?.parse() {
            Ok(id) => OauthClient::enabled(ctx, id).await?,
            Err(_) => None,
        };
        let client = client.ok_or_else(|| INVALID_REQUEST.saying("The client_id is unknown or disabled."))?;
        let redirect_uri = params.required("redirect_uri")?.to_owned();
        if !redirect::is_among(&client.redirect_uris, &redirect_uri) {
            return Err(INVALID_REQUEST.saying("The redirect_uri is not registered for this client."));
        }
        let state = params.all("state").next().map(str::to_owned);
        if state.as_ref().is_some_and(|state| state.len() > LONGEST) {
            return Err(INVALID_REQUEST.saying("The state is too long to be sent back."));
        }
        Ok(Self { client, redirect_uri, state })
    }

    /// The address that gives the app its code, or the reason that there is none.
    pub fn answer(&self, app: &App, outcome: Result<&str, &Error>) -> String {
        let pairs = [
            ("code", outcome.ok()),
            ("error", outcome.err().map(crate::refusals::code_of)),
            ("error_description", outcome.err().map(|error| &*error.message)),
            ("state", self.state.as_deref()),
            ("iss", Some(&app.site.url)),
        ];
        params::added_to(&self.redirect_uri, &pairs)
    }
}

pub struct Request {
    pub access: Access,
    pub binding: Binding,
    pub wishes: Wishes,
}

impl Request {
    pub fn of(app: &App, Asker { client, redirect_uri, .. }: &Asker, ticket: &Ticket) -> Result<Self> {
        let params = &ticket.params;
        for (name, refusal) in
            [("request", REQUEST_NOT_SUPPORTED), ("request_uri", REQUEST_URI_NOT_SUPPORTED)]
        {
            if params.get(name)?.is_some() {
                return Err(refusal.saying("Send plain parameters, not a request object."));
            }
        }
        ticket.require_short()?;
        params.get("state")?;
        if params.required("response_type")? != "code" {
            return Err(UNSUPPORTED_RESPONSE_TYPE.saying("Use response_type=code."));
        }
        if params.get("response_mode")?.is_some_and(|mode| mode != "query") {
            return Err(INVALID_REQUEST.saying("Use response_mode=query."));
        }
        let binding = Binding {
            redirect_uri: redirect_uri.clone(),
            challenge: challenge(params, client)?,
            nonce: params.get("nonce")?.map(str::to_owned),
        };
        let access = Access::from_person(params, client, &app.policy)?;
        Ok(Self { access, binding, wishes: wishes(app, client, ticket)? })
    }
}

fn challenge(params: &Params, client: &OauthClient) -> Result<Option<String>> {
    let problem = match (params.get("code_challenge")?, params.get("code_challenge_method")?) {
        (None, None) if !client.require_pkce => return Ok(None),
        (None, _) => "Send a PKCE code_challenge.",
        (Some(challenge), Some("S256")) if crypto::is_pkce_challenge(challenge) => {
            return Ok(Some(challenge.to_owned()));
        }
        (Some(_), Some("S256")) => {
            "Send as code_challenge the verifier's SHA-256 in base64url, without padding."
        }
        (Some(_), _) => "Use code_challenge_method=S256.",
    };
    Err(INVALID_REQUEST.saying(problem))
}

fn wishes(app: &App, client: &OauthClient, Ticket { params, began_at }: &Ticket) -> Result<Wishes> {
    let prompts = params.words("prompt")?;
    if prompts.contains(&"none") && prompts.iter().any(|prompt| *prompt != "none") {
        return Err(INVALID_REQUEST.saying("Send prompt=none alone."));
    }
    let max_age = params.get("max_age")?.map(|text| {
        let seconds = text.parse::<i64>().ok().filter(|seconds| *seconds >= 0);
        seconds.map(Span::seconds).ok_or_else(|| INVALID_REQUEST.saying("Send max_age in whole seconds."))
    });
    let expected = params.get("id_token_hint")?.map(|text| {
        let hint = IdToken::of_genuine(app, text).filter(|hint| hint.aud == client.id);
        hint.map(|hint| hint.sub).ok_or_else(|| {
            INVALID_REQUEST.saying("The id_token_hint is another client's, or its key is gone.")
        })
    });
    Ok(Wishes {
        began_at: *began_at,
        no_page: prompts.contains(&"none"),
        new_sign_in: prompts.contains(&"login") || prompts.contains(&"select_account"),
        new_consent: prompts.contains(&"consent"),
        max_age: max_age.transpose()?,
        expected: expected.transpose()?,
    })
}
