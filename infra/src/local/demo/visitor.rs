//! Somebody who uses the API as an app would, and reads their codes in the inbox.

use reqwest::Method;
use serde_json::{Value, json};
use torana_shared::policy::SignUp;

use crate::local::Stack;
use crate::{Context, Error, Result};

pub(super) const PASSWORD: &str = "Monsoon-Kite@42";

pub(super) struct Visitor<'a> {
    pub stack: &'a Stack,
    /// Gives each visitor a phone number, and a source address with limits of its own.
    number: u8,
    email: String,
    /// How many steps of a sign-up, after the first, they take before they give up.
    pub patience: usize,
    pub id: String,
    access_token: Option<String>,
    flow_token: Option<String>,
}

impl<'a> Visitor<'a> {
    pub fn new(stack: &'a Stack, number: u8, email: &str) -> Self {
        Self {
            stack,
            number,
            email: email.to_owned(),
            patience: usize::MAX,
            id: String::new(),
            access_token: None,
            flow_token: None,
        }
    }

    pub fn phone(&self) -> String {
        format!("+919000000{:03}", self.number)
    }

    /// Whether it ended in a session. It does not if the account is there from an earlier start,
    /// or the policy closes sign-up or asks for an authenticator.
    pub async fn sign_up(&mut self, role: &str, way: SignUp, name: &str) -> Result<bool> {
        let (email, phone) = (&*self.email.clone(), self.phone());
        let mut form = json!({
            "email": email, "phone": phone, "password": PASSWORD, "profileName": name, "businessName": name,
            "shopAddress": "12 Market Road, Pune 411001", "defaultCurrency": "INR", "acceptTerms": true,
            "turnstileToken": "demo", "setupToken": self.stack.setup_token(),
        });
        let stage = if way == SignUp::Staged { "signup/" } else { "" };
        let first = if way == SignUp::Staged { "signup/initiate" } else { "register" };
        let mut answer = self.send(Method::POST, &format!("/auth/{role}/{first}"), &form).await?;
        if [404, 409, 410].iter().any(|status| answer["status"] == *status) {
            return Ok(false);
        }
        accepted(first, &answer)?;
        for taken in 0.. {
            let (route, to) = match answer["action"].as_str() {
                Some("COMPLETE_PHONE") => ("signup/complete".to_owned(), None),
                Some("VERIFY_PHONE") => ("signup/verify-phone".to_owned(), Some(phone.as_str())),
                Some("VERIFY_EMAIL" | "VERIFY_EMAIL_AND_PHONE" | "VERIFY_OTP") if role == "admin" => {
                    ("login/verify-otp".to_owned(), Some(email))
                }
                Some("VERIFY_EMAIL" | "VERIFY_EMAIL_AND_PHONE") => {
                    (format!("{stage}verify-email"), Some(email))
                }
                _ => break,
            };
            if taken == self.patience {
                return Ok(false);
            }
            if let Some(to) = to {
                // Where accounts are concealed, an existing one is told so in place of a code.
                let Some(otp) = self.code(to).await? else { return Ok(false) };
                (form["identifier"], form["otp"]) = (to.into(), otp.into());
            }
            answer = self.post(&format!("/auth/{role}/{route}"), form.clone()).await?;
        }
        if answer["user"]["emailVerified"] == false {
            let messages = self.stack.messages(Some(email)).await?;
            let token = messages.iter().rev().find_map(|message| message.link_token());
            self.post(&format!("/auth/{role}/verify-email"), json!({ "token": token })).await?;
        }
        answer["user"]["id"].as_str().unwrap_or_default().clone_into(&mut self.id);
        Ok(self.access_token.is_some())
    }

    /// By an emailed code alone where the policy allows, since that hashes nothing. Tells whether it ended in a session.
    pub async fn sign_in(&mut self, role: &str) -> Result<bool> {
        (self.access_token, self.flow_token) = (None, None);
        let mut form = json!({ "identifier": self.email, "password": PASSWORD, "turnstileToken": "demo" });
        for first in ["login/request-otp", "login"] {
            if self.send(Method::POST, &format!("/auth/{role}/{first}"), &form).await?["action"]
                == "VERIFY_OTP"
            {
                form["otp"] = self.code(&self.email).await?.into();
                self.send(Method::POST, &format!("/auth/{role}/login/verify-otp"), &form).await?;
            }
            if self.access_token.is_some() {
                break;
            }
        }
        Ok(self.access_token.is_some())
    }

    pub async fn mistype_password(&mut self, role: &str) -> Result<()> {
        let form = json!({ "identifier": self.email, "password": PASSWORD.to_lowercase(), "turnstileToken": "demo" });
        self.send(Method::POST, &format!("/auth/{role}/login"), &form).await.map(drop)
    }

    /// Their mailbox turns out not to exist.
    pub async fn bounce(&self) -> Result<()> {
        let request = self.stack.http().post(format!("{}/_local/bounce", self.stack.url()));
        request
            .json(&json!({ "to": self.email }))
            .send()
            .await
            .map(drop)
            .context("the demo could not report a bounce")
    }

    /// The code in the newest message to `to`.
    pub async fn code(&self, to: &str) -> Result<Option<String>> {
        Ok(self.stack.messages(Some(to)).await?.last().and_then(|message| message.code()).map(str::to_owned))
    }

    pub async fn post(&mut self, path: &str, body: Value) -> Result<Value> {
        self.call(Method::POST, path, body).await
    }

    pub async fn call(&mut self, method: Method, path: &str, body: Value) -> Result<Value> {
        let answer = self.send(method, path, &body).await?;
        accepted(path, &answer).map(|()| answer)
    }

    async fn send(&mut self, method: Method, path: &str, body: &Value) -> Result<Value> {
        let mut request = (self.stack.http().request(method, format!("{}/api/v1{path}", self.stack.url())))
            .header("X-Auth-Transport", "bearer")
            .header("X-Local-Source-Ip", format!("203.0.113.{}", self.number))
            .header("Idempotency-Key", uuid::Uuid::new_v4().to_string());
        if !body.is_null() {
            request = request.json(body);
        }
        if let Some(token) = &self.access_token {
            request = request.bearer_auth(token);
        }
        if let Some(token) = &self.flow_token {
            request = request.header("X-Auth-Flow", token);
        }
        let failed = format!("the demo could not call {path}");
        let answer: Value = request.send().await.context(&failed)?.json().await.context(&failed)?;
        let token = |name: &str| answer[name].as_str().map(str::to_owned);
        self.access_token = token("accessToken").or(self.access_token.take());
        self.flow_token = token("flowToken").or(self.flow_token.take());
        Ok(answer)
    }
}

fn accepted(path: &str, answer: &Value) -> Result<()> {
    match answer["status"].as_u64() {
        Some(400..) => {
            let (code, message) = (&answer["code"], &answer["message"]);
            Err(Error::new(format!("the demo was refused at {path} with {code}: {message}")))
        }
        _ => Ok(()),
    }
}
