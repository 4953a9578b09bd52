use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use crate::model::accounts::{Account, Choice, ConsentRecord};
use crate::model::error::{Error, Result};
use crate::platform::Ctx;
use crate::platform::crypto::{from_base64url, to_base64url};
use crate::platform::store::{Order, Page, Stored, Window};

/// A list's query. Take it as a `Query` of its own, beside any filters.
#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Paging {
    /// 25 by default. More than 100 gives 100.
    #[param(minimum = 1)]
    limit: Option<u32>,
    /// The previous page's `nextCursor`.
    cursor: Option<String>,
}

impl Paging {
    pub fn window(&self, order: Order) -> Result<Window> {
        let limit = match self.limit.unwrap_or(25).min(100) {
            0 => return Err(Error::invalid("limit", "Ask for 1 to 100 items.")),
            limit => limit as usize,
        };
        let position = |cursor: &str| {
            let text = from_base64url(cursor).and_then(|bytes| String::from_utf8(bytes).ok());
            let text =
                text.filter(|text| text.len() <= 256 && text.bytes().all(|byte| byte.is_ascii_graphic()));
            text.ok_or_else(|| Error::invalid("cursor", "Send the nextCursor of the previous page."))
        };
        let after = self.cursor.as_deref().filter(|cursor| !cursor.is_empty()).map(position).transpose()?;
        Ok(Window { after, ..Window::first(limit, order) })
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Items<T> {
    pub items: Vec<T>,
    /// Null on the last page.
    pub next_cursor: Option<String>,
}

impl<T> Items<T> {
    pub fn new(items: Vec<T>, next: Option<String>) -> Self {
        Self { items, next_cursor: next.map(to_base64url) }
    }

    pub fn of<R>(page: Page<R>, view: impl FnMut(Stored<R>) -> T) -> Self {
        Self::new(page.records.into_iter().map(view).collect(), page.next)
    }
}

impl Items<ConsentRecord> {
    pub async fn of_consents(ctx: &Ctx, account: &Account, window: &Window) -> Result<Self> {
        let (choices, next) = Choice::history(ctx, account, window).await?;
        Ok(Self::new(choices.into_iter().map(Into::into).collect(), next))
    }
}
