//! What an app may ask for, and the words in which people are asked.

use crate::model::policy::Policy;
use crate::model::values::{Locale, Parsed};

pub const OPENID: &str = "openid";
pub const PROFILE: &str = "profile";
pub const EMAIL: &str = "email";
pub const PHONE: &str = "phone";
pub const MARKETPLACE: &str = "marketplace";
pub const OFFLINE_ACCESS: &str = "offline_access";

/// Each with its English and its Hindi.
const BUILT_IN: [(&str, &str, &str); 6] = [
    (OPENID, "Recognise you when you sign in", "साइन इन करने पर आपको पहचानना"),
    (PROFILE, "See your name and language", "आपका नाम और भाषा देखना"),
    (EMAIL, "See your email address", "आपका ईमेल पता देखना"),
    (PHONE, "See your phone number", "आपका फ़ोन नंबर देखना"),
    (
        MARKETPLACE,
        "See your kind of account, and your store or standing here",
        "आपके खाते का प्रकार, और यहाँ आपका स्टोर या दर्जा देखना",
    ),
    (OFFLINE_ACCESS, "Work for you while you are not using it", "आपके इस्तेमाल न करते समय भी आपके लिए काम करना"),
];

/// In place of the other wording, where the scope also gives `memberships`.
const MARKETPLACE_WITH_STAFF: (&str, &str, &str) = (
    MARKETPLACE,
    "See your kind of account, your store or standing here, and where you work",
    "आपके खाते का प्रकार, यहाँ आपका स्टोर या दर्जा, और आप कहाँ काम करते हैं, यह देखना",
);

pub fn built_in() -> impl Iterator<Item = &'static str> {
    BUILT_IN.into_iter().map(|(name, ..)| name)
}

pub fn is_built_in(name: &str) -> bool {
    built_in().any(|it| it == name)
}

/// Every scope that a person can be asked for.
pub fn described(policy: &Policy) -> Vec<&str> {
    let own = policy.oauth.scopes.iter().map(|scope| scope.name.as_str());
    BUILT_IN.iter().map(|(name, ..)| *name).chain(own).collect()
}

pub fn is_described(policy: &Policy, name: &str) -> bool {
    description(policy, name, Locale::En).is_some()
}

pub fn description<'a>(policy: &'a Policy, name: &str, locale: Locale) -> Option<&'a str> {
    let own = policy.oauth.scopes.iter().map(|it| (&*it.name, &*it.description, &*it.hindi));
    let wider = policy.staff.enabled.then_some(MARKETPLACE_WITH_STAFF);
    let (_, english, hindi) = wider.into_iter().chain(BUILT_IN).chain(own).find(|(it, ..)| *it == name)?;
    Some(if locale == Locale::Hi && !hindi.is_empty() { hindi } else { english })
}

/// A scope token of RFC 6749.
pub fn parse(text: &str) -> Parsed<String> {
    let is_fit = |byte: u8| byte.is_ascii_graphic() && !b"\"\\".contains(&byte);
    let is_token = (1..=100).contains(&text.len()) && text.bytes().all(is_fit);
    let problem = "Write each scope as 1 to 100 ASCII characters, without spaces, quotes or backslashes.";
    is_token.then(|| text.to_owned()).ok_or(problem.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::policy::OwnScope;

    #[test]
    fn a_scope_is_described_in_the_readers_language_or_else_in_english() {
        let mut policy = Policy::preset("marketplace").unwrap();
        for (name, description, hindi) in
            [("orders", "See orders", "ऑर्डर देखना"), ("cart", "Fill your cart", "")]
        {
            let [name, description, hindi] = [name, description, hindi].map(String::from);
            policy.oauth.scopes.push(OwnScope { name, description, hindi });
        }
        for (name, locale, words) in [
            ("email", Locale::En, Some("See your email address")),
            ("email", Locale::Hi, Some("आपका ईमेल पता देखना")),
            ("orders", Locale::Hi, Some("ऑर्डर देखना")),
            ("cart", Locale::Hi, Some("Fill your cart")),
            ("Orders", Locale::En, None),
        ] {
            assert_eq!(description(&policy, name, locale), words, "{name}");
        }
    }
}
