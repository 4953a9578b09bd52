//! Random lives of three accounts, lived both through the API and in a small model. After every
//! step the two must agree on which sessions and grants exist.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use torana_shared::time::Timestamp;

use crate::harness::*;
use crate::oauth::{Granted, OauthApp};
use crate::proofs::{assert_sound, runner, seeds};

const ROLES: [&str; 3] = ["buyer", "seller", "merchant"];
/// Between steps, so that no cooldown or hourly budget decides one.
const PAUSE: Span = Span::minutes(13);

#[derive(Debug, Clone)]
enum Step {
    SignUp,
    SignIn,
    /// A right password, with the code that may follow entered by another client.
    HalfSignIn,
    CodeAlone,
    WrongPasswords(u32),
    Refresh(Index),
    Replay(Index),
    SignOut(Index),
    /// Signs in to an app, in a browser of its own.
    Authorize,
    RefreshGrant(Index),
    ReplayGrant(Index),
    Disconnect(Index),
    Reset,
    Suspend(bool),
    Delete,
    Wait(i64),
}

fn steps() -> impl Strategy<Value = Vec<(usize, Step)>> {
    let step = prop_oneof![
        2 => Just(Step::SignUp),
        5 => Just(Step::SignIn),
        2 => Just(Step::HalfSignIn),
        3 => Just(Step::CodeAlone),
        2 => (2..6u32).prop_map(Step::WrongPasswords),
        6 => any::<Index>().prop_map(Step::Refresh),
        4 => any::<Index>().prop_map(Step::Replay),
        1 => any::<Index>().prop_map(Step::SignOut),
        4 => Just(Step::Authorize),
        3 => any::<Index>().prop_map(Step::RefreshGrant),
        2 => any::<Index>().prop_map(Step::ReplayGrant),
        1 => any::<Index>().prop_map(Step::Disconnect),
        2 => Just(Step::Reset),
        2 => proptest::bool::weighted(0.3).prop_map(Step::Suspend),
        1 => Just(Step::Delete),
        2 => proptest::sample::select(&[1, 6, 11][..]).prop_map(Step::Wait),
    ];
    proptest::collection::vec((0..ROLES.len(), step), 55)
}

#[derive(Clone, Copy, PartialEq)]
enum Life {
    Unborn,
    Active,
    Suspended,
    Deleted,
}

struct Account {
    person: Person,
    life: Life,
    failures: u32,
    forgets_at: Timestamp,
    sessions: Vec<Session>,
    grants: Vec<Grant>,
}

struct Grant {
    granted: Granted,
    ended: bool,
    began: Timestamp,
    replaced_token: Option<String>,
}

impl Grant {
    fn is_live(&self, now: Timestamp) -> bool {
        !self.ended && now < self.began + Span::days(90)
    }
}

struct Session {
    device: Client,
    ended: bool,
    began: Timestamp,
    refreshed: Timestamp,
    replaced_token: Option<String>,
}

impl Account {
    fn is_merchant(&self) -> bool {
        self.person.role == "merchant"
    }

    fn is_live(&self, session: &Session, now: Timestamp) -> bool {
        let idle = Span::days(if self.is_merchant() { 14 } else { 7 });
        !session.ended && now < session.refreshed + idle && now < session.began + Span::days(30)
    }

    fn end_sessions(&mut self) {
        self.sessions.iter_mut().for_each(|session| session.ended = true);
        self.end_grants();
    }

    fn end_grants(&mut self) {
        self.grants.iter_mut().for_each(|grant| grant.ended = true);
    }

    /// Notes the session if the model grants one, and demands that the API did the same.
    fn expect_session(&mut self, granted: bool, device: Client, answer: &Answer) {
        assert_eq!(answer["accessToken"].is_string(), granted, "{answer:?}");
        let now = device.app.now();
        self.sessions.extend(granted.then_some(Session {
            device,
            ended: false,
            began: now,
            refreshed: now,
            replaced_token: None,
        }));
    }

    /// Whether the model accepts this guess.
    fn guess(&mut self, is_right: bool, now: Timestamp) -> bool {
        if now >= self.forgets_at {
            self.failures = 0;
        }
        if self.failures == 5 {
            return false;
        }
        self.failures = if is_right { 0 } else { self.failures + 1 };
        self.forgets_at = now + if self.failures == 5 { Span::minutes(30) } else { Span::days(1) };
        is_right && self.life == Life::Active
    }

    async fn take(&mut self, step: Step, shop: &OauthApp) {
        let app = &shop.app;
        let (person, now) = (self.person.on(app.mobile()), app.now());
        let is_known = matches!(self.life, Life::Active | Life::Suspended);
        let pick = |index: Index| (!self.sessions.is_empty()).then(|| index.index(self.sessions.len()));
        match step {
            _ if self.life == Life::Unborn => {
                person.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
                (self.person, self.life) = (person.sign_up().await, Life::Active);
                let device = self.person.client.clone();
                self.expect_session(true, device.clone(), &device.refresh().await);
            }
            Step::SignUp => {
                let route = if self.is_merchant() { "register" } else { "signup/initiate" };
                assert_eq!(person.step(route, person.form()).await.status, if is_known { 409 } else { 410 });
            }
            Step::SignIn => {
                let granted = self.guess(true, now);
                self.expect_session(granted, person.client.clone(), &person.sign_in().await);
            }
            Step::HalfSignIn => {
                let granted = self.guess(true, now) && self.is_merchant();
                self.expect_session(
                    granted,
                    person.client.clone(),
                    &person.try_password(&person.password).await,
                );
                self.expect_session(false, app.mobile(), &enter_last_code(&person.on(app.mobile())).await);
            }
            Step::CodeAlone => {
                drop(person.step("login/request-otp", person.form()).await);
                let granted = self.life == Life::Active && person.role != "seller";
                self.expect_session(granted, person.client.clone(), &enter_last_code(&person).await);
            }
            Step::WrongPasswords(count) => {
                for _ in 0..count {
                    let granted = self.guess(false, now);
                    self.expect_session(
                        granted,
                        app.mobile(),
                        &person.try_password("Not-The-Password-1").await,
                    );
                }
            }
            Step::Refresh(index) if let Some(index) = pick(index) => {
                let is_live = self.is_live(&self.sessions[index], now);
                let session = &mut self.sessions[index];
                let token = session.device.refresh_token();
                session.device.refresh().await.has_status(if is_live { 200 } else { 401 });
                if is_live {
                    (session.refreshed, session.replaced_token) = (now, Some(token));
                }
            }
            Step::Replay(index) if let Some(index) = pick(index) => {
                let Some(token) = &self.sessions[index].replaced_token else { return };
                person.post("/auth/refresh", json!({"refreshToken": token})).await.has_status(401);
                if self.is_live(&self.sessions[index], now) {
                    self.end_sessions();
                }
            }
            Step::SignOut(index) if let Some(index) = pick(index) => {
                self.sessions[index].device.sign_out().await.ok();
                self.sessions[index].ended = true;
            }
            Step::Authorize => {
                let (is_let_in, browser) = (self.guess(true, now), person.on(app.browser()));
                drop(browser.sign_in().await);
                let answer = shop.authorize(&browser, &[("prompt", "none")]).await;
                assert_eq!(answer.header("location").unwrap().contains("code="), is_let_in);
                if is_let_in {
                    let granted = shop.grant(&browser, &[]).await;
                    self.grants.push(Grant { granted, ended: false, began: now, replaced_token: None });
                }
            }
            Step::RefreshGrant(index) if !self.grants.is_empty() => {
                let grant = index.get_mut(&mut self.grants);
                if !grant.is_live(now) {
                    return grant.granted.assert_ended().await;
                }
                grant.replaced_token = Some(grant.granted.refresh_token());
                grant.granted.refresh().await;
            }
            Step::ReplayGrant(index) if !self.grants.is_empty() => {
                let grant = index.get_mut(&mut self.grants);
                let Some(token) = &grant.replaced_token else { return };
                shop.refresh(token, &[]).await.has_status(400);
                grant.ended = true;
            }
            Step::Disconnect(index) if let Some(index) = pick(index) => {
                let answer = self.sessions[index].device.delete(&format!("/auth/me/apps/{}", shop.id)).await;
                if answer.status == 200 {
                    self.end_grants();
                }
            }
            Step::Reset => self.reset(&person).await,
            Step::Suspend(on) if is_known && on != (self.life == Life::Suspended) => {
                let path = format!("/admin/users/{}/{}suspend", person.id, if on { "" } else { "un" });
                app.super_admin().await.patch(&path, json!({"reason": "A review"})).await.ok();
                self.life = if on { Life::Suspended } else { Life::Active };
                self.end_sessions();
            }
            Step::Delete if is_known => {
                let form = json!({"confirm": person.email, "reason": "Asked by post"});
                app.super_admin().await.delete(&format!("/admin/users/{}", person.id)).json(form).await.ok();
                self.life = Life::Deleted;
                self.end_sessions();
            }
            Step::Wait(days) => app.advance(Span::days(days)).await,
            _ => {}
        }
    }

    async fn reset(&mut self, person: &Person) {
        person.step("forgot-password", person.form()).await.ok();
        let (sent, password) =
            (person.app.last_message(&person.email).await, format!("{}x", person.password));
        let proof = json!({"email": person.email, "otp": sent.code(), "token": sent.link_token(), "password": password});
        let answer = person.step("reset-password", proof).await;
        assert_eq!(answer.status == 200, self.life == Life::Active, "{answer:?}");
        self.expect_session(false, person.client.clone(), &answer);
        if self.life == Life::Active {
            (self.person.password, self.failures) = (password, 0);
            self.end_sessions();
        }
    }

    async fn compare(&self, now: Timestamp) {
        let lifetime = if self.is_merchant() { Span::days(7) } else { Span::minutes(15) };
        for session in &self.sessions {
            let (is_good, me) =
                (self.is_live(session, now) && now < session.refreshed + lifetime, session.device.me().await);
            assert_eq!(me.status == 200, is_good, "{me:?}");
        }
        for grant in &self.grants {
            assert_eq!(grant.granted.is_live().await, grant.is_live(now));
        }
    }
}

/// The newest code in the mailbox, whatever it was sent for.
async fn enter_last_code(person: &Person) -> Answer {
    let sent = person.app.messages_to(&person.email).await;
    let otp = sent.iter().rev().find_map(Message::code).unwrap_or("000000");
    person.step("login/verify-otp", json!({"email": person.email, "otp": otp})).await
}

#[tokio::test]
async fn the_api_grants_and_ends_sessions_exactly_as_the_model_does() {
    for seed in seeds() {
        let app = TestApp::start().await;
        let shop = OauthApp::register(&app.super_admin().await, json!({})).await;
        let mut accounts = ROLES.map(|role| {
            let (person, forgets_at) = (app.newcomer(role), app.now());
            Account {
                person,
                life: Life::Unborn,
                failures: 0,
                forgets_at,
                sessions: Vec::new(),
                grants: Vec::new(),
            }
        });
        for (who, step) in steps().new_tree(&mut runner(seed, 1)).unwrap().current() {
            println!("seed {seed}: the {} takes {step:?}", ROLES[who]);
            app.advance(PAUSE).await;
            accounts[who].take(step, &shop).await;
            for account in &accounts {
                account.compare(app.now()).await;
            }
        }
        assert_sound(&app);
    }
}
