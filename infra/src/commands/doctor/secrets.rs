//! Checks that each secret has its shape, and that none is empty which the settings rely on.

use serde_json::Value;
use torana_shared::keys::Realm;
use torana_shared::lambda::Finding;

use crate::Result;
use crate::commands::deployed::Deployed;
use crate::commands::secrets::{NAMES, fault, is_needed};
use crate::commands::stack::Stack;
use crate::commands::vault::Vault;

pub async fn all(stack: &Stack, deployed: &Deployed) -> Result<Vec<Finding>> {
    let mut vault = Vault::open(deployed).await?;
    let keys = vault.keys().await.map_err(|error| error.to_string()).and_then(|set| {
        let is_whole = set.is_some_and(|set| Realm::ALL.iter().all(|realm| set.signing.contains_key(realm)));
        is_whole.then_some("").ok_or_else(|| "Run `torana keys init`.".to_owned())
    });
    let (mut findings, mut empty) = (vec![Finding::of("The stack has its keys", keys)], Vec::new());
    for name in NAMES {
        let problem = match vault.text(name).await {
            Ok(Some(text)) => fault_of(stack, name, &serde_json::from_str(&text).unwrap_or_default()),
            Ok(None) if is_needed(stack, name) => {
                Some("it is empty, and the stack's parameters need it".to_owned())
            }
            Ok(None) => {
                empty.push(name);
                continue;
            }
            Err(error) => Some(error.to_string()),
        };
        let outcome = problem.map_or(Ok(""), |it| Err(format!("Run `torana secrets set {name}`: {it}.")));
        findings.push(Finding::of(format!("{name} has the right shape"), outcome));
    }
    if !empty.is_empty() {
        let claim = format!("These are empty, and so off: {}", empty.join(", "));
        let lacks_cashfree = empty.iter().any(|name| name.starts_with("CASHFREE"));
        let note = "Sellers who are checked by PAN and bank account need both of Cashfree's.";
        findings.push(Finding::new(claim, true, if lacks_cashfree { note } else { "" }));
    }
    Ok(findings)
}

fn fault_of(stack: &Stack, name: &str, value: &Value) -> Option<String> {
    let offered = stack.parameter("SocialProviders").split(',').map(str::trim).filter(|it| !it.is_empty());
    let lacking = offered.filter(|_| name == "SOCIAL").find(|provider| value[provider].is_null());
    fault(name, value, stack.is_production())
        .or(lacking.map(|it| format!("it lacks `{it}`, which SocialProviders lists")))
}
