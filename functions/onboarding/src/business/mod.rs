//! The seller's file: what policy asks about a business, and the card that buyers may see.

mod amend;
mod card;
mod fields;
mod routes;

use torana_shared::http::Routes;

pub use amend::{Amendment, require_given};
pub use fields::CommonDetails;

pub fn routes() -> Routes {
    routes::routes().merge(card::routes())
}
