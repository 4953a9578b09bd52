//! The values of fields that the code reads as text. Name one in `#[schema(value_type = …)]`.

/// Declares types that stand in the API description for one of some strings.
#[macro_export]
macro_rules! choices {
    ($($visibility:vis $name:ident: $($value:literal)|+;)+) => {$(
        $visibility enum $name {}

        impl utoipa::PartialSchema for $name {
            fn schema() -> utoipa::openapi::RefOr<utoipa::openapi::Schema> {
                let text = utoipa::openapi::ObjectBuilder::new().schema_type(utoipa::openapi::Type::String);
                text.enum_values(Some([$($value),+])).into()
            }
        }

        impl utoipa::ToSchema for $name {}
    )+};
}
pub use choices;

choices! {
    pub CombinableRole: "BUYER" | "SELLER";
    pub DoorName: "buyer" | "seller" | "merchant" | "admin";
    pub Medium: "email" | "sms";
    pub ProviderName: "google" | "apple" | "facebook";
}
