use torana_shared::http::openapi;

use crate::Result;
use crate::local::api_routes;

pub fn run() -> Result<()> {
    let document = openapi::document(api_routes().into_iter().map(|(_, routes)| routes).collect());
    super::output::print(&format!("{document:#}\n"))
}
