//! Reads `template.yaml`, which is compiled in so that the command works without a checkout.

mod events;
mod intrinsics;

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};
use serde_norway::Value as Yaml;

pub(super) use events::{Feed, Route, Trigger};

use crate::{Context, Result};

const SOURCE: &str = include_str!("../../../template.yaml");

pub(super) struct Template {
    /// With `!Ref x` and its kin in their long forms.
    document: Value,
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

impl Template {
    pub fn read(parameters: BTreeMap<String, String>, queues_url: &str) -> Result<Self> {
        let document = serde_norway::from_str(SOURCE).context("template.yaml")?;
        Ok(Self { document: to_json(document), parameters, queues_url: queues_url.to_owned() })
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

fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

/// A scalar as CloudFormation would pass it on.
pub(super) fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}

fn to_json(yaml: Yaml) -> Value {
    match yaml {
        Yaml::Sequence(items) => items.into_iter().map(to_json).collect(),
        Yaml::Mapping(pairs) => {
            let pairs = pairs.into_iter().map(|(key, value)| (text(&to_json(key)), to_json(value)));
            pairs.collect::<Map<_, _>>().into()
        }
        Yaml::Tagged(tagged) => match tagged.tag.to_string().trim_start_matches('!') {
            name @ ("Ref" | "Condition") => json!({ name: to_json(tagged.value) }),
            name => json!({ format!("Fn::{name}"): to_json(tagged.value) }),
        },
        scalar => serde_json::to_value(scalar).unwrap_or_default(),
    }
}
