//! A function's policy: the preset, then the file that was deployed with it, then the `Policy` parameter.

use super::{Environment, StartError};
use crate::model::policy::{self, Policy};

const FILE: &str = "TORANA_POLICY_FILE";

/// A file that is named but missing stops the start, since the preset alone may ask for less.
pub(super) fn load(env: &Environment) -> Result<Policy, StartError> {
    let var = |name| env.var(name).unwrap_or_default();
    let file = env.var(FILE).map(read).transpose()?.unwrap_or_default();
    Policy::load_all(var("TORANA_PRESET"), &[&file, var("TORANA_POLICY")]).map_err(|error| {
        StartError::invalid(format!("the policy (TORANA_PRESET, {FILE}, TORANA_POLICY)"), error)
    })
}

fn read(path: &str) -> Result<String, StartError> {
    let bytes = std::fs::read(path).map_err(|cause| StartError::invalid(FILE, format!("{path}: {cause}")))?;
    policy::decode(&bytes).map_err(|error| StartError::invalid(FILE, error))
}
