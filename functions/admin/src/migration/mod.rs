//! Moving users in and out. `torana import` and `torana export` are these routes' clients.

mod admit;
mod consent;
mod draft;
mod export;
mod import;
mod portable;

use torana_shared::http::Routes;

pub fn routes() -> Routes {
    import::routes().merge(export::routes())
}
