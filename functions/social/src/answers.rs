//! What a visitor is told: JSON for a client, and redirects and cookies for a browser on a trip.

use axum::response::{IntoResponse, Redirect, Response};
use cookie::SameSite;
use torana_shared::actions;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::Answer;
use torana_shared::http::cookies::{Jar, Kind};

use crate::admission::Admitted;
use crate::destination::Destination;
use crate::provider::Offered;
use crate::trip::{self, Ending};

pub const BROWSER: Kind = Kind { name: "social_browser", path: "/api/v1/auth" };

pub fn mark_browser(ctx: &Ctx, offered: &Offered, mark: &str) -> Jar {
    let mut cookie = BROWSER.set_for_arrivals(&ctx.site, mark, trip::LIFETIME);
    cookie.set_path(format!("{}/{}", BROWSER.path, offered.provider.name));
    // A cross-site POST carries no other kind of cookie.
    if offered.provider.posts_back {
        cookie.set_same_site(SameSite::None);
        cookie.set_secure(true);
    }
    Jar(vec![cookie])
}

impl Admitted {
    pub fn answer(self, ctx: &Ctx) -> Answer {
        match self {
            Self::Known(outcome) => outcome.answer(ctx),
            Self::Incomplete(flow) => flow.hand_over(
                ctx,
                Answer::action(actions::COMPLETE_SOCIAL, "We need a little more to finish signing you in."),
            ),
        }
    }
}

/// Always a redirect: a person is looking at this, and JSON would strand them.
pub fn send_on(ctx: &Ctx, destination: &Destination, ending: Result<Ending>) -> Response {
    let (cookies, address) = match ending {
        Ok(Ending::Admitted(admitted)) => {
            let Answer { cookies, action, user, .. } = admitted.answer(ctx);
            let terms = user.and_then(|user| user.terms_due).map(|_| actions::ACCEPT_TERMS);
            (cookies, destination.after(ctx, action.or(terms)))
        }
        Ok(Ending::HandedOff(code)) => (Jar::default(), destination.with(ctx, Some(("code", &code)))),
        Ok(Ending::Linked) => (Jar::default(), destination.with(ctx, None)),
        Err(error) => (Jar::default(), destination.after_error(ctx, &error)),
    };
    (cookies, Redirect::to(&address)).into_response()
}
