//! A passkey works only under the domain that it was made for, which other settings move unless it is named.

use std::collections::BTreeMap;

use crate::commands::settings::{host_in, is_within, tidy};

const SETTING: &str = "PasskeyDomain";

type Values = BTreeMap<String, String>;

fn domain_in(values: &Values) -> String {
    let named = [SETTING, "CookieDomain"].into_iter().filter_map(|name| Some(tidy(name, values.get(name)?)));
    named.into_iter().find(|domain| !domain.is_empty()).unwrap_or_else(|| host_in(values).to_owned())
}

/// Names the `earlier` domain in `values`, if they would move it as a side effect. Gives a note for the operator.
pub fn keep_domain(earlier: &Values, values: &mut Values, is_chosen: bool) -> String {
    let (was, will_be) = (domain_in(earlier), domain_in(values));
    if was.is_empty() || was == will_be {
        return String::new();
    }
    let is_chosen = is_chosen || values.get(SETTING).is_some_and(|domain| !domain.is_empty());
    if is_chosen || !is_within(host_in(values), &was) {
        return format!(
            "note  Passkeys made for {was} will not work, since their domain becomes {will_be}.\n"
        );
    }
    values.insert(SETTING.to_owned(), was.clone());
    format!("note  {SETTING} is now {was}, so that the passkeys made so far go on working.\n")
}
