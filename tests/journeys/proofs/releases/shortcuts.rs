//! Released functions of the common crate that give an answer, and that Torana's own routes do not call.

use torana_shared::accounts::{self, Role};
use torana_shared::app::{App, Ctx, Environment};
use torana_shared::codes::{Order, Purpose, Sending, Slot};
use torana_shared::flows::{Flow, Stage};
use torana_shared::http::{Answer, Client};
use torana_shared::policy::Transport;
use torana_shared::sessions::{Caller, RefreshToken};
use torana_shared::signin::{Progress, Proven};
use torana_shared::signup::phone;
use torana_shared::store::Changes;
use torana_shared::values::Phone;

use crate::harness::TestApp;

#[tokio::test]
async fn a_program_can_still_sign_in_and_answer_in_one_call() {
    let app = TestApp::start().await;
    let id = app.buyer().await.id.parse().unwrap();
    let env = Environment::new(app.stack().environment("buyer").unwrap(), app.stack().clock());
    let client = Client { transport: Some(Transport::Bearer), ..Client::default() };
    let ctx = &Ctx::new(App::start(env).await.unwrap(), client);
    let account = async || accounts::get(ctx, id).await.unwrap().unwrap();

    let progress = Progress { account: account().await, changes: Changes::new(), flow: None };
    let signed_in: Answer = progress.advance(ctx, Proven::Code).await.unwrap();
    let (access, refresh) = (signed_in.access_token.unwrap(), signed_in.refresh_token.unwrap());
    app.client().with_bearer(&access).me().await.ok();

    let Caller { account: buyer, session } = Caller::of_token(ctx, &access).await.unwrap();
    let refresh = RefreshToken::parse(&refresh).unwrap();
    let again = session.hand_over(ctx, &buyer, &refresh, Transport::Cookie, Answer::new("")).unwrap();
    let cookies: Vec<_> = again.cookies.0.iter().map(|cookie| cookie.name()).collect();
    assert_eq!(cookies, ["access_token", "refresh_token", "logout_token", "oauth_session", "session_hint"]);

    let flow = Flow::new(ctx, Stage::Resume, &buyer, (&buyer.email).into()).begin(None, &mut Changes::new());
    assert!(flow.unwrap().hand_over(ctx, Answer::new("")).flow_token.is_some());

    let number = Phone::parse("9876543210", &ctx.policy.phone_regions).unwrap();
    let order = Order::new(ctx, Slot::new(&number, Role::Buyer, Purpose::SignUp), Sending::Code);
    let texted = phone::hold_and_text(ctx, account().await, &number, order, Changes::new()).await.unwrap();
    assert_eq!((texted.action, texted.masked_phone.as_deref()), (Some("VERIFY_PHONE"), Some("******3210")));
    assert_eq!(app.last_code(number.as_str()).await.len(), 6);
}
