//! Ready-made people, who sign up through the API in whichever way the policy asks.

use std::ops::Deref;
use std::sync::atomic::Ordering;

use serde_json::{Value, json};
use torana_shared::policy::SignUp;

use super::{Answer, Client, Request, TestApp};

pub const PASSWORD: &str = "Monsoon-Kite@42";

/// Someone with a device: `person.get(...)` is `person.client.get(...)`.
#[derive(Clone)]
pub struct Person {
    pub client: Client,
    /// As in routes: `buyer`, `seller`, `merchant` or `admin`.
    pub role: &'static str,
    /// Empty before sign-up.
    pub id: String,
    pub name: String,
    pub email: String,
    /// In E.164. The account has it only if its sign-up is staged.
    pub phone: String,
    /// Empty for someone who signs in by code alone.
    pub password: String,
}

impl TestApp {
    /// Active, verified and signed in.
    pub async fn buyer(&self) -> Person {
        self.newcomer("buyer").sign_up().await
    }

    /// Signed in, with email and (if sign-up is staged) phone verified. Onboarding is next.
    pub async fn seller(&self) -> Person {
        self.newcomer("seller").sign_up().await
    }

    /// Verified and signed in, with a password.
    pub async fn merchant(&self) -> Person {
        self.newcomer("merchant").sign_up().await
    }

    /// The one super admin, who has no password, signed in on a new device at each call.
    pub async fn super_admin(&self) -> Person {
        let email = "root@example.com".to_owned();
        let mut admin = Person { email, password: String::new(), ..self.newcomer("admin") };
        if self.0.has_super_admin.swap(true, Ordering::Relaxed) {
            admin.id = admin.sign_in().await.ok().string("user.id");
            return admin;
        }
        let form =
            json!({ "email": admin.email, "name": admin.name, "setupToken": self.stack().setup_token() });
        admin.step("register", form).await.created();
        admin.id = admin.enter_code(&admin.email).await.ok().string("user.id");
        admin
    }

    /// An ordinary admin, invited by the super admin and signed in.
    pub async fn admin(&self) -> Person {
        self.super_admin().await.invite(None).await
    }

    /// Someone with an unused address and number, and no account yet. Change any field, then `sign_up`.
    pub fn newcomer(&self, role: &'static str) -> Person {
        let serial = self.next_serial();
        Person {
            client: self.client(),
            role,
            id: String::new(),
            name: "Asha Rao".to_owned(),
            email: format!("{role}{serial}@example.com"),
            phone: format!("+9198450{serial:05}"),
            password: PASSWORD.to_owned(),
        }
    }
}

impl Person {
    /// The same person on another device, such as `app.mobile()`.
    pub fn on(&self, client: Client) -> Self {
        Self { client, ..self.clone() }
    }

    /// An admin whom this super admin has invited, with these permissions or else all, signed in.
    pub async fn invite(&self, permissions: Option<&[&str]>) -> Self {
        let mut admin = self.app.newcomer("admin");
        let invitation = json!({ "email": admin.email, "name": admin.name, "permissions": permissions });
        self.post("/admin/admins", invitation).await.created();
        let token = self.app.last_link_token(&admin.email).await;
        admin.step("reset-password", json!({ "token": token, "password": admin.password })).await.ok();
        admin.id = admin.sign_in().await.ok().string("user.id");
        admin
    }

    /// A POST under `/auth/{role}`.
    pub fn step(&self, route: &str, body: Value) -> Request {
        self.post(&format!("/auth/{}/{route}", self.role), body)
    }

    /// Only the first step of signing in.
    pub fn try_password(&self, password: &str) -> Request {
        self.step("login", json!({ "identifier": self.email, "password": password, "turnstileToken": "ok" }))
    }

    /// Enters the sign-in code last sent to `identifier`.
    pub async fn enter_code(&self, identifier: &str) -> Answer {
        let otp = self.app.last_code(identifier).await;
        self.step("login/verify-otp", json!({ "identifier": identifier, "otp": otp })).await
    }

    /// Gives the password, and a sent code if one is asked for. The last answer is returned unjudged:
    /// a session, a refusal, or a step such as `VERIFY_TOTP`.
    pub async fn sign_in(&self) -> Answer {
        let answer = match self.password.as_str() {
            "" => self.step("login/request-otp", json!({ "identifier": self.email, "turnstileToken": "ok" })),
            password => self.try_password(password),
        };
        let answer = answer.await;
        if answer["action"] == "VERIFY_OTP" { self.enter_code(&self.email).await } else { answer }
    }

    pub async fn sign_up(mut self) -> Self {
        let policy = self.app.policy();
        let way = match self.role {
            "buyer" => policy.buyer.sign_up,
            "seller" => policy.seller.sign_up,
            _ => policy.merchant.sign_up,
        };
        let signed_in = match (way, self.role) {
            (SignUp::Staged, "buyer") => self.sign_up_as_buyer().await,
            (SignUp::Staged, _) => self.sign_up_as_seller().await,
            _ => self.register().await,
        };
        self.id = signed_in.string("user.id");
        self
    }

    async fn sign_up_as_buyer(&self) -> Answer {
        self.step("signup/initiate", self.form()).await.asks_for("VERIFY_EMAIL");
        self.prove("signup/verify-email", "email", &self.email).await.asks_for("COMPLETE_PHONE");
        self.step("signup/complete", self.form()).await.asks_for("VERIFY_PHONE");
        self.prove("signup/verify-phone", "phone", &self.phone).await
    }

    async fn sign_up_as_seller(&self) -> Answer {
        self.step("signup/initiate", self.form()).await.asks_for("VERIFY_EMAIL_AND_PHONE");
        self.prove("signup/verify-email", "email", &self.email).await.asks_for("VERIFY_PHONE");
        self.prove("signup/verify-phone", "phone", &self.phone).await
    }

    async fn register(&self) -> Answer {
        let registered = self.step("register", self.form()).await;
        registered.created();
        if registered["action"].is_string() {
            return self.prove("verify-email", "email", &self.email).await;
        }
        let token = self.app.last_link_token(&self.email).await;
        self.step("verify-email", json!({ "token": token })).await.ok();
        registered
    }

    async fn prove(&self, route: &str, field: &str, address: &str) -> Answer {
        self.step(route, json!({ field: address, "otp": self.app.last_code(address).await })).await
    }

    /// Every field that any sign-up asks for; a route ignores the others.
    pub fn form(&self) -> Value {
        json!({
            "email": self.email,
            "phone": self.phone,
            "password": Some(&self.password).filter(|password| !password.is_empty()),
            "profileName": self.name,
            "businessName": "Rao Handlooms",
            "shopAddress": "12 Market Road, Pune 411001",
            "acceptTerms": true,
            "turnstileToken": "ok",
        })
    }
}

impl Deref for Person {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}
