use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::fields::Field;
use super::record::{opened, text};

/// What a file says about one user, in Torana's fields.
#[derive(Default, Serialize, Deserialize)]
pub struct Row {
    pub number: u64,
    /// Only those that are not empty.
    pub cells: Vec<(Field, String)>,
    /// What is left off.
    pub notes: Vec<Fault>,
    /// Why the row is left out.
    pub fault: Option<Fault>,
    /// What the row is, in the plural, if it is no user.
    #[serde(skip)]
    pub skipped: Option<&'static str>,
    /// What the export cannot say about any of its users.
    #[serde(skip)]
    pub caveat: Option<&'static str>,
    /// It has a column for whether its address is verified, even if that is empty.
    pub tells_verification: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Fault {
    pub field: Option<Field>,
    pub cause: String,
}

impl Row {
    /// A list gives a cell for each of its items.
    pub fn put(&mut self, field: Field, value: impl Into<Value>) {
        self.tells_verification |= matches!(field, Field::EmailVerified | Field::EmailVerifiedAt);
        let value = value.into();
        match if field == Field::Identities { opened(value) } else { value } {
            Value::Array(items) if !field.takes_objects() => {
                items.into_iter().for_each(|item| self.put(field, item))
            }
            link @ Value::Object(_) if field == Field::Identities => {
                self.links(vec![link], "provider", "provider_id")
            }
            value => self.cells.extend(Some((field, text(&value))).filter(|(_, text)| !text.is_empty())),
        }
    }

    /// A system's list of sign-ins, in which each has its provider and subject under these keys.
    pub fn links(&mut self, links: Vec<Value>, provider: &str, subject: &str) {
        for link in links {
            match &link[provider] {
                _ if !link.is_object() => self.put(Field::Identities, link),
                Value::Null => self.note(None, "A link names no provider, and is left off."),
                provider => self.link(provider, &link[subject]),
            }
        }
    }

    /// A sign-in with a provider, under any system's name for that provider.
    pub fn link(&mut self, provider: &Value, subject: &Value) {
        let (provider, subject) = (text(provider).to_lowercase(), text(subject));
        let own = match provider.trim_end_matches(".com").trim_end_matches("-oauth2") {
            "google" => "google",
            "facebook" => "facebook",
            "apple" | "signinwithapple" => "apple",
            // The password, or a code.
            "auth0" | "credential" | "emailpass" | "password" | "email" | "phone" | "sms" => return,
            "" if subject.is_empty() => return,
            other => {
                return self.note(
                    None,
                    format!("Torana has no sign-in with {other:.40}, so that link is left off."),
                );
            }
        };
        // A spreadsheet rounds a long number, and some systems keep the address in the subject's place.
        if subject.is_empty()
            || subject.contains(['@', '+', ' '])
            || (own != "apple" && subject.contains('.'))
        {
            return self
                .note(None, format!("Its id at {own} is missing or damaged, so that link is left off."));
        }
        self.put(Field::Identities, format!("{own}:{subject}"));
    }

    pub fn note(&mut self, field: Option<Field>, cause: impl Into<String>) {
        self.notes.push(Fault { field, cause: cause.into() });
    }

    pub fn refuse(&mut self, fault: Fault) {
        self.fault.get_or_insert(fault);
    }

    pub fn remove(&mut self, field: Field) -> Vec<String> {
        self.cells.extract_if(.., |(own, _)| *own == field).map(|(_, text)| text).collect()
    }

    pub fn all(&self, field: Field) -> impl Iterator<Item = &str> {
        self.cells.iter().filter(move |(name, _)| *name == field).map(|(_, text)| text.as_str())
    }

    /// The field's value, unless two columns disagree about it.
    pub fn get(&self, field: Field) -> Result<Option<&str>, Fault> {
        let first = self.all(field).next();
        match first {
            _ if self.all(field).any(|text| Some(text) != first) => {
                Err(field.fault("Two columns give different values. Choose one with --column."))
            }
            Some(text) if text.contains(char::REPLACEMENT_CHARACTER) => {
                Err(field.fault("Some characters are damaged. Save the file as UTF-8, or use --encoding."))
            }
            _ => Ok(first),
        }
    }

    pub fn parse<T>(
        &self,
        field: Field,
        parse: impl FnOnce(&str) -> Result<T, &'static str>,
    ) -> Result<Option<T>, Fault> {
        self.get(field)?.map(parse).transpose().map_err(|cause| field.fault(cause))
    }

    /// A file may have several columns for the field, and any one of them is enough.
    pub fn any(
        &self,
        field: Field,
        holds: impl Fn(&str) -> Result<bool, &'static str>,
    ) -> Result<bool, Fault> {
        self.all(field)
            .try_fold(false, |any, text| Ok(any | holds(text).map_err(|cause| field.fault(cause))?))
    }
}

impl Field {
    pub(super) fn fault(self, cause: impl Into<String>) -> Fault {
        Fault { field: Some(self), cause: cause.into() }
    }
}
