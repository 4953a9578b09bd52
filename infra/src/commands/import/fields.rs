//! The columns that are understood, under the names that people and other systems give them.

/// The first name of each is the API's. The rest are written as [`Field::called`] compares them.
macro_rules! fields {
    (exported { $($own:ident: $($own_name:literal)+;)+ } others { $($other:ident: $($other_name:literal)+;)+ }) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Field { $($own,)+ $($other,)+ }

        impl Field {
            pub const EXPORTED: [Self; [$(Self::$own),+].len()] = [$(Self::$own),+];
            const NAMES: &[(Self, &[&str])] =
                &[$((Self::$own, &[$($own_name),+]),)+ $((Self::$other, &[$($other_name),+]),)+];
        }
    };
}

fields! {
    exported {
        Id: "id" "userid" "uuid" "uid" "sub";
        Role: "role" "userrole";
        Status: "status" "userstatus" "accountstatus";
        Email: "email" "emailaddress" "emailid" "mail" "useremail" "primaryemail";
        EmailVerified: "emailVerified" "verifiedemail" "emailconfirmed";
        Phone: "phone" "phonenumber" "phoneno" "mobile" "mobilenumber" "mobileno" "mobilephone" "telephone";
        PhoneVerified: "phoneVerified" "phonenumberverified" "mobileverified" "phoneconfirmed"
            "phonenumberconfirmed";
        Name: "name" "fullname" "profilename" "displayname" "customername";
        FirstName: "firstName" "givenname";
        LastName: "lastName" "familyname" "surname";
        PasswordHash: "passwordHash" "password" "encryptedpassword" "hashedpassword" "passworddigest" "hash"
            "custompasswordhash";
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
        // Only Supabase's table has it.
        Audience: "aud";
    }
}

impl Field {
    /// In any case, whatever separates its words, and with or without `is` in front.
    pub(super) fn called(heading: &str) -> Option<Self> {
        let bare: String = heading.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
        let bare = bare.strip_prefix("is").unwrap_or(&bare);
        let found =
            Self::NAMES.iter().find(|(_, names)| names.iter().any(|name| name.eq_ignore_ascii_case(bare)));
        found.map(|(field, _)| *field)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1[0]
    }

    pub(super) fn is_json(self) -> bool {
        matches!(self, Self::PublicMetadata | Self::PrivateMetadata)
    }

    /// Whether any words at all are a fair value.
    pub(super) fn is_prose(self) -> bool {
        use Field::*;
        matches!(self, Name | FirstName | LastName | BusinessName | ShopAddress | SuspensionReason)
    }
}
