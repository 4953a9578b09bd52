mod admin;
mod entries;
mod guards;
mod holds;
mod seller;
mod staff;
mod statement;
mod views;
mod webhook;

use torana_shared::http::Routes;

pub fn all() -> Routes {
    let of_admins = admin::routes().merge(entries::routes()).merge(holds::routes());
    seller::routes()
        .merge(of_admins)
        .merge(statement::routes())
        .merge(staff::routes())
        .merge(webhook::routes())
}
