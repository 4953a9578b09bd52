//! CloudFormation's functions, evaluated for a stack on this machine.

use serde_json::{Map, Value};

use super::{Template, entries, text};
use crate::local::{ACCOUNT, REGION};
use crate::{Context, Error, Result};

impl Template {
    /// `AWS::NoValue` drops out of the list or mapping that holds it.
    pub(super) fn resolve(&self, value: &Value) -> Result<Value> {
        match value {
            Value::Array(items) => {
                let items = items.iter().map(|item| self.resolve(item));
                items.filter(|item| !matches!(item, Ok(Value::Null))).collect()
            }
            Value::Object(fields) => match fields.iter().next() {
                Some((name, argument)) if fields.len() == 1 && is_call(name, argument) => {
                    self.call(name, argument)
                }
                _ => {
                    let fields = entries(value).map(|(name, field)| Ok((name.clone(), self.resolve(field)?)));
                    let fields = fields.filter(|field| !matches!(field, Ok((_, Value::Null))));
                    fields.collect::<Result<Map<_, _>>>().map(Value::Object)
                }
            },
            scalar => Ok(scalar.clone()),
        }
    }

    pub(super) fn holds(&self, condition: &str) -> Result<bool> {
        let rule =
            self.document["Conditions"].get(condition).context(format!("no condition `{condition}`"))?;
        Ok(self.resolve(rule)? == true)
    }

    /// A secret has its `Name`; `MessagesDeadLetterQueue` is `messages-dead-letter`.
    pub(super) fn name_of(&self, id: &str) -> Result<String> {
        let resource = self.document["Resources"].get(id).context(format!("nothing is called `{id}`"))?;
        let kind = resource["Type"].as_str().and_then(|kind| kind.rsplit("::").next()).unwrap_or_default();
        if let ("Secret", Some(name)) = (kind, resource["Properties"].get("Name")) {
            return Ok(text(&self.resolve(name)?));
        }
        let stem = id.strip_suffix(kind).filter(|stem| !stem.is_empty()).unwrap_or(id);
        let dashed =
            stem.chars().flat_map(|letter| letter.is_uppercase().then_some('-').into_iter().chain([letter]));
        Ok(dashed.collect::<String>().trim_start_matches('-').to_lowercase())
    }

    fn call(&self, name: &str, argument: &Value) -> Result<Value> {
        if name == "Fn::If" {
            return self.resolve(&argument[if self.holds(&text(&argument[0]))? { 1 } else { 2 }]);
        }
        let argument = self.resolve(argument)?;
        let texts = |list: &Value| list.as_array().into_iter().flatten().map(text).collect::<Vec<_>>();
        let (first, second) = (text(&argument[0]), text(&argument[1]));
        Ok(match name {
            "Ref" => self.reference(&text(&argument))?,
            "Condition" => self.holds(&text(&argument))?.into(),
            "Fn::GetAtt" if argument.is_array() => self.attribute(&format!("{first}.{second}"))?.into(),
            "Fn::GetAtt" => self.attribute(&text(&argument))?.into(),
            "Fn::Sub" if argument.is_array() => self.substitute(&first, &argument[1])?.into(),
            "Fn::Sub" => self.substitute(&text(&argument), &Value::Null)?.into(),
            "Fn::Equals" => (first == second).into(),
            "Fn::Not" => (first != "true").into(),
            "Fn::And" => texts(&argument).iter().all(|truth| truth == "true").into(),
            "Fn::Or" => texts(&argument).iter().any(|truth| truth == "true").into(),
            "Fn::Join" => texts(&argument[1]).join(&first).into(),
            "Fn::Split" => second.split(&first).collect(),
            "Fn::Select" => argument[1][first.parse::<usize>().context(name)?].clone(),
            "Fn::FindInMap" => self.document["Mappings"][first][second][text(&argument[2])].clone(),
            _ => return Err(Error::new(format!("the local stack cannot evaluate {name}"))),
        })
    }

    fn reference(&self, name: &str) -> Result<Value> {
        if let Some(parameter) = self.document["Parameters"].get(name) {
            let value = self.parameters.get(name).cloned().unwrap_or_else(|| text(&parameter["Default"]));
            let is_list = parameter["Type"] == "CommaDelimitedList";
            return Ok(if is_list { value.split(',').map(str::trim).collect() } else { value.into() });
        }
        Ok(match name {
            "AWS::NoValue" => Value::Null,
            "AWS::AccountId" => ACCOUNT.into(),
            "AWS::Partition" => "aws".into(),
            "AWS::Region" => REGION.into(),
            "AWS::StackName" => "torana".into(),
            "AWS::URLSuffix" => "localhost".into(),
            id if self.document["Resources"][id]["Type"] == "AWS::SQS::Queue" => {
                format!("{}/{ACCOUNT}/{}", self.queues_url, self.name_of(id)?).into()
            }
            id => self.name_of(id)?.into(),
        })
    }

    fn attribute(&self, path: &str) -> Result<String> {
        let (id, attribute) = path.split_once('.').context(format!("`{path}` names no attribute"))?;
        let name = self.name_of(id)?;
        Ok(match (text(&self.document["Resources"][id]["Type"]).as_str(), attribute) {
            ("AWS::DynamoDB::Table", "Arn") => format!("arn:aws:dynamodb:{REGION}:{ACCOUNT}:table/{name}"),
            ("AWS::DynamoDB::Table", "StreamArn") => {
                format!("{}/stream/local", self.attribute(&format!("{id}.Arn"))?)
            }
            ("AWS::SQS::Queue", "Arn") => format!("arn:aws:sqs:{REGION}:{ACCOUNT}:{name}"),
            ("AWS::SQS::Queue", "QueueUrl") => text(&self.reference(id)?),
            _ => name,
        })
    }

    fn substitute(&self, pattern: &str, given: &Value) -> Result<String> {
        let mut pieces = pattern.split("${");
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_once('}').context(format!("`{pattern}` lacks a closing brace"))?;
            filled += &match (given.get(name), name.strip_prefix('!')) {
                (Some(value), _) => text(value),
                (None, Some(literal)) => format!("${{{literal}}}"),
                (None, None) if name.contains('.') => self.attribute(name)?,
                (None, None) => text(&self.reference(name)?),
            };
            filled += rest;
        }
        Ok(filled)
    }
}

fn is_call(name: &str, argument: &Value) -> bool {
    name == "Ref" || name.starts_with("Fn::") || (name == "Condition" && argument.is_string())
}
