//! A way of onboarding that the policy turns off does not exist. A handler takes one of these
//! first, so that it answers 404 whoever asks.

use std::sync::Arc;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use torana_shared::app::App;
use torana_shared::error::{Error, Result};
use torana_shared::policy::SellerOnboarding;

pub struct Offered<const FORM: bool>;

pub type ByVerification = Offered<false>;
pub type ByForm = Offered<true>;

impl<const FORM: bool> FromRequestParts<Arc<App>> for Offered<FORM> {
    type Rejection = Error;

    async fn from_request_parts(_: &mut Parts, app: &Arc<App>) -> Result<Self> {
        let by_form = app.policy.seller_onboarding == SellerOnboarding::KycForm;
        (by_form == FORM).then_some(Self).ok_or_else(Error::not_found)
    }
}
