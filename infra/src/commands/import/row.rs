use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::fields::Field;
use super::record::{Placed, opened, text};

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
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Fault {
    pub field: Option<Field>,
    pub cause: String,
}

impl Row {
    /// A list gives a cell for each of its items.
    pub fn put(&mut self, field: Field, value: impl Into<Value>) {
        let value = value.into();
        // An empty flag beside a secret says that the authenticator was never confirmed.
        let value = if field == Field::TotpEnabled && text(&value).is_empty() { false.into() } else { value };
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

    /// Providers and subjects that are in columns of their own.
    pub fn link_each(&mut self, providers: &[Placed], subjects: &[Placed]) {
        for (place, provider) in providers {
            let subject = subjects.iter().find(|(own, _)| own == place);
            self.link(provider, subject.map_or(&Value::Null, |(_, subject)| subject));
        }
    }

    /// A sign-in with a provider, under any system's name for that provider.
    pub fn link(&mut self, provider: &Value, subject: &Value) {
        let (provider, subject) = (text(provider).to_lowercase(), text(subject));
        let Some(own) = provider_named(&provider) else {
            // The password, or a code.
            let is_no_link = [
                "",
                "auth0",
                "credential",
                "credentials",
                "emailpass",
                "password",
                "local",
                "email",
                "phone",
                "sms",
            ];
            if !is_no_link.contains(&provider.as_str()) {
                self.note(
                    None,
                    format!("Torana has no sign-in with {provider:.40}, so that link is left off."),
                );
            }
            return;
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
        if self.all(field).any(|text| Some(text) != first) {
            return Err(field.fault("Two columns give different values. Choose one with --column."));
        }
        first.map(|text| field.undamaged(text)).transpose()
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

/// Torana's name for a provider that it has, from any system's.
pub fn provider_named(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase().replace("signinwith", "");
    let first_word = name.split(['.', '-', '_']).next();
    Field::PROVIDERS.into_iter().map(|(_, own)| own).find(|own| Some(*own) == first_word)
}

impl Field {
    pub(super) fn undamaged(self, text: &str) -> Result<&str, Fault> {
        let fault = || self.fault("Some characters are damaged. Save the file as UTF-8, or use --encoding.");
        Some(text).filter(|text| !text.contains(char::REPLACEMENT_CHARACTER)).ok_or_else(fault)
    }

    pub(super) fn fault(self, cause: impl Into<String>) -> Fault {
        Fault { field: Some(self), cause: cause.into() }
    }
}
