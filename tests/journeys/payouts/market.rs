use std::sync::Arc;

use torana::standins::cashfree_payouts::CashfreePayouts;
use uuid::Uuid;

use crate::harness::*;

/// An active seller, and the shop's back end that credits them. Webhooks come only when a test sends them.
pub struct Market {
    pub app: TestApp,
    pub seller: Person,
    pub shop: Client,
}

impl Market {
    pub async fn open() -> Self {
        Self::in_app(TestApp::start().await).await
    }

    pub async fn with_balance(paise: u64) -> Self {
        let market = Self::open().await;
        market.credit(paise).await.created();
        market
    }

    pub async fn in_app(app: TestApp) -> Self {
        let seller = crate::onboarding::active_seller(&app).await;
        Self::of(seller).await
    }

    pub async fn of(seller: Person) -> Self {
        let app = seller.app.clone();
        app.stand_in::<CashfreePayouts>().hold_webhooks();
        let form = json!({ "name": "Shop", "scopes": ["wallet:write"] });
        let key = app.super_admin().await.post("/admin/service-keys", form).await.created().string("key");
        Self { shop: app.client().with_bearer(&key), app, seller }
    }

    pub fn cashfree(&self) -> Arc<CashfreePayouts> {
        self.app.stand_in()
    }

    pub fn post_entry(&self, key: &str, entry: Value) -> Request {
        self.shop.post(&self.path("wallet/entries"), entry).header("idempotency-key", key)
    }

    /// An entry under a new key, with `fields` beside its amount.
    pub fn post(&self, paise: u64, mut fields: Value) -> Request {
        fields["amount"] = paise.into();
        fields["reference"] = fields["reference"].as_str().unwrap_or("order 1").into();
        self.post_entry(&Uuid::new_v4().to_string(), fields)
    }

    pub fn credit(&self, paise: u64) -> Request {
        self.post(paise, json!({}))
    }

    /// Credits with `fields`, and gives the entry's id.
    pub async fn sell(&self, paise: u64, fields: Value) -> String {
        self.post(paise, fields).await.created().string("id")
    }

    pub fn debit(&self, paise: u64) -> Request {
        self.post(paise, json!({ "reference": "refund 1", "kind": "DEBIT" }))
    }

    pub fn refund(&self, paise: u64, sale: Option<&str>) -> Request {
        self.post(paise, json!({ "kind": "REFUND", "entryId": sale }))
    }

    pub fn release(&self, sale: &str) -> Request {
        self.shop.post(&self.path(&format!("wallet/entries/{sale}/release")), json!({}))
    }

    /// `availableAt`, this far from now.
    pub fn held_for(&self, span: Span) -> Value {
        json!({ "availableAt": (self.app.now() + span).to_utc() })
    }

    /// One sweep, whether or not it is due and whatever becomes of it.
    pub async fn sweep(&self) {
        drop(self.app.stack().invoke("payouts", json!({ "source": "aws.events" })).await);
    }

    pub fn pay_out(&self, key: &str, paise: u64) -> Request {
        self.seller.post("/seller/payouts", json!({ "amount": paise })).header("idempotency-key", key)
    }

    pub fn refresh(&self) -> Request {
        self.seller.post("/seller/payouts/refresh", json!({}))
    }

    /// Available, pending and paid.
    pub async fn balances(&self) -> [u64; 3] {
        self.figures(["available", "pending", "paid"]).await
    }

    /// Available, on hold and owed.
    pub async fn standing(&self) -> [u64; 3] {
        self.figures(["available", "onHold", "owed"]).await
    }

    pub async fn figures<const N: usize>(&self, names: [&str; N]) -> [u64; N] {
        let wallet = self.shop.get(&self.path("wallet")).await.ok();
        names.map(|name| wallet[name].as_u64().unwrap())
    }

    /// All of `payouts` or `wallet/entries`, oldest first.
    pub async fn list(&self, what: &str) -> Vec<Value> {
        let (mut items, mut cursor) = (Vec::new(), String::new());
        loop {
            let page = self.shop.get(&self.path(what)).query("cursor", &cursor).await.ok();
            items.extend(page.items());
            let Some(next) = page["nextCursor"].as_str() else { return items.into_iter().rev().collect() };
            cursor = next.to_owned();
        }
    }

    /// Claims `status` of the latest transfer, and gives the answer's HTTP status.
    pub async fn webhook(&self, status: &str) -> u16 {
        let (transfer, _) = self.cashfree().statement().pop().expect("no transfer was made");
        self.cashfree().send_webhook(&transfer, status).await.unwrap()
    }

    /// Lets time pass with no sweep.
    pub fn skip(&self, span: Span) {
        self.app.stack().clock().skip(span);
    }

    /// Lets time pass with a sweep at its end, and keeps the seller signed in.
    pub async fn wait(&self, span: Span) {
        self.app.advance(span).await;
        self.seller.refresh().await.ok();
    }

    /// The seller's audit rows of this event.
    pub fn audited(&self, event: &str) -> Vec<Value> {
        let rows = self.app.table("audit").into_iter();
        rows.filter(|row| row["event"] == event && row["userId"] == self.seller.id).collect()
    }

    pub fn path(&self, what: &str) -> String {
        format!("/admin/sellers/{}/{what}", self.seller.id)
    }
}
