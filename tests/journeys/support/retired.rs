use super::*;
use crate::deletion::remove;

fn lift(root: &Person, fields: Value) -> Request {
    reasoned(root, "POST", "/admin/retired/lift", fields)
}

#[tokio::test]
async fn only_what_is_lifted_is_free_again_before_or_after_erasure() {
    for is_erased in [false, true] {
        let app = TestApp::with_policy("erase_after_days = 1").await;
        let gone = active_seller(&app).await;
        remove(&app.super_admin().await, &gone).await.ok();
        app.advance(Span::hours(if is_erased { 25 } else { 1 })).await;
        let (root, brand) = (app.super_admin().await, own_brand(&gone));
        let heir = Person { email: gone.email.clone(), phone: gone.phone.clone(), ..app.newcomer("seller") };

        lift(&root, json!({ "identifier": gone.email.to_uppercase() })).await.ok();
        lift(&root, json!({ "identifier": gone.email })).await.refused(404, "NOT_FOUND");
        assert!(subjects_to(&app, &gone.email).await.last().unwrap().contains("can be used"));
        heir.step("signup/initiate", heir.form()).await.refused(410, "CREDENTIAL_RETIRED");
        lift(&root, json!({ "identifier": &gone.phone[3..] })).await.ok();
        assert!(app.last_message(&gone.phone).await.text.contains("can be used"));
        let heir = heir.sign_up().await;
        verify_pan(&heir, PAN).await.ok();
        penny_drop(&heir, &own_account(&heir)).await.ok();
        submit_brand(&heir, &brand).await.refused(410, "CREDENTIAL_RETIRED");

        let (_, sent) =
            app.sent_during(lift(&root, json!({ "brand": brand.to_lowercase() })).into_future()).await;
        assert_eq!(sent.len(), usize::from(!is_erased));
        submit_brand(&heir, &brand).await.created();
        let rows = root.get("/admin/audit?event=RETIREMENT_LIFTED").await.ok().items();
        assert!(
            rows.len() == 3 && rows.iter().all(|row| (row["userId"] == gone.id) != is_erased),
            "{rows:?}"
        );
        assert_eq!(root.get(&format!("/admin/users/{}", gone.id)).await.ok()["user"]["status"], "DELETED");
    }
}

#[tokio::test]
async fn it_takes_exactly_one_value() {
    let root = TestApp::start().await.super_admin().await;
    for fields in
        [json!({}), json!({ "identifier": root.email, "brand": "Kaveri" }), json!({ "identifier": "asha" })]
    {
        lift(&root, fields).await.invalid("identifier");
    }
    lift(&root, json!({ "identifier": root.email })).await.refused(404, "NOT_FOUND");
}
