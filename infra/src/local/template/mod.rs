//! Reads `template.yaml`, which is compiled in so that the command works without a checkout.

mod events;
mod intrinsics;
mod json;
mod parameters;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde_json::Value;

pub(super) use events::{Feed, Route, Trigger};
pub(super) use json::text;
pub use parameters::Parameter;

use crate::{Context, Result};
use json::{entries, to_json};

/// With `!Ref x` and its kin in their long forms.
static DOCUMENT: LazyLock<serde_norway::Result<Value>> =
    LazyLock::new(|| serde_norway::from_str(include_str!("../../../template.yaml")).map(to_json));

pub(super) struct Template {
    document: &'static Value,
    parameters: BTreeMap<String, String>,
    queues_url: String,
}

/// A table or queue.
pub(super) struct Resource {
    pub name: String,
    pub properties: Value,
}

pub(super) struct FunctionSpec {
    /// The binary's name, such as `buyer`.
    pub name: String,
    /// The resource's name, such as `BuyerFunction`.
    pub logical_id: String,
    pub variables: BTreeMap<String, String>,
    pub triggers: Vec<Trigger>,
}

/// By name.
pub fn parameters() -> Result<Vec<Parameter>> {
    let document = DOCUMENT.as_ref().context("template.yaml")?;
    Ok(entries(&document["Parameters"]).map(|(name, declared)| Parameter::read(name, declared)).collect())
}

impl Template {
    pub fn read(parameters: BTreeMap<String, String>, queues_url: &str) -> Result<Self> {
        let document = DOCUMENT.as_ref().context("template.yaml")?;
        Ok(Self { document, parameters, queues_url: queues_url.to_owned() })
    }

    pub fn resources(&self, kind: &str) -> Result<Vec<Resource>> {
        let resource = |id: &str| Ok(Resource { name: self.name_of(id)?, properties: self.properties(id)? });
        self.ids_of(kind)?.into_iter().map(resource).collect()
    }

    pub fn properties(&self, id: &str) -> Result<Value> {
        let resource = self.document["Resources"].get(id).context(format!("template.yaml has no `{id}`"))?;
        self.resolve(&resource["Properties"]).context(format!("template.yaml, {id}"))
    }

    pub fn functions(&self) -> Result<Vec<FunctionSpec>> {
        let ids = self.ids_of("AWS::Serverless::Function")?.into_iter();
        ids.map(|id| self.function(id).context(format!("template.yaml, {id}"))).collect()
    }

    fn function(&self, id: &str) -> Result<FunctionSpec> {
        let resource = &self.document["Resources"][id];
        let name =
            resource["Metadata"]["BuildProperties"]["Binary"].as_str().context("it names no Binary")?;
        let mut variables = BTreeMap::new();
        for properties in [&self.document["Globals"]["Function"], &resource["Properties"]] {
            let resolved = self.resolve(&properties["Environment"]["Variables"])?;
            variables.extend(entries(&resolved).map(|(name, value)| (name.clone(), text(value))));
        }
        let events = self.resolve(&resource["Properties"]["Events"])?;
        let triggers = entries(&events).map(|(name, event)| Trigger::read(event).context(name));
        let triggers = triggers.collect::<Result<_>>()?;
        Ok(FunctionSpec { name: name.to_owned(), logical_id: id.to_owned(), variables, triggers })
    }

    fn ids_of(&self, kind: &str) -> Result<Vec<&str>> {
        let mut ids = Vec::new();
        for (id, resource) in
            entries(&self.document["Resources"]).filter(|(_, resource)| resource["Type"] == kind)
        {
            if resource["Condition"].as_str().map_or(Ok(true), |condition| self.holds(condition))? {
                ids.push(id.as_str());
            }
        }
        Ok(ids)
    }
}
