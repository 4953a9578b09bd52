//! Reaches a deployed stack with the operator's own AWS credentials.

use std::collections::BTreeMap;
use std::sync::Arc;

use aws_config::{BehaviorVersion, Region, SdkConfig};
use aws_sdk_secretsmanager::config::ProvideCredentials;
use aws_sdk_secretsmanager::error::{ProvideErrorMetadata, SdkError};
use torana_shared::app::{App, Ctx, Environment};
use torana_shared::store::Table;
use torana_shared::time::SystemClock;

use super::settings::{self, REGION, STACK_NAME, Settings};
use crate::{Context, Result};

/// Which stack a command is for. What is not given comes from the settings in this folder.
#[derive(clap::Args)]
pub struct StackArgs {
    /// The CloudFormation stack's name, if not that of samconfig.toml
    #[arg(long, value_name = "NAME")]
    pub stack: Option<String>,
    /// Its region, if not that of samconfig.toml or your AWS settings
    #[arg(long)]
    pub region: Option<String>,
    /// The AWS profile to use
    #[arg(long)]
    pub profile: Option<String>,
    /// The environment of samconfig.toml, as for SAM
    #[arg(long, value_name = "NAME", default_value = "default")]
    pub config_env: String,
}

impl StackArgs {
    pub fn locate(&self) -> Result<Deployed> {
        let settings = self.settings()?;
        let saved = |name| settings.as_ref().and_then(|settings| settings.option(name));
        let unnamed = format!("give --stack, or run this where `torana init` wrote {}", settings::FILE);
        Ok(Deployed {
            stack: self.stack.clone().or(saved(STACK_NAME)).context(unnamed)?,
            region: self.region.clone().or(saved(REGION)),
            profile: self.profile.clone().or(saved("profile")),
        })
    }

    /// `None` if those in this folder are another stack's.
    fn settings(&self) -> Result<Option<Settings>> {
        let settings = match Settings::read(&self.config_env) {
            Err(_) if self.stack.is_some() => return Ok(None),
            settings => settings?,
        };
        let agrees = |given: &Option<String>, name| {
            given.is_none() || settings.option(name).is_none() || *given == settings.option(name)
        };
        let is_ours = settings.option(STACK_NAME).is_some()
            && agrees(&self.stack, STACK_NAME)
            && agrees(&self.region, REGION);
        Ok(is_ours.then_some(settings))
    }
}

pub struct Deployed {
    pub stack: String,
    pub region: Option<String>,
    pub profile: Option<String>,
}

impl Deployed {
    pub fn table_name(&self, table: Table) -> String {
        let usual = format!("{}-{}", self.stack, format!("{table:?}").to_lowercase());
        std::env::var(table.variable()).unwrap_or(usual)
    }

    pub fn secret_id(&self, name: &str) -> String {
        format!("{}/{name}", self.stack)
    }

    pub async fn aws(&self) -> Result<SdkConfig> {
        let mut loader = aws_config::defaults(BehaviorVersion::latest());
        if let Some(region) = &self.region {
            loader = loader.region(Region::new(region.clone()));
        }
        if let Some(profile) = &self.profile {
            loader = loader.profile_name(profile);
        }
        let config = loader.load().await;
        config.region().context("no AWS region is set; give --region")?;
        Ok(config)
    }

    /// The stack's tables and keys, as a function has them.
    pub async fn context(&self) -> Result<Ctx> {
        let aws = self.aws().await?;
        let missing = "no AWS credentials were found";
        let credentials =
            aws.credentials_provider().context(missing)?.provide_credentials().await.context(missing)?;
        let settings = [
            ("AWS_ACCESS_KEY_ID", credentials.access_key_id()),
            ("AWS_SECRET_ACCESS_KEY", credentials.secret_access_key()),
            ("AWS_SESSION_TOKEN", credentials.session_token().unwrap_or_default()),
            ("AWS_REGION", aws.region().map_or("", Region::as_ref)),
            ("AWS_ENDPOINT_URL", aws.endpoint_url().unwrap_or_default()),
            ("TORANA_SECRET_KEYS", &self.secret_id("KEYS")),
            // A command serves nobody, so it has no stage or address of its own.
            ("TORANA_STAGE", "command"),
            ("TORANA_PUBLIC_URL", "https://localhost"),
        ];
        let mut variables = BTreeMap::from(settings.map(|(name, value)| (name.to_owned(), value.to_owned())));
        variables.extend(Table::ALL.map(|table| (table.variable().to_owned(), self.table_name(table))));
        for name in ["AWS_ENDPOINT_URL_DYNAMODB", "AWS_ENDPOINT_URL_SECRETS_MANAGER"] {
            variables.extend(std::env::var(name).map(|value| (name.to_owned(), value)));
        }
        let app = App::start(Environment::new(variables, Arc::new(SystemClock))).await;
        Ok(Ctx::background(app.context(format!("the stack `{}` could not be opened", self.stack))?))
    }
}

/// An AWS error, in AWS's own words.
pub fn cause<E: ProvideErrorMetadata + std::error::Error + 'static, R: std::fmt::Debug + 'static>(
    error: SdkError<E, R>,
) -> String {
    match error.code() {
        Some(code) => format!("{code} ({})", error.message().unwrap_or("no reason given")),
        None => {
            let causes =
                std::iter::successors(Some(&error as &dyn std::error::Error), |error| error.source());
            causes.map(ToString::to_string).collect::<Vec<_>>().join(": ")
        }
    }
}
