//! A second run that fills in what the first left off.

use super::{BCRYPT, Operator, assert_notes, assert_report};
use crate::admin::{act_on, service_key};
use crate::harness::*;

const TOTP: &str = "GHPWW5FAHLDJTIOGHVKXCAU5QYQIPKZU";

impl Operator {
    /// With verified addresses and nothing else.
    async fn import_bare(&self, role: &'static str, name: &str) -> Person {
        let email = format!("{name}@example.com");
        let phone = if role == "seller" { "9876543210" } else { "" };
        self.import_with(
            format!("email,phone,phoneVerified\n{email},{phone},1"),
            &["--role", role, "--email-verified"],
        )
        .await
        .succeeded();
        let id = self.users().await.iter().find(|user| user["email"] == email).unwrap()["id"]
            .as_str()
            .unwrap()
            .to_owned();
        Person { id, ..self.person(role, &email) }
    }

    async fn mend_hash(&self, person: &Person) -> Finished {
        let file = format!("email,role,hash\n{},{},{BCRYPT}", person.email, person.role);
        self.import_with(file, &["--mend", "--email-verified"]).await
    }
}

#[tokio::test]
async fn a_mend_fills_in_a_hash_a_ban_a_link_and_an_authenticator_and_tells_nobody() {
    let operator = Operator::start().await;
    let (asha, ravi) =
        (operator.import_bare("buyer", "asha").await, operator.import_bare("buyer", "ravi").await);
    asha.try_password(PASSWORD).await.refused(401, "AUTH_INVALID_CREDENTIALS");
    let file = format!(
        "email,id,emailVerified,hash,blocked,identities,totpSecret,name\n\
         asha@example.com,{},1,{BCRYPT},,google:1,{TOTP},Asha Rao\nravi@example.com,,1,,1,,,\nmira@example.com,,1,,,,,\n",
        uuid::Uuid::new_v4()
    );
    let (before, fields) =
        (operator.users().await, ["passwordHash", "status", "identities", "totpEnabled", "name"]);

    operator.import_with(file.replace("mira", "ravi"), &[]).await.failed_saying("left out");
    let dry = operator.import_with(&file, &["--mend", "--dry-run"]).await;
    assert_notes(&dry, &["1 would be imported, 2 would be mended, 0 already there"]);
    assert_eq!(operator.users().await, before);

    let mended = operator.app.sends_nothing(operator.import_with(&file, &["--mend"])).await;
    assert_notes(&mended, &["1 imported, 2 mended, 0 already there, 0 left out."]);
    let wanted = [
        &*format!("{BCRYPT}|ACTIVE|google:1|true|null"),
        "null|ACTIVE|null|false|null",
        "null|SUSPENDED|null|false|null",
    ];
    assert_eq!(operator.listing(&fields).await, wanted);
    assert_notes(&operator.import_with(&file, &["--mend"]).await, &["0 imported, 0 mended, 3 already there"]);
    assert_notes(&operator.mend_hash(&ravi).await, &["0 imported, 1 mended"]);

    let rows =
        operator.root.get(&format!("/admin/audit?event=USER_MENDED&userId={}", asha.id)).await.ok().items();
    assert_eq!(
        (rows.len(), &rows[0]["details"]["fields"]),
        (1, &json!(["passwordHash", "identities", "totpSecret"]))
    );
    assert!(rows[0]["actorId"].is_string());
    asha.sign_in().await.asks_for("VERIFY_TOTP");
    let app = totp_rs::Totp::from_url(format!("otpauth://totp/shop?secret={TOTP}")).unwrap();
    let code = app.generate(operator.app.now().seconds().try_into().unwrap()).to_string();
    asha.step("login/verify-totp", json!({ "code": code })).await.ok();
    ravi.sign_in().await.refused(403, "ACCOUNT_SUSPENDED");
}

#[tokio::test]
async fn only_an_account_that_is_as_its_import_left_it_is_mended() {
    let operator = Operator::start().await;
    let root = &operator.root;
    let shop = operator.app.client().with_bearer(&service_key(root, &["users:write", "wallet:write"]).await);
    let tier = json!({ "public": { "tier": "gold" } });
    let mut people = Vec::new();
    for (role, name) in [
        ("buyer", "used"),
        ("buyer", "freed"),
        ("buyer", "noted"),
        ("seller", "paid"),
        ("buyer", "synced"),
        ("buyer", "late"),
    ] {
        people.push(operator.import_bare(role, name).await);
    }
    let [used, freed, noted, paid, synced, late] = &people[..] else { unreachable!() };
    Person { password: String::new(), ..used.clone() }.sign_in().await.ok();
    act_on(root, freed, "suspend").await.ok();
    act_on(root, freed, "unsuspend").await.ok();
    root.patch(&format!("/admin/users/{}/metadata", noted.id), tier.clone()).await.ok();
    shop.patch(&format!("/admin/users/{}/metadata", synced.id), tier).await.ok();
    let credit = json!({ "amount": 500, "reference": "order 1" });
    shop.post(&format!("/admin/sellers/{}/wallet/entries", paid.id), credit)
        .header("idempotency-key", "a")
        .await
        .created();
    let own = Person { password: String::new(), ..operator.app.newcomer("merchant") }.sign_up().await;

    assert_notes(&operator.mend_hash(synced).await, &["0 imported, 1 mended"]);
    let refuses = async |person: &Person, why: &str| {
        let finished = operator.mend_hash(person).await;
        assert_report(&finished, &["row 2: ", "0 imported, 0 mended, 0 already there, 1 left out."]);
        assert!(finished.stdout.contains(why), "{why}: {finished:?}");
    };
    refuses(used, "it has been used").await;
    let banned = operator.import(format!("email,blocked\n{},1", used.email)).await;
    assert_notes(
        &banned,
        &["row 2: status: The account is in use, and is not suspended here.", "0 imported"],
    );
    refuses(freed, "an admin has changed it").await;
    refuses(noted, "an admin has changed it").await;
    refuses(paid, "it has had money").await;
    let file = format!("email,role,name,hash\n{},merchant,Looms,{BCRYPT}", own.email);
    assert_report(&operator.import_with(file, &["--mend"]).await, &["row 2: email", "0 imported, 0 mended"]);
    operator.app.advance(Span::days(30)).await;
    refuses(late, "over 30 days old").await;
    assert_eq!(operator.listing(&["passwordHash"]).await.iter().filter(|hash| *hash != "null").count(), 1);
}

#[tokio::test]
async fn a_mend_replaces_nothing_and_takes_no_way_in_from_an_unverified_row() {
    let operator = Operator::start().await;
    let asha = operator.import_bare("buyer", "asha").await;
    let unverified = |blocked| format!("email,hash,blocked\nasha@example.com,{BCRYPT},{blocked}");
    let why = r#"row 2: passwordHash of "asha@example.com": The account lacks this, and cannot be mended: its address is verified"#;
    assert_report(&operator.import_with(unverified(0), &["--mend"]).await, &[why, "0 imported, 0 mended"]);
    assert_notes(&operator.import_with(unverified(1), &["--mend"]).await, &[why, "0 imported, 1 mended"]);
    assert_eq!(operator.listing(&["passwordHash", "status"]).await, ["null|SUSPENDED"]);

    operator.mend_hash(&asha).await.succeeded();
    let other = format!("email,emailVerified,hash\nasha@example.com,1,{}", BCRYPT.replace("$2a$", "$2b$"));
    let wanted = [
        r#"row 2: passwordHash of "asha@example.com": The account has another"#,
        "0 imported, 0 mended, 1 already there",
    ];
    assert_notes(&operator.import_with(other, &["--mend"]).await, &wanted);
    assert_eq!(operator.listing(&["passwordHash", "status"]).await, [format!("{BCRYPT}|SUSPENDED")]);
}

#[tokio::test]
async fn mending_and_importing_each_need_their_own_scope() {
    let operator = Operator::start().await;
    operator.import_bare("buyer", "asha").await;
    operator.app.write_file(
        "users",
        format!("email,emailVerified,hash\nasha@example.com,1,{BCRYPT}\nravi@example.com,1,\n"),
    );
    let mend = async |scope| {
        let key = service_key(&operator.root, &[scope]).await;
        operator.command(&["import", "users", "--mend"]).env("TORANA_KEY", key).run().await
    };
    mend("users:import").await.failed_saying("users:mend");
    let wanted = [r#"row 3: email "ravi@example.com": There is no such account"#, "0 imported, 1 mended"];
    assert_report(&mend("users:mend").await, &wanted);
}

#[tokio::test]
async fn a_mend_that_races_a_first_sign_in_comes_before_it_or_not_at_all() {
    let operator = Operator::start().await;
    let asha = Person { password: String::new(), ..operator.import_bare("buyer", "asha").await };
    asha.step("login/request-otp", json!({ "identifier": asha.email, "turnstileToken": "ok" })).await.ok();
    let rows = json!([{ "row": 1, "user": { "email": asha.email, "status": "SUSPENDED" } }]);

    let (signed_in, mend) = tokio::join!(
        asha.enter_code(&asha.email),
        operator.api().post("/admin/users/mend", json!({ "rows": rows }))
    );

    assert_eq!(signed_in.status == 200, mend.ok()["results"][0]["outcome"] == "LEFT_OUT", "{signed_in:?}");
}
