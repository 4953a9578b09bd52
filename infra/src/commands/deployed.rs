//! Reaches a deployed stack with the operator's own AWS credentials.

use std::collections::BTreeMap;
use std::sync::Arc;

use aws_config::{BehaviorVersion, Region, SdkConfig};
use aws_sdk_secretsmanager::config::ProvideCredentials;
use torana_shared::app::{App, Ctx, Environment};
use torana_shared::store::Table;
use torana_shared::time::SystemClock;

use crate::{Context, Result};

#[derive(clap::Args)]
pub struct Deployed {
    /// The CloudFormation stack's name
    #[arg(long, value_name = "NAME")]
    pub stack: String,
    /// Its region, if not that of your AWS settings
    #[arg(long)]
    region: Option<String>,
    /// The AWS profile to use
    #[arg(long)]
    profile: Option<String>,
}

impl Deployed {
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
        for table in Table::ALL {
            let kind = format!("{table:?}").to_lowercase();
            variables.insert(table.variable().to_owned(), format!("{}-{kind}", self.stack));
        }
        let passed_on = ["AWS_ENDPOINT_URL_DYNAMODB", "AWS_ENDPOINT_URL_SECRETS_MANAGER"];
        for name in passed_on.into_iter().chain(Table::ALL.map(Table::variable)) {
            variables.extend(std::env::var(name).map(|value| (name.to_owned(), value)));
        }
        let app = App::start(Environment::new(variables, Arc::new(SystemClock))).await;
        Ok(Ctx::background(app.context(format!("the stack `{}` could not be opened", self.stack))?))
    }
}
