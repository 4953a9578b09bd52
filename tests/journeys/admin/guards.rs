//! Every route of the API description, against every kind of caller.

use jsonwebtoken::{Algorithm, Header};
use torana_shared::keys::{KeySet, Realm};

use super::service_key;
use crate::harness::*;
use crate::meetings::again;
use crate::onboarding::open_shop;
use crate::roles::{ROLES_AND_STAFF, at, start_selling};
use crate::staff::{STAFF_ROLES, hire};

const SCOPES: [&str; 8] = [
    "users:read",
    "users:write",
    "users:import",
    "users:mend",
    "users:import-full",
    "users:export",
    "users:export-full",
    "wallet:write",
];

/// In a route for a shop's staff, it is filled with a shop that has some.
const SHOP: &str = "/shops/{shopId}/";

struct Route {
    method: String,
    /// With a made-up id for each parameter, but for [`SHOP`].
    path: String,
    /// The roles and scopes that the description admits. None means that it is open to all.
    admitted: Vec<String>,
}

const PERMISSIONS: [&str; 3] = ["support", "review", "finance"];

/// Which permissions open an admin's route. By method and by what follows `/admin/`, less its ids: the first row that fits decides.
#[rustfmt::skip]
const NEEDED: [(&str, &str, &[&str]); 15] = [
    ("GET", "overview", &PERMISSIONS),
    ("GET", "audit", &PERMISSIONS),
    ("GET", "users", &PERMISSIONS),
    ("*", "users", &["support"]),
    ("*", "messages", &["support"]),
    ("*", "deletion-requests", &["support"]),
    ("*", "trademarks", &["review"]),
    ("*", "bank-verifications", &["review"]),
    ("*", "kyc", &["review"]),
    ("*", "corrections", &["review"]),
    ("GET", "payouts", &["support", "finance"]),
    ("GET", "sellers/business", &["review", "finance"]),
    ("*", "sellers/business", &["review"]),
    ("GET", "sellers", &["support", "finance"]),
    ("*", "sellers", &["finance"]),
];

async fn routes() -> Vec<Route> {
    let document: Value = serde_json::from_str(torana(&["openapi"]).run().await.succeeded()).unwrap();
    let mut routes = Vec::new();
    for (pattern, operations) in document["paths"].as_object().unwrap() {
        let fill = |part: &str| {
            if part.starts_with('{') && !pattern.contains(SHOP) {
                uuid::Uuid::new_v4().to_string()
            } else {
                part.to_owned()
            }
        };
        let path = pattern.split('/').map(fill).collect::<Vec<_>>().join("/");
        for (method, operation) in operations.as_object().unwrap() {
            let ways = operation["security"].as_array().cloned().unwrap_or_default();
            let names = ways
                .iter()
                .flat_map(|way| way.as_object().unwrap().values())
                .flat_map(|it| it.as_array().unwrap());
            let admitted =
                names.filter(|_| !ways.contains(&json!({}))).map(|name| name.as_str().unwrap().to_owned());
            routes.push(Route {
                method: method.to_uppercase(),
                path: path.clone(),
                admitted: admitted.collect(),
            });
        }
    }
    routes
}

/// The person's own claims, signed with the key of `realm`.
fn signed_by(realm: Realm, keys: &KeySet, person: &Person, change: impl FnOnce(&mut Value)) -> String {
    let mut claims = claims_of(&person.access_token());
    change(&mut claims);
    let key = &keys.signing[&realm].keys.0[0];
    let header = Header { kid: Some(key.id.clone()), ..Header::new(Algorithm::RS256) };
    jsonwebtoken::encode(&header, &claims, &key.key.for_signing().unwrap()).unwrap()
}

#[tokio::test]
async fn nothing_under_admin_seller_or_buyer_is_open_or_admits_outsiders() {
    let routes = routes().await;
    let staff = [&["ADMIN", "SUPER_ADMIN"][..], &SCOPES].concat();
    for (area, insiders) in [
        ("admin", &staff[..]),
        ("seller", &["SELLER"]),
        ("buyer", &["BUYER"]),
        ("shop/staff", &["SELLER", "MERCHANT"]),
    ] {
        let within: Vec<_> =
            routes.iter().filter(|route| route.path.starts_with(&format!("/api/v1/{area}/"))).collect();
        assert!(!within.is_empty(), "{area} has no routes");
        for Route { method, path, admitted } in within {
            let is_closed =
                !admitted.is_empty() && admitted.iter().all(|name| insiders.contains(&name.as_str()));
            assert!(is_closed, "{method} {path} admits {admitted:?}");
        }
    }
}

#[tokio::test]
async fn every_route_that_asks_for_a_session_is_described_as_protected() {
    let app = TestApp::with_policy(ROLES_AND_STAFF).await;
    for Route { method, path, .. } in routes().await.iter().filter(|route| route.admitted.is_empty()) {
        assert_ne!(app.client().request(method, path).await["code"], "AUTH_REQUIRED", "{method} {path}");
    }
}

/// Each caller's name begins with the role, scope or permission that they have. Also gives the shop's id.
async fn callers(preset: &str) -> (TestApp, Vec<(String, String)>, String) {
    let mut keys = None;
    let builder = TestApp::builder().preset(preset).policy(ROLES_AND_STAFF);
    let app = builder.with(|options| keys = options.keys.clone()).start().await;
    let (keys, root, buyer, merchant) =
        (keys.unwrap(), app.super_admin().await, app.buyer().await, app.merchant().await);
    let as_user = |claims: &mut Value| (claims["role"], claims["aud"]) = (json!("BUYER"), json!("users"));
    let mut callers = vec![
        ("BUYER", buyer.access_token()),
        ("SELLER", app.seller().await.access_token()),
        ("MERCHANT", merchant.access_token()),
        ("ADMIN", app.admin().await.access_token()),
        // Signed as the forgeries are, which shows that they fail for their realm alone.
        ("SUPER_ADMIN", signed_by(Realm::Admins, &keys, &root, |_| {})),
        ("nobody", String::new()),
        ("an admin under the users' key", signed_by(Realm::Users, &keys, &root, |_| {})),
        ("an admin called a buyer", signed_by(Realm::Users, &keys, &root, as_user)),
        ("a buyer under the merchants' key", signed_by(Realm::Merchants, &keys, &buyer, |_| {})),
        ("a merchant under the admins' key", signed_by(Realm::Admins, &keys, &merchant, |_| {})),
    ];
    for permission in PERMISSIONS {
        callers.push((permission, root.invite(Some(&[permission])).await.access_token()));
    }
    for scope in SCOPES {
        callers.push((scope, service_key(&root, &[scope]).await));
    }
    let mut callers: Vec<_> = callers.into_iter().map(|(who, token)| (who.to_owned(), token)).collect();

    let owner = start_selling(&app.buyer().await).await;
    open_shop(&owner).await;
    for owner in [again(&at("buyer", &owner)).await, owner.clone()] {
        callers.push((format!("{}, who has both roles", owner.role.to_uppercase()), owner.access_token()));
    }
    for (role, door) in STAFF_ROLES.into_iter().flat_map(|role| ["buyer", "seller"].map(|door| (role, door)))
    {
        let member = app.newcomer(door).sign_up().await;
        hire(&owner, &member, role).await;
        callers.push((format!("{}, who works as {role}", door.to_uppercase()), member.access_token()));
    }
    (app, callers, owner.id)
}

#[tokio::test]
async fn each_protected_route_refuses_everyone_whom_it_does_not_list() {
    let (mut unchecked, mut faults) = (routes().await, Vec::new());
    unchecked.retain(|route| !route.admitted.is_empty());
    // Each way of onboarding turns the other's routes off.
    for preset in ["marketplace", "listings"] {
        let (app, callers, shop_id) = callers(preset).await;
        for mut route in std::mem::take(&mut unchecked) {
            route.path = route.path.replace(SHOP, &format!("/shops/{shop_id}/"));
            if app.client().request(&route.method, &route.path).await.status == 404 {
                unchecked.push(route);
                continue;
            }
            for (who, token) in &callers {
                faults.extend(route.fault(&app, who, token).await);
            }
        }
    }
    faults.extend(unchecked.iter().map(|route| format!("no preset offers {} {}", route.method, route.path)));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

impl Route {
    fn admits(&self, who: &str) -> bool {
        if self.path.starts_with("/api/v1/shops/") {
            return self.method == "GET" && who.ends_with("works as accounts");
        }
        if !PERMISSIONS.contains(&who) {
            return self.admitted.iter().any(|name| who.split(',').next() == Some(name));
        }
        let Some(area) = self.path.strip_prefix("/api/v1/admin/").filter(|_| self.admits("ADMIN")) else {
            return self.admits("ADMIN");
        };
        let area: Vec<_> = area.split('/').filter(|part| part.parse::<uuid::Uuid>().is_err()).collect();
        let area = area.join("/");
        let row = NEEDED
            .iter()
            .find(|(method, start, _)| ["*", &self.method].contains(method) && area.starts_with(start));
        row.unwrap_or_else(|| panic!("nobody has decided who may {} {area}", self.method)).2.contains(&who)
    }

    async fn fault(&self, app: &TestApp, who: &str, token: &str) -> Option<String> {
        let should_pass = self.admits(who);
        // One would end the caller's session, and the other is refused by a rule of its own.
        let is_fixed_address = who == "SUPER_ADMIN" && self.path.ends_with("/auth/me/email");
        if (should_pass && self.path.ends_with("/auth/logout-all")) || is_fixed_address {
            return None;
        }
        let client = if token.is_empty() { app.client() } else { app.client().with_bearer(token) };
        // A route that takes a flow in place of a session reads its code first.
        let answer = client.request(&self.method, &self.path).json(json!({ "code": "123456" })).await;
        let was_refused =
            ["AUTH_REQUIRED", "AUTH_TOKEN_INVALID", "FORBIDDEN"].iter().any(|code| answer["code"] == *code);
        (was_refused == should_pass || answer.status >= 500).then(|| format!("{who}: {answer:?}"))
    }
}
