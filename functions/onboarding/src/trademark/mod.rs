//! The brand name that a seller trades under, and its review.

pub mod brand;
mod review;
mod submit;

use torana_shared::http::Routes;

pub fn routes() -> Routes {
    submit::routes().merge(review::routes())
}
