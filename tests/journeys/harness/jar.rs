//! Cookies, kept as a browser keeps them (RFC 6265), by the stack's clock.

use cookie::Cookie;
use torana_shared::time::{Span, Timestamp};

#[derive(Clone, Default)]
pub(super) struct Jar(Vec<Kept>);

#[derive(Clone)]
struct Kept {
    name: String,
    value: String,
    path: String,
    expires: Option<Timestamp>,
}

impl Jar {
    pub fn keep(&mut self, cookie: &Cookie<'_>, request_path: &str, now: Timestamp) {
        let folder =
            request_path.rsplit_once('/').map(|(folder, _)| folder).filter(|folder| !folder.is_empty());
        let path = cookie.path().or(folder).unwrap_or("/").to_owned();
        let dated = cookie.expires_datetime().map(|at| Timestamp::from_millis(at.unix_timestamp() * 1000));
        let expires = cookie.max_age().map(|age| now + Span::seconds(age.whole_seconds())).or(dated);
        self.0.retain(|kept| (kept.name.as_str(), &kept.path) != (cookie.name(), &path));
        self.0.push(Kept { name: cookie.name().to_owned(), value: cookie.value().to_owned(), path, expires });
        self.0.sort_by_key(|kept| std::cmp::Reverse(kept.path.len()));
    }

    pub fn value(&self, name: &str, now: Timestamp) -> Option<String> {
        self.live(now).find(|kept| kept.name == name).map(|kept| kept.value.clone())
    }

    pub fn names(&self, now: Timestamp) -> Vec<String> {
        self.live(now).map(|kept| kept.name.clone()).collect()
    }

    pub fn header(&self, path: &str, now: Timestamp) -> Option<String> {
        let covers = |scope: &str| {
            path.strip_prefix(scope)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('/') || scope.ends_with('/'))
        };
        let sent = self.live(now).filter(|kept| covers(&kept.path));
        let pairs: Vec<String> = sent.map(|kept| format!("{}={}", kept.name, kept.value)).collect();
        (!pairs.is_empty()).then(|| pairs.join("; "))
    }

    fn live(&self, now: Timestamp) -> impl Iterator<Item = &Kept> {
        self.0.iter().filter(move |kept| kept.expires.is_none_or(|expires| now < expires))
    }
}
