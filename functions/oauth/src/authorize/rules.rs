//! What must happen before an app gets a code.

use torana_shared::accounts::{Account, Role};
use torana_shared::error::Result;
use torana_shared::oauth::OauthClient;
use torana_shared::time::{Span, Timestamp};
use uuid::Uuid;

use crate::refusals::{ACCESS_DENIED, CONSENT_REQUIRED, LOGIN_REQUIRED};

/// What an app has asked of the sign-in.
#[derive(Default)]
pub struct Wishes {
    pub began_at: Timestamp,
    pub no_page: bool,
    pub new_sign_in: bool,
    pub new_consent: bool,
    pub max_age: Option<Span>,
    /// The user of its `id_token_hint`.
    pub expected: Option<Uuid>,
}

/// Whoever this browser is signed in as.
pub struct Visitor<'a> {
    pub account: &'a Account,
    /// The session's.
    pub role: Role,
    pub signed_in_at: Timestamp,
    /// They have just allowed this very request.
    pub has_agreed: bool,
}

#[derive(Debug)]
pub enum Next {
    SignIn,
    Consent,
    Code,
}

pub fn next(
    wishes: &Wishes,
    client: &OauthClient,
    scopes: &[String],
    visitor: Option<&Visitor<'_>>,
    now: Timestamp,
) -> Result<Next> {
    let sign_in = || match wishes.no_page {
        true => Err(LOGIN_REQUIRED.saying("The person must sign in.")),
        false => Ok(Next::SignIn),
    };
    let Some(&Visitor { account, role, signed_in_at, has_agreed }) = visitor else { return sign_in() };
    // Whoever has just been asked to sign in is not asked again, or nothing would end the round.
    let is_new = wishes.began_at < signed_in_at;
    let is_too_old = wishes.new_sign_in || wishes.max_age.is_some_and(|age| signed_in_at + age <= now);
    let is_expected = wishes.expected.is_none_or(|id| id == account.id);
    let given = account.connection_as(role, client).map_or(&[][..], |connection| &connection.scopes);
    let needs_consent = wishes.new_consent || scopes.iter().any(|scope| !given.contains(scope));
    match () {
        () if !is_new && (is_too_old || !is_expected || !client.admits(role)) => sign_in(),
        () if !client.admits(role) => Err(ACCESS_DENIED.saying("This app is for another kind of account.")),
        () if !is_expected => {
            Err(LOGIN_REQUIRED.saying("Somebody else than the id_token_hint's has signed in."))
        }
        () if client.first_party || has_agreed || !needs_consent => Ok(Next::Code),
        () if wishes.no_page => Err(CONSENT_REQUIRED.saying("The person must allow this.")),
        () => Ok(Next::Consent),
    }
}

#[cfg(test)]
mod tests {
    use torana_shared::oauth::ClientType;
    use torana_shared::values::{Email, Locale};

    use super::*;

    /// A buyer signed in a minute before the request, and has given the app `email`, but for these facts.
    fn outcome(facts: &str) -> String {
        let is = |fact| facts.split(' ').any(|it| it == fact);
        let began_at = Timestamp::default() + Span::days(1);
        let role = if is("seller") { Role::Seller } else { Role::Buyer };
        let mut account = Account::new(role, Email::parse("asha@example.com").unwrap(), Locale::En, began_at);
        let mut client = OauthClient::new(Uuid::new_v4(), ClientType::Public, began_at);
        client.first_party = is("first-party");
        account.connect(&client, &["email".into()], began_at);
        let wishes = Wishes {
            began_at,
            no_page: is("none"),
            new_sign_in: is("login"),
            new_consent: is("consent"),
            max_age: [("age-0", 0), ("age-60", 60), ("age-600", 600)]
                .into_iter()
                .find_map(|(fact, age)| is(fact).then_some(Span::seconds(age))),
            expected: is("hint-other").then(Uuid::new_v4).or(is("hint").then_some(account.id)),
        };
        let signed_in_at = began_at + Span::minutes(if is("just-signed-in") { 1 } else { -1 });
        let visitor = Visitor { account: &account, role, signed_in_at, has_agreed: is("agreed") };
        let scopes = [if is("more") { "phone" } else { "email" }.to_owned()];
        let now = began_at + Span::minutes(2);
        let next = next(&wishes, &client, &scopes, Some(&visitor).filter(|_| !is("guest")), now);
        next.map_or_else(|error| error.code.to_owned(), |next| format!("{next:?}"))
    }

    #[test]
    fn a_person_is_asked_only_for_what_is_missing_and_never_twice() {
        for (facts, wanted) in [
            ("", "Code"),
            ("none hint age-600", "Code"),
            ("guest", "SignIn"),
            ("guest none", "login_required"),
            ("login", "SignIn"),
            ("login agreed", "SignIn"),
            ("login just-signed-in", "Code"),
            ("age-60", "SignIn"),
            ("age-60 none", "login_required"),
            ("age-0 just-signed-in", "Code"),
            ("hint-other", "SignIn"),
            ("hint-other none", "login_required"),
            ("hint-other just-signed-in", "login_required"),
            ("seller", "SignIn"),
            ("seller none", "login_required"),
            ("seller just-signed-in first-party", "access_denied"),
            ("more", "Consent"),
            ("more none", "consent_required"),
            ("more agreed", "Code"),
            ("consent", "Consent"),
            ("more consent first-party", "Code"),
        ] {
            assert_eq!(outcome(facts), wanted, "{facts}");
        }
    }
}
