use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::scope;
use crate::model::role::Role;
use crate::model::time::Timestamp;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum ClientType {
    /// It runs on a server, and has a secret.
    Confidential,
    /// It runs in a browser or on a device, and has none.
    Public,
}

/// An app that the super admin has registered.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct OauthClient {
    pub id: Uuid,
    pub kind: ClientType,
    pub name: String,
    pub redirect_uris: Vec<String>,
    pub post_logout_redirect_uris: Vec<String>,
    pub roles: Vec<Role>,
    pub scopes: Vec<String>,
    /// The APIs that its access tokens may be made out to.
    pub resources: Vec<String>,
    /// It is the operator's own, so nobody is asked for consent.
    pub first_party: bool,
    pub require_pkce: bool,
    pub disabled: bool,
    /// Disabling raises it, so that enabling brings no grant or token back.
    pub epoch: u32,
    /// An entry for each time that a role was dropped, to the same end.
    pub(crate) dropped_roles: Vec<Role>,
    pub created_at: Timestamp,
    pub(crate) secrets: Vec<Secret>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Secret {
    pub fingerprint: String,
    /// Set once another has replaced it.
    pub until: Option<Timestamp>,
}

impl OauthClient {
    /// With every default, and no name, address or secret yet.
    pub fn new(id: Uuid, kind: ClientType, now: Timestamp) -> Self {
        Self {
            id,
            kind,
            name: String::new(),
            redirect_uris: Vec::new(),
            post_logout_redirect_uris: Vec::new(),
            roles: vec![Role::Buyer],
            scopes: scope::built_in().map(str::to_owned).collect(),
            resources: Vec::new(),
            first_party: false,
            require_pkce: kind == ClientType::Public,
            disabled: false,
            epoch: 0,
            dropped_roles: Vec::new(),
            created_at: now,
            secrets: Vec::new(),
        }
    }

    pub fn admits(&self, role: Role) -> bool {
        self.roles.iter().any(|&admitted| admitted == role || admitted == role.door())
    }

    pub fn may_ask_for(&self, name: &str) -> bool {
        // Stock clients send it unbidden, and it shows them nothing.
        name == scope::OFFLINE_ACCESS || self.scopes.iter().any(|scope| scope == name)
    }

    pub fn set_roles(&mut self, roles: Vec<Role>) {
        let before = Role::ALL.map(|role| self.admits(role).then_some(role));
        self.roles = roles;
        let dropped: Vec<Role> = before.into_iter().flatten().filter(|&role| !self.admits(role)).collect();
        self.dropped_roles.extend(dropped);
    }

    /// It rises whenever accounts of this role are shut out.
    pub(crate) fn epoch_for(&self, role: Role) -> u32 {
        self.dropped_roles.iter().fold(self.epoch, |epoch, &dropped| epoch + u32::from(dropped == role))
    }

    pub fn set_disabled(&mut self, disabled: bool) {
        self.epoch += u32::from(disabled && !self.disabled);
        self.disabled = disabled;
    }

    /// After "This was not me", a confidential client has none until it is rotated.
    pub fn needs_secret(&self) -> bool {
        self.kind == ClientType::Confidential && self.secrets.is_empty()
    }

    /// Until when the secret before the current one still works.
    pub fn old_secret_until(&self, now: Timestamp) -> Option<Timestamp> {
        self.secrets.iter().find_map(|secret| secret.until).filter(|until| now < *until)
    }
}
