use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Role {
    Buyer,
    Seller,
    Merchant,
    Admin,
    SuperAdmin,
}

impl Role {
    pub const ALL: [Self; 5] = [Self::Buyer, Self::Seller, Self::Merchant, Self::Admin, Self::SuperAdmin];
    /// The roles that have routes and a policy of their own.
    pub const DOORS: [Self; 4] = [Self::Buyer, Self::Seller, Self::Merchant, Self::Admin];

    /// The two that one account may have together, the weaker first.
    pub const COMBINABLE: [Self; 2] = [Self::Buyer, Self::Seller];

    /// The role whose routes and policy this one uses.
    pub fn door(self) -> Self {
        if self == Self::SuperAdmin { Self::Admin } else { self }
    }

    /// As in `/auth/{role}`.
    pub fn slug(self) -> &'static str {
        match self {
            Self::Buyer => "buyer",
            Self::Seller => "seller",
            Self::Merchant => "merchant",
            Self::Admin | Self::SuperAdmin => "admin",
        }
    }

    pub fn realm(self) -> Realm {
        match self {
            Self::Buyer | Self::Seller => Realm::Users,
            Self::Merchant => Realm::Merchants,
            Self::Admin | Self::SuperAdmin => Realm::Admins,
        }
    }
}

/// A part of an admin's work.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum Permission {
    Support,
    Review,
    Finance,
}

impl Permission {
    pub const ALL: [Self; 3] = [Self::Support, Self::Review, Self::Finance];
}

/// The roles whose access tokens share a signing key and an audience.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Realm {
    Users,
    Merchants,
    Admins,
}

impl Realm {
    pub const ALL: [Self; 3] = [Self::Users, Self::Merchants, Self::Admins];

    pub fn audience(self) -> &'static str {
        match self {
            Self::Users => "users",
            Self::Merchants => "merchants",
            Self::Admins => "admins",
        }
    }

    pub fn secret_name(self) -> &'static str {
        match self {
            Self::Users => "SIGNING_USERS",
            Self::Merchants => "SIGNING_MERCHANTS",
            Self::Admins => "SIGNING_ADMINS",
        }
    }
}
