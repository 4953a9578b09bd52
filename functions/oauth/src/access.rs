//! Which scopes and resources a request gets.

use serde::{Deserialize, Serialize};
use torana_shared::error::Result;
use torana_shared::oauth::{OauthClient, scope};
use torana_shared::policy::Policy;

use crate::params::Params;
use crate::refusals::{INVALID_SCOPE, INVALID_TARGET};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Access {
    pub scopes: Vec<String>,
    pub resources: Vec<String>,
}

impl Access {
    /// What a person is asked to give. With no `scope`, that is all of the operator's that the client has.
    pub fn from_person(params: &Params, client: &OauthClient, policy: &Policy) -> Result<Self> {
        // Nobody can consent to what has no words.
        let is_fit = |name: &str| client.first_party || scope::is_described(policy, name);
        let mut access = Self::asked(params, client, policy)?;
        if params.get("scope")?.is_none() {
            access.scopes = own_scopes(client).filter(|name| is_fit(name)).collect();
        }
        match access.scopes.iter().find(|name| !is_fit(name)) {
            Some(name) => {
                Err(INVALID_SCOPE.saying(format!("The policy does not describe the scope {name}.")))
            }
            None if access.scopes.is_empty() => Err(INVALID_SCOPE.saying("Ask for a scope, such as openid.")),
            None => Ok(access),
        }
    }

    /// What a client gets in its own name.
    pub fn for_client(params: &Params, client: &OauthClient, policy: &Policy) -> Result<Self> {
        // A stranger's app must not take by itself what people are asked for.
        let is_fit = |name: &str| {
            !scope::is_built_in(name) && (client.first_party || !scope::is_described(policy, name))
        };
        let mut access = Self::asked(params, client, policy)?;
        let asked = params.words("scope")?;
        if asked.is_empty() {
            access.scopes = own_scopes(client).filter(|name| is_fit(name)).collect();
        } else if asked.iter().any(|name| !client.may_ask_for(name)) {
            return Err(INVALID_SCOPE.saying("A scope is not registered for this client."));
        }
        match access.scopes.iter().find(|name| !is_fit(name)) {
            Some(name) => Err(INVALID_SCOPE.saying(format!("Only a person can give the scope {name}."))),
            None => Ok(access),
        }
    }

    /// The part of this that a token request asks for, and that the client is still registered for.
    pub fn narrowed(&self, params: &Params, client: &OauthClient, policy: &Policy) -> Result<Self> {
        let (asked, left) = (Self::asked(params, client, policy)?, self.left_to(client));
        if asked.scopes.iter().any(|name| !left.scopes.contains(name)) {
            return Err(INVALID_SCOPE.saying("A scope goes beyond what was granted."));
        }
        if asked.resources.iter().any(|name| !left.resources.contains(name)) {
            return Err(INVALID_TARGET.saying("Name each resource in the authorization request too."));
        }
        let or = |asked: Vec<String>, all| if asked.is_empty() { all } else { asked };
        Ok(Self { scopes: or(asked.scopes, left.scopes), resources: or(asked.resources, left.resources) })
    }

    pub fn left_to(&self, client: &OauthClient) -> Self {
        Self {
            scopes: self.scopes.iter().filter(|name| client.may_ask_for(name)).cloned().collect(),
            resources: self
                .resources
                .iter()
                .filter(|name| client.resources.contains(name))
                .cloned()
                .collect(),
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.scopes.iter().any(|scope| scope == name)
    }

    /// Stock clients send scopes of their own, so one that nobody here has heard of is passed over.
    fn asked(params: &Params, client: &OauthClient, policy: &Policy) -> Result<Self> {
        let mut access = Self::default();
        for name in params.words("scope")? {
            match client.may_ask_for(name) {
                true if !access.has(name) => access.scopes.push(name.to_owned()),
                false if scope::is_described(policy, name) => {
                    return Err(
                        INVALID_SCOPE.saying(format!("The scope {name} is not registered for this client."))
                    );
                }
                _ => {}
            }
        }
        if params.all("resource").any(|name| client.resources.iter().all(|it| it != name)) {
            return Err(INVALID_TARGET.saying("A resource is not registered for this client."));
        }
        let is_asked = |name: &&String| params.all("resource").any(|it| it == *name);
        Ok(Self { resources: client.resources.iter().filter(is_asked).cloned().collect(), ..access })
    }
}

fn own_scopes(client: &OauthClient) -> impl Iterator<Item = String> {
    client.scopes.iter().filter(|name| !scope::is_built_in(name)).cloned()
}

#[cfg(test)]
mod tests {
    use torana_shared::oauth::ClientType;
    use torana_shared::time::Timestamp;
    use uuid::Uuid;

    use super::*;

    type Rule<'a> = &'a dyn Fn(&Params, &OauthClient, &Policy) -> Result<Access>;

    /// Each case is a query, with what a stranger's client gets and what the operator's does.
    fn check(rule: Rule<'_>, cases: &[(&str, &str, &str)]) {
        let scopes =
            r#"[{ name = "orders", description = "See orders" }, { name = "pay", description = "Pay" }]"#;
        let policy = Policy::load("", &format!("oauth.scopes = {scopes}")).unwrap();
        let mut client = OauthClient::new(Uuid::nil(), ClientType::Confidential, Timestamp::default());
        client.scopes = ["openid", "email", "orders", "stock"].map(String::from).into();
        client.resources = ["urn:a", "urn:b"].map(String::from).into();
        for &(query, strangers, operators) in cases {
            for (first_party, wanted) in [(false, strangers), (true, operators)] {
                client.first_party = first_party;
                let got = rule(&Params::parse(query.as_bytes()), &client, &policy);
                let got = got
                    .map_or_else(|it| it.code.to_owned(), |it| [it.scopes, it.resources].concat().join(" "));
                assert_eq!(got, wanted, "{query}, first-party {first_party}");
            }
        }
    }

    #[test]
    fn a_person_is_asked_only_for_what_is_registered_and_has_words() {
        check(
            &Access::from_person,
            &[
                ("scope=email+openid+email", "email openid", "email openid"),
                (
                    "scope=openid+saleor:staff+offline_access",
                    "openid offline_access",
                    "openid offline_access",
                ),
                ("scope=openid+phone", "invalid_scope", "invalid_scope"),
                ("scope=pay", "invalid_scope", "invalid_scope"),
                ("scope=stock", "invalid_scope", "stock"),
                ("scope=unheard", "invalid_scope", "invalid_scope"),
                ("", "orders", "orders stock"),
                ("scope=orders&resource=urn:b&resource=urn:b", "orders urn:b", "orders urn:b"),
                ("scope=orders&resource=users", "invalid_target", "invalid_target"),
                ("scope=openid&scope=email", "invalid_request", "invalid_request"),
            ],
        );
    }

    #[test]
    fn a_client_alone_gets_nothing_that_is_a_persons_to_give() {
        check(
            &Access::for_client,
            &[
                ("", "stock", "orders stock"),
                ("scope=stock&resource=urn:a", "stock urn:a", "stock urn:a"),
                ("scope=orders", "invalid_scope", "orders"),
                ("scope=openid", "invalid_scope", "invalid_scope"),
                ("scope=unheard", "invalid_scope", "invalid_scope"),
            ],
        );
    }

    #[test]
    fn a_token_gets_no_more_than_its_grant_or_than_the_client_still_has() {
        let granted = Access {
            scopes: ["openid", "orders", "phone"].map(String::from).into(),
            resources: ["urn:a", "urn:gone"].map(String::from).into(),
        };
        let cases = [
            ("", "openid orders urn:a"),
            ("scope=orders+unheard", "orders urn:a"),
            ("scope=email", "invalid_scope"),
            ("scope=phone", "invalid_scope"),
            ("resource=urn:b", "invalid_target"),
            ("resource=urn:gone", "invalid_target"),
        ];
        check(
            &|params, client, policy| granted.narrowed(params, client, policy),
            &cases.map(|(a, b)| (a, b, b)),
        );
    }
}
