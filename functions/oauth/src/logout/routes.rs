use axum::http::HeaderMap;
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use torana_shared::app::Ctx;
use torana_shared::http::Routes;
use torana_shared::http::cookies::{Jar, SINGLE_SIGN_ON};

use super::steps::{self, Outcome};
use crate::answers::{self, Button, Form, Page};
use crate::params::Params;
use crate::words::{self, Speaker};

const PATH: &str = "/oauth/logout";
const KNOWN: [&str; 5] = ["id_token_hint", "client_id", "post_logout_redirect_uri", "state", "ui_locales"];

pub fn routes() -> Routes {
    Routes::new().route(PATH, get(logout).post(as_navigation))
}

/// A form on the app's site brings no cookie, and the navigation that follows it does.
async fn as_navigation(params: Params) -> Redirect {
    Redirect::to(&format!("{PATH}?{}", params.only(&[&KNOWN[..], &["proof"]].concat()).encoded()))
}

async fn logout(ctx: Ctx, headers: HeaderMap, params: Params) -> Response {
    let speaker = Speaker::of(&ctx, Some(&params), None);
    let page = |title| Page::new(&ctx, &speaker, title);
    match steps::sign_out(&ctx, &params, SINGLE_SIGN_ON.read(&headers).as_deref()).await {
        Ok(Outcome::SignedOut(Some(address))) => {
            (Jar::signed_out(&ctx.site), Redirect::to(&address)).into_response()
        }
        Ok(Outcome::SignedOut(None)) => {
            let page = Page { lead: speaker.say(words::OTHER_APPS), ..page(words::SIGNED_OUT) };
            (Jar::signed_out(&ctx.site), page.answer(&ctx, &speaker)).into_response()
        }
        Ok(Outcome::Ask { email, proof }) => {
            let form = Form {
                action: PATH,
                fields: [params.only(&KNOWN).pairs(), &[("proof".to_owned(), proof)]].concat(),
                buttons: vec![Button {
                    label: speaker.say(words::SIGN_OUT),
                    value: "allow",
                    is_primary: true,
                }],
            };
            let lead = speaker.say_of(words::SIGNED_IN_AS, &email);
            Page { lead, form: Some(form), ..page(words::SIGN_OUT_QUESTION) }.answer(&ctx, &speaker)
        }
        Err(error) => answers::dead_end(&ctx, &speaker, words::CANNOT_SIGN_OUT, error),
    }
}
