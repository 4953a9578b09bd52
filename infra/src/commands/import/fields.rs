//! The columns that are understood, under the names that people and other systems give them.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

/// The first name of each is the API's, or `--column`'s.
macro_rules! fields {
    (
        exported { $($own:ident: $($own_name:literal)+;)+ }
        others { $($other:ident: $($other_name:literal)+;)+ }
        on_request { $($asked:ident: $($asked_name:literal)+;)+ }
    ) => {
        #[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
        pub enum Field { $($own,)+ $($other,)+ $($asked,)+ }

        impl Field {
            pub const EXPORTED: [Self; [$(Self::$own),+].len()] = [$(Self::$own),+];
            const ON_REQUEST: &[Self] = &[$(Self::$asked),+];
            const NAMES: &[(Self, &[&str])] = &[
                $((Self::$own, &[$($own_name),+]),)+
                $((Self::$other, &[$($other_name),+]),)+
                $((Self::$asked, &[$($asked_name),+]),)+
            ];
        }
    };
}

fields! {
    exported {
        Id: "id" "userid" "uuid" "uid" "sub";
        Role: "role" "userrole";
        Status: "status" "userstatus" "accountstatus";
        Email: "email" "emailaddress" "emailid" "mail" "useremail" "primaryemail" "primaryemailaddress";
        EmailVerified: "emailVerified" "verifiedemail" "emailconfirmed";
        Phone: "phone" "phonenumber" "phoneno" "mobile" "mobilenumber" "mobileno" "mobilephone" "telephone";
        PhoneVerified: "phoneVerified" "phonenumberverified" "mobileverified" "phoneconfirmed"
            "phonenumberconfirmed";
        Name: "name" "fullname" "profilename" "displayname" "customername";
        FirstName: "firstName" "givenname";
        LastName: "lastName" "familyname" "surname";
        PasswordHash: "passwordHash" "password" "encryptedpassword" "hashedpassword" "passworddigest" "hash";
        CreatedAt: "createdAt" "created" "createdon" "createddate" "createdtime" "creationtime" "creationdate"
            "datecreated" "datejoined" "joined" "registeredat" "signupdate" "usercreatedate";
        LastLoginAt: "lastLoginAt" "lastlogin" "lastlogindate" "lastsignin" "lastsigninat" "lastsignedinat"
            "lastsignintime";
        Locale: "locale" "language";
        SuspensionReason: "suspensionReason" "banreason";
        AcceptedTerms: "acceptedTerms";
        MarketingOptIn: "marketingOptIn" "acceptsmarketing";
        ConsentAt: "consentAt";
        Identities: "identities";
        TotpEnabled: "totpEnabled" "twofactorenabled" "cognitomfaenabled";
        ShopAddress: "shopAddress";
        BusinessName: "businessName";
        Slug: "slug";
        DefaultCurrency: "defaultCurrency";
        StoreId: "storeId";
        PublicMetadata: "publicMetadata";
        PrivateMetadata: "privateMetadata";
        TermsVersion: "termsVersion";
        MarketingVersion: "marketingVersion";
        MarketingAt: "marketingAt";
        SecondRole: "secondRole";
    }
    others {
        EmailVerifiedAt: "emailConfirmedAt" "emailverifiedat";
        PhoneVerifiedAt: "phoneConfirmedAt" "phoneverifiedat";
        Blocked: "blocked" "suspended" "banned" "disabled" "deactivated" "blockedat" "suspendedat" "bannedat"
            "disabledat" "deactivatedat";
        Enabled: "enabled" "active";
        BannedUntil: "bannedUntil";
        DeletedAt: "deletedAt" "deleted";
        Metadata: "userMetadata" "rawusermetadata";
        TotpSecret: "totpSecret";
    }
    // A column of such a name may mean something else, so only an option or a system's description reads one.
    on_request {
        PasswordSalt: "passwordSalt" "salt";
        Admin: "admin";
        Seller: "seller";
        GoogleId: "googleId";
        AppleId: "appleId";
        FacebookId: "facebookId";
        Provider: "provider";
        ProviderId: "providerId";
        Full: "full";
    }
}

impl Field {
    /// In any case, whatever separates its words, and with or without `is` in front.
    pub(super) fn named(name: &str) -> Option<Self> {
        static BY_NAME: LazyLock<HashMap<String, Field>> = LazyLock::new(|| {
            let pairs =
                Field::NAMES.iter().flat_map(|(field, names)| names.iter().map(move |name| (name, *field)));
            pairs.map(|(name, field)| (name.to_ascii_lowercase(), field)).collect()
        });
        let bare: String = name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
        BY_NAME.get(bare.strip_prefix("is").unwrap_or(&bare)).copied()
    }

    /// The field that a column is read as, unless something says otherwise.
    pub(super) fn called(heading: &str) -> Option<Self> {
        Self::named(heading).filter(|field| !Self::ON_REQUEST.contains(field))
    }

    pub(super) const PROVIDERS: [(Self, &str); 3] =
        [(Self::GoogleId, "google"), (Self::AppleId, "apple"), (Self::FacebookId, "facebook")];

    pub(super) fn of_provider_in(path: &str) -> Option<Self> {
        Self::PROVIDERS
            .into_iter()
            .find(|(_, name)| path.to_lowercase().contains(name))
            .map(|(field, _)| field)
    }

    pub(super) fn all_names() -> Vec<&'static str> {
        Self::NAMES.iter().filter(|(field, _)| *field != Self::Full).map(|(_, names)| names[0]).collect()
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1[0]
    }

    pub(super) fn takes_objects(self) -> bool {
        matches!(
            self,
            Self::PublicMetadata | Self::PrivateMetadata | Self::Metadata | Self::ShopAddress | Self::Full
        )
    }

    pub(super) fn is_secret(self) -> bool {
        matches!(self, Self::PasswordHash | Self::PasswordSalt | Self::TotpSecret | Self::Full)
    }

    /// Whether every column counts, so that naming one does not put the others out of use.
    pub(super) fn adds_up(self) -> bool {
        use Field::*;
        matches!(
            self,
            Role | Status
                | Identities
                | TotpEnabled
                | Blocked
                | Enabled
                | BannedUntil
                | DeletedAt
                | Admin
                | Seller
        )
    }

    /// Whether any words at all are a fair value.
    pub(super) fn is_prose(self) -> bool {
        use Field::*;
        matches!(self, Name | FirstName | LastName | BusinessName | ShopAddress | SuspensionReason)
    }
}
