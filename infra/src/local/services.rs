//! Starts the parts of a stack and wires them together.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::json;
use torana_shared::time::Span;

use super::engines::{Queues, Tables};
use super::feeders::Feeders;
use super::functions::Functions;
use super::proxy::{self, Proxy};
use super::template::{FunctionSpec, Template};
use super::{DataDir, Inbox, LocalClock, Message, Options, REGION, data, net};
use crate::standins::secrets_manager::SecretsManager;
use crate::standins::{self, Host, Registry};
use crate::{Context, Result};

pub(super) struct Services {
    /// With the gateway's own URL.
    pub host: Host,
    pub template: Template,
    pub proxy: Arc<Proxy>,
    pub tables: Arc<Tables>,
    pub queues: Arc<Queues>,
    pub stand_ins: Registry,
    pub functions: Arc<Functions>,
    pub feeders: Arc<Feeders>,
    pub setup_token: String,
}

impl Services {
    pub async fn start(options: &Options, data: DataDir, port: u16) -> Result<Arc<Self>> {
        // Passkeys need a name, not an address.
        let url = format!("http://localhost:{port}");
        let host = Host {
            url: url.clone(),
            gateway_url: url,
            clock: Arc::new(LocalClock::open(&data, options.stepped_clock)?),
            inbox: Arc::new(Inbox::open(&data, options.print_messages)?),
            http: net::client()?,
            data,
        };
        let proxy = Proxy::new(options.record);
        let ((tables_port, tables_url), (queues_port, queues_url)) = (net::any_port()?, net::any_port()?);
        let mut parameters = BTreeMap::from([("Stage".to_owned(), "local".to_owned())]);
        parameters.extend(options.parameters.clone());
        let template = Template::read(parameters, &queues_url)?;

        let tables = Arc::new(Tables::open(&host.data, &template.resources("AWS::DynamoDB::Table")?)?);
        net::serve(tables_port, proxy.before("dynamodb", tables.serve(host.http.clone())?))?;
        let queues = Queues::open(&host.data, &queues_url, template.resources("AWS::SQS::Queue")?).await?;
        net::serve(queues_port, proxy.before("sqs", queues.clone().router()))?;
        let mut stand_ins = Registry::new(host.clone(), proxy.clone());
        standins::register(&mut stand_ins)?;

        let mut variables = stand_ins.settings.variables.clone();
        variables.extend(site_variables(options, &host.url, [&tables_url, &queues_url]));
        let mut specs = template.functions()?;
        specs.iter_mut().for_each(|spec| localise(spec, &variables, options, port));
        let for_sam: BTreeMap<_, _> = specs.iter().map(|spec| (&spec.logical_id, &spec.variables)).collect();
        data::write_json(&host.data.path("env.json"), &json!(for_sam))?;

        let secrets = stand_ins.get::<SecretsManager>().context("Secrets Manager is not registered")?;
        secrets.fill(specs.iter().flat_map(|spec| &spec.variables), &stand_ins.settings.secrets, options)?;
        let setup_token = secrets.get("SETUP")["token"].as_str().unwrap_or_default().to_owned();

        let functions = Arc::new(Functions::new(specs, options, host.clock.clone(), host.http.clone())?);
        let feeders =
            Arc::new(Feeders::new(functions.clone(), tables.clone(), queues.clone(), host.clone())?);
        Ok(Arc::new(Self {
            host,
            template,
            proxy,
            tables,
            queues,
            stand_ins,
            functions,
            feeders,
            setup_token,
        }))
    }

    pub async fn messages(&self, to: Option<&str>) -> Result<Vec<Message>> {
        self.feeders.settle().await?;
        Ok(self.host.inbox.messages(to))
    }

    pub async fn advance(&self, span: Span) -> Result<()> {
        self.feeders.settle().await?;
        self.host.clock.skip(span);
        self.feeders.settle().await
    }
}

fn site_variables(
    options: &Options,
    url: &str,
    [tables_url, queues_url]: [&str; 2],
) -> BTreeMap<String, String> {
    let variables = [
        ("TORANA_STAGE", "local"),
        ("TORANA_PRESET", &options.preset),
        ("TORANA_POLICY", &options.policy),
        ("TORANA_PUBLIC_URL", url),
        ("TORANA_SENDER", "no-reply@example.com"),
        ("AWS_REGION", REGION),
        ("AWS_SECRET_ACCESS_KEY", "local"),
        ("AWS_ENDPOINT_URL_DYNAMODB", tables_url),
        ("AWS_ENDPOINT_URL_SQS", queues_url),
        // A client of any other service is refused here, rather than sent to AWS.
        ("AWS_ENDPOINT_URL", queues_url),
    ];
    variables.into_iter().map(|(name, value)| (name.to_owned(), value.to_owned())).collect()
}

fn localise(spec: &mut FunctionSpec, local: &BTreeMap<String, String>, options: &Options, port: u16) {
    for (name, value) in local {
        // A setting that the template does not give a function is missing here too, as it would be in AWS.
        let is_endpoint = name.starts_with("TORANA_ENDPOINT_");
        if name.starts_with("TORANA_") && !is_endpoint && !spec.variables.contains_key(name) {
            continue;
        }
        let mut value = value.clone();
        let is_provider = is_endpoint || name == "TORANA_CATALOGUE_URL";
        if let Some(rest) = value.strip_prefix("http://").filter(|_| is_provider) {
            let path_at = value.len() - rest.len() + rest.find('/').unwrap_or(rest.len());
            value.insert_str(path_at, &proxy::tag_of(&spec.name));
        }
        spec.variables.insert(name.clone(), value);
    }
    spec.variables.insert("AWS_ACCESS_KEY_ID".to_owned(), proxy::access_key_of(&spec.name));
    spec.variables.extend(options.variables.clone());
    if spec.variables.get("TORANA_STAGE").is_some_and(|stage| stage == "local") {
        let origins = spec.variables.entry("TORANA_ORIGINS".to_owned()).or_default();
        *origins = format!("{origins},http://127.0.0.1:{port}").trim_start_matches(',').to_owned();
    }
}
