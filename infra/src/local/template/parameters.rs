use std::ops::RangeInclusive;

use serde_json::Value;

use super::json::text;

/// One of the template's parameters, as it is declared.
pub struct Parameter {
    pub name: String,
    pub description: String,
    /// `None` if it must be given.
    pub default: Option<String>,
    /// Empty if any value will do.
    pub choices: Vec<String>,
    longest: usize,
    /// For a number.
    range: Option<RangeInclusive<u64>>,
}

impl Parameter {
    pub(super) fn read(name: &str, declared: &Value) -> Self {
        let bound = |name: &str| declared[name].as_u64();
        Self {
            name: name.to_owned(),
            description: text(&declared["Description"]),
            default: declared.get("Default").map(text),
            choices: declared["AllowedValues"].as_array().into_iter().flatten().map(text).collect(),
            longest: bound("MaxLength").and_then(|it| it.try_into().ok()).unwrap_or(usize::MAX),
            range: (declared["Type"] == "Number")
                .then(|| bound("MinValue").unwrap_or(0)..=bound("MaxValue").unwrap_or(u64::MAX)),
        }
    }

    /// What the declaration itself has against `value`, its pattern apart.
    pub fn objection(&self, value: &str) -> Option<String> {
        if !self.choices.is_empty() && !self.choices.iter().any(|choice| choice == value) {
            return Some(format!("choose one of \"{}\"", self.choices.join("\", \"")));
        }
        match &self.range {
            _ if value.chars().count() > self.longest => {
                Some(format!("use at most {} characters", self.longest))
            }
            _ if value.is_empty() && self.default.is_none() => Some("it is required".to_owned()),
            Some(range) if !value.parse().is_ok_and(|number| range.contains(&number)) => {
                Some(match *range.end() {
                    u64::MAX => format!("give a whole number of at least {}", range.start()),
                    most => format!("give a whole number from {} to {most}", range.start()),
                })
            }
            _ => None,
        }
    }
}
