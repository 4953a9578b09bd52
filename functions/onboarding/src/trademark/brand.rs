use torana_shared::accounts::seller::alike::{self, Likeness};
use torana_shared::accounts::seller::{Review, Trademark};
use torana_shared::accounts::{Unique, UniqueKind};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::store::{Address, Changes};
use torana_shared::time::Timestamp;
use torana_shared::values::{Parsed, line, typed};
use uuid::Uuid;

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

    /// What claiming it reads, for those who prefetch.
    pub fn addresses(&self, ctx: &Ctx) -> Vec<Address> {
        let likenesses = Likeness::of_brand(ctx, &self.name);
        let claim = Unique::new(ctx, UniqueKind::Brand, &self.canonical).addresses();
        likenesses.iter().flat_map(Likeness::addresses).chain(claim).collect()
    }

    pub fn submitted(&self, at: Timestamp) -> Trademark {
        let (name, canonical) = (self.name.clone(), self.canonical.clone());
        Trademark { id: Uuid::new_v4(), name, canonical, submitted_at: at, review: Review::Pending }
    }
}

/// Refuses the seller's brand if it looks like another's. At approval only an approved one counts, since
/// the first release let look-alikes wait side by side.
pub async fn require_distinct(
    ctx: &Ctx,
    seller_id: Uuid,
    own: Option<&Trademark>,
    changes: &mut Changes,
) -> Result<()> {
    let Some(own) = own else { return Ok(()) };
    let mut rivals = alike::enter(ctx, seller_id, &Likeness::of_brand(ctx, &own.name), changes).await?;
    rivals.retain(|rival| {
        own.review == Review::Pending || rival.own_brand().is_some_and(|it| it.review == own.review)
    });
    let unique = Unique::new(ctx, UniqueKind::Brand, &own.canonical);
    for rival in rivals {
        let Some(theirs) = rival.own_brand().filter(|_| rival.deleted_at.is_some()) else {
            return Err(unique.taken());
        };
        // The super admin may have lifted it.
        if ctx
            .store
            .get(&Unique::new(ctx, UniqueKind::Brand, &theirs.canonical).retirement())
            .await?
            .is_some()
        {
            return Err(unique.retired(&ctx.policy.brand));
        }
    }
    Ok(())
}
