//! A shop's staff: its owner gives and takes seats, and each member accepts theirs with their own account.

mod invitation;
mod member_routes;
mod owner_routes;
mod seats;
mod switched_on;

use torana_shared::http::Routes;

pub fn routes() -> Routes {
    owner_routes::routes().merge(member_routes::routes())
}
