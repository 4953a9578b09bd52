//! Pages of records: those under one partition key, or those on the `list` index.

use futures::future::try_join_all;

use super::record::string;
use super::{Item, Key, Record, Store, Stored, Table, decode, text};
use crate::model::error::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Ascending,
    Descending,
}

/// Which part of a sorted run to read. Positions are sort keys without their prefix.
#[derive(Clone)]
pub struct Window {
    pub order: Order,
    pub limit: usize,
    /// The previous page's [`Page::next`].
    pub after: Option<String>,
    /// Inclusive bounds; `to` also admits every position that begins with it.
    pub from: Option<String>,
    pub to: Option<String>,
}

pub struct Page<T> {
    pub records: Vec<Stored<T>>,
    pub next: Option<String>,
}

impl Window {
    pub fn first(limit: usize, order: Order) -> Self {
        Self { order, limit, after: None, from: None, to: None }
    }

    fn bounds(&self) -> (String, String) {
        let low = self.from.clone().unwrap_or_default();
        let high = format!("{}{}", self.to.as_deref().unwrap_or_default(), char::MAX);
        match (self.after.clone(), self.order) {
            (Some(after), Order::Ascending) => (low.max(after), high),
            (Some(after), Order::Descending) => (low, high.min(after)),
            (None, _) => (low, high),
        }
    }

    /// Sorts items by their positions and keeps a page of them, with the cursor of the next.
    pub fn cut<T>(&self, mut items: Vec<(String, T)>) -> (Vec<T>, Option<String>) {
        let (low, high) = self.bounds();
        items.retain(|(position, _)| {
            (&low..=&high).contains(&position) && Some(position) != self.after.as_ref()
        });
        items.sort_by(|(left, _), (right, _)| left.cmp(right));
        if self.order == Order::Descending {
            items.reverse();
        }
        let more = items.len() > self.limit;
        items.truncate(self.limit);
        let next = items.last().filter(|_| more).map(|(position, _)| position.clone());
        (items.into_iter().map(|(_, item)| item).collect(), next)
    }
}

/// One partition of a table, or of its index.
struct Run<'a> {
    table: Table,
    indexed: bool,
    partition: &'a str,
    prefix: &'a str,
}

impl Store {
    /// A consistent page of the records under `pk` whose sort keys begin with `prefix`.
    pub async fn page<T: Record>(&self, pk: &str, prefix: &str, window: &Window) -> Result<Page<T>> {
        let run = Run { table: T::TABLE, indexed: false, partition: pk, prefix };
        let (items, next) = window.cut(self.read_run(run, window).await?);
        let records = items.into_iter().filter_map(|item| decode(item, self.now()).transpose());
        Ok(Page { records: records.collect::<Result<_>>()?, next })
    }

    /// Every record that [`Store::page`] would give, for runs that are known to be short.
    pub async fn all<T: Record>(&self, pk: &str, prefix: &str) -> Result<Vec<Stored<T>>> {
        let (mut window, mut records) = (Window::first(500, Order::Ascending), Vec::new());
        loop {
            let page = self.page(pk, prefix, &window).await?;
            records.extend(page.records);
            window.after = page.next;
            if window.after.is_none() {
                return Ok(records);
            }
        }
    }

    /// A page of several lists merged. The index only finds the records, which are then read
    /// consistently; one that joined a list a moment ago may be missing.
    pub async fn list<T: Record>(&self, lists: &[String], window: &Window) -> Result<Page<T>> {
        let mut reads = Vec::new();
        for list in lists {
            reads.push(
                self.read_run(Run { table: T::TABLE, indexed: true, partition: list, prefix: "" }, window),
            );
        }
        let (items, next) = window.cut(try_join_all(reads).await?.into_iter().flatten().collect());
        let keys: Vec<Key<T>> = items
            .iter()
            .filter_map(|item| Some(Key::new(string(item, "pk")?, string(item, "sk")?)))
            .collect();
        let mut records = self.get_many(&keys).await?;
        records.retain(|record| record.listing().is_some_and(|listing| lists.contains(&listing.list)));
        Ok(Page { records, next })
    }

    async fn read_run(&self, run: Run<'_>, window: &Window) -> Result<Vec<(String, Item)>> {
        let (low, high) = window.bounds();
        if low > high {
            return Ok(Vec::new());
        }
        let (partition, sort) = if run.indexed { ("listKey", "listSort") } else { ("pk", "sk") };
        // DynamoDB takes no empty key, and no position sorts below a space.
        let low = format!("{}{low}", run.prefix).max(" ".to_owned());
        // One more than the page shows whether more follow, and the cursor's own item is dropped.
        let wanted = window.limit + 2;
        let request = (self.client().query().table_name(self.name(run.table)?))
            .set_index_name(run.indexed.then(|| "list".to_owned()))
            .consistent_read(!run.indexed)
            .key_condition_expression(format!("{partition} = :partition AND {sort} BETWEEN :low AND :high"))
            .expression_attribute_values(":partition", text(run.partition))
            .expression_attribute_values(":high", text(format!("{}{high}", run.prefix).max(low.clone())))
            .expression_attribute_values(":low", text(low))
            .scan_index_forward(window.order == Order::Ascending)
            .limit(i32::try_from(wanted).unwrap_or(i32::MAX));
        let (mut items, mut start) = (Vec::new(), None);
        loop {
            let answer = request.clone().set_exclusive_start_key(start).send().await;
            let answer = answer.map_err(|it| self.failure(it))?;
            items.extend(
                answer.items.unwrap_or_default().into_iter().filter_map(|item| {
                    Some((string(&item, sort)?.strip_prefix(run.prefix)?.to_owned(), item))
                }),
            );
            start = answer.last_evaluated_key;
            if start.is_none() || items.len() >= wanted {
                return Ok(items);
            }
        }
    }
}
