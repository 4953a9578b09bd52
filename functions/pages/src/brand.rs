//! The operator's colour, as a style sheet and an icon.

use std::sync::Arc;

use axum::extract::State;
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE};
use axum::response::IntoResponse;
use torana_shared::app::App;

const CACHING: &str = "public, max-age=300";

pub async fn styles(State(app): State<Arc<App>>) -> impl IntoResponse {
    let color = rgb(&app);
    let sheet = format!(":root {{ --brand: #{color:06x}; --on-brand: {}; }}\n", readable_on(color));
    ([(CONTENT_TYPE, "text/css; charset=utf-8"), (CACHE_CONTROL, CACHING)], sheet)
}

pub async fn icon(State(app): State<Arc<App>>) -> impl IntoResponse {
    let arch = "M3 31V14a13 13 0 0 1 26 0v17h-8V16a5 5 0 0 0-10 0v15Z";
    let path = format!(r##"<path fill="#{:06x}" d="{arch}"/>"##, rgb(&app));
    let svg = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">{path}</svg>"#);
    ([(CONTENT_TYPE, "image/svg+xml"), (CACHE_CONTROL, CACHING)], svg)
}

fn rgb(app: &App) -> u32 {
    u32::from_str_radix(app.policy.brand.color.trim_start_matches('#'), 16).unwrap_or_default()
}

/// Black or white, whichever has the greater WCAG contrast; one of them always reaches 4.5.
fn readable_on(color: u32) -> &'static str {
    let [_, red, green, blue] = color.to_be_bytes().map(|byte| match f64::from(byte) / 255.0 {
        dark @ ..=0.04045 => dark / 12.92,
        light => ((light + 0.055) / 1.055).powf(2.4),
    });
    let luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    if luminance > 0.179 { "#000" } else { "#fff" }
}
