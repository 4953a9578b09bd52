//! The record of consent follows the account, as claims do: saving one notes each choice that is new,
//! and files the one that it replaces. A sign-up that lapses thus leaves none behind.

use uuid::Uuid;

use crate::identity::audit::Audit;
use crate::model::accounts::{Account, Choice, ConsentPurpose};
use crate::model::error::Result;
use crate::model::event::Event;
use crate::platform::Ctx;
use crate::platform::store::{Changes, Key, Record, Table, Window};

const PREFIX: &str = "CONSENT#";

impl Record for Choice {
    const TABLE: Table = Table::Users;
}

impl Choice {
    /// Made in this request, of the version that is in force.
    pub fn now(ctx: &Ctx, purpose: ConsentPurpose, accepted: bool) -> Self {
        let (version, language) = (purpose.version(&ctx.policy), Some(ctx.client.locale));
        Self { purpose, accepted, version, language, at: ctx.now() }
    }

    /// Withdraws what the account has accepted since it was `earlier`, which may have been an intruder's doing.
    pub fn disown_since(ctx: &Ctx, account: &mut Account, earlier: &Account) {
        for purpose in ConsentPurpose::ALL {
            if account.latest_choice(purpose) != earlier.latest_choice(purpose) {
                account.choose(Self::now(ctx, purpose, false));
            }
        }
    }

    /// A page of an account's choices, and the position from which the next goes on.
    pub async fn history(
        ctx: &Ctx,
        account: &Account,
        window: &Window,
    ) -> Result<(Vec<Self>, Option<String>)> {
        // One more than the page, so that cutting shows whether any follow.
        let wider = Window { limit: window.limit + 1, ..window.clone() };
        let filed = ctx.store.page::<Self>(&partition(account.id), PREFIX, &wider).await?.records;
        let latest = ConsentPurpose::ALL.into_iter().filter_map(|purpose| account.latest_choice(purpose));
        let all = filed.into_iter().map(|choice| choice.value).chain(latest);
        Ok(window.cut(all.map(|choice| (choice.position(), choice)).collect()))
    }

    fn position(&self) -> String {
        format!("{}#{:?}#{}#{}", self.at.sortable(), self.purpose, self.version, self.accepted)
    }
}

fn partition(id: Uuid) -> String {
    format!("USER#{id}")
}

pub(super) fn follow(ctx: &Ctx, account: &mut Account, changes: &mut Changes) -> Result<()> {
    let earlier = account.journal.as_read.clone();
    // Neither an erasure nor an import is the person's own choice.
    if account.deleted_at.is_some() || (earlier.is_none() && account.imported) {
        return Ok(());
    }
    for purpose in ConsentPurpose::ALL {
        let before = earlier.as_ref().and_then(|earlier| earlier.latest_choice(purpose));
        let accepted = account.consents_to(purpose);
        let is_recorded = account.choices.iter().any(|it| (it.purpose, it.accepted) == (purpose, accepted));
        if !is_recorded && accepted != before.is_some_and(|before| before.accepted) {
            let choice = Choice::now(ctx, purpose, accepted);
            // A sign-up may be saved for the first time some minutes after its form was sent.
            let sent_at = account.consent.as_ref().filter(|_| earlier.is_none()).map(|consent| consent.at);
            account.keep_choice(Choice { at: sent_at.unwrap_or(choice.at), ..choice });
        }
        let is_member = earlier.as_ref().is_some_and(|earlier| !earlier.is_disposable());
        let Some(latest) = account.latest_choice(purpose).filter(|&it| is_member && Some(it) != before)
        else {
            continue;
        };
        if let Some(before) = before {
            let key = Key::new(partition(account.id), format!("{PREFIX}{}", before.position()));
            changes.overwrite(key, before)?;
        }
        let event = if latest.accepted { Event::ConsentGiven } else { Event::ConsentWithdrawn };
        Audit::of(ctx, event, account)
            .with("purpose", purpose)
            .with("version", latest.version)
            .add_to(changes)?;
    }
    Ok(())
}
