//! What people carry: an authenticator app, and a device that keeps a passkey.

use aws_lc_rs::digest::{SHA256, digest};
use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::signature::{ECDSA_P256_SHA256_ASN1_SIGNING, EcdsaKeyPair, KeyPair};
use torana_shared::crypto::to_base64url;
use uuid::Uuid;

use crate::harness::*;

pub struct TotpApp {
    app: TestApp,
    totp: totp_rs::Totp,
    pub recovery_codes: Vec<String>,
}

impl TotpApp {
    pub async fn scan(client: &Client) -> Self {
        let url = client.post("/auth/totp/enroll", json!({})).await.ok().string("otpauthUrl");
        Self {
            app: client.app.clone(),
            totp: totp_rs::Totp::from_url(url).unwrap(),
            recovery_codes: Vec::new(),
        }
    }

    /// Turns the factor on, and waits for a code that is unused.
    pub async fn enrol(client: &Client) -> Self {
        let mut totp = Self::scan(client).await;
        let confirmed = client.post("/auth/totp/confirm", json!({ "code": totp.code() })).await.ok();
        totp.recovery_codes = serde_json::from_value(confirmed["recoveryCodes"].clone()).unwrap();
        totp.next_code().await;
        totp
    }

    pub fn code(&self) -> String {
        self.code_in(0)
    }

    pub fn code_in(&self, seconds: i64) -> String {
        self.totp.generate((self.app.now().seconds() + seconds).try_into().unwrap()).to_string()
    }

    pub async fn next_code(&self) -> String {
        self.app.advance(Span::seconds(30)).await;
        self.code()
    }

    pub fn wrong_code(&self) -> String {
        let near = [-30, 0, 30, 60].map(|seconds| self.code_in(seconds));
        (0..5).map(|number| format!("{number:06}")).find(|code| !near.contains(code)).unwrap()
    }

    pub fn secret(&self) -> String {
        self.totp.secret().to_base32()
    }
}

/// A browser and its authenticator, as WebAuthn describes them. Change a field to make it misbehave.
pub struct PasskeyDevice {
    key: EcdsaKeyPair,
    pub id: Vec<u8>,
    pub user_handle: Value,
    pub origin: String,
    pub verifies_user: bool,
    pub is_backed_up: bool,
    /// Passkeys that sync leave it at zero.
    pub counter: u32,
}

impl PasskeyDevice {
    pub fn new(app: &TestApp) -> Self {
        Self {
            key: EcdsaKeyPair::generate(&ECDSA_P256_SHA256_ASN1_SIGNING).unwrap(),
            id: Uuid::new_v4().as_bytes().to_vec(),
            user_handle: Value::Null,
            origin: app.url(""),
            verifies_user: true,
            is_backed_up: false,
            counter: 0,
        }
    }

    pub async fn added_by(client: &Client) -> Self {
        let mut device = Self::new(&client.app);
        device.register(client).await.created();
        device
    }

    pub async fn register(&mut self, client: &Client) -> Answer {
        let credential = self.create(&client.post("/auth/passkeys/register/options", json!({})).await.ok());
        client.post("/auth/passkeys/register", json!({ "credential": credential, "name": "Laptop" })).await
    }

    pub async fn answer(&self, client: &Client) -> Value {
        self.get(&client.post("/auth/passkeys/login/options", json!({})).await.ok())
    }

    pub async fn sign_in(&self, client: &Client) -> Answer {
        client.post("/auth/passkeys/login", json!({ "credential": self.answer(client).await })).await
    }

    pub async fn sign_in_at(&self, door: &str, client: &Client) -> Answer {
        let form = json!({ "credential": self.answer(client).await, "role": door });
        client.post("/auth/passkeys/login", form).await
    }

    pub fn create(&mut self, options: &Answer) -> Value {
        const HAS_CREDENTIAL: u8 = 0x40;
        self.user_handle = options["publicKey"]["user"]["id"].clone();
        let (x, y) = self.key.public_key().as_ref()[1..].split_at(32);
        // CBOR: {kty: EC2, alg: ES256, crv: P-256, x, y}
        let key = [b"\xa5\x01\x02\x03\x26\x20\x01\x21\x58\x20", x, b"\x22\x58\x20", y].concat();
        let head = self.authenticator_data(&options.string("publicKey.rp.id"), HAS_CREDENTIAL);
        let data = [&head[..], &[0; 16], &[0, self.id.len() as u8], &self.id, &key].concat();
        // CBOR: {fmt: "none", attStmt: {}, authData}
        let object =
            [&b"\xa3\x63fmt\x64none\x67attStmt\xa0\x68authData\x58"[..], &[data.len() as u8], &data].concat();
        self.credential(json!({
            "clientDataJSON": to_base64url(self.client_data("webauthn.create", options)),
            "attestationObject": to_base64url(object),
            "transports": ["internal", "hybrid"],
        }))
    }

    pub fn get(&self, options: &Answer) -> Value {
        let client_data = self.client_data("webauthn.get", options);
        let data = self.authenticator_data(&options.string("publicKey.rpId"), 0);
        let signed = [&data, digest(&SHA256, client_data.as_bytes()).as_ref()].concat();
        self.credential(json!({
            "clientDataJSON": to_base64url(client_data),
            "authenticatorData": to_base64url(data),
            "signature": to_base64url(self.key.sign(&SystemRandom::new(), &signed).unwrap()),
            "userHandle": self.user_handle,
        }))
    }

    fn authenticator_data(&self, party: &str, flags: u8) -> Vec<u8> {
        let (present, verified) = (0x01, if self.verifies_user { 0x04 } else { 0 });
        [
            digest(&SHA256, party.as_bytes()).as_ref(),
            &[flags | present | verified | if self.is_backed_up { 0x18 } else { 0 }],
            &self.counter.to_be_bytes(),
        ]
        .concat()
    }

    fn client_data(&self, kind: &str, options: &Answer) -> String {
        json!({ "type": kind, "challenge": options.string("publicKey.challenge"), "origin": self.origin })
            .to_string()
    }

    fn credential(&self, response: Value) -> Value {
        let id = to_base64url(&self.id);
        json!({ "id": id, "rawId": id, "type": "public-key", "response": response, "clientExtensionResults": {} })
    }
}
