//! Text on its way into a spreadsheet.

/// What makes a spreadsheet run a cell that begins with it.
pub const FORMULA_MARKS: [char; 10] = ['=', '+', '-', '@', '\t', '\r', '＝', '＋', '－', '＠'];

/// `text` with an apostrophe wherever a formula could begin. That is also after a semicolon, since
/// spreadsheets that part cells there pay no heed to quotes.
pub fn inert(text: &str) -> String {
    let guard = |part: &str| {
        let would_run = part.trim_start_matches([' ', '"']).starts_with(FORMULA_MARKS);
        if would_run { format!("'{part}") } else { part.to_owned() }
    };
    text.split(';').map(guard).collect::<Vec<_>>().join(";")
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_cell_begins_a_formula() {
        for (text, expected) in [
            ("Order 7; gift", "Order 7; gift"),
            ("=1+1", "'=1+1"),
            ("＠SUM(A1)", "'＠SUM(A1)"),
            ("a; \"-2;+3", "a;' \"-2;'+3"),
        ] {
            assert_eq!(super::inert(text), expected);
        }
    }
}
