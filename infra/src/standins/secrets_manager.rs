//! AWS Secrets Manager. What is put through its API is kept across restarts, as are the keys.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

use axum::Router;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::header::CONTENT_TYPE;
use axum::http::{HeaderMap, StatusCode};
use axum::response::IntoResponse;
use axum::routing::post;
use serde_json::{Value, json};
use torana_shared::crypto;
use torana_shared::keys::KeySet;

use super::{Host, Settings, StandIn};
use crate::local::{Options, Saved, lock};
use crate::{Context, Result};

/// Texts by the `<NAME>` in `TORANA_SECRET_<NAME>`.
type Secrets = BTreeMap<String, String>;

pub struct SecretsManager {
    host: Host,
    /// Names by the ids that the template gives them.
    names: OnceLock<BTreeMap<String, String>>,
    current: Mutex<Secrets>,
    saved: Saved<Secrets>,
    /// A request token names one value for good.
    by_token: Mutex<Secrets>,
}

impl SecretsManager {
    /// The secret `TORANA_SECRET_<name>`, or `{}`.
    pub fn get(&self, name: &str) -> Value {
        serde_json::from_str(&self.text(name)).unwrap_or_default()
    }

    /// A function that is running sees the change once its copy is five minutes old.
    pub fn put(&self, name: &str, value: &Value) {
        self.put_text(name, value.to_string());
    }

    pub(crate) fn fill<'a>(
        &self,
        variables: impl Iterator<Item = (&'a String, &'a String)>,
        of_stand_ins: &BTreeMap<String, Value>,
        options: &Options,
    ) -> Result<()> {
        if !self.saved.read(|saved| saved.contains_key("KEYS")) {
            let keys = options.keys.clone().map_or_else(|| KeySet::generate(self.host.now()), Ok);
            let mut documents = keys.ok().context("no keys could be made")?.documents();
            let token = crypto::random_token().ok().context("no setup token could be made")?;
            documents.push(("SETUP", json!({ "token": token })));
            let texts = documents.into_iter().map(|(name, value)| (name.to_owned(), value.to_string()));
            self.saved.update(|saved| saved.extend(texts));
        }
        let texts = |values: &BTreeMap<String, Value>| -> Secrets {
            values.iter().map(|(name, value)| (name.clone(), value.to_string())).collect()
        };
        let layers = [texts(of_stand_ins), self.saved.read(Secrets::clone), texts(&options.secrets)];
        *lock(&self.current) = layers.into_iter().flatten().collect();
        let names = variables
            .filter_map(|(name, id)| Some((id.clone(), name.strip_prefix("TORANA_SECRET_")?.to_owned())));
        self.names.get_or_init(|| names.collect());
        Ok(())
    }

    fn text(&self, name: &str) -> String {
        lock(&self.current).get(name).map_or("{}", String::as_str).to_owned()
    }

    fn put_text(&self, name: &str, text: String) {
        self.saved.update(|saved| saved.insert(name.to_owned(), text.clone()));
        lock(&self.current).insert(name.to_owned(), text);
    }

    fn answer(&self, action: &[u8], request: &Value) -> Result<Value, &'static str> {
        let id = request["SecretId"].as_str().ok_or("InvalidParameterException")?;
        let name = self.names.get().and_then(|names| names.get(id)).ok_or("ResourceNotFoundException")?;
        match action {
            b"secretsmanager.GetSecretValue" => {}
            b"secretsmanager.PutSecretValue" => {
                let text = request["SecretString"].as_str().ok_or("InvalidParameterException")?;
                let token = format!("{id} {}", request["ClientRequestToken"]);
                if lock(&self.by_token).entry(token).or_insert_with(|| text.to_owned()) != text {
                    return Err("ResourceExistsException");
                }
                self.put_text(name, text.to_owned());
            }
            _ => return Err("UnknownOperationException"),
        }
        let text = self.text(name);
        let version = crypto::sha256(&text);
        Ok(
            json!({ "ARN": id, "Name": id, "SecretString": text, "VersionId": version, "VersionStages": ["AWSCURRENT"] }),
        )
    }
}

impl StandIn for SecretsManager {
    const NAME: &'static str = "secretsmanager";

    fn open(host: Host) -> Result<Self> {
        Ok(Self {
            saved: host.data.saved("secrets")?,
            names: OnceLock::new(),
            current: Mutex::default(),
            by_token: Mutex::default(),
            host,
        })
    }

    fn router(self: Arc<Self>) -> Router {
        Router::new().route("/", post(serve)).with_state(self)
    }

    fn settings(&self) -> Settings {
        Settings::default().variable("AWS_ENDPOINT_URL_SECRETS_MANAGER", &self.host.url)
    }
}

async fn serve(
    State(secrets): State<Arc<SecretsManager>>,
    headers: HeaderMap,
    body: Bytes,
) -> impl IntoResponse {
    let action = headers.get("x-amz-target").map(|target| target.as_bytes()).unwrap_or_default();
    let (status, body) = match secrets.answer(action, &serde_json::from_slice(&body).unwrap_or_default()) {
        Ok(answer) => (StatusCode::OK, answer),
        Err(kind) => (StatusCode::BAD_REQUEST, json!({ "__type": kind, "Message": kind })),
    };
    (status, [(CONTENT_TYPE, "application/x-amz-json-1.1")], body.to_string())
}
