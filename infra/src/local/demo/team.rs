//! The demo's approved seller also buys, and has somebody to keep the books.

use serde_json::json;
use torana_shared::policy::SignUp;

use super::visitor::Visitor;
use crate::error::Result;
use crate::local::Stack;

const BOOKKEEPER: &str = "staff@example.com";

/// Does as much of that as the policy allows.
pub(super) async fn build(owner: &mut Visitor<'_>) -> Result<()> {
    let (stack, policy) = (owner.stack, owner.stack.policy());
    if policy.several_roles && policy.buyer.sign_up != SignUp::Closed {
        owner.post("/auth/me/roles", json!({ "role": "BUYER", "acceptTerms": true })).await?;
    }
    let mut bookkeeper = Visitor::new(stack, 4, BOOKKEEPER);
    let role = policy.staff.role("accounts").or(policy.staff.roles.first()).filter(|_| policy.staff.enabled);
    let Some(role) = role else { return Ok(()) };
    if bookkeeper.sign_up("buyer", policy.buyer.sign_up, "Demo Bookkeeper").await? {
        owner.post("/shop/staff", json!({ "email": BOOKKEEPER, "role": role.name })).await?;
        let messages = stack.messages(Some(BOOKKEEPER)).await?;
        let token = messages.iter().rev().find_map(|message| message.link_token());
        bookkeeper.post("/shop/invitations/accept", json!({ "token": token })).await?;
    }
    Ok(())
}

/// A line for the list of accounts, if the bookkeeper is one of them.
pub(super) async fn how_to_try(stack: &Stack) -> Result<String> {
    let is_there = stack.policy().staff.enabled && !stack.messages(Some(BOOKKEEPER)).await?.is_empty();
    Ok(if is_there {
        format!("  Staff          {BOOKKEEPER} signs in as a buyer, and works in that shop\n")
    } else {
        String::new()
    })
}
