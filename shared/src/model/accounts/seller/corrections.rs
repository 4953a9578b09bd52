//! A seller's requests to change what was approved, which stands until a reviewer agrees.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{KycForm, Review, Trademark, VerifiedPan};
use crate::model::accounts::Subject;
use crate::model::time::Timestamp;

const VOIDED: &str = "Your sign-in details changed since, or you were signed out everywhere. Ask again.";

/// An approved one takes its place, and is kept no more. A rejected one stays, to say why.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Correction {
    pub id: Uuid,
    pub change: Change,
    /// The seller's, for the reviewer.
    pub reason: String,
    /// A reset is how an owner takes an account back, so it voids what was asked for before.
    pub subject: Subject,
    pub submitted_at: Timestamp,
    pub review: Review,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Change {
    Brand(Trademark),
    Pan(VerifiedPan),
    Kyc(Box<KycForm>),
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum CorrectionKind {
    Brand,
    Pan,
    Kyc,
}

impl Change {
    pub fn kind(&self) -> CorrectionKind {
        match self {
            Self::Brand(_) => CorrectionKind::Brand,
            Self::Pan(_) => CorrectionKind::Pan,
            Self::Kyc(_) => CorrectionKind::Kyc,
        }
    }

    /// The brand, the masked PAN, or the company.
    pub fn shown(&self) -> &str {
        match self {
            Self::Brand(trademark) => &trademark.name,
            Self::Pan(pan) => &pan.number.masked,
            Self::Kyc(form) => &form.company_name,
        }
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CorrectionView {
    id: Uuid,
    kind: CorrectionKind,
    /// The brand, the masked PAN, or the company.
    value: String,
    /// The seller's.
    reason: String,
    /// Null while it can be approved.
    rejection_reason: Option<String>,
    submitted_at: DateTime<Utc>,
}

impl CorrectionView {
    /// `subject` is the account's as it now stands.
    pub fn of(correction: &Correction, subject: Subject) -> Self {
        let void = (correction.subject != subject).then_some(VOIDED);
        Self {
            id: correction.id,
            kind: correction.change.kind(),
            value: correction.change.shown().to_owned(),
            reason: correction.reason.clone(),
            rejection_reason: correction.review.rejection().or(void).map(str::to_owned),
            submitted_at: correction.submitted_at.to_utc(),
        }
    }
}
