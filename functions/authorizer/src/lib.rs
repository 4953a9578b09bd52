//! An API Gateway authorizer for a shop's own HTTP APIs: payload 2.0, with simple responses.

mod request;

use serde_json::{Value, json};
use torana_shared::accounts::Profile;
use torana_shared::app::{App, Ctx, Environment, StartError};
use torana_shared::lambda::{Failure, Function};
use torana_shared::sessions::Caller;

use request::Request;

pub async fn function(env: Environment) -> Result<Function, StartError> {
    env.require_all(&["TORANA_SECRET_KEYS", "TORANA_TABLE_USERS", "TORANA_TABLE_SESSIONS"])?;
    Ok(Function::events(App::start(env).await?, authorize))
}

async fn authorize(ctx: Ctx, event: Value) -> Result<Value, Failure> {
    let request = Request::of(&event).ok_or("expected a REQUEST authorizer event with payload format 2.0")?;
    let Some(token) = request.access_token(&ctx) else { return Ok(json!({"isAuthorized": false})) };
    match Caller::of_token(&ctx, &token).await {
        Ok(caller) => Ok(json!({"isAuthorized": true, "context": context(&ctx, &caller).await?})),
        // The gateway answers 500. A denial would send people who are signed in to sign in again.
        Err(outage) if outage.is_outage() => Err(outage.into()),
        Err(_) => Ok(json!({"isAuthorized": false})),
    }
}

/// What the shop's handler finds under `requestContext.authorizer.lambda`.
async fn context(ctx: &Ctx, caller: &Caller) -> Result<Value, Failure> {
    let Profile { user, seller, merchant, memberships } = caller.profile(ctx).await?;
    let mut context = json!({
        "userId": user.id,
        "role": user.role,
        "sessionId": caller.session.id,
        "emailVerified": user.email_verified,
    });
    if let Some(metadata) = user.metadata {
        context["metadata"] = metadata.into();
    }
    if let Some(seller) = seller {
        context["sellerStatus"] = json!(seller.status);
    }
    if let Some(view) = merchant {
        context["storeId"] = json!(view.merchant.store.id);
    }
    if let Some(memberships) = memberships {
        context["memberships"] = json!(memberships);
    }
    Ok(context)
}
