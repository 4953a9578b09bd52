use super::{attributes, open};
use crate::harness::*;

#[tokio::test]
async fn each_page_belongs_to_its_role() {
    let app = TestApp::start().await;
    for (path, role) in [
        ("/login", "buyer"),
        ("/login/?role=admin", "buyer"),
        ("/signup", "buyer"),
        ("/forgot-password", "buyer"),
        ("/account/devices", "buyer"),
        ("/verify-email?role=merchant", "merchant"),
        ("/reset-password?role=admin", "admin"),
        ("/reset-password?role=nobody", "buyer"),
        ("/seller/signup", "seller"),
        ("/seller/onboarding", "seller"),
        ("/seller/verification-status", "seller"),
        ("/seller/resubmit-trademark", "seller"),
        ("/seller/dashboard", "seller"),
        ("/merchant/dashboard", "merchant"),
        ("/admin", "admin"),
        ("/admin/setup", "admin"),
        ("/admin/users/7", "admin"),
    ] {
        assert_eq!(attributes(&open(&app, path).await.ok().text, "data-role"), [role], "{path}");
    }
}

#[tokio::test]
async fn pages_for_a_second_role_and_for_staff_exist_only_if_the_policy_has_them() {
    let pages = [
        ("/start-selling?role=merchant", "seller"),
        ("/start-buying", "buyer"),
        ("/team?role=merchant", "merchant"),
        ("/invitation", "buyer"),
        ("/shops?role=seller", "seller"),
        ("/shops/7?role=admin", "admin"),
    ];
    let app = TestApp::start().await;
    for (path, _) in pages {
        open(&app, path).await.has_status(404);
    }
    app.restart_with(|stack| stack.policy("several_roles = true\nstaff.enabled = true")).await;
    for (path, role) in pages {
        let page = open(&app, path).await.ok();
        assert_eq!(attributes(&page.text, "data-role"), [role], "{path}");
        assert!(attributes(&page.text, "src")[0].ends_with("/shop.js"), "{path}");
    }
}

#[tokio::test]
async fn other_addresses_get_a_page_that_says_404() {
    let app = TestApp::with_preset("listings").await;
    for path in ["/nowhere", "/admin/signup", "/buyer/login", "/account/x", "/seller/resubmit-trademark"] {
        assert!(open(&app, path).await.has_status(404).text.contains(r#"data-area="notFound""#), "{path}");
    }
    app.client().post(&app.url("/login"), json!({})).await.has_status(405);
}

#[tokio::test]
async fn only_listed_return_addresses_reach_the_page() {
    let builder = TestApp::builder().variable("TORANA_ORIGINS", "https://shop.example");
    let app = builder.policy(r#"redirect_urls = ["myapp://signed-in"]"#).start().await;
    let returned = async |wanted| {
        let page = open(&app, "/login").query("redirect_url", wanted).await.ok();
        attributes(&page.text, "data-return-to").first().map(ToString::to_string)
    };
    assert_eq!(returned("/checkout").await, Some(app.url("/checkout")));
    for listed in ["https://shop.example/cart", "myapp://signed-in"] {
        assert_eq!(returned(listed).await.as_deref(), Some(listed));
    }
    for other in
        ["https://shop.example.other.example/", "//other.example", "/\\other.example", "javascript:void(0)"]
    {
        assert_eq!(returned(other).await, None, "{other}");
    }
}

#[tokio::test]
async fn a_session_is_resumed_only_for_a_listed_address_which_stays_text() {
    let app = TestApp::builder().variable("TORANA_ORIGINS", "https://shop.example").start().await;
    let resume = |wanted| open(&app, "/resume").query("redirect_url", wanted);
    let page = resume("https://shop.example/cart?q='\"><b>&n=1").await.ok();
    assert_eq!(
        attributes(&page.text, "data-return-to"),
        ["https://shop.example/cart?q=%27%22%3E%3Cb%3E&#38;n=1"]
    );
    assert!(page.header("content-security-policy").unwrap().contains("frame-ancestors 'none'"));
    assert_eq!((page.header("cache-control"), page.cookies().len()), (Some("no-store"), 0));
    for refused in [resume("https://other.example/"), resume("javascript:void(0)"), open(&app, "/resume")] {
        assert!(refused.await.has_status(400).text.contains("allowed origins"));
    }
}

#[tokio::test]
async fn the_security_policy_allows_no_inline_code_framing_or_third_party() {
    let app = TestApp::start().await;
    for path in ["/login", "/admin", "/nowhere"] {
        let page = open(&app, path).await;
        let policy = page.header("content-security-policy").unwrap();
        assert!(
            policy.contains("default-src 'none'") && policy.contains("frame-ancestors 'none'"),
            "{policy}"
        );
        assert!(!policy.contains("unsafe") && !policy.contains("http"), "{policy}");
        assert_eq!(page.header("cache-control"), Some("no-store"));
    }
}

#[tokio::test]
async fn a_deployment_also_allows_turnstile_and_the_logo() {
    let builder = TestApp::builder().variable("TORANA_STAGE", "staging");
    let app = builder.policy(r#"brand.logo_url = "https://cdn.example/a/logo.png""#).start().await;
    let page = open(&app, "/login").await.ok();
    let policy = page.header("content-security-policy").unwrap();
    assert!(policy.contains("script-src 'self' https://challenges.cloudflare.com;"), "{policy}");
    assert!(policy.contains("img-src 'self' data: https://cdn.example;"), "{policy}");
    assert!(!page.text.contains("local"), "{page:?}");
}

#[tokio::test]
async fn the_brand_is_text_and_its_colour_gets_readable_labels() {
    for (color, label) in [("#ffd814", "#000"), ("#1a237e", "#fff")] {
        let app = TestApp::with_policy(&format!("brand.name = '\"><b>Rao'\nbrand.color = '{color}'")).await;
        let page = open(&app, "/login").await.ok();
        assert!(page.text.contains("Rao") && !page.text.contains("<b>"), "{page:?}");
        let sheet = open(&app, "/brand.css").await.ok();
        assert!(sheet.text.contains(&format!("--brand: {color}; --on-brand: {label};")), "{sheet:?}");
    }
}

/// The local stack's own `/` is the example shop, so this asks the function itself.
#[tokio::test]
async fn the_root_leads_to_the_shop_or_else_the_account() {
    let mut event: Value = serde_json::from_str(include_str!("../../../events/pages.json")).unwrap();
    event["rawPath"] = "/".into();
    for (home, target) in [("", "/account"), ("https://shop.example/", "https://shop.example/")] {
        let app = TestApp::with_policy(&format!("brand.home_url = '{home}'")).await;
        let answer = app.stack().invoke("pages", event.clone()).await.unwrap();
        assert_eq!((&answer["statusCode"], &answer["headers"]["location"]), (&json!(307), &json!(target)));
    }
}
