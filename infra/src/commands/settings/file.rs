//! Edits keep the operator's comments, other environments and other options.

use std::collections::BTreeMap;
use std::io::{ErrorKind, Write};
use std::path::Path;

use toml_edit::{DocumentMut, Item, Table, TableLike, value};

use crate::{Context, Error, Result};

pub const FILE: &str = "samconfig.toml";
pub const POLICY_FOLDER: &str = "infra/policy";
const OVERRIDES: &str = "parameter_overrides";
const DEPLOYING: [&str; 2] = ["build", "deploy"];
const HEADING: &str = "# Torana's settings. Change them here or with `torana init`, then run `sam build` and `sam deploy`.\n\
                       # Keep this file and infra/policy in version control. Secrets do not belong here.\n";

/// One environment of the file, as `--config-env` names it.
pub struct Settings {
    document: DocumentMut,
    pub environment: String,
}

impl Settings {
    /// Empty if there is no file.
    pub fn read(environment: &str) -> Result<Self> {
        let text = match std::fs::read(FILE) {
            Err(error) if error.kind() == ErrorKind::NotFound => format!("{HEADING}version = 0.1\n"),
            bytes => torana_shared::policy::decode(&bytes.context(format!("{FILE} could not be read"))?)
                .context(FILE)?,
        };
        Ok(Self { document: text.parse().context(FILE)?, environment: environment.to_owned() })
    }

    pub fn write(&self) -> Result<()> {
        Self::replace(Path::new(FILE), &self.document.to_string())
    }

    /// Whole or not at all, and only if it differs.
    pub fn replace(path: &Path, text: &str) -> Result<()> {
        let write = || {
            let path = path.canonicalize().unwrap_or_else(|_| Path::new(".").join(path));
            let folder = path.parent().unwrap_or(Path::new("."));
            std::fs::create_dir_all(folder)?;
            // Lambda must be able to read the policy, so this is not a private file as a draft would be.
            let mut draft =
                tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
            draft.write_all(text.as_bytes())?;
            draft.persist(&path).map(drop).map_err(|failure| failure.error)
        };
        let is_same = std::fs::read(path).is_ok_and(|earlier| earlier == text.as_bytes());
        if is_same { Ok(()) } else { write().context(format!("{} could not be written", path.display())) }
    }

    /// Such as `stack_name`, as `sam deploy` would find it.
    pub fn option(&self, name: &str) -> Option<String> {
        ["deploy", "global"].into_iter().find_map(|command| self.section(command)?.get(name).and_then(scalar))
    }

    /// For every command of SAM's that does not say otherwise.
    pub fn set_option(&mut self, name: &str, given: &str) -> Result<()> {
        self.remove_from_commands(name);
        set(self.table(&["global", "parameters"])?, name, given, None);
        Ok(())
    }

    /// Whether `sam build` or `sam deploy` has parameters of its own, as after `sam deploy --guided`.
    pub fn is_split(&self) -> bool {
        let overrides = |command| self.section(command).and_then(|section| section.get(OVERRIDES));
        DEPLOYING.into_iter().any(|command| overrides(command).is_some())
            || overrides("global").is_some_and(|it| !it.is_table_like())
    }

    /// The file's other environments.
    pub fn others(&self) -> Vec<Self> {
        let names =
            self.document.iter().filter(|(name, item)| item.is_table_like() && *name != self.environment);
        names
            .map(|(name, _)| Self { document: self.document.clone(), environment: name.to_owned() })
            .collect()
    }

    pub fn parameters(&self) -> BTreeMap<String, String> {
        let overrides = self.section("global").and_then(|section| section.get(OVERRIDES)?.as_table_like());
        let entries =
            overrides.into_iter().flat_map(TableLike::iter).filter(|(name, _)| !name.starts_with('$'));
        entries.filter_map(|(name, item)| Some((name.to_owned(), scalar(item)?))).collect()
    }

    /// `comment` goes above a parameter that is new to the file.
    pub fn set_parameter(&mut self, name: &str, given: &str, comment: &str) -> Result<()> {
        set(self.table(&["global", "parameters", OVERRIDES])?, name, given, Some(comment));
        Ok(())
    }

    /// Leaves one set of parameters for `sam build` and `sam deploy`, and has a failed first deployment removed.
    pub fn unite(&mut self) -> Result<()> {
        self.remove_from_commands(OVERRIDES);
        let global = self.table(&["global", "parameters"])?;
        if global.get(OVERRIDES).is_some_and(|overrides| !overrides.is_table_like()) {
            global.remove(OVERRIDES);
        }
        let has_bucket = self.option("s3_bucket").is_some();
        let deploy = self.table(&["deploy", "parameters"])?;
        deploy.remove("disable_rollback");
        let wanted = [
            ("capabilities", value("CAPABILITY_IAM")),
            ("resolve_s3", value(!has_bucket)),
            ("on_failure", value("DELETE")),
            ("fail_on_empty_changeset", value(false)),
        ];
        for (name, item) in wanted {
            deploy.entry(name).or_insert(item);
        }
        Ok(())
    }

    fn section(&self, command: &str) -> Option<&dyn TableLike> {
        self.document.get(&self.environment)?.get(command)?.get("parameters")?.as_table_like()
    }

    fn remove_from_commands(&mut self, name: &str) {
        for command in DEPLOYING {
            if self.section(command).is_some()
                && let Ok(section) = self.table(&[command, "parameters"])
            {
                section.remove(name);
            }
        }
    }

    fn table(&mut self, path: &[&str]) -> Result<&mut dyn TableLike> {
        let mut table: &mut dyn TableLike = self.document.as_table_mut();
        for name in [self.environment.as_str()].iter().chain(path) {
            let mut empty = Table::new();
            empty.set_implicit(true);
            let inner = table.entry(name).or_insert(Item::Table(empty)).as_table_like_mut();
            table = inner.ok_or_else(|| Error::new(format!("{FILE}: `{name}` must be a section")))?;
        }
        Ok(table)
    }
}

/// As SAM would pass it on.
fn scalar(item: &Item) -> Option<String> {
    use toml_edit::Value;
    fn written(value: &Value) -> Option<String> {
        match value {
            Value::String(text) => Some(text.value().clone()),
            Value::Integer(number) => Some(number.value().to_string()),
            Value::Array(items) => Some(items.iter().filter_map(written).collect::<Vec<_>>().join(",")),
            // Python's way, which no parameter allows.
            Value::Boolean(truth) => Some(if *truth.value() { "True" } else { "False" }.to_owned()),
            other => Some(other.to_string().trim().to_owned()),
        }
    }
    written(item.as_value()?)
}

fn set(table: &mut dyn TableLike, name: &str, given: &str, comment: Option<&str>) {
    match table.get_mut(name) {
        Some(item) if scalar(item).as_deref() == Some(given) => {}
        Some(Item::Value(earlier)) => {
            let decor = earlier.decor().clone();
            *earlier = given.into();
            *earlier.decor_mut() = decor;
        }
        _ => {
            table.insert(name, value(given));
            if let (Some(mut key), Some(comment)) = (table.key_mut(name), comment) {
                key.leaf_decor_mut().set_prefix(format!("# {comment}\n"));
            }
        }
    }
}
