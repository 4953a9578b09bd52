//! The reviewed KYC form, which some policies use in place of PAN, bank and trademark checks.

pub mod form;
mod handover;
mod phone;
mod review;
mod routes;

pub use review::is_doubtful;
pub use routes::BusinessFields;
use torana_shared::http::Routes;

pub fn routes() -> Routes {
    routes::routes().merge(review::routes())
}
