//! A small marketplace's first weeks: people arrive, some give up, and sellers are paid.

use serde_json::json;
use torana_shared::time::Span;

use super::selling::{self, ALL_STEPS, Trade};
use super::visitor::Visitor;
use crate::Result;
use crate::local::Stack;

const FIRST_NAMES: [&str; 11] =
    ["Aarav", "Diya", "Ishaan", "Kavya", "Rohan", "Sana", "Vikram", "Leela", "Farhan", "Nisha", "Gopal"];
const LAST_NAMES: [&str; 7] = ["Menon", "Patel", "Khan", "Reddy", "Bose", "Gill", "D’Souza"];
const BUYERS_BY_DAY: [usize; 7] = [1, 2, 1, 2, 2, 4, 3];

/// How far a seller gets.
#[derive(Clone, Copy)]
enum Course {
    /// This many codes of the sign-up.
    Enters(usize),
    /// This many checks.
    Takes(usize),
    /// With this account of Cashfree's sandbox, if not an ordinary one.
    Sells(Option<(&'static str, &'static str)>),
    Suspended,
}

/// One arrives every other day. The suspended one has the PAN of a seller who now waits for review.
#[rustfmt::skip]
const SELLERS: [(Trade, Course); 10] = [
    (Trade { name: "Anil Joshi", brand: "Joshi Spices", pan: "AAAPJ2001A" }, Course::Sells(None)),
    (Trade { name: "Pooja Sen", brand: "Sen Pottery", pan: "AAAPS2002B" }, Course::Enters(1)),
    (Trade { name: "Ritu Pillai", brand: "Coir House", pan: "AAAPP2003C" }, Course::Sells(Some(("7766666351000", "YESB0000001")))),
    (Trade { name: "Kabir Shah", brand: "Blue Thread", pan: "AAAPS1002B" }, Course::Suspended),
    (Trade { name: "Manoj Kale", brand: "Kale Leather", pan: "AAAPK2005E" }, Course::Takes(1)),
    (Trade { name: "Zoya Ali", brand: "Attar Lane", pan: "AAAPA2006F" }, Course::Sells(Some(("007711000031", "HDFC0000077")))),
    (Trade { name: "Hari Naik", brand: "Naik Bamboo", pan: "AAAPN2007G" }, Course::Takes(0)),
    (Trade { name: "Uma Roy", brand: "Kantha Stories", pan: "AAAPR2008H" }, Course::Takes(2)),
    (Trade { name: "Om Verma", brand: "Verma Copper", pan: "AAAPV2009J" }, Course::Enters(0)),
    (Trade { name: "Lata Iyer", brand: "Temple Weaves", pan: "AAAPI2010K" }, Course::Takes(1)),
];

struct Town<'a> {
    stack: &'a Stack,
    arrivals: u8,
    buyers: Vec<Visitor<'a>>,
    sellers: Vec<Visitor<'a>>,
}

/// The clock must be `days` behind, and ends at the present with the admin signed in.
pub(super) async fn live_through(stack: &Stack, days: u8, mut admin: Option<&mut Visitor<'_>>) -> Result<()> {
    let mut town = Town { stack, arrivals: 0, buyers: Vec::new(), sellers: Vec::new() };
    for day in 0..usize::from(days) {
        town.buy(day).await?;
        if let Some(admin) = &mut admin {
            town.sell(day, admin).await?;
        }
        stack.advance(Span::days(1)).await?;
        if let Some(admin) = &mut admin {
            admin.sign_in("admin").await?;
        }
    }
    Ok(())
}

impl<'a> Town<'a> {
    fn newcomer(&mut self, name: &str) -> Visitor<'a> {
        self.arrivals += 1;
        let mailbox: String = name.to_lowercase().replace(' ', ".").chars().filter(char::is_ascii).collect();
        Visitor::new(self.stack, 100 + self.arrivals, &format!("{mailbox}@example.net"))
    }

    async fn buy(&mut self, day: usize) -> Result<()> {
        let returning = (self.buyers.len() / 12 + BUYERS_BY_DAY[day % 7]).min(self.buyers.len());
        for turn in 0..returning {
            let at = (day * 3 + turn) % self.buyers.len();
            if (day + turn) % 7 == 3 {
                self.buyers[at].mistype_password("buyer").await?;
            }
            self.buyers[at].sign_in("buyer").await?;
        }
        for _ in 0..BUYERS_BY_DAY[day % 7] + day / 14 {
            let serial = usize::from(self.arrivals);
            let name = format!("{} {}", FIRST_NAMES[serial % 11], LAST_NAMES[serial % 7]);
            let mut buyer = self.newcomer(&name);
            buyer.patience = match serial % 12 {
                3 | 8 => 0,
                5 => 1,
                10 => 2,
                _ => buyer.patience,
            };
            if buyer.sign_up("buyer", self.stack.policy().buyer.sign_up, &name).await? {
                self.buyers.push(buyer);
            } else if serial % 12 == 8 {
                buyer.bounce().await?;
            }
        }
        Ok(())
    }

    async fn sell(&mut self, day: usize, admin: &mut Visitor<'_>) -> Result<()> {
        for (turn, seller) in
            self.sellers.iter_mut().enumerate().filter(|(turn, _)| (day + turn).is_multiple_of(2))
        {
            selling::credit(admin, seller, 800 + day * 10 + turn, 120_000 + day * 7_919 % 9 * 35_000).await?;
            if (day + turn).is_multiple_of(6) && seller.sign_in("seller").await? {
                seller.post("/seller/payouts", json!({ "amount": 100_000 + turn * 10_000 })).await?;
            }
        }
        let Some((trade, course)) = SELLERS.get(day / 2).filter(|_| day.is_multiple_of(2)) else {
            return Ok(());
        };
        let mut seller = self.newcomer(trade.name);
        if let Course::Enters(codes) = course {
            seller.patience = *codes;
        }
        if !seller.sign_up("seller", self.stack.policy().seller.sign_up, trade.name).await? {
            return Ok(());
        }
        match *course {
            Course::Enters(_) => {}
            Course::Takes(steps) => trade.apply(&mut seller, steps, None).await?,
            Course::Sells(bank) => {
                trade.apply(&mut seller, ALL_STEPS, bank).await?;
                if selling::approve(admin, &seller).await? {
                    self.sellers.push(seller);
                }
            }
            Course::Suspended => {
                trade.apply(&mut seller, ALL_STEPS, None).await?;
                selling::approve(admin, &seller).await?;
                let reason = json!({ "reason": "Orders were paid for and never sent" });
                admin.post(&format!("/admin/users/{}/suspend", seller.id), reason).await?;
            }
        }
        Ok(())
    }
}
