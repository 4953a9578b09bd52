use crate::model::time::Span;
use crate::model::values::Identifier;

/// A code is on its way, or so the caller is to think.
pub struct CodeSent {
    pub to: Identifier,
    /// The wait until another may be asked for.
    pub resend_after: Span,
}

impl CodeSent {
    pub fn new(to: impl Into<Identifier>, resend_after: Span) -> Self {
        Self { to: to.into(), resend_after }
    }
}
