//! A stack as CloudFormation describes it.

use std::collections::BTreeMap;
use std::time::Duration;

use aws_config::SdkConfig;
use aws_sdk_cloudformation::error::ProvideErrorMetadata;
use aws_sdk_cloudformation::types::{Capability, Parameter};
use aws_sdk_lambda::primitives::Blob;
use serde_json::Value;

use super::deployed::{Deployed, cause};
use crate::{Context, Error, Result};

pub const PROTECT_TABLES: &str = "ProtectTables";
const LONGEST_UPDATE: Duration = Duration::from_secs(900);

pub struct Stack {
    pub aws: SdkConfig,
    name: String,
    /// Such as `UPDATE_COMPLETE`.
    pub status: String,
    pub parameters: BTreeMap<String, String>,
    /// Physical ids, by logical id.
    resources: BTreeMap<String, String>,
}

impl Stack {
    pub async fn open(deployed: &Deployed) -> Result<Self> {
        let absent = format!("there is no stack `{}`; check --stack and --region", deployed.stack);
        Self::find(deployed).await?.context(absent)
    }

    pub async fn find(deployed: &Deployed) -> Result<Option<Self>> {
        let (aws, name) = (deployed.aws().await?, &deployed.stack);
        let client = aws_sdk_cloudformation::Client::new(&aws);
        let unreadable = format!("the stack `{name}` could not be read");
        let described = match client.describe_stacks().stack_name(name).send().await {
            Err(error) if error.message().is_some_and(|it| it.contains("does not exist")) => return Ok(None),
            answer => answer.map_err(cause).context(&unreadable)?,
        };
        let Some(stack) = described.stacks().first() else { return Ok(None) };
        let listing = client.list_stack_resources().stack_name(name).into_paginator().items().send();
        let resources = listing.try_collect().await.map_err(cause).context(unreadable)?.into_iter();
        let parameters = stack.parameters().iter().cloned();
        Ok(Some(Self {
            aws,
            name: name.clone(),
            status: stack.stack_status().map(ToString::to_string).unwrap_or_default(),
            parameters: parameters
                .filter_map(|it| Some((it.parameter_key?, it.parameter_value.unwrap_or_default())))
                .collect(),
            resources: resources
                .filter_map(|it| it.logical_resource_id.zip(it.physical_resource_id))
                .collect(),
        }))
    }

    /// False for what a first deployment leaves when it fails or is declined.
    pub fn was_deployed(&self) -> bool {
        !["ROLLBACK_", "REVIEW_", "CREATE_FAILED"].iter().any(|start| self.status.starts_with(start))
    }

    /// Empty if it is not set.
    pub fn parameter(&self, name: &str) -> &str {
        self.parameters.get(name).map_or("", String::as_str)
    }

    pub fn is_production(&self) -> bool {
        self.parameter("Stage").starts_with("prod")
    }

    pub fn resource(&self, logical_id: &str) -> Result<&str> {
        self.resources.get(logical_id).map(String::as_str).context(format!("the stack has no {logical_id}"))
    }

    /// Updates the stack in that alone, and waits for the end.
    pub async fn set_parameter(&self, name: &str, value: &str) -> Result<()> {
        let client = aws_sdk_cloudformation::Client::new(&self.aws);
        let parameters = self.parameters.keys().map(|key| {
            let parameter = Parameter::builder().parameter_key(key);
            if key == name { parameter.parameter_value(value) } else { parameter.use_previous_value(true) }
                .build()
        });
        let request = (client.update_stack().stack_name(&self.name).use_previous_template(true))
            .capabilities(Capability::CapabilityIam)
            .capabilities(Capability::CapabilityAutoExpand);
        request
            .set_parameters(Some(parameters.collect()))
            .send()
            .await
            .map_err(cause)
            .context("CloudFormation")?;
        let ended = async {
            loop {
                let described = client
                    .describe_stacks()
                    .stack_name(&self.name)
                    .send()
                    .await
                    .map_err(cause)
                    .context("CloudFormation")?;
                match described
                    .stacks()
                    .first()
                    .and_then(|stack| stack.stack_status())
                    .map_or("gone", |it| it.as_str())
                {
                    "UPDATE_COMPLETE" => return Ok(()),
                    status if status.ends_with("IN_PROGRESS") => {
                        tokio::time::sleep(Duration::from_secs(2)).await
                    }
                    status => return Err(Error::new(format!("the stack is {status}"))),
                }
            }
        };
        tokio::time::timeout(LONGEST_UPDATE, ended).await.context("the stack's update did not end").flatten()
    }

    /// It is sent once: the SDK would repeat an event whose answer was lost.
    pub async fn invoke(&self, function: &str, event: &Value) -> Result<Value> {
        let config = aws_sdk_lambda::config::Builder::from(&self.aws)
            .retry_config(aws_config::retry::RetryConfig::disabled());
        let request = aws_sdk_lambda::Client::from_conf(config.build())
            .invoke()
            .function_name(self.resource(function)?);
        let answer = request.payload(Blob::new(event.to_string())).send().await;
        let answer = answer.map_err(cause).context(format!("{function} could not be invoked"))?;
        let body: Value =
            answer.payload().and_then(|it| serde_json::from_slice(it.as_ref()).ok()).unwrap_or_default();
        match answer.function_error() {
            Some(_) => {
                Err(Error::new(format!("{function} failed, and its log says why: {}", body["errorMessage"])))
            }
            None => Ok(body),
        }
    }
}
