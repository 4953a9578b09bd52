use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use torana_shared::accounts::{Account, ConsentPurpose, Role, ShopAddress, Status, UserView};
use torana_shared::values::Locale;
use utoipa::ToSchema;
use uuid::Uuid;

use super::full::Full;

/// A user as export writes them and import reads them. Import needs only `email`.
#[derive(Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PortableUser {
    /// Kept if it is a UUID. Any other id is noted in the audit log as `formerId`.
    pub id: Option<String>,
    /// Any further ids that the old system had, for the audit log.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    pub former_ids: Vec<String>,
    /// `BUYER` by default, and never an admin.
    pub role: Option<Role>,
    /// For an account that both buys and sells, the one that it took later. It needs `several_roles`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub second_role: Option<Role>,
    /// Import keeps a suspension. Sellers arrive `PENDING`, and other users `ACTIVE`.
    pub status: Option<Status>,
    pub email: Option<String>,
    pub email_verified: Option<bool>,
    pub phone: Option<String>,
    pub phone_verified: Option<bool>,
    pub name: Option<String>,
    pub first_name: Option<String>,
    pub last_name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub password_hash: Option<String>,
    pub created_at: Option<DateTime<Utc>>,
    /// A phone goes dormant some time after it. Without it, the import counts as a sign-in. Export counts
    /// a refresh as one too.
    pub last_login_at: Option<DateTime<Utc>>,
    pub locale: Option<Locale>,
    pub suspension_reason: Option<String>,
    pub accepted_terms: Option<bool>,
    /// The version that was accepted, and 1 by default. With `acceptedTerms: false`, it marks a withdrawal.
    pub terms_version: Option<u32>,
    pub marketing_opt_in: Option<bool>,
    /// Like `termsVersion`.
    pub marketing_version: Option<u32>,
    pub consent_at: Option<DateTime<Utc>>,
    /// When the choice about marketing was made. The default is `consentAt`.
    pub marketing_at: Option<DateTime<Utc>>,
    /// Social sign-ins as `provider:subject`, with spaces between them.
    pub identities: Option<String>,
    /// For information. An authenticator moves only with its secret.
    pub totp_enabled: Option<bool>,
    /// In Base32, for SHA-1, six digits and 30 seconds. Only a full export has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub totp_secret: Option<String>,
    pub shop_address: Option<ShopAddress>,
    pub business_name: Option<String>,
    pub slug: Option<String>,
    pub default_currency: Option<String>,
    pub store_id: Option<Uuid>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Object>)]
    pub public_metadata: Option<Map<String, Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Object>)]
    pub private_metadata: Option<Map<String, Value>>,
    /// Passkeys and a seller's checks, as a full export wrote them. Only a full import takes it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Object>)]
    pub full: Option<Full>,
}

impl PortableUser {
    pub fn of(account: &Account, with_hash: bool) -> Self {
        let user = UserView::of(account);
        let (consent, merchant) = (account.consent.as_ref(), account.merchant.as_ref());
        let [terms, marketing] = ConsentPurpose::ALL.map(|purpose| account.latest_choice(purpose));
        let identities: Vec<String> =
            account.identities.iter().map(|it| format!("{}:{}", it.provider, it.subject)).collect();
        Self {
            id: Some(user.id.to_string()),
            former_ids: Vec::new(),
            role: Some(account.first_role()),
            second_role: account.second_role.map(|second| second.role),
            status: Some(user.status),
            email: Some(user.email),
            email_verified: Some(user.email_verified),
            phone: user.phone,
            phone_verified: Some(user.phone_verified && !user.phone_dormant),
            name: user.name,
            first_name: user.first_name,
            last_name: user.last_name,
            password_hash: account
                .password_hash
                .as_ref()
                .filter(|_| with_hash)
                .map(|hash| hash.expose().to_owned()),
            created_at: Some(user.created_at),
            last_login_at: Some(account.last_seen().to_utc()),
            locale: Some(user.locale),
            suspension_reason: account.suspension.as_ref().map(|suspension| suspension.reason.clone()),
            accepted_terms: consent.map(|consent| consent.accepted_terms),
            terms_version: terms.map(|choice| choice.version),
            marketing_opt_in: consent.map(|consent| consent.marketing_opt_in),
            consent_at: consent.map(|consent| terms.map_or(consent.at, |choice| choice.at).to_utc()),
            marketing_version: marketing.map(|choice| choice.version),
            marketing_at: marketing.map(|choice| choice.at.to_utc()),
            identities: (!identities.is_empty()).then(|| identities.join(" ")),
            totp_enabled: Some(user.totp_enabled),
            totp_secret: None,
            shop_address: account.seller.as_ref().and_then(|seller| seller.shop_address.clone()),
            business_name: merchant.map(|merchant| merchant.business_name.clone()),
            slug: merchant.map(|merchant| merchant.slug.clone()),
            default_currency: merchant.map(|merchant| merchant.default_currency.clone()),
            store_id: merchant.map(|merchant| merchant.store.id),
            public_metadata: user.metadata,
            private_metadata: account.private_metadata.object(),
            full: None,
        }
    }
}
