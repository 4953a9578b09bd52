use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;

use super::clock::{Clock, SystemClock};
use crate::model::role::Realm;

/// Why a function will not start. It always names the setting to fix.
#[derive(Debug, thiserror::Error)]
pub enum StartError {
    #[error("{0} is required but not set")]
    Missing(String),
    #[error("{setting}: {problem}")]
    Invalid { setting: String, problem: String },
}

impl StartError {
    pub fn invalid(setting: impl Display, problem: impl Display) -> Self {
        Self::Invalid { setting: setting.to_string(), problem: problem.to_string() }
    }
}

/// Takes a line in CloudWatch's embedded metric format.
type MetricSink = Arc<dyn Fn(&str) + Send + Sync>;

/// A function's variables and clock, and where its metrics go.
#[derive(Clone)]
pub struct Environment {
    vars: BTreeMap<String, String>,
    pub clock: Arc<dyn Clock>,
    pub(super) metric_sink: Option<MetricSink>,
}

impl Environment {
    pub fn new(mut vars: BTreeMap<String, String>, clock: Arc<dyn Clock>) -> Self {
        vars.retain(|_, value| !value.trim().is_empty());
        Self { vars, clock, metric_sink: None }
    }

    /// In place of the standard output, from which CloudWatch takes them.
    pub fn with_metrics_to(self, sink: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { metric_sink: Some(Arc::new(sink)), ..self }
    }

    pub fn of_process() -> Self {
        let vars = std::env::vars_os()
            .filter_map(|(name, value)| Some((name.into_string().ok()?, value.into_string().ok()?)));
        Self::new(vars.collect(), Arc::new(SystemClock))
    }

    pub fn var(&self, name: &str) -> Option<&str> {
        self.vars.get(name).map(String::as_str)
    }

    pub fn required(&self, name: &str) -> Result<&str, StartError> {
        self.var(name).ok_or_else(|| StartError::Missing(name.to_owned()))
    }

    pub fn require_all(&self, names: &[&str]) -> Result<(), StartError> {
        names.iter().try_for_each(|name| self.required(name).map(drop))
    }

    /// The keys that every function needs, and those of the realms that this one signs for.
    pub fn require_keys(&self, signs_for: &[Realm]) -> Result<(), StartError> {
        let mut names = ["KEYS"].into_iter().chain(signs_for.iter().map(|realm| realm.secret_name()));
        names.try_for_each(|name| self.required(&format!("TORANA_SECRET_{name}")).map(drop))
    }

    /// A comma-separated variable.
    pub fn list(&self, name: &str) -> impl Iterator<Item = &str> {
        self.var(name).unwrap_or_default().split(',').map(str::trim).filter(|item| !item.is_empty())
    }

    /// A provider's base URL: `live`, unless `TORANA_ENDPOINT_<provider>` names a stand-in.
    pub fn endpoint<'a>(&'a self, provider: &str, live: &'a str) -> &'a str {
        self.var(&format!("TORANA_ENDPOINT_{provider}")).unwrap_or(live).trim_end_matches('/')
    }

    pub fn is_local(&self) -> bool {
        self.var("TORANA_STAGE") == Some("local")
    }

    /// A deployment that does not name its stage gets production's checks.
    pub fn is_production(&self) -> bool {
        self.var("TORANA_STAGE").is_none_or(|stage| stage.to_ascii_lowercase().starts_with("prod"))
    }

    pub(super) fn with_prefix<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.vars.iter().filter_map(move |(name, value)| Some((name.strip_prefix(prefix)?, value.as_str())))
    }

    pub(super) fn refuse_stand_ins_in_production(&self) -> Result<(), StartError> {
        let is_stand_in = |(name, value): &(&String, &String)| {
            name.starts_with("TORANA_ENDPOINT_")
                || (name.starts_with("AWS_ENDPOINT_URL") && !value.starts_with("https://"))
        };
        match self.vars.iter().find(is_stand_in) {
            Some((name, _)) if self.is_production() => {
                Err(StartError::invalid(name, "production does not use stand-ins; unset it"))
            }
            _ => Ok(()),
        }
    }
}
