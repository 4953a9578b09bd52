//! What people see and change under `/auth/me`.

mod activity;
mod address;
mod apps;
mod consents;
mod export;
mod identities;
mod profile;
mod unchanged;

use torana_shared::http::Routes;

pub fn routes() -> Routes {
    profile::routes()
        .merge(address::routes())
        .merge(identities::routes())
        .merge(apps::routes())
        .merge(consents::routes())
        .merge(activity::routes())
        .merge(export::routes())
}
