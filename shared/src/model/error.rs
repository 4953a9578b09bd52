//! The one error type, which is also the shape of every refusal: `{status, code, message, …}`.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Display;

use serde::Serialize;
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::catalogue::codes::{self, Refusal};
use super::time::Span;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A refusal. `code` is stable; `message` is for people and says what to do next.
#[derive(Debug, Clone, Serialize, ToSchema, thiserror::Error)]
#[error("{code}: {message}")]
pub struct Error {
    pub status: u16,
    pub code: &'static str,
    #[schema(value_type = String)]
    pub message: Cow<'static, str>,
    /// Field name to what is wrong with it.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[schema(required = false)]
    pub fields: BTreeMap<String, String>,
    /// Further facts, such as `retryAfter`, `unlockAt` and `attemptsRemaining`.
    #[serde(flatten)]
    #[schema(ignore)]
    pub details: Map<String, Value>,
    #[serde(skip)]
    lost_race: bool,
}

impl Refusal {
    /// `message` is for people, and says what to do next.
    #[expect(clippy::disallowed_methods, reason = "the one place where a refusal gets its status and code")]
    pub fn saying(&self, message: impl Into<Cow<'static, str>>) -> Error {
        Error::new(self.statuses.first().copied().unwrap_or(500), self.code, message)
    }
}

impl Error {
    /// For a code of your own. Torana's are made by [`Refusal::saying`].
    pub fn new(status: u16, code: &'static str, message: impl Into<Cow<'static, str>>) -> Self {
        let message = message.into();
        Self { status, code, message, fields: BTreeMap::new(), details: Map::new(), lost_race: false }
    }

    pub fn with(mut self, name: &str, value: impl Serialize) -> Self {
        self.details.insert(name.to_owned(), serde_json::to_value(value).unwrap_or_default());
        self
    }

    /// Repeats the message beside a field, for forms.
    pub fn on_field(mut self, field: &str) -> Self {
        self.fields.insert(field.to_owned(), self.message.to_string());
        self
    }

    pub fn retry_after(self, wait: Span) -> Self {
        self.with("retryAfter", wait.as_seconds().max(1))
    }

    pub fn invalid(field: &str, problem: impl Into<Cow<'static, str>>) -> Self {
        codes::VALIDATION_FAILED.saying(problem).on_field(field)
    }

    pub fn not_found() -> Self {
        codes::NOT_FOUND.saying("There is nothing at this address.")
    }

    pub fn forbidden(message: impl Into<Cow<'static, str>>) -> Self {
        codes::FORBIDDEN.saying(message)
    }

    pub fn rate_limited(wait: Span) -> Self {
        let message = format!("Too many requests. Try again in {}.", wait.in_words());
        codes::RATE_LIMITED.saying(message).retry_after(wait)
    }

    /// A dependency failed. `cause` is logged, so it must hold no secret or personal data.
    pub fn unavailable(dependency: &str, cause: impl Display) -> Self {
        tracing::error!(dependency, %cause, "a dependency failed");
        Self::try_again()
    }

    /// Another request changed a record first; [`crate::store::retrying`] starts over on this.
    pub fn lost_race() -> Self {
        Self { lost_race: true, ..Self::try_again() }
    }

    pub fn is(&self, refusal: &Refusal) -> bool {
        self.code == refusal.code
    }

    pub fn is_lost_race(&self) -> bool {
        self.lost_race
    }

    /// Whether the fault was ours, and so must cost the caller nothing.
    pub fn is_outage(&self) -> bool {
        self.status >= 500
    }

    fn try_again() -> Self {
        codes::SERVICE_UNAVAILABLE.saying("We could not do that just now. Please try again in a moment.")
    }
}

/// Turns a tuple of results into a result of a tuple, naming every bad field at once.
pub trait All {
    type Values;

    fn all(self) -> Result<Self::Values>;
}

fn merge(errors: impl IntoIterator<Item = Option<Error>>) -> Error {
    let merged = errors.into_iter().flatten().reduce(|mut first, next| {
        first.fields.extend(next.fields);
        first
    });
    merged.unwrap_or_else(Error::try_again)
}

macro_rules! all {
    ($($value:ident: $kind:ident),+) => {
        impl<$($kind),+> All for ($(Result<$kind>,)+) {
            type Values = ($($kind,)+);

            fn all(self) -> Result<Self::Values> {
                match self {
                    ($(Ok($value),)+) => Ok(($($value,)+)),
                    ($($value,)+) => Err(merge([$($value.err()),+])),
                }
            }
        }
    };
}

all!(a: A, b: B);
all!(a: A, b: B, c: C);
all!(a: A, b: B, c: C, d: D);
all!(a: A, b: B, c: C, d: D, e: E);
all!(a: A, b: B, c: C, d: D, e: E, f: F);
