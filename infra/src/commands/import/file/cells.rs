//! Text on its way into and out of a spreadsheet's cell.

use torana_shared::values::cell::FORMULA_MARKS;

use crate::commands::import::fields::Field;
use crate::commands::import::record::trim;

/// How databases write a missing value.
const NULLS: [&str; 3] = ["NULL", "null", "\\N"];

/// `text` as a cell that cannot run as a formula, and that [`unguard`] reads back.
pub fn guard(text: &str) -> String {
    if needs_guard(text) { format!("'{text}") } else { text.to_owned() }
}

/// Auth0 puts an apostrophe before every text, which is what `all_guarded` says of this row.
pub(super) fn unguard(cell: &str, field: Option<Field>, all_guarded: bool) -> String {
    // A name such as 't Hart has an apostrophe of its own.
    let is_prose = |rest: &str| field.map_or(rest.starts_with(char::is_alphabetic), Field::is_prose);
    let within =
        |text: &str, opening| Some(text.strip_prefix(opening)?.strip_suffix('"')?.replace("\"\"", "\""));
    let text = trim(cell);
    match text.strip_prefix('\'') {
        Some(rest) if all_guarded || needs_guard(rest) || !is_prose(rest) => rest.to_owned(),
        _ if NULLS.contains(&text) => String::new(),
        // After a space, the CSV reader leaves a cell's quotes on.
        _ if cell.starts_with(' ')
            && let Some(inner) = within(text, "\"") =>
        {
            inner
        }
        _ => within(text, "=\"").unwrap_or_else(|| text.to_owned()),
    }
}

fn needs_guard(text: &str) -> bool {
    text.starts_with(FORMULA_MARKS) || text.starts_with('\'') || NULLS.contains(&text)
}
