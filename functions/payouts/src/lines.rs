//! The parts of an entry. The shop computes them, and they must add up.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::Text;
use torana_shared::wallet::LARGEST_AMOUNT;
use utoipa::ToSchema;

const MOST: usize = 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[schema(as = WalletLineKind)]
pub enum LineKind {
    Sale,
    Commission,
    Shipping,
    Tcs,
    Tds,
    Other,
}

#[derive(Clone, Copy, Serialize, Deserialize, ToSchema)]
#[schema(as = WalletLine)]
pub struct Line {
    pub kind: LineKind,
    /// In paise, and negative for what is taken off.
    pub amount: i64,
}

impl LineKind {
    pub const ALL: [Self; 6] =
        [Self::Sale, Self::Commission, Self::Shipping, Self::Tcs, Self::Tds, Self::Other];

    pub fn total_in<'a>(self, lines: impl IntoIterator<Item = &'a Line>) -> i64 {
        lines.into_iter().filter(|line| line.kind == self).map(|line| line.amount).sum()
    }
}

/// `amount` is the entry's, unless that is itself at fault.
pub fn parse(sent: &Value, amount: Option<u64>) -> Result<Vec<Line>> {
    let lines = match sent {
        Value::Null => return Ok(Vec::new()),
        Value::Array(lines) if lines.len() <= MOST => lines.iter().enumerate().map(parse_one),
        _ => {
            return Err(Error::invalid(
                "lines",
                format!("Send lines as a list of up to {MOST} {{kind, amount}}."),
            ));
        }
    };
    let lines: Vec<Line> = lines.collect::<Result<_>>().map_err(|fault| fault.on_field("lines"))?;
    let sum: i64 = lines.iter().map(|line| line.amount).sum();
    match amount.filter(|amount| amount.cast_signed() != sum) {
        None => Ok(lines),
        Some(amount) => Err(Error::invalid(
            "lines",
            format!(
                "The lines add up to {sum}, and the amount is {amount}. Send what is taken off as negative."
            ),
        )),
    }
}

fn parse_one((index, line): (usize, &Value)) -> Result<Line> {
    let (kind, amount) = (format!("lines[{index}].kind"), format!("lines[{index}].amount"));
    let named = Text::deserialize(&line["kind"]).unwrap_or_default().one_of(&kind, &LineKind::ALL);
    let paise = line["amount"].as_i64().filter(|paise| paise.unsigned_abs() <= LARGEST_AMOUNT);
    let (kind, amount) = (
        named.and_then(|named| named.ok_or_else(|| Error::invalid(&kind, format!("Fill in {kind}.")))),
        paise.ok_or_else(|| Error::invalid(&amount, format!("Send {amount} as a whole number of paise."))),
    )
        .all()?;
    Ok(Line { kind, amount })
}
