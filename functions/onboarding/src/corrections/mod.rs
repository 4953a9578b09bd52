//! Changing a brand, PAN or KYC form that was accepted. The accepted one stands until a reviewer agrees.

mod ask;
mod decide;
mod review;
mod routes;

use torana_shared::http::Routes;

pub fn routes() -> Routes {
    routes::routes().merge(review::routes())
}
