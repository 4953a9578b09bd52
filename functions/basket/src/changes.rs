//! The ways in which a cart or wishlist changes.

use serde_json::Value;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::store::retrying;
use uuid::Uuid;

use crate::basket::Basket;
use crate::catalogue::Stock;
use crate::kind::Kind;
use crate::lines::{self, Line, Reason, Skipped};

/// Merges a guest's lines, and tells which were left out.
pub async fn sync(ctx: &Ctx, buyer: Uuid, kind: Kind, sent: &[Value]) -> Result<(Basket, Vec<Skipped>)> {
    let lines: Vec<_> = sent.iter().map(|line| lines::read(line, kind)).collect();
    let stock = Stock::of(ctx, lines.iter().flatten().map(|line| &line.product).collect()).await?;
    edit(ctx, buyer, kind, |basket| {
        let objection = |line: &Result<Line, Skipped>| match line {
            Err(unreadable) => Some(unreadable.clone()),
            Ok(line) => {
                let merged = stock.admits(&line.product, kind).and_then(|()| basket.merge(line));
                merged.err().map(|reason| Skipped::new(&line.product, reason))
            }
        };
        Ok(lines.iter().filter_map(objection).collect())
    })
    .await
}

pub async fn add(ctx: &Ctx, buyer: Uuid, kind: Kind, line: &Line) -> Result<Basket> {
    let stock = Stock::of(ctx, [&line.product].into()).await?;
    stock.admits(&line.product, kind).map_err(Reason::refusal)?;
    Ok(edit(ctx, buyer, kind, |basket| basket.add(line)).await?.0)
}

/// Applies `change` to the stored basket, again if another tab got there first.
pub async fn edit<T>(
    ctx: &Ctx,
    buyer: Uuid,
    kind: Kind,
    change: impl Fn(&mut Basket) -> Result<T>,
) -> Result<(Basket, T)> {
    retrying(|| async {
        let mut basket = ctx.store.get_or_default(kind.key(buyer)).await?;
        let before = basket.value.clone();
        let outcome = change(&mut basket)?;
        if basket.value != before {
            ctx.store.put(&basket).await?;
        }
        Ok((basket.value, outcome))
    })
    .await
}
