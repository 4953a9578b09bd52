//! The values that `torana init` starts from. A deployed stack is the judge of whether a file is its own.

use std::collections::BTreeMap;

use crate::commands::deployed::Deployed;
use crate::commands::output::print;
use crate::commands::settings::{self, FILE, POLICY_FOLDER, REGION, STACK_NAME, Settings};
use crate::commands::stack::{PROTECT_TABLES, Stack};
use crate::{Error, Result};

pub struct Origin {
    pub values: BTreeMap<String, String>,
    /// If it is deployed, and AWS was asked.
    pub stack: Option<Stack>,
    /// Whether a parameter that `values` lacks is known to have no deployed value either.
    pub is_known: bool,
}

async fn deployed(target: &Deployed) -> Result<Option<Stack>> {
    Ok(Stack::find(target).await?.filter(Stack::was_deployed))
}

fn unasked(cause: Error) -> Error {
    let advice = "Sign in to AWS, so that a deployed stack's settings can be kept";
    Error::new(format!("{cause}\n{advice}. For a stack that has never been deployed, --offline does without"))
}

impl Origin {
    pub async fn of(settings: &Settings, target: &Deployed, offline: bool) -> Result<Self> {
        let saved = settings.parameters();
        if saved.is_empty() {
            let stack = if offline { None } else { deployed(target).await.map_err(unasked)? };
            return Self::first(settings, target, stack, offline);
        }
        if settings.is_split() {
            let section = format!("[{}.deploy.parameters] or its like for `build`", settings.environment);
            return Err(Error::new(format!(
                "{FILE} has `parameter_overrides` in {section}, which hides Torana's. Remove it"
            )));
        }
        let earlier = Deployed {
            stack: settings.option(STACK_NAME).unwrap_or_default(),
            region: settings.option(REGION),
            profile: settings.option("profile"),
        };
        let is_moved = (&earlier.stack, &earlier.region) != (&target.stack, &target.region);
        if is_moved && !offline && deployed(&earlier).await.map_err(unasked)?.is_some() {
            let advice = "For another stack, add --config-env and a name such as staging";
            return Err(Error::new(format!(
                "these are the settings of `{}`, which is deployed. {advice}",
                earlier.stack
            )));
        }
        let (stack, is_known) = match if offline { None } else { Some(deployed(target).await) } {
            Some(Ok(stack)) => (stack, true),
            Some(Err(cause)) if is_moved => return Err(unasked(cause)),
            Some(Err(cause)) => print(&format!("note  Not compared with the stack, since {cause}\n"))
                .map(|()| (None, false))?,
            None => (None, false),
        };
        // Only settings that were taken from a stack have this in the file.
        let was_adopted = saved.contains_key(PROTECT_TABLES);
        if stack
            .as_ref()
            .is_some_and(|stack| is_moved || (stack.parameter("PolicyFile").is_empty() && !was_adopted))
        {
            return Err(Error::new(format!(
                "`{}` is deployed, and these settings were not made from it, so deploying them would lose its own. \
                 Remove them from {FILE}, and their policy from {POLICY_FOLDER}, and run this again",
                target.stack
            )));
        }
        let mut values = stack.as_ref().map(parameters_of).unwrap_or_default();
        values.remove(PROTECT_TABLES);
        values.extend(saved);
        Ok(Self { values, stack, is_known })
    }

    /// SAM saves no parameter that is given after `--guided`, so the stack knows them better than its file.
    fn first(settings: &Settings, target: &Deployed, stack: Option<Stack>, offline: bool) -> Result<Self> {
        let (name, region) = (&target.stack, target.region.as_deref().unwrap_or_default());
        let mut values = stack.as_ref().map(parameters_of).unwrap_or_default();
        match stack {
            Some(_) => {
                print(&format!("`{name}` is deployed already, so its settings are the starting point.\n"))?;
                values.insert(PROTECT_TABLES.to_owned(), "true".to_owned());
            }
            None if settings.is_split() => {
                return Err(Error::new(format!(
                    "{FILE} has settings from `sam deploy --guided`, which only the deployed stack can confirm, and it \
                     was not found. Check --stack and --region, or remove the file to start anew"
                )));
            }
            None if offline => {}
            None => print(&format!(
                "There is no stack `{name}` in {region}, so these are the settings of a new one.\n"
            ))?,
        }
        Ok(Self { values, stack, is_known: true })
    }
}

fn parameters_of(stack: &Stack) -> BTreeMap<String, String> {
    let tidied = |name: &String, value: &String| {
        if name == "Policy" { value.clone() } else { settings::tidy(name, value) }
    };
    stack.parameters.iter().map(|(name, value)| (name.clone(), tidied(name, value))).collect()
}
