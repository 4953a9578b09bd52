//! An app that signs people in through Torana, and the browser's part in that.

use std::collections::BTreeMap;

use torana_shared::crypto::pkce_challenge;
use url::Url;

use crate::harness::*;

pub const BACK: &str = "https://app.example/back";
pub const VERIFIER: &str = "a-verifier-of-forty-three-characters-or-more";
pub const API: &str = "https://api.shop.example";

/// Changes to a request's usual parameters. An empty value leaves one out.
pub type Changes<'a> = &'a [(&'a str, &'a str)];

#[derive(Clone)]
pub struct OauthApp {
    pub app: TestApp,
    pub id: String,
    /// Empty for a public client.
    pub secret: String,
}

/// What the token endpoint gave.
#[derive(Clone)]
pub struct Granted {
    pub by: OauthApp,
    pub tokens: Checked,
}

impl OauthApp {
    /// Confidential, first-party and for every role, but for `fields`.
    pub async fn register(root: &Person, fields: Value) -> Self {
        let mut form = json!({
            "name": "Loom", "type": "confidential", "firstParty": true, "redirectUris": [BACK],
            "postLogoutRedirectUris": [BACK], "roles": ["BUYER", "SELLER", "MERCHANT", "ADMIN"], "resources": [API],
        });
        form.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
        let issued = root.post("/admin/oauth-clients", form).await.created();
        let secret = issued["clientSecret"].as_str().unwrap_or_default().to_owned();
        Self { app: root.app.clone(), id: issued.string("clientId"), secret }
    }

    pub fn path(&self) -> String {
        format!("/admin/oauth-clients/{}", self.id)
    }

    pub fn authorize(&self, browser: &Client, changes: Changes<'_>) -> Request {
        let challenge = pkce_challenge(VERIFIER).unwrap();
        let usual = [
            ("client_id", &*self.id),
            ("redirect_uri", BACK),
            ("response_type", "code"),
            ("scope", "openid email"),
            ("state", "kept"),
            ("code_challenge", &challenge),
            ("code_challenge_method", "S256"),
        ];
        let request = browser.get("/oauth/authorize");
        changed(&usual, changes)
            .into_iter()
            .fold(request, |request, (name, value)| request.query(name, value))
    }

    /// Allows it, if the browser is asked.
    pub async fn code(&self, browser: &Client, changes: Changes<'_>) -> String {
        let mut answer = self.authorize(browser, changes).await;
        if answer.status == 200 {
            answer = submit(browser, &answer, "allow").await;
        }
        sent_back(&answer)
            .remove("code")
            .unwrap_or_else(|| panic!("no code: {:?}", answer.header("location")))
    }

    /// A form to one of the endpoints, with this client's credentials.
    pub fn call(&self, endpoint: &str, fields: Changes<'_>) -> Request {
        let credentials = [("client_id", &*self.id), ("client_secret", &self.secret)];
        self.app.client().request("POST", &format!("/oauth/{endpoint}")).form(&changed(&credentials, fields))
    }

    pub fn exchange(&self, code: &str, changes: Changes<'_>) -> Request {
        let usual = [
            ("grant_type", "authorization_code"),
            ("code", code),
            ("redirect_uri", BACK),
            ("code_verifier", VERIFIER),
        ];
        self.call("token", &[&usual, changes].concat())
    }

    pub fn refresh(&self, token: &str, changes: Changes<'_>) -> Request {
        self.call("token", &[&[("grant_type", "refresh_token"), ("refresh_token", token)], changes].concat())
    }

    pub async fn introspect(&self, token: &str) -> Checked {
        self.call("introspect", &[("token", token)]).await.ok()
    }

    pub async fn grant(&self, browser: &Client, changes: Changes<'_>) -> Granted {
        Granted {
            by: self.clone(),
            tokens: self.exchange(&self.code(browser, changes).await, &[]).await.ok(),
        }
    }
}

impl Granted {
    pub fn access(&self) -> String {
        self.tokens.string("access_token")
    }

    pub fn refresh_token(&self) -> String {
        self.tokens.string("refresh_token")
    }

    /// Those of `access_token` or `id_token`.
    pub fn claims(&self, token: &str) -> Value {
        claims_of(&self.tokens.string(token))
    }

    pub fn userinfo(&self) -> Request {
        self.by.app.client().with_bearer(&self.access()).get("/oauth/userinfo")
    }

    pub async fn refresh(&mut self) {
        self.tokens = self.by.refresh(&self.refresh_token(), &[]).await.ok();
    }

    pub async fn is_live(&self) -> bool {
        self.by.introspect(&self.refresh_token()).await["active"] == true
    }

    /// At refresh, userinfo and introspection.
    pub async fn assert_ended(&self) {
        assert_error(&self.userinfo().await, 401, "invalid_token");
        for token in [self.access(), self.refresh_token()] {
            assert_eq!(self.by.introspect(&token).await.json, json!({ "active": false }));
        }
        assert_error(&self.by.refresh(&self.refresh_token(), &[]).await, 400, "invalid_grant");
    }
}

fn changed<'a>(usual: Changes<'a>, changes: Changes<'a>) -> Vec<(&'a str, &'a str)> {
    let all: BTreeMap<_, _> = usual.iter().chain(changes).copied().collect();
    all.into_iter().filter(|(_, value)| !value.is_empty()).collect()
}

#[track_caller]
pub fn assert_error(answer: &Answer, status: u16, error: &str) {
    let is_fit = |c: char| c.is_ascii() && !c.is_ascii_control() && !"\"\\".contains(c);
    let is_explained = answer["error_description"].as_str().is_some_and(|text| text.chars().all(is_fit));
    assert!(
        answer.status == status && answer["error"] == error && is_explained,
        "expected {error}, but {answer:?}"
    );
}

/// The query of a redirect to `start`.
#[track_caller]
pub fn sent_to(answer: &Answer, start: &str) -> BTreeMap<String, String> {
    let address = answer.has_status(303).header("location").unwrap().to_owned();
    assert!(address.starts_with(start), "expected {start}, but {address}");
    Url::parse(&address).unwrap().query_pairs().into_owned().collect()
}

#[track_caller]
pub fn sent_back(answer: &Answer) -> BTreeMap<String, String> {
    sent_to(answer, BACK)
}

/// Presses a button of a page's form.
pub fn submit(browser: &Client, page: &Answer, decision: &str) -> Request {
    let value_of = |text: &str, name: &str| {
        let (_, rest) =
            text.split_once(&format!(" {name}=\"")).unwrap_or_else(|| panic!("no form: {page:?}"));
        rest.split('"').next().unwrap().to_owned()
    };
    let inputs = page.text.lines().filter(|line| line.contains("<input"));
    let hidden: Vec<_> = inputs.map(|line| (value_of(line, "name"), value_of(line, "value"))).collect();
    let fields: Vec<_> =
        hidden.iter().map(|(name, value)| (&**name, &**value)).chain([("decision", decision)]).collect();
    browser.request("POST", &value_of(&page.text, "action")).form(&fields)
}

/// A buyer in a browser, who has no password to hash, and the super admin.
pub async fn people(app: &TestApp) -> (Person, Person) {
    (app.super_admin().await, without_password(app, "buyer").await)
}

pub async fn without_password(app: &TestApp, role: &'static str) -> Person {
    let person = Person { password: String::new(), ..app.newcomer(role) }.on(app.browser());
    let person = crate::meetings::import(
        person,
        json!({ "passwordHash": null, "emailVerified": true, "phoneVerified": true, "businessName": "Rao Handlooms" }),
    )
    .await;
    person.sign_in().await.ok();
    person
}
