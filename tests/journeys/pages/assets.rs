use super::{attributes, open};
use crate::harness::*;

async fn gzipped_size(app: &TestApp, path: &str) -> usize {
    let request = app.stack().http().get(app.url(path)).header("accept-encoding", "br, gzip");
    let response = request.send().await.unwrap();
    assert_eq!(response.status(), 200, "{path}");
    response.bytes().await.unwrap().len()
}

#[tokio::test]
async fn the_sign_in_page_and_all_that_it_loads_are_under_60_kb() {
    let app = TestApp::start().await;
    let page = open(&app, "/login").await.ok();
    let files: Vec<_> =
        attributes(&page.text, "href").into_iter().filter(|path| path.contains('.')).collect();
    assert!(
        files.iter().any(|path| path.ends_with("/client/refresh.js")),
        "imports are preloaded: {files:?}"
    );
    let mut total = page.text.len();
    for path in files {
        total += gzipped_size(&app, path).await;
    }
    assert!(total < 60_000, "{total} bytes");
}

#[tokio::test]
async fn only_files_of_this_version_are_kept_for_good() {
    let app = TestApp::start().await;
    let page = open(&app, "/login").await.ok();
    let script = open(&app, attributes(&page.text, "src")[0]).await.ok();
    assert_eq!(script.header("cache-control"), Some("public, max-age=31536000, immutable"));
    assert_eq!(script.header("content-type"), Some("text/javascript; charset=utf-8"));

    let stale = open(&app, "/assets/0123/web/entry/main.js").await.ok();
    assert_eq!((stale.header("cache-control"), &stale.text), (Some("no-cache"), &script.text));
    for path in ["/assets/0123/Cargo.toml", "/client/package.json", "/client/..%2Fweb%2Fmerchant.js"] {
        open(&app, path).await.has_status(404);
    }
}

#[tokio::test]
async fn any_site_can_import_the_client_and_revalidate_it() {
    let app = TestApp::start().await;
    let client = open(&app, "/client/index.js").await.ok();
    assert!(client.text.contains("export function createClient"));
    assert_eq!(client.header("access-control-allow-origin"), Some("*"));
    let again = open(&app, "/client/index.js").header("if-none-match", client.header("etag").unwrap()).await;
    assert_eq!(again.has_status(304).text, "");
    open(&app, "/client/index.js").header("if-none-match", "W/\"older\"").await.ok();
}
