//! Moving users in and out. `torana import` and `torana export` are these routes' clients.

mod admit;
mod batch;
mod candidate;
mod consent;
mod draft;
mod export;
mod full;
mod full_export;
mod import;
mod mend;
mod portable;
mod refusal;

use torana_shared::http::Routes;

pub fn routes() -> Routes {
    import::routes().merge(export::routes()).merge(full_export::routes())
}
