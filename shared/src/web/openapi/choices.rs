//! The values of fields that the code reads as text. Name one in `#[schema(value_type = …)]`.

use utoipa::openapi::{ObjectBuilder, RefOr, Schema, Type};

/// Declares types that stand in the API description for one of some strings.
#[macro_export]
macro_rules! choices {
    ($($visibility:vis $name:ident: $($value:literal)|+;)+) => {$(
        $visibility enum $name {}

        impl utoipa::PartialSchema for $name {
            fn schema() -> utoipa::openapi::RefOr<utoipa::openapi::Schema> {
                $crate::http::openapi::one_of(&[$($value),+])
            }
        }

        impl utoipa::ToSchema for $name {}
    )+};
}

pub fn one_of(values: &[&str]) -> RefOr<Schema> {
    ObjectBuilder::new().schema_type(Type::String).enum_values(Some(values.iter().copied())).into()
}

choices! {
    pub DoorName: "buyer" | "seller" | "merchant" | "admin";
    pub Medium: "email" | "sms";
    pub ProviderName: "google" | "apple" | "facebook";
}
