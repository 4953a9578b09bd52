use torana_shared::accounts::seller::Review;
use torana_shared::accounts::{Account, Unique, UniqueKind};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::store::Changes;
use torana_shared::values::{Parsed, line, typed};

use crate::alike::{self, Likeness};

pub struct Brand {
    pub name: String,
    /// Without case, spacing or Unicode form: what makes two names the same.
    pub canonical: String,
}

impl Brand {
    pub fn parse(text: &str) -> Parsed<Self> {
        let name = line(text, 2, 100)?.split_whitespace().collect::<Vec<_>>().join(" ");
        let canonical = typed::folded(&name);
        if !canonical.contains(char::is_alphanumeric) {
            return Err("Use at least one letter or digit.".into());
        }
        Ok(Self { name, canonical })
    }
}

/// Refuses the seller's brand if it looks like another's. At approval only an approved one counts, since
/// the first release let look-alikes wait side by side.
pub async fn require_distinct(ctx: &Ctx, account: &Account, changes: &mut Changes) -> Result<()> {
    let Some(own) = account.own_brand() else { return Ok(()) };
    let mut rivals = alike::enter(ctx, account.id, &Likeness::of_brand(ctx, &own.name), changes).await?;
    rivals.retain(|rival| {
        own.review == Review::Pending || rival.own_brand().is_some_and(|it| it.review == own.review)
    });
    let unique = Unique::new(ctx, UniqueKind::Brand, &own.canonical);
    match rivals.first() {
        Some(rival) if rival.deleted_at.is_some() => Err(unique.retired(&ctx.policy.brand)),
        Some(_) => Err(unique.taken()),
        None => Ok(()),
    }
}
