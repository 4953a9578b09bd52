//! Headers are read as their RFCs define them.

use super::*;

#[tokio::test]
async fn a_stale_cookie_beside_a_good_one_is_harmless_in_either_order() {
    let app = TestApp::start().await;
    let buyer = app.buyer().await;
    let (stale_access, stale_refresh) = (buyer.access_token(), buyer.refresh_token());
    for stale_is_first in [true, false] {
        app.advance(Span::minutes(16)).await;
        buyer.refresh().await.ok();
        let both = |name: &str, stale: &str, good: String| match stale_is_first {
            true => format!("{name}={stale}; {name}={good}"),
            false => format!("{name}={good}; {name}={stale}"),
        };
        buyer.me().header("cookie", &both("access_token", &stale_access, buyer.access_token())).await.ok();
        buyer
            .refresh()
            .header("cookie", &both("refresh_token", &stale_refresh, buyer.refresh_token()))
            .await
            .ok();
    }
}

#[tokio::test]
async fn a_hybrid_apps_origin_is_allowed_in_production_too() {
    const APP: &str = "capacitor://localhost";
    let app = TestApp::builder().variable("TORANA_ORIGINS", APP).start().await;
    let from = |origin| app.client().post("/auth/logout", json!({})).header("origin", origin);
    assert_eq!(from(APP).await.ok().header("access-control-allow-origin"), Some(APP));
    from("capacitor://elsewhere").await.refused(403, "FORBIDDEN");
    crate::account::devices::PasskeyDevice::added_by(&app.merchant().await.client).await;

    let mut variables = app.stack().environment("pages").unwrap();
    variables.retain(|name, _| !name.contains("ENDPOINT"));
    variables.extend(
        [("TORANA_STAGE", "prod"), ("TORANA_ORIGINS", APP), ("TORANA_PUBLIC_URL", "https://auth.example")]
            .map(|(name, value)| (name.to_owned(), value.to_owned())),
    );
    // This function has no secret to read, so starting it calls nothing.
    assert!(variables.keys().all(|name| !name.starts_with("TORANA_SECRET_")));
    variables.insert("AWS_ENDPOINT_URL".to_owned(), "https://127.0.0.1:1".to_owned());
    let production =
        torana_shared::app::App::start(torana_shared::app::Environment::new(variables, app.stack().clock()));
    assert!(production.await.unwrap().site.allows_origin(APP));
}
