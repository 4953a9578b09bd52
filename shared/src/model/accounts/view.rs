//! An account as its owner sees it.

use chrono::{DateTime, Utc};
use serde::Serialize;
use serde_json::{Map, Value};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{Account, ConsentPurpose, Membership, MerchantView, Status};
use crate::model::accounts::seller::SellerView;
use crate::model::policy::Policy;
use crate::model::role::{Permission, Role};
use crate::model::time::Timestamp;
use crate::model::values::{Locale, Name};

#[derive(Serialize, ToSchema)]
pub struct Profile {
    pub user: UserView,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seller: Option<SellerView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub merchant: Option<MerchantView>,
    /// Where the policy has staff: the shops that this session may work in now.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub memberships: Option<Vec<Membership>>,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct UserView {
    pub id: Uuid,
    /// The session's. An admin sees an account with two roles as a seller.
    pub role: Role,
    /// All that the account has, in the order of their taking.
    pub roles: Vec<Role>,
    pub status: Status,
    pub email: String,
    /// In E.164 form.
    pub phone: Option<String>,
    pub profile_name: Option<String>,
    /// The same as `profileName`.
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_name: Option<String>,
    pub email_verified: bool,
    pub phone_verified: bool,
    /// The phone went unused for so long that it opens nothing until it is proved again.
    pub phone_dormant: bool,
    /// A dormant phone went to its next holder. Ask for another.
    pub phone_needed: bool,
    pub has_password: bool,
    pub totp_enabled: bool,
    pub marketing_opt_in: bool,
    /// Present while the terms are to be accepted, with `POST /auth/me/consents`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub terms_due: Option<TermsDue>,
    pub locale: Locale,
    pub created_at: DateTime<Utc>,
    pub last_login_at: Option<DateTime<Utc>>,
    /// The public part of the shop's metadata, unless that is empty.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Object>)]
    pub metadata: Option<Map<String, Value>>,
    /// An admin's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub permissions: Option<Vec<Permission>>,
    /// Support was asked for another email address. `DELETE /auth/me/email/replacement` cancels that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub email_replacement: Option<EmailReplacementView>,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct EmailReplacementView {
    /// Masked.
    to: String,
    proven: bool,
    /// It takes effect no sooner.
    effective_at: DateTime<Utc>,
}

#[derive(Serialize, ToSchema)]
pub struct TermsDue {
    version: u32,
    /// The policy's `brand.terms_url`, which may be empty.
    url: String,
}

impl Profile {
    pub fn of(account: &Account, policy: &Policy) -> Self {
        Self::seen_as(account.role, account, policy)
    }

    /// What a session of this role is shown. A buyer's sees nothing of the shop.
    pub fn seen_as(role: Role, account: &Account, policy: &Policy) -> Self {
        let terms_due = account
            .terms_due(policy)
            .map(|version| TermsDue { version, url: policy.brand.terms_url.clone() });
        Self {
            user: UserView { role, status: account.status_as(role), terms_due, ..UserView::of(account) },
            seller: SellerView::of(account, policy).filter(|_| role == account.role),
            merchant: account.merchant.clone().map(|merchant| MerchantView { id: account.id, merchant }),
            memberships: None,
        }
    }
}

impl UserView {
    pub fn of(account: &Account) -> Self {
        let text = |name: &Option<Name>| name.as_ref().map(|name| name.as_str().to_owned());
        Self {
            id: account.id,
            role: account.role,
            roles: account.roles(),
            status: account.status(),
            email: account.email.as_str().to_owned(),
            phone: account.phone.as_ref().map(|phone| phone.as_str().to_owned()),
            profile_name: text(&account.profile_name),
            name: text(&account.profile_name),
            first_name: text(&account.first_name),
            last_name: text(&account.last_name),
            email_verified: account.email_verified,
            phone_verified: account.phone_verified,
            phone_dormant: account.phone_dormant,
            phone_needed: account.phone_lost,
            has_password: account.password_hash.is_some(),
            totp_enabled: account.totp.is_some(),
            marketing_opt_in: account.consents_to(ConsentPurpose::Marketing),
            terms_due: None,
            locale: account.locale,
            created_at: account.created_at.to_utc(),
            last_login_at: account.last_login_at.map(Timestamp::to_utc),
            metadata: account.public_metadata.object(),
            permissions: (account.role.door() == Role::Admin).then(|| account.permissions().to_vec()),
            email_replacement: account.email_replacement.as_ref().map(|it| EmailReplacementView {
                to: it.to.masked(),
                proven: it.proven,
                effective_at: it.effective_at().to_utc(),
            }),
        }
    }
}
