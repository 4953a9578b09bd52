//! A client's settings, as a request gives them.

use serde::Deserialize;
use serde_json::Value;
use torana_shared::accounts::Role;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::Text;
use torana_shared::oauth::{ClientType, OauthClient, redirect, scope};
use torana_shared::values::{self, Parsed};
use utoipa::ToSchema;

const LONGEST_LIST: usize = 30;

/// Registering needs `name` and `type`. A change leaves what it does not send as it is.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct OauthClientFields {
    /// What people are shown, in 1 to 100 characters.
    #[serde(default)]
    name: Text,
    /// It cannot be changed.
    #[serde(default, rename = "type")]
    #[schema(value_type = Option<ClientType>)]
    kind: Text,
    /// Matched exactly, but for a loopback port. Empty for a confidential client that signs nobody in.
    #[schema(value_type = Option<Vec<String>>)]
    redirect_uris: Option<Value>,
    #[schema(value_type = Option<Vec<String>>)]
    post_logout_redirect_uris: Option<Value>,
    /// Who may sign in to it: buyers, by default. The first one's sign-in page is shown.
    #[schema(value_type = Option<Vec<Role>>)]
    roles: Option<Value>,
    /// What it may ask for: the built-in scopes, by default.
    #[schema(value_type = Option<Vec<String>>)]
    scopes: Option<Value>,
    /// The APIs that it may name as `resource`.
    #[schema(value_type = Option<Vec<String>>)]
    resources: Option<Value>,
    /// It is your own, so nobody is asked for consent.
    first_party: Option<bool>,
    /// Always true of a public client.
    require_pkce: Option<bool>,
    /// Disabling ends all its grants, and enabling brings none back.
    disabled: Option<bool>,
}

impl OauthClientFields {
    pub fn kind(&self) -> Result<Option<ClientType>> {
        self.kind.one_of("type", &[ClientType::Confidential, ClientType::Public])
    }

    /// `client` with these settings.
    pub fn applied_to(&self, mut client: OauthClient) -> Result<OauthClient> {
        let name = self.name.optional("name", |text| values::line(text, 1, 100));
        let (name, redirect_uris, post_logout_redirect_uris, roles, scopes, resources) = (
            name.map(|name| name.unwrap_or(client.name.clone())),
            list("redirectUris", &self.redirect_uris, &client.redirect_uris, redirect::parse),
            list(
                "postLogoutRedirectUris",
                &self.post_logout_redirect_uris,
                &client.post_logout_redirect_uris,
                redirect::parse,
            ),
            list("roles", &self.roles, &client.roles, role),
            list("scopes", &self.scopes, &client.scopes, scope::parse),
            list("resources", &self.resources, &client.resources, redirect::parse_resource),
        )
            .all()?;
        client.set_disabled(self.disabled.unwrap_or(client.disabled));
        client.set_roles(roles);
        (client.name, client.scopes, client.resources) = (name, scopes, resources);
        (client.redirect_uris, client.post_logout_redirect_uris) = (redirect_uris, post_logout_redirect_uris);
        client.first_party = self.first_party.unwrap_or(client.first_party);
        client.require_pkce = self.require_pkce.unwrap_or(client.require_pkce);

        let need =
            |holds: bool, field, problem| holds.then_some(()).ok_or_else(|| Error::invalid(field, problem));
        let is_confidential = client.kind == ClientType::Confidential;
        (
            need(!client.name.is_empty(), "name", "Fill in name."),
            need(
                self.kind()?.is_none_or(|it| it == client.kind),
                "type",
                "Register a new client to change this.",
            ),
            need(is_confidential || !client.redirect_uris.is_empty(), "redirectUris", "List at least one."),
            need(is_confidential || client.require_pkce, "requirePkce", "A public client always needs PKCE."),
            need(!client.roles.is_empty(), "roles", "List at least one."),
        )
            .all()
            .map(|_| client)
    }
}

fn list<T: Clone + PartialEq>(
    field: &str,
    sent: &Option<Value>,
    otherwise: &[T],
    parse: impl Fn(&str) -> Parsed<T>,
) -> Result<Vec<T>> {
    let Some(sent) = sent else { return Ok(otherwise.to_vec()) };
    let texts = Vec::<&str>::deserialize(sent).ok().filter(|texts| texts.len() <= LONGEST_LIST);
    let texts = texts
        .ok_or_else(|| Error::invalid(field, format!("Send a list of up to {LONGEST_LIST} strings.")))?;
    let mut items = Vec::new();
    for text in texts {
        let item = parse(text.trim())
            .map_err(|problem| Error::invalid(field, format!("{problem} Check {text:.80}")))?;
        if !items.contains(&item) {
            items.push(item);
        }
    }
    Ok(items)
}

fn role(text: &str) -> Parsed<Role> {
    Role::deserialize(Value::from(text.to_ascii_uppercase()))
        .map_err(|_| "Use BUYER, SELLER, MERCHANT, ADMIN or SUPER_ADMIN.".into())
}
