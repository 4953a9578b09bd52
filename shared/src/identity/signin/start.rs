use std::sync::Arc;

use crate::model::role::Role;
use crate::platform::queue::QUEUE_VARIABLE;
use crate::platform::store::Table;
use crate::platform::{App, Environment, StartError, turnstile};

/// Starts a function that serves a role's routes, or names the setting that it lacks.
pub async fn start(env: Environment, role: Role) -> Result<Arc<App>, StartError> {
    let tables = [Table::Users, Table::Otps, Table::Sessions, Table::Retired, Table::Limits, Table::Audit];
    env.require_all(&tables.map(Table::variable))?;
    env.required(QUEUE_VARIABLE)?;
    env.require_keys(&[role.realm()])?;
    let app = App::start(env).await?;
    let rules = app.policy.of(role);
    if rules.turnstile || rules.turnstile_on_forgot_password {
        turnstile::check_settings(&app)?;
    }
    Ok(app)
}
