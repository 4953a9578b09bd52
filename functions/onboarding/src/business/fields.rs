//! The file's fields as they are sent. One that is left out stays, and an empty one is removed.

use serde::{Deserialize, Deserializer};
use torana_shared::accounts::Account;
use torana_shared::accounts::seller::BusinessType;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::Text;
use torana_shared::policy::{Asking, Policy, SellerOnboarding};
use torana_shared::values::{Email, Phone, line};
use utoipa::ToSchema;

use super::amend::Amendment;
use crate::formats::{EnrolmentNumber, Gstin};

const NOT_ASKED: &str = "This shop does not ask for this.";

/// Unlike `Option<Text>`, it tells `null` from a field that was left out.
#[derive(Default, ToSchema)]
#[schema(value_type = Option<String>)]
struct Sent(Option<Text>);

impl<'de> Deserialize<'de> for Sent {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Text::deserialize(deserializer).map(|text| Self(Some(text)))
    }
}

impl Sent {
    /// What is not asked for can be removed, but not given.
    fn read<T>(
        &self,
        field: &str,
        is_asked: bool,
        parse: impl FnOnce(&Text, &str) -> Result<Option<T>>,
    ) -> Result<Option<Option<T>>> {
        match &self.0 {
            Some(text) if !is_asked && !text.is_absent() => Err(Error::invalid(field, NOT_ASKED)),
            text => text.as_ref().map(|text| parse(text, field)).transpose(),
        }
    }
}

/// The details that a KYC form can bring too.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CommonDetails {
    #[serde(default)]
    #[schema(value_type = Option<BusinessType>)]
    business_type: Sent,
    /// From the GST portal, for a seller who has no GSTIN.
    #[serde(default)]
    enrolment_number: Sent,
}

impl CommonDetails {
    fn parse(&self, policy: &Policy) -> Result<Amendment> {
        let rule = policy.seller_file.in_effect();
        let (business_type, enrolment_number) = (
            self.business_type.read("businessType", rule.business_type != Asking::Off, |text, field| {
                text.one_of(field, &BusinessType::ALL)
            }),
            self.enrolment_number.read("enrolmentNumber", rule.enrolment_number, |text, field| {
                text.optional(field, |text| EnrolmentNumber::parse(text).map(|number| number.0))
            }),
        )
            .all()?;
        Ok(Amendment { business_type, enrolment_number, ..Amendment::default() })
    }

    /// A shop that keeps no file ignores these on its form, as it does any field that it does not know.
    pub fn parse_if_asked(&self, policy: &Policy) -> Result<Amendment> {
        if policy.seller_file.asks_for_anything() { self.parse(policy) } else { Ok(Amendment::default()) }
    }
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BusinessDetails {
    #[serde(flatten)]
    common: CommonDetails,
    /// 2 to 100 characters.
    #[serde(default)]
    legal_name: Sent,
    /// It must hold the seller's PAN.
    #[serde(default)]
    gstin: Sent,
    /// For the public card, like `supportPhone`. Neither may be an address that the seller signs in with.
    #[serde(default)]
    support_email: Sent,
    #[serde(default)]
    support_phone: Sent,
}

impl BusinessDetails {
    /// A new GSTIN comes apart, since it has yet to be checked.
    pub fn parse(&self, account: &Account, policy: &Policy) -> Result<(Amendment, Option<Gstin>)> {
        let rule = policy.seller_file.in_effect();
        let beside_form = |field: &str, sent: &Sent| match (&sent.0, policy.seller_onboarding) {
            (Some(_), SellerOnboarding::KycForm) => {
                Err(Error::invalid(field, "This is part of the KYC form. Send that, or a correction of it."))
            }
            _ => Ok(()),
        };
        let (common, legal_name, gstin, support_email, support_phone) = (
            self.common.parse(policy),
            beside_form("legalName", &self.legal_name).and_then(|()| {
                self.legal_name.read("legalName", rule.legal_name != Asking::Off, |text, field| {
                    text.optional(field, |text| line(text, 2, 100))
                })
            }),
            beside_form("gstin", &self.gstin).and_then(|()| {
                self.gstin.read("gstin", rule.gstin != Asking::Off, |text, field| {
                    text.optional(field, Gstin::parse)
                })
            }),
            self.support_email.read("supportEmail", rule.public_card, |text, field| {
                unlike(field, text.optional(field, Email::parse)?, Some(&account.email))
            }),
            self.support_phone.read("supportPhone", rule.public_card, |text, field| {
                let phone = text
                    .digits(0)
                    .optional(field, |text| Phone::parse_helpline(text, &policy.phone_regions))?;
                unlike(field, phone, account.phone.as_ref().map(|own| own.as_str().to_owned()).as_ref())
            }),
        )
            .all()?;
        let removal = gstin.as_ref().filter(|gstin| gstin.is_none()).map(|_| None);
        Ok((
            Amendment { legal_name, gstin: removal, support_email, support_phone, ..common },
            gstin.flatten(),
        ))
    }
}

/// Publishing it would tell a thief which mailbox or SIM to go after.
fn unlike<T: PartialEq>(field: &str, contact: Option<T>, signs_in_with: Option<&T>) -> Result<Option<T>> {
    if contact.is_some() && contact.as_ref() == signs_in_with {
        return Err(Error::invalid(
            field,
            "You sign in with this, so it stays private. Give buyers another.",
        ));
    }
    Ok(contact)
}
