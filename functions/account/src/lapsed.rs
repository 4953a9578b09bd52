//! The first release kept an unfinished sign-up for ever once its email was proven. This gives each
//! of those the end that saving one now gives it.

use torana_shared::accounts::{self, Account, Role, Status};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::store::{Backlog, Changes, Stored};

pub async fn catch_up(ctx: &Ctx) -> Result<()> {
    let lists = [Role::Buyer, Role::Seller].map(|role| Account::list(role, Status::Pending)).into();
    let backlog = Backlog { name: "UNFINISHED", lists, page_size: 25, pages_at_a_time: 12 };
    backlog.work_through(&ctx.store, |page| give_ends(ctx, page)).await.map(drop)
}

async fn give_ends(ctx: &Ctx, page: Vec<Stored<Account>>) -> Result<()> {
    for mut account in page.into_iter().filter(|it| it.is_disposable() && it.email_verified) {
        let mut changes = Changes::new();
        match account.has_lapsed(ctx.now()) {
            true => accounts::remove_unfinished(ctx, &account, &mut changes).await?,
            false => accounts::save(ctx, &mut account, &mut changes).await?,
        }
        ctx.store.commit(changes).await?;
    }
    Ok(())
}
