use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use torana_shared::policy::{self, PRESETS, Policy};

use super::output::print;
use crate::{Context, Result};

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print every setting in effect, as commented TOML
    Show(Choice),
    /// Check a file of overrides
    Check {
        file: PathBuf,
        #[command(flatten)]
        preset: Preset,
    },
}

#[derive(clap::Args)]
pub struct Preset {
    /// The policy to start from
    #[arg(long = "preset", default_value = PRESETS[0], value_parser = PossibleValuesParser::new(PRESETS))]
    pub name: String,
}

#[derive(clap::Args)]
pub struct Choice {
    #[command(flatten)]
    pub preset: Preset,
    /// A TOML file of changes to the preset
    #[arg(long, value_name = "FILE")]
    policy: Option<PathBuf>,
}

impl Choice {
    /// The policy, and the text of its overrides.
    pub fn load(&self) -> Result<(Policy, String)> {
        match &self.policy {
            Some(file) => load(&self.preset, file),
            None => Ok((Policy::load(&self.preset.name, "").context("the preset")?, String::new())),
        }
    }
}

pub fn run(args: Args) -> Result<()> {
    match args.action {
        Action::Show(choice) => print(&choice.load()?.0.to_commented_toml()),
        Action::Check { file, preset } => {
            load(&preset, &file)?;
            print(&format!("{} is a valid policy over the {} preset.\n", file.display(), preset.name))
        }
    }
}

fn load(preset: &Preset, file: &Path) -> Result<(Policy, String)> {
    let bytes = std::fs::read(file).context(format!("{} could not be read", file.display()))?;
    let overrides = policy::decode(&bytes).context(file.display())?;
    Ok((Policy::load(&preset.name, &overrides).context(file.display())?, overrides))
}
