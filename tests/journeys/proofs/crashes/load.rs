//! Merchants who come and go, a shop that credits a seller, and that seller, all at once.
//! Each stops when the service does.

use std::cell::Cell;
use std::net::Ipv4Addr;

use reqwest::RequestBuilder;
use tokio::sync::watch;

use crate::admin::service_key;
use crate::harness::*;
use crate::payouts::Market;

pub const CREDIT: u64 = 1_013;
pub const PAYOUT: u64 = 107;

/// What the service has acknowledged.
#[derive(Debug, Clone)]
pub enum Done {
    Registered(String),
    SignedUp(String),
    /// With the new token.
    Refreshed(String),
    Deleted(String),
    Credited(String),
    PaidOut(String),
}

impl Done {
    pub const KINDS: usize = 6;
}

pub struct Load {
    http: reqwest::Client,
    done: watch::Sender<Vec<Done>>,
    merchants: Cell<u32>,
    orders: [StandingOrder; 2],
}

/// Its idempotency key moves on only with an answer, so a request that was cut off is sent again.
struct StandingOrder {
    path: String,
    token: String,
    amount: u64,
    key: Cell<u32>,
    done: fn(String) -> Done,
}

impl Load {
    pub async fn on(Market { app, seller, .. }: &Market) -> Self {
        let order =
            |path, token, amount, done| StandingOrder { path, token, amount, key: Cell::new(0), done };
        let shop = service_key(&app.super_admin().await, &["wallet:write"]).await;
        let orders = [
            order(format!("/admin/sellers/{}/wallet/entries", seller.id), shop, CREDIT, Done::Credited),
            order("/seller/payouts".to_owned(), seller.access_token(), PAYOUT, Done::PaidOut),
        ];
        let http = reqwest::Client::builder().no_proxy().build().unwrap();
        Self { http, done: watch::Sender::default(), merchants: Cell::new(0), orders }
    }

    pub fn done(&self) -> Vec<Done> {
        self.done.borrow().clone()
    }

    pub async fn until(&self, is_enough: impl Fn(&[Done]) -> bool) {
        self.done.subscribe().wait_for(|done| is_enough(done)).await.unwrap();
    }

    pub async fn run(&self, url: &str) {
        let merchants = async || while self.merchant(url).await.is_some() {};
        let orders = async |order| while self.place(url, order).await.is_some() {};
        tokio::join!(merchants(), merchants(), orders(&self.orders[0]), orders(&self.orders[1]));
    }

    pub async fn repeat_unanswered(&self, url: &str) {
        for order in &self.orders {
            let key = order.key.get();
            self.place(url, order).await.unwrap();
            assert_eq!(order.key.get(), key + 1, "{} was refused", order.path);
        }
    }

    /// Merchants need no password, so the time goes on writes and not on hashing.
    async fn merchant(&self, url: &str) -> Option<()> {
        let serial = self.merchants.replace(self.merchants.get() + 1);
        let (email, address) =
            (format!("load{serial}@example.com"), Ipv4Addr::from_bits(0xc613_0000 + serial));
        let post = async |path: &str, token: &Value, body: Value| {
            let request = self.http.post(format!("{url}/api/v1/auth/{path}")).json(&body);
            let request = request.header("x-local-source-ip", address.to_string());
            let answer = send(token.as_str().into_iter().fold(request, RequestBuilder::bearer_auth)).await?;
            assert!(answer["status"].is_null(), "{path} answered {answer}");
            Some(answer)
        };
        let code = async || {
            let inbox = send(self.http.get(format!("{url}/_local/messages?to={email}"))).await?;
            let inbox: Vec<Message> = serde_json::from_value(inbox).unwrap();
            Some(inbox.iter().rev().find_map(Message::code).expect("no code was sent").to_owned())
        };

        post("merchant/register", &Value::Null, json!({"email": email, "businessName": "Rao Handlooms"}))
            .await?;
        self.note(Done::Registered(email.clone()));
        let entry = json!({"email": email, "otp": code().await?});
        let mut session = post("merchant/login/verify-otp", &Value::Null, entry).await?;
        self.note(Done::SignedUp(email.clone()));
        if serial.is_multiple_of(2) {
            post("merchant/delete/request", &session["accessToken"], json!({})).await?;
            let farewell = json!({"otp": code().await?, "reason": "OTHER"});
            post("merchant/delete/verify", &session["accessToken"], farewell).await?;
            self.note(Done::Deleted(email));
            return Some(());
        }
        for _ in 0..2 {
            session = post("refresh", &Value::Null, json!({"refreshToken": session["refreshToken"]})).await?;
            self.note(Done::Refreshed(session["refreshToken"].as_str().unwrap().to_owned()));
        }
        Some(())
    }

    async fn place(&self, url: &str, order: &StandingOrder) -> Option<()> {
        let request = self.http.post(format!("{url}/api/v1{}", order.path)).bearer_auth(&order.token);
        let request = request.header("idempotency-key", format!("order-{}", order.key.get()));
        let answer = send(request.json(&json!({"amount": order.amount, "reference": "order"}))).await?;
        // The two orders race for one wallet, and one can lose too often.
        if answer["status"] != 503 {
            let Some(id) = answer["id"].as_str() else { panic!("{} answered {answer}", order.path) };
            order.key.update(|key| key + 1);
            self.note((order.done)(id.to_owned()));
        }
        Some(())
    }

    fn note(&self, change: Done) {
        self.done.send_modify(|done| done.push(change));
    }
}

async fn send(request: RequestBuilder) -> Option<Value> {
    request.send().await.ok()?.json().await.ok()
}
