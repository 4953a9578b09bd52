//! Whether the name on a PAN and the name on a bank account are one holder's. A mismatch holds money,
//! so the ways in which banks write a name are forgiven, and nothing else is.

use crate::model::values::typed;

const TITLES: [&str; 12] =
    ["MR", "MRS", "MS", "MISS", "DR", "PROF", "SH", "SMT", "SHRIMATI", "SRIMATI", "KUM", "KM"];
/// These are first names too, so they are titles only before two more words.
const TITLES_OR_NAMES: [&str; 3] = ["SHRI", "SRI", "KUMARI"];
/// What follows "son of", "wife of" and the like is somebody else's name.
const RELATIONS: [&str; 5] = [" S/O", " D/O", " W/O", " C/O", " U/G"];
const JOINTS: [&str; 3] = ["AND", "OR", "JOINTLY"];
/// How a joint account is operated, as banks note it after the names.
const MANDATES: [&str; 7] = [
    "E OR S",
    "F OR S",
    "A OR S",
    "EITHER OR SURVIVOR",
    "FORMER OR SURVIVOR",
    "ANYONE OR SURVIVOR",
    "AND ANR",
];
/// With one of these, `RAVI KUMAR AND …` is a firm and not two people.
const TRADE_WORDS: &str = "AGENCIES AGENCY ASSOCIATES BOUTIQUE BROS BROTHER BROTHERS COLLECTION COLLECTIONS \
    COMPANY CORPORATION CRAFTS CREATIONS DAUGHTERS DISTRIBUTORS ELECTRONICS EMPORIUM ENTERPRISE ENTERPRISES \
    EXPORTS FABRICS FAMILY FASHION FASHIONS FOODS GARMENTS HANDICRAFTS HANDLOOMS HUF IMPEX INDUSTRIES JEWELLERS \
    LIMITED LLP MART MILLS OTHERS PARTNERS PRODUCTS PROP PROPRIETOR SALES SAREES SERVICES SHOP SILKS SON SONS \
    STORE STORES SUPPLIERS TEXTILE TEXTILES TRADERS TRADING TRUST WORKS";
/// What a firm's name may begin with.
const FIRM_TITLES: [&str; 2] = ["M/S", "MESSRS"];
const ABBREVIATIONS: [(&str, &str); 3] = [("PVT", "PRIVATE"), ("LTD", "LIMITED"), ("CO", "COMPANY")];
/// The shortest length that banks cut a name to.
const CUT_AT: usize = 20;

pub fn is_same_holder(on_pan: &str, at_bank: &str) -> bool {
    let (on_pan, at_bank) = (Written::of(on_pan), Written::of(at_bank));
    let (pan, bank) = (words(&on_pan.name), words(&at_bank.name));
    if pan.is_empty() || bank.is_empty() {
        return false;
    }
    is_same_name(&pan, &bank)
        || at_bank.cut_at.is_some_and(|length| is_cut_short(&pan, &bank, length))
        || (!at_bank.is_firm && joint_holders(&at_bank.name).iter().any(|holder| is_same_name(&pan, holder)))
}

/// A name without what is written around it.
struct Written {
    name: String,
    is_firm: bool,
    /// The length of all that was written, unless something follows the name, which is then whole.
    cut_at: Option<usize>,
}

impl Written {
    fn of(text: &str) -> Self {
        let text = typed::plain(text).to_uppercase();
        let ends_word = |rest: &str| !rest.starts_with(char::is_alphabetic);
        let firm =
            FIRM_TITLES.iter().find_map(|title| text.strip_prefix(title).filter(|rest| ends_word(rest)));
        let name = firm.unwrap_or(&text);
        let own = RELATIONS.iter().filter_map(|it| name.split_once(it)).filter(|(_, rest)| ends_word(rest));
        let own = own.map(|(own, _)| own).min_by_key(|own| own.len());
        Self {
            name: own.unwrap_or(name).to_owned(),
            is_firm: firm.is_some(),
            cut_at: own.is_none().then(|| text.chars().count()),
        }
    }
}

fn is_same_name(pan: &[String], bank: &[String]) -> bool {
    let sorted = |words: &[String]| {
        let mut words = words.to_vec();
        words.sort();
        words
    };
    let surname_last = [bank.get(1..), bank.get(..1)].map(Option::unwrap_or_default).concat();
    pan.concat() == bank.concat()
        || sorted(pan) == sorted(bank)
        || differs_by_middle_initials(pan, bank)
        || differs_by_middle_initials(pan, &surname_last)
}

fn differs_by_middle_initials(pan: &[String], bank: &[String]) -> bool {
    let is_initial_of = |short: &str, full: &str| short.chars().count() == 1 && full.starts_with(short);
    let agree = |(one, other): (&String, &String)| {
        one == other || is_initial_of(one, other) || is_initial_of(other, one)
    };
    (pan.len(), pan.first(), pan.last()) == (bank.len(), bank.first(), bank.last())
        && pan.iter().zip(bank).all(agree)
}

/// A name that is cut at a space arrives one character shorter.
fn is_cut_short(pan: &[String], bank: &[String], length: usize) -> bool {
    let Some((last, whole)) = bank.split_last() else { return false };
    let Some(next) = pan.strip_prefix(whole).and_then(<[String]>::first) else { return false };
    let abbreviation = ABBREVIATIONS.iter().find(|(_, full)| full == next).map(|(short, _)| *short);
    let begins_next = next.starts_with(last) || abbreviation.is_some_and(|short| short.starts_with(last));
    (length >= CUT_AT && begins_next) || (length == CUT_AT - 1 && next == last)
}

/// The people that the name lists, if it is no firm's. In `ASHA AND RAVI RAO` the surname is both's.
fn joint_holders(name: &str) -> Vec<Vec<String>> {
    // In `SHARMA, JOHN DOE` the comma only parts a surname from the rest.
    let parts_surname = name.split(',').any(|part| words(part).len() == 1);
    let all = words(&name.replace('/', " AND ").replace(',', if parts_surname { " " } else { " AND " }));
    if all.iter().any(|word| TRADE_WORDS.split(' ').any(|it| it == word)) {
        return Vec::new();
    }
    let all = MANDATES.iter().find_map(|mandate| all.strip_suffix(words(mandate).as_slice())).unwrap_or(&all);
    let is_numbered = |word: &str| word.trim_end_matches(|c: char| c.is_ascii_digit()) == "JT";
    let holders: Vec<&[String]> =
        all.split(|word| JOINTS.contains(&word.as_str()) || is_numbered(word)).map(without_titles).collect();
    let surname = holders.last().filter(|last| last.len() > 1).and_then(|last| last.last());
    let whole =
        |holder: &&[String]| holder.iter().chain(surname.filter(|_| holder.len() == 1)).cloned().collect();
    holders.iter().map(whole).collect()
}

fn words(name: &str) -> Vec<String> {
    let name = name.replace(['\'', '’'], "").replace('&', " AND ");
    let words: Vec<&str> = name
        .split(|c: char| c.is_whitespace() || c.is_ascii_punctuation())
        .filter(|it| !it.is_empty())
        .collect();
    let spelt_out = |(at, word): (usize, &&str)| match ABBREVIATIONS.iter().find(|(short, _)| short == word) {
        Some((_, full)) => (*full).to_owned(),
        None if *word == "P" && matches!(words.get(at + 1), Some(&("LTD" | "LIMITED"))) => {
            "PRIVATE".to_owned()
        }
        None => (*word).to_owned(),
    };
    without_titles(&words.iter().enumerate().map(spelt_out).collect::<Vec<_>>()).to_vec()
}

fn without_titles(words: &[String]) -> &[String] {
    match words {
        [first, rest @ ..] if TITLES.contains(&first.as_str()) => without_titles(rest),
        [first, rest @ ..] if rest.len() >= 2 && TITLES_OR_NAMES.contains(&first.as_str()) => {
            without_titles(rest)
        }
        _ => words,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ways_in_which_banks_write_a_name_match() {
        for (on_pan, at_bank) in [
            ("ASHA RAO", "Kum. Asha Rao"),
            ("ASHA RAO", "KUMARI ASHA RAO"),
            ("RAVI KUMAR", "Sh. Ravi Kumar"),
            ("RAVI KUMAR", "KUMAR RAVI"),
            ("RAVI KUMAR", "KUMAR, RAVI"),
            ("RAVI KUMAR", "RAVIKUMAR"),
            ("RAVI KUMAR SHARMA", "RAVI K SHARMA"),
            ("RAVI K SHARMA", "MR RAVI KUMAR SHARMA"),
            ("RAVI KUMAR SHARMA", "SHARMA RAVI K."),
            ("RAVI KUMAR", "RAVI KUMAR S/O MOHAN LAL"),
            ("SAANCHI ENERGY PRIVATE LIMITED", "SAANCHI ENERGY PRIVA"),
            ("SAANCHI ENERGY PRIVATE LIMITED", "SAANCHI ENERGY P LTD"),
            ("SAANCHI ENERGY PRIVATE LIMITED", "M/S SAANCHI ENERGY (P) LTD."),
            ("SAANCHI ENERGY PRIVATE LIMITED", "SAANCHI ENERGY PVT L"),
            ("SAANCHI ENERGIZER PRIVATE LIMITED", "SAANCHI ENERGIZER PV"),
            ("SAANCHI SOLAR POWER PRIVATE LIMITED", "SAANCHI SOLAR POWER"),
            ("ASHA RAO", "ASHA RAO AND RAVI RAO"),
            ("ASHA RAO", "MR RAVI KUMAR & MRS ASHA RAO"),
            ("ASHA RAO", "RAVI KUMAR / ASHA RAO"),
            ("ASHA RAO", "RAVI KUMAR, ASHA RAO"),
            ("ASHA RAO", "ASHA OR RAVI RAO"),
            ("JOHN DOE", "JOHN DOE (E OR S)"),
            ("JOHN DOE", "JOHN DOE JT1"),
            ("JOHN DOE", "JANE DOE & JOHN DOE EITHER OR SURVIVOR"),
            ("SITA RAM", "SITA RAM/SUNITA DEVI"),
            ("SUNITA DEVI", "SITA RAM/SUNITA DEVI"),
            ("MARIA D'SOUZA", "MARIA D’SOUZA"),
            ("RAO AND SONS", "RAO & SONS"),
        ] {
            assert!(is_same_holder(on_pan, at_bank), "{on_pan} is {at_bank}");
        }
    }

    #[test]
    fn another_name_a_trade_name_and_no_name_do_not() {
        for (on_pan, at_bank) in [
            ("JOHN DOE", "RAVI KUMAR"),
            ("ASHA RAO", "USHA RAO"),
            ("ASHA RAO", "ASHA RAI"),
            ("ASHA RAO", "A RAO"),
            ("ASHA RAO", "ASHA"),
            ("ASHA RAOUL", "ASHA RAO"),
            ("RAVI KUMAR SHARMA", "RAVI M SHARMA"),
            ("RAVI KUMAR SHARMA", "R KUMAR SHARMA"),
            ("RAVI KUMAR SHARMA", "RAVI KUMAR S"),
            ("RAVI KUMAR SHARMA", "RAVI KUMAR"),
            ("SUBRAMANIAM KRISHNAN", "SUBRAMANIAM KRISHNA"),
            ("SRI RAO", "KUMARI RAO"),
            ("RAVI KUMAR", "AMIT KUMAR S/O RAVI KUMAR"),
            ("RAVI KUMAR", "AMIT KUMAR S/O.RAVI KUMAR"),
            ("RAVI KUMAR", "RAVI KUMAR AND SONS"),
            ("RAVI KUMAR", "RAVI KUMAR & CO"),
            ("RAVI KUMAR", "RAVI KUMAR HUF"),
            ("ASHA RAO", "RAO HANDLOOMS"),
            ("JOHN DOE", "JO S/O RAMESH KUMAR SHARMA"),
            ("JOHN DOE", "JO EITHER OR SURVIVOR"),
            ("JOHN DOE", "SHARMA, JOHN DOE"),
            ("JOHN DOE", "JOHN DOE, PROP SHARMA TEXTILES"),
            ("JOHN DOE", "SHARMA TEXTILES / JOHN DOE"),
            ("JOHN DOE", "JOHN DOE & ANIL TEXTILES"),
            ("JOHN DOE", "M/S JOHN DOE & ANIL SHAH"),
            ("ASHA RAO", "ASHA KUMAR AND RAVI RAO"),
            ("SAANCHI ENERGY PRIVATE LIMITED", "SAANCHI ENERGY LLP"),
            ("SAANCHI ENERGY PRIVATE LIMITED", "SAANCHI"),
            ("ASHA RAO", ""),
            ("ASHA RAO", "MR"),
            ("", ""),
        ] {
            assert!(!is_same_holder(on_pan, at_bank), "{on_pan} is not {at_bank}");
        }
    }
}
