//! Asks the shop which products it has, if `TORANA_CATALOGUE_URL` is set.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use reqwest::Url;
use serde::Deserialize;
use serde_json::json;
use torana_shared::app::{Ctx, Environment, StartError};
use torana_shared::error::{Error, Result};

use crate::kind::Kind;
use crate::lines::{LineForm, Product, Reason};

const SETTING: &str = "TORANA_CATALOGUE_URL";
const TIMEOUT: Duration = Duration::from_secs(5);

pub fn check_settings(env: &Environment) -> Result<(), StartError> {
    let is_usable = |url: Url| url.scheme() == "https" || (url.scheme() == "http" && !env.is_production());
    match env.var(SETTING) {
        Some(url) if !Url::parse(url).is_ok_and(is_usable) => {
            Err(StartError::invalid(SETTING, "give an https address, or leave it empty"))
        }
        _ => Ok(()),
    }
}

/// Whether each product that the shop knows can be bought. Without a catalogue, all can.
pub struct Stock(Option<HashMap<Product, bool>>);

#[derive(Deserialize)]
struct Known {
    items: Vec<Offer>,
}

#[derive(Deserialize)]
struct Offer {
    /// Read as a buyer's line is, so that an id may come back as a number.
    #[serde(flatten)]
    line: LineForm,
    available: Option<bool>,
}

impl Stock {
    pub async fn of(ctx: &Ctx, products: HashSet<&Product>) -> Result<Self> {
        let Some(url) = ctx.env.var(SETTING).filter(|_| !products.is_empty()) else { return Ok(Self(None)) };
        // The address may hold a key, so it stays out of the log.
        let failed = |cause: reqwest::Error| Error::unavailable("catalogue", cause.without_url());
        let request = ctx.http()?.post(url).timeout(TIMEOUT).json(&json!({ "items": products }));
        let answer = request.send().await.and_then(|answer| answer.error_for_status()).map_err(failed)?;
        let offers = answer.json::<Known>().await.map_err(failed)?.items.into_iter();
        let offers = offers.map(|offer| Ok((offer.line.product()?, offer.available.unwrap_or(true))));
        let offers = offers.collect::<Result<_>>().map_err(|cause| Error::unavailable("catalogue", cause))?;
        Ok(Self(Some(offers)))
    }

    /// What is sold out may still be wished for.
    pub fn admits(&self, product: &Product, kind: Kind) -> Result<(), Reason> {
        match self.0.as_ref().map(|offers| offers.get(product)) {
            Some(None) => Err(Reason::ProductNotFound),
            Some(Some(false)) if kind == Kind::Cart => Err(Reason::ProductUnavailable),
            _ => Ok(()),
        }
    }
}
