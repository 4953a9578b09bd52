//! From an audit row to the messages that announce it.

mod recipients;
mod rules;

use std::collections::BTreeMap;

use serde_json::Value;
use torana_shared::accounts::{Account, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::Audit;
use torana_shared::error::Result;
use torana_shared::messages::{Content, Fact, Message, Topic};
use torana_shared::values::Identifier;

use rules::{Plan, is_marked, work_behind};

pub async fn queue(ctx: &Ctx, row: &Audit) -> Result<()> {
    let plan = Plan::of(row);
    // Not `accounts::get`: a deleted account is still told of its deletion.
    let account = match row.user_id.filter(|_| plan.user.or(plan.admins).is_some()) {
        Some(user_id) => ctx.store.get(&Account::key(user_id)).await?,
        None => None,
    };
    let mut facts = plan.facts(row);

    let texts = plan.sms && ctx.env.var("TORANA_SMS_PROVIDER") != Some("none");
    if let Some((topic, to)) = plan.user.zip(row.outsider(ctx)?).filter(|(_, to)| texts || !to.is_phone()) {
        let content = Content::News { topic, name: None, facts: facts.clone() };
        let locale = account.as_ref().map(|account| account.locale).unwrap_or_default();
        let message = Message::new(to, row.role.unwrap_or(Role::Buyer), locale, content);
        Message { id: format!("{}.outsider", row.id), ..message }.queue(ctx).await?;
    }
    if let (Some(topic), Some(account)) = (plan.user, &account) {
        for to in
            recipients::of_user(ctx, row, account).await?.into_iter().filter(|to| texts || !to.is_phone())
        {
            let mut facts = facts.clone();
            let link = row.not_me_link(ctx)?.filter(|(mailbox, _)| to == mailbox.into());
            facts.extend(link.map(|(_, url)| (Fact::NotMeLink, url.into())));
            let is_unproven = !to.is_phone() && (!account.email_verified || is_marked(row, "unproven"));
            Message { is_unproven, ..notice(row, topic, &facts, account, to) }.queue(ctx).await?;
        }
    }
    if let Some(topic) = plan.admins {
        facts.retain(|fact, _| !matches!(fact, Fact::WaysIn | Fact::SourceAddress));
        let seller = account.as_ref().and_then(|account| account.profile_name.as_ref());
        facts.extend(seller.map(|name| (Fact::Seller, name.as_str().into())));
        let admins = recipients::active_admins(ctx).await?;
        for admin in admins.iter().filter(|admin| admin.require_permission(work_behind(topic)).is_ok()) {
            notice(row, topic, &facts, admin, (&admin.email).into()).queue(ctx).await?;
        }
    }
    Ok(())
}

fn notice(
    row: &Audit,
    topic: Topic,
    facts: &BTreeMap<Fact, Value>,
    reader: &Account,
    to: Identifier,
) -> Message {
    // At an unverified or former address, the name may be a stranger's choice of words.
    let name = reader.profile_name.as_ref().filter(|_| reader.email_verified && reader.answers_to(&to));
    let content =
        Content::News { topic, name: name.map(|name| name.as_str().to_owned()), facts: facts.clone() };
    let id = format!("{}.{}.{}", row.id, reader.id, if to.is_phone() { "sms" } else { "email" });
    Message { id, ..Message::new(to, reader.role, reader.locale, content) }
}
