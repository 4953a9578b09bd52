mod actions;
mod admins;
mod audit;
pub mod authorizer;
mod guards;
mod keys;
mod metadata;
mod setup;
mod users;

use crate::harness::*;

/// A new service key, issued by the super admin.
pub async fn service_key(root: &Person, scopes: &[&str]) -> String {
    root.post("/admin/service-keys", json!({ "name": "Shop", "scopes": scopes }))
        .await
        .created()
        .string("key")
}

/// Every item of a list, following its cursors.
pub async fn every_item(client: &Client, path: &str) -> Vec<Value> {
    let (mut items, mut cursor) = (Vec::new(), String::new());
    loop {
        let page = client.get(path).query("cursor", &cursor).await.ok();
        items.extend(page.items());
        let Some(next) = page["nextCursor"].as_str() else { return items };
        cursor = next.to_owned();
    }
}

pub fn column(items: &[Value], name: &str) -> Vec<String> {
    items.iter().map(|item| item[name].as_str().unwrap().to_owned()).collect()
}

/// `action` is such as `suspend`.
pub fn act_on(admin: &Person, user: &Person, action: &str) -> Request {
    admin.post(&format!("/admin/users/{}/{action}", user.id), json!({ "reason": "Chargebacks" }))
}
