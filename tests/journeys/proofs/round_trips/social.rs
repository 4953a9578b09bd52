use super::*;
use crate::social::{WayBack, native, trip};

const EMAIL: &str = "asha@example.com";

/// An instance's first trip also fetches the provider's keys. Facebook has to be asked twice.
#[tokio::test]
async fn a_providers_page() {
    for (provider, deepest, expected) in
        [("google", DEEPEST, 4), ("apple", DEEPEST, 5), ("facebook", DEEPEST + 1, 4)]
    {
        for preset in ["marketplace", "listings"] {
            let journey = async |meter: &Meter| {
                let member = meter.app.buyer().await;
                for (visit, email) in [("new", EMAIL), ("known", EMAIL), ("joining", &member.email)] {
                    let (browser, choice) = (meter.app.client(), [("email", email), ("verified", "on")]);
                    let left = meter.of(provider, browser.get(&format!("/auth/{provider}"))).await;
                    let way =
                        WayBack::from_consent(&browser, left.header("location").unwrap(), &choice).await;
                    let back =
                        meter.of(&format!("{provider}/callback, {visit}"), way.request(&browser)).await;
                    assert!(!back.header("location").unwrap().contains("error="), "{back:?}");
                }
            };
            assert_eq!(calls_of(preset, "", deepest, journey).await, [3, expected].repeat(3), "{provider}");
        }
    }
}

#[tokio::test]
async fn a_providers_sheet() {
    let journey = async |meter: &Meter| {
        for choice in [native::google(EMAIL), native::apple("ravi@example.com")] {
            let client = meter.app.client();
            for visit in ["new", "known, with a session"] {
                let nonce =
                    meter.of("nonce", client.request("POST", "/auth/social/nonce")).await.string("nonce");
                let form = native::sheet(&client, &nonce, choice.clone()).await;
                meter.of(&format!("token, {visit}"), native::present(&client, &form)).await;
            }
        }
        assert!(meter.app.table("users").iter().any(|item| item["sk"] == "GRANT"));
    };
    calls_of("listings", native::APPS, DEEPEST, journey).await;
}

#[tokio::test]
async fn what_a_provider_leaves_to_be_asked() {
    let journey = async |meter: &Meter| {
        let browser = meter.app.client();
        trip(&browser, "facebook", &[("email", EMAIL), ("withheld", "on")]).await;
        meter.of("complete", browser.post("/auth/social/complete", json!({ "email": EMAIL }))).await;
        let entry = json!({ "otp": meter.app.last_code(EMAIL).await });
        meter.of("verify-email", browser.post("/auth/social/verify-email", entry)).await;
    };
    calls_of("listings", "", DEEPEST, journey).await;
}
