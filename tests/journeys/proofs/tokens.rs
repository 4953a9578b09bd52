//! Access tokens that this deployment did not issue, or did not issue like that.

use jsonwebtoken::{Algorithm, EncodingKey, Header};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use torana_shared::crypto::to_base64url;
use torana_shared::keys::{PrivateKey, Realm};

use super::runner;
use crate::harness::*;

fn key_id(realm: Realm) -> String {
    KEYS.signing[&realm].keys.0[0].id.clone()
}

fn sign(claims: &Value, algorithm: Algorithm, named: Realm, key: &EncodingKey) -> String {
    jsonwebtoken::encode(&Header { kid: Some(key_id(named)), ..Header::new(algorithm) }, claims, key).unwrap()
}

/// As whoever held one realm's private key could.
fn sign_as(realm: Realm, claims: &Value) -> String {
    sign(claims, Algorithm::RS256, realm, &KEYS.signing[&realm].keys.0[0].key.for_signing().unwrap())
}

#[tokio::test]
async fn forged_tokens_are_refused() {
    let app = TestApp::start().await;
    let (buyer, admin) =
        (claims_of(&app.buyer().await.access_token()), claims_of(&app.super_admin().await.access_token()));
    let with = |claims: &Value, changes: Value| {
        let mut claims = claims.clone();
        claims.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        claims
    };
    let users_key = KEYS.signing[&Realm::Users].keys.0[0].key.for_signing().unwrap();
    let modulus = &KEYS.keys.public.find(&key_id(Realm::Users)).unwrap().n;
    let unsigned = json!({"alg": "none", "typ": "JWT", "kid": key_id(Realm::Users)});

    app.client().with_bearer(&sign_as(Realm::Users, &buyer)).me().await.ok();
    let forgeries = [
        format!("{}.{}.", to_base64url(unsigned.to_string()), to_base64url(buyer.to_string())),
        sign(&buyer, Algorithm::HS256, Realm::Users, &EncodingKey::from_secret(modulus.as_bytes()).unwrap()),
        sign(&buyer, Algorithm::RS512, Realm::Users, &users_key),
        sign(&buyer, Algorithm::PS256, Realm::Users, &users_key),
        sign(&buyer, Algorithm::RS256, Realm::Users, &PrivateKey::generate().unwrap().for_signing().unwrap()),
        sign(&admin, Algorithm::RS256, Realm::Admins, &users_key),
        sign_as(Realm::Merchants, &buyer),
        sign_as(Realm::Merchants, &with(&buyer, json!({"aud": "merchants"}))),
        sign_as(Realm::Users, &with(&admin, json!({"aud": "users"}))),
        sign_as(Realm::Users, &with(&admin, json!({"aud": "users", "role": "BUYER"}))),
        sign_as(Realm::Users, &with(&buyer, json!({"aud": "admins"}))),
        sign_as(Realm::Users, &with(&buyer, json!({"aud": null}))),
        sign_as(Realm::Users, &with(&buyer, json!({"iss": "https://other.example"}))),
        sign_as(Realm::Users, &with(&buyer, json!({"exp": null}))),
    ];
    for (index, token) in forgeries.iter().enumerate() {
        println!("forgery {index}");
        app.client().with_bearer(token).me().await.refused(401, "AUTH_TOKEN_INVALID");
    }
}

#[tokio::test]
async fn a_token_with_any_one_change_is_refused_and_ends_nothing() {
    let app = TestApp::start().await;
    let owner = app.merchant().await;
    let replaced = owner.refresh_token();
    owner.refresh().await.ok();
    app.advance(Span::minutes(1)).await;

    let (mut runner, edits) = (runner(0, 1), (any::<Index>(), 0..2usize, "[!-~]{0,2}"));
    for _ in 0..150 {
        let (at, cut, put) = edits.new_tree(&mut runner).unwrap().current();
        let changed = |token: String| {
            let at = at.index(token.len());
            Some(format!("{}{put}{}", &token[..at], &token[at + cut..])).filter(|changed| *changed != token)
        };
        if let Some(token) = changed(owner.access_token()) {
            app.client().with_bearer(&token).me().await.refused(401, "AUTH_TOKEN_INVALID");
        }
        for token in [replaced.clone(), owner.refresh_token()].into_iter().filter_map(changed) {
            app.client().post("/auth/refresh", json!({"refreshToken": token})).await.has_status(401);
        }
    }
    owner.refresh().await.ok();
}
