//! Signing in, written once and mounted for each role.
//!
//! Each route proves one thing and hands it to [`Progress::advance`]; the pure [`rules`] then say
//! what is due next. No other code opens a session.

mod by_code;
mod by_password;
mod password;
mod progress;
mod reset;
mod routes;
pub mod rules;

pub use password::redeem_password;
pub use progress::Progress;
pub use reset::order_reset;
pub use routes::{CodeEntry, routes};
pub use rules::Proven;

pub(crate) use by_code::{resend_alone, resend_within, verify_code};
pub(crate) use progress::order_for;

use std::sync::Arc;

use crate::accounts::{Account, Role};
use crate::app::{App, Environment, StartError};
use crate::store::Table;
use crate::values::Identifier;
use crate::{limits, messages};

/// Starts a function that serves a role's [`routes`], or names the setting that it lacks.
pub async fn start(env: Environment, role: Role) -> Result<Arc<App>, StartError> {
    let tables = [Table::Users, Table::Otps, Table::Sessions, Table::Retired, Table::Limits, Table::Audit];
    env.require_all(&tables.map(Table::variable))?;
    env.required(messages::QUEUE_VARIABLE)?;
    env.require_keys(&[role.realm()])?;
    let app = App::start(env).await?;
    let rules = app.policy.of(role);
    if rules.turnstile || rules.turnstile_on_forgot_password {
        limits::check_turnstile_settings(&app)?;
    }
    Ok(app)
}

/// On another role's routes, or by a phone that is unverified or dormant, an account is no better than
/// an unknown one.
fn is_reachable(app: &App, account: &Account, role: Role, identifier: &Identifier) -> bool {
    account.role.door() == role && account.is_reached_at(identifier, &app.policy, app.now())
}
