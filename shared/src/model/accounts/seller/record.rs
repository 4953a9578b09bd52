use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::bank::DISOWNED;
use super::{
    AttemptState, BankAccount, BankAttempt, BankCheck, Business, Change, Correction, CorrectionKind, Hold,
    KycForm, Review, ShopAddress, Trademark, VerifiedPan,
};
use crate::model::accounts::UniqueKind;
use crate::model::time::Timestamp;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Seller {
    pub shop_address: Option<ShopAddress>,
    pub pan: Option<VerifiedPan>,
    /// The verified account, which payouts go to.
    pub bank: Option<BankAccount>,
    /// A verified account that takes the place of `bank` only when a reviewer approves.
    pub held_bank: Option<BankAccount>,
    /// The latest attempt, which alone can change the two above.
    pub bank_check: Option<BankCheck>,
    /// Since when `bank` has been waiting for a reviewer's second look.
    pub bank_flagged_at: Option<Timestamp>,
    /// Why. The first release kept no reason.
    pub bank_flags: Vec<Hold>,
    /// When the owner said "This was not me", if a reviewer has approved no account since.
    pub disputed_at: Option<Timestamp>,
    /// A verified account has stood, whatever became of it.
    pub had_bank: bool,
    /// A reviewer rejected an account, and has approved none since.
    pub bank_was_rejected: bool,
    pub trademark: Option<Trademark>,
    pub kyc: Option<KycForm>,
    #[serde(skip_serializing_if = "Business::is_empty")]
    pub business: Business,
    /// At most one of each kind.
    pub corrections: Vec<Correction>,
    /// Names that a rename has left, each kept from others for as long as a "This was not me" link could
    /// restore it.
    pub former_brands: Vec<(Trademark, Timestamp)>,
    /// How many approvals have been revoked, so that no such link brings one back.
    pub revocations: u32,
    /// The admins behind each replacement of the email address, oldest first.
    pub email_replaced_by: Vec<Uuid>,
    pub was_submitted: bool,
    pub was_active: bool,
    /// The checks above were passed at another deployment.
    pub moved_in: Option<MovedIn>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct MovedIn {
    /// Why finance had stopped payouts there, or what the seller owed. For admins alone.
    pub held_for: Option<String>,
    /// A change there could still have been undone by "This was not me", which did not move.
    pub changed_lately: bool,
}

impl MovedIn {
    /// What the super admin should know before a release.
    pub fn caution(&self) -> Option<String> {
        let held = self
            .held_for
            .as_ref()
            .map(|why| format!("Payouts stay held after their release, as they were before the move: {why}"));
        let changed = "The bank account or a way to sign in was changed in the week before the move, and the owner cannot undo that here.";
        let all: Vec<_> = self.changed_lately.then(|| changed.to_owned()).into_iter().chain(held).collect();
        (!all.is_empty()).then(|| all.join(" "))
    }
}

impl Seller {
    /// Whether a new bank account or PAN would redirect money that is, or was, to go elsewhere.
    pub fn has_given_account(&self) -> bool {
        self.bank.is_some()
            || self.had_bank
            || self.bank_was_rejected
            || self.was_submitted
            || self.was_active
    }

    pub fn waiting_corrections(&self) -> impl Iterator<Item = &Correction> {
        self.corrections.iter().filter(|correction| correction.review == Review::Pending)
    }

    /// The name that the seller has asked to trade under instead.
    pub fn new_brand(&self) -> Option<&Trademark> {
        self.waiting_corrections()
            .find_map(|it| if let Change::Brand(new) = &it.change { Some(new) } else { None })
    }

    pub fn kept_brands(&self, now: Timestamp) -> impl Iterator<Item = &Trademark> {
        self.former_brands.iter().filter(move |(_, until)| now < *until).map(|(brand, _)| brand)
    }

    pub fn drop_correction(&mut self, kind: CorrectionKind) {
        self.corrections.retain(|correction| correction.change.kind() != kind);
    }

    /// Puts back the brand and form that were approved then, if only corrections have replaced them.
    pub fn undo_corrections(&mut self, earlier: &Self, now: Timestamp) {
        self.corrections.clear();
        for kind in [CorrectionKind::Brand, CorrectionKind::Kyc] {
            let stood = earlier.standing(kind).filter(|_| self.revocations == earlier.revocations);
            match (stood, self.standing(kind)) {
                (Some(Change::Brand(brand)), Some(_))
                    if self.kept_brands(now).any(|kept| kept.canonical == brand.canonical) =>
                {
                    self.trademark = Some(brand);
                }
                (Some(Change::Kyc(form)), Some(_)) => self.kyc = Some(*form),
                _ => {}
            }
        }
    }

    /// What a correction of this kind would replace, if that has been accepted.
    pub fn standing(&self, kind: CorrectionKind) -> Option<Change> {
        match kind {
            CorrectionKind::Brand => {
                self.trademark.clone().filter(|it| it.review == Review::Approved).map(Change::Brand)
            }
            CorrectionKind::Pan => self.pan.clone().map(Change::Pan),
            CorrectionKind::Kyc => self
                .kyc
                .clone()
                .filter(|it| it.review == Some(Review::Approved))
                .map(|it| Change::Kyc(it.into())),
        }
    }

    /// The brand and bank accounts that no other seller may have, in canonical form.
    pub(crate) fn unique_values(&self) -> Vec<(UniqueKind, String)> {
        let brand = self.trademark.iter().filter(|trademark| trademark.review.rejection().is_none());
        let brand = brand.chain(self.new_brand());
        let banks = self.bank.iter().chain(&self.held_bank);
        (brand.map(|trademark| (UniqueKind::Brand, trademark.canonical.clone())))
            .chain(banks.map(|bank| (UniqueKind::BankAccount, bank.fingerprint.clone())))
            .collect()
    }

    /// Moves the attempt on, and the seller's copy with it.
    pub fn mark(&mut self, attempt: &mut BankAttempt, state: AttemptState, reason: Option<&str>) {
        (attempt.check.state, attempt.payment) = (state, None);
        attempt.check.failure_reason = reason.map(str::to_owned);
        if let Some(latest) = self.bank_check.as_mut().filter(|latest| latest.id == attempt.check.id) {
            *latest = attempt.check.clone();
        }
    }

    /// Ends an attempt of which the seller said "This was not me".
    pub fn disown(&mut self, attempt: &mut BankAttempt) {
        self.close(attempt, AttemptState::Rejected, DISOWNED);
    }

    /// Ends the attempt badly, and takes away whatever it had given the seller.
    pub fn close(&mut self, attempt: &mut BankAttempt, state: AttemptState, reason: &str) {
        self.mark(attempt, state, Some(reason));
        self.had_bank |= self.bank.is_some();
        self.held_bank.take_if(|bank| bank.verification_id == attempt.check.id);
        if self.bank.take_if(|bank| bank.verification_id == attempt.check.id).is_some() {
            (self.bank_flagged_at, self.bank_flags) = (None, Vec::new());
            if self.bank_check.as_ref().is_none_or(|latest| !latest.is_open()) {
                self.bank_check = Some(attempt.check.clone());
            }
        }
    }
}
