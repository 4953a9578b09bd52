//! A line of a cart or wishlist, and why one may be left out.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::Text;
use torana_shared::refusals;
use torana_shared::values::line;
use utoipa::ToSchema;

use crate::kind::Kind;

pub const MOST_OF_A_PRODUCT: u32 = 999;

/// What makes two lines the same.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = BasketProduct)]
pub struct Product {
    pub product_id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub variant_id: Option<String>,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = BasketLine)]
pub struct Line {
    #[serde(flatten)]
    pub product: Product,
    /// In a cart only.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub qty: Option<u32>,
}

#[derive(Default, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = BasketLineForm)]
pub struct LineForm {
    /// The shop's own id, of up to 128 characters.
    product_id: Text,
    #[serde(default)]
    variant_id: Text,
    /// 1 to 999; 1 if left out. A wishlist ignores it.
    #[serde(default)]
    #[schema(value_type = Option<u32>)]
    qty: Value,
}

impl LineForm {
    pub fn product(&self) -> Result<Product> {
        let id = |text: &str| line(text, 1, 128);
        let (product_id, variant_id) = (
            self.product_id.digits(0).required("productId", id),
            self.variant_id.digits(0).optional("variantId", id),
        )
            .all()?;
        Ok(Product { product_id, variant_id })
    }

    pub fn quantity(&self, least: u32) -> Result<u32> {
        let qty = self.qty.as_u64().and_then(|qty| u32::try_from(qty).ok());
        qty.filter(|qty| (least..=MOST_OF_A_PRODUCT).contains(qty)).ok_or_else(|| {
            Error::invalid("qty", format!("Send qty as a whole number from {least} to {MOST_OF_A_PRODUCT}."))
        })
    }

    pub fn line(&self, kind: Kind) -> Result<Line> {
        let qty = match kind {
            Kind::Cart if self.qty.is_null() => Ok(Some(1)),
            Kind::Cart => self.quantity(1).map(Some),
            Kind::Wishlist => Ok(None),
        };
        let (product, qty) = (self.product(), qty).all()?;
        Ok(Line { product, qty })
    }
}

/// Reads one line of a sync, which may be any JSON at all.
pub fn read(sent: &Value, kind: Kind) -> Result<Line, Skipped> {
    let form = sent.as_object().and_then(|_| LineForm::deserialize(sent).ok()).unwrap_or_default();
    form.line(kind).map_err(|error| {
        let (product_id, variant_id) = match form.product() {
            Ok(product) => (Some(product.product_id), product.variant_id),
            Err(_) => (form.product_id.as_str().map(|id| format!("{id:.128}")), None),
        };
        Skipped { product_id, variant_id, reason: Reason::InvalidLine, message: error.message.into_owned() }
    })
}

#[derive(Clone, Copy, Serialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[schema(as = SkipReason)]
pub enum Reason {
    InvalidLine,
    ProductNotFound,
    ProductUnavailable,
    BasketFull,
}

impl Reason {
    /// The same objection, to a request that has only this line.
    pub fn refusal(self) -> Error {
        match self {
            Self::InvalidLine => Error::invalid("productId", "This line could not be read."),
            Self::ProductNotFound => refusals::PRODUCT_NOT_FOUND.saying("The shop has no such product."),
            Self::ProductUnavailable => {
                refusals::PRODUCT_UNAVAILABLE.saying("This product cannot be bought at the moment.")
            }
            Self::BasketFull => refusals::BASKET_FULL.saying("This list is full. Remove something first."),
        }
    }
}

#[derive(Clone, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = SkippedLine)]
pub struct Skipped {
    /// Null if the line had none.
    product_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    variant_id: Option<String>,
    reason: Reason,
    message: String,
}

impl Skipped {
    pub fn new(product: &Product, reason: Reason) -> Self {
        let Product { product_id, variant_id } = product.clone();
        Self {
            product_id: Some(product_id),
            variant_id,
            reason,
            message: reason.refusal().message.into_owned(),
        }
    }
}
