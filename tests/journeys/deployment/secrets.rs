//! `torana secrets set`

use super::account::Account;
use super::keys::secrets;
use crate::harness::*;

async fn set(account: &Account, name: &str, value: impl ToString) -> Finished {
    account.torana(&["secrets", "set", name]).input(value.to_string()).run().await
}

#[tokio::test]
async fn a_secret_that_could_not_work_is_refused_and_never_shown() {
    let account = Account::of(TestApp::start().await).await;
    account.facts().parameters.insert("Stage", "production".into());
    let cashfree =
        |field: &str, value: Value| json!({ "clientId": "CF1", "clientSecret": "hush", field: value });
    let apple = json!({ "clientId": "a", "teamId": "b", "keyId": "c", "privateKey": "hush" });
    for (name, value, problem) in [
        ("RESEND", json!("re_hush"), "not a JSON object"),
        ("RESEND", json!({ "apikey": "re_hush" }), "no field `apikey`; its fields are apiKey"),
        ("RESEND", json!({ "re_hush_1234": "" }), "no field `…`"),
        ("RESEND", json!({ "apiKey": "re_hush\n" }), "no space, line break"),
        ("RESEND", json!({ "apiKey": "hush" }), "begin with re_"),
        ("TWILIO", json!({ "accountSid": "AC1", "authToken": "hush" }), "it needs `from`"),
        ("FAST2SMS", json!({ "apiKey": "hush", "templates": { "CODE": "1" } }), "needs `senderId`"),
        (
            "FAST2SMS",
            json!({ "apiKey": "hush", "senderId": "A", "templates": { "CODE": 1 } }),
            "each in quotes",
        ),
        ("TURNSTILE", json!({ "secretKey": "1x0000000000000000000000000000000AA" }), "test keys"),
        ("CASHFREE_PAYOUTS", cashfree("sandbox", json!("false")), "without quotes"),
        ("CASHFREE_PAYOUTS", cashfree("sandbox", json!(true)), "production does not take"),
        ("CASHFREE_PAYOUTS", cashfree("clientId", json!("TEST1")), "set `sandbox` to true"),
        ("CASHFREE_VERIFICATION", cashfree("publicKey", json!("hush")), "not an RSA public key"),
        ("WEBHOOK", json!({ "url": "https://shop.example/hooks", "secret": "hush" }), "24 random bytes"),
        ("SOCIAL", json!({ "apple": apple }), "`apple`: privateKey is not"),
        ("CDN", json!({ "addressHeader": "CF-Connecting-IP", "secret": "hush" }), "16 random characters"),
        (
            "FAST2SMS",
            json!({ "apiKey": "hush", "senderId": "A", "templates": { "OTP": "1" } }),
            "a code's is CODE",
        ),
        ("FAST2SMS", json!({}), "parameters need it"),
        ("KEYS", json!({}), "invalid value"),
    ] {
        let (before, told) = (secrets(&account.app).get(name), set(&account, name, &value).await);
        told.failed_saying(problem);
        assert!(!told.stderr.contains("hush"), "{}", told.stderr);
        assert_eq!(secrets(&account.app).get(name), before, "{value}");
    }
}

#[tokio::test]
async fn a_fit_secret_is_stored_and_one_provider_does_not_displace_another() {
    let account = Account::of(TestApp::start().await).await;
    let stored = |name| secrets(&account.app).get(name);
    let (mut social, mut cashfree) = (stored("SOCIAL"), stored("CASHFREE_VERIFICATION"));

    social["google"] = json!({ "clientId": "new", "clientSecret": "new" });
    social.as_object_mut().unwrap().remove("facebook");
    set(
        &account,
        "social",
        format!("\u{feff}{}\r\n", json!({ "google": social["google"], "facebook": null })),
    )
    .await
    .succeeded();
    assert_eq!(stored("SOCIAL"), social);

    let whole = cashfree.clone();
    let key = cashfree.as_object_mut().unwrap().remove("publicKey").unwrap();
    let files = [("keys.json", cashfree.to_string()), ("key.pem", key.as_str().unwrap().into())];
    let [keys, pem] = files.map(|(name, text)| account.app.write_file(name, text).display().to_string());
    account
        .torana(&["secrets", "set", "CASHFREE_PAYOUTS", "--file", &keys, "--key-file", &pem])
        .run()
        .await
        .succeeded();
    assert_eq!(stored("CASHFREE_PAYOUTS"), whole);

    assert!(set(&account, "TWILIO", "{}").await.succeeded().contains("its provider is off"));
    assert_eq!(stored("TWILIO"), json!({}));
}
