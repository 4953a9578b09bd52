//! The one search box: an id, a phone, or the starts of words.

use torana_shared::accounts::{Account, Unique, UniqueKind, all_stored};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::index::{self, Term};
use torana_shared::store::{Order, Sifted, Window, sift};
use torana_shared::values::{Email, Parsed, Phone, typed};
use uuid::Uuid;

const LONGEST: usize = 254;

pub enum Sought {
    Id(Uuid),
    /// With the text as typed, which may also begin an email.
    Phone(Phone, String),
    /// Each must begin one of the account's.
    Words(Vec<String>),
}

impl Sought {
    /// `None` for a text with nothing in it.
    pub fn parse(ctx: &Ctx, text: &str) -> Parsed<Option<Self>> {
        if text.chars().count() > LONGEST {
            return Err(format!("Use at most {LONGEST} characters.").into());
        }
        let words = index::words(&text.replace([',', ';', '<', '>', '(', ')', '"'], " "));
        Ok(match (typed::plain(text).parse(), Phone::parse(text, &ctx.policy.phone_regions)) {
            (Ok(id), _) => Some(Self::Id(id)),
            (_, Ok(phone)) => Some(Self::Phone(phone, words.concat())),
            _ => (!words.is_empty()).then_some(Self::Words(words)),
        })
    }

    pub fn fits(&self, account: &Account) -> bool {
        match self {
            Self::Id(id) => account.id == *id,
            Self::Phone(phone, _) => account.phone.as_ref() == Some(phone),
            Self::Words(starts) => {
                let words = account.words();
                starts.iter().all(|start| words.iter().any(|word| word.starts_with(start)))
            }
        }
    }

    /// A page of the accounts that fit and are `wanted`, in the order of the word that was found.
    pub async fn find(
        &self,
        ctx: &Ctx,
        window: &Window,
        wanted: impl Fn(&Account) -> bool,
    ) -> Result<(Vec<Account>, Option<String>)> {
        let (mut found, next) = self.find_by_term(ctx, window, &wanted).await?;
        if let (Self::Phone(_, typed), None) = (self, &next) {
            let room = Window::first(window.limit.saturating_sub(found.len()).max(1), Order::Ascending);
            let others = |account: &Account| wanted(account) && !self.fits(account);
            found.extend(Self::Words(vec![typed.clone()]).find_by_term(ctx, &room, others).await?.0);
            found.truncate(window.limit);
        }
        Ok((found, next))
    }

    async fn find_by_term(
        &self,
        ctx: &Ctx,
        window: &Window,
        wanted: impl Fn(&Account) -> bool,
    ) -> Result<(Vec<Account>, Option<String>)> {
        let keep = |account: &Account| self.fits(account) && wanted(account);
        let (found, next) = match self.term(ctx) {
            Some(term) => {
                let window = Window { order: Order::Ascending, ..window.clone() };
                sift(&window, |window| read(ctx, &term, window, &keep)).await?
            }
            None => (Vec::new(), None),
        };
        if !found.is_empty() || next.is_some() || window.after.is_some() {
            return Ok((found, next));
        }
        Ok((self.named(ctx).await?.into_iter().filter(keep).collect(), None))
    }

    /// The longest word is likely to be the rarest.
    fn term(&self, ctx: &Ctx) -> Option<Term> {
        match self {
            Self::Id(_) => None,
            Self::Phone(phone, _) => Some(Term::phone(ctx, phone)),
            Self::Words(words) => words.iter().max_by_key(|word| word.len()).map(|word| Term::word(word)),
        }
    }

    /// An id, or a whole address or slug, needs no index, which may be a moment behind.
    async fn named(&self, ctx: &Ctx) -> Result<Option<Account>> {
        let unique = match self {
            Self::Id(id) => return Ok(ctx.store.get(&Account::key(*id)).await?.map(|it| it.value)),
            Self::Phone(phone, _) => Unique::of(ctx, &phone.into()),
            Self::Words(words) => match Email::parse(&words.concat()) {
                Ok(email) => Unique::of(ctx, &(&email).into()),
                Err(_) => Unique::new(ctx, UniqueKind::Slug, &words.concat()),
            },
        };
        let Some(id) = unique.owner(ctx).await?.id() else { return Ok(None) };
        Ok(ctx.store.get(&Account::key(id)).await?.map(|it| it.value))
    }
}

async fn read(
    ctx: &Ctx,
    term: &Term,
    window: Window,
    keep: impl Fn(&Account) -> bool,
) -> Result<Sifted<Account>> {
    let page = term.entries(ctx, &window).await?;
    let mut ids: Vec<_> = page.records.iter().map(|entry| entry.user_id).collect();
    ids.sort_unstable();
    ids.dedup();
    let accounts = all_stored(ctx, ids).await?;
    let found = page.records.iter().filter_map(|entry| {
        let account = accounts.iter().find(|account| account.id == entry.user_id && keep(account))?;
        // Several of its words may begin alike, and it is listed at the first.
        let first = Term::all_of(ctx, account).into_iter().filter(|own| term.leads_to(own)).min()?;
        (first == entry.term).then(|| (entry.position(term), account.value.clone()))
    });
    Ok((found.collect(), page.next))
}
