//! Who may call the routes that take service keys.

use torana_shared::accounts::{Permission, Role};
use torana_shared::http::{Admins, Roles};
use torana_shared::service_keys::{Permit, Scope};

pub struct ReadUsers;

impl Permit for ReadUsers {
    const SCOPES: &[Scope] = &[Scope::UsersRead];
    const ROLES: &[Role] = Admins::ADMITTED;
}

pub struct WriteUsers;

impl Permit for WriteUsers {
    const SCOPES: &[Scope] = &[Scope::UsersWrite];
    const ROLES: &[Role] = Admins::ADMITTED;
    const NEEDS: &[Permission] = &[Permission::Support];
}

pub struct Introspect;

impl Permit for Introspect {
    const SCOPES: &[Scope] = &[Scope::UsersRead];
}

pub struct ImportUsers;

impl Permit for ImportUsers {
    const SCOPES: &[Scope] = &[Scope::UsersImport];
}

pub struct MendUsers;

impl Permit for MendUsers {
    const SCOPES: &[Scope] = &[Scope::UsersMend];
}

pub struct ImportInFull;

impl Permit for ImportInFull {
    const SCOPES: &[Scope] = &[Scope::UsersImportFull];
}

pub struct ExportInFull;

impl Permit for ExportInFull {
    const SCOPES: &[Scope] = &[Scope::UsersExportFull];
}

pub struct ExportUsers;

impl Permit for ExportUsers {
    const SCOPES: &[Scope] = &[Scope::UsersExport, Scope::UsersRead];
}
