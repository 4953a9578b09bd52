//! A policy reaches the functions, whatever its size. Lambda's 4 KB are checked in the system tests.

use crate::harness::*;

#[tokio::test]
async fn a_policy_file_of_any_size_is_applied_and_the_parameter_after_it() {
    let app = TestApp::start().await;
    let logo = format!("data:image/png;base64,{}", "A".repeat(20_000));
    let file = app.write_file(
        "policy.toml",
        format!("admin.require_totp = true\n[brand]\nname = 'File'\nlogo_url = '{logo}'"),
    );
    let file = file.to_str().unwrap();
    app.restart_with(|stack| stack.variable("TORANA_POLICY_FILE", file).policy("brand.name = 'Parameter'"))
        .await;
    let config = app.client().get("/auth/config").await.ok();
    assert_eq!([&config["brand"]["name"], &config["brand"]["logoUrl"]], ["Parameter", &logo]);
    assert_eq!(config["roles"]["admin"]["requireTotp"], true);

    std::fs::remove_file(file).unwrap();
    app.restart().await;
    assert!(
        app.client().get("/auth/config").await.has_status(500).string("cause").contains("TORANA_POLICY_FILE")
    );
}
