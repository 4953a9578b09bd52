//! A buyer's cart or wishlist: one item, so that every change to it is whole.

use serde::{Deserialize, Serialize};
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::store::{Key, Record, Table};
use uuid::Uuid;

use crate::kind::Kind;
use crate::lines::{Line, MOST_OF_A_PRODUCT, Product, Reason};

const MOST_LINES: usize = 100;

/// Lines in the order in which they were added.
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Basket {
    pub lines: Vec<Line>,
}

impl Kind {
    pub fn key(self, buyer: Uuid) -> Key<Basket> {
        Key::new(format!("USER#{buyer}"), self.name().to_ascii_uppercase())
    }
}

impl Record for Basket {
    const TABLE: Table = Table::Commerce;
}

impl Basket {
    /// Keeps the larger quantity, so that merging a line again changes nothing.
    pub fn merge(&mut self, line: &Line) -> Result<(), Reason> {
        let is_full = self.lines.len() >= MOST_LINES;
        match self.find(&line.product) {
            Some(held) => held.qty = held.qty.max(line.qty),
            None if is_full => return Err(Reason::BasketFull),
            None => self.lines.push(line.clone()),
        }
        Ok(())
    }

    /// Adds to the quantity that is there.
    pub fn add(&mut self, line: &Line) -> Result<()> {
        let held = self.find(&line.product).and_then(|held| held.qty).unwrap_or(0);
        let qty = line.qty.map(|more| held + more);
        if qty > Some(MOST_OF_A_PRODUCT) {
            return Err(Error::invalid(
                "qty",
                format!("A cart holds at most {MOST_OF_A_PRODUCT} of a product."),
            ));
        }
        self.merge(&Line { qty, ..line.clone() }).map_err(Reason::refusal)
    }

    pub fn set_quantity(&mut self, product: &Product, qty: u32) -> Result<()> {
        if qty == 0 {
            self.remove(product);
            return Ok(());
        }
        let absent = || refusals::NOT_FOUND.saying("This product is not in the cart. Add it first.");
        self.find(product).ok_or_else(absent)?.qty = Some(qty);
        Ok(())
    }

    pub fn remove(&mut self, product: &Product) {
        self.lines.retain(|line| line.product != *product);
    }

    fn find(&mut self, product: &Product) -> Option<&mut Line> {
        self.lines.iter_mut().find(|line| line.product == *product)
    }
}
