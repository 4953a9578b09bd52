//! Hashes that other systems made: [`formats`] reads one as a [`scheme`], which checks a password.

mod formats;
mod function;
mod scheme;

use unicode_normalization::UnicodeNormalization;

use crate::model::values::{Parsed, Password};
use scheme::Scheme;

const MAX_LENGTH: usize = 512;

pub(super) fn check(hash: &str) -> Parsed<()> {
    read(hash).map(drop)
}

/// Which spelling of a password a hash is of.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Match {
    Whole,
    /// Less the spaces around it, which were then a slip and must not go into a new hash.
    Trimmed,
}

/// It tries at most three spellings. Most systems hash the password as typed, and some normalise it first.
pub(super) fn verify(hash: &str, password: &Password) -> Option<Match> {
    let (scheme, typed) = (read(hash).ok()?, password.expose_as_typed());
    let trimmed = typed.trim_matches([' ', '\t', '\n', '\r', '\0', '\x0b']);
    let mut spellings = match scheme.is_wordpress() {
        true => vec![typed.to_owned(), trimmed.to_owned(), with_slashes(trimmed)],
        false => vec![typed.to_owned(), password.expose().to_owned(), password.expose().nfkc().collect()],
    };
    spellings.dedup();
    let found = spellings.iter().position(|spelling| scheme.matches(spelling))?;
    Some(if found > 0 && scheme.is_wordpress() && trimmed != typed { Match::Trimmed } else { Match::Whole })
}

/// WordPress's forms put a backslash before each quote and backslash.
fn with_slashes(text: &str) -> String {
    ['\\', '\'', '"'].iter().fold(text.to_owned(), |text, c| text.replace(*c, &format!("\\{c}")))
}

fn read(hash: &str) -> Parsed<Scheme<'_>> {
    let scheme = Some(hash).filter(|hash| hash.len() <= MAX_LENGTH).and_then(formats::parse);
    let scheme = scheme.ok_or("This is not a whole hash in a known format.")?;
    match scheme.exceeded_bound() {
        Some(bound) => Err(format!("This hash is too costly to check. The limit is {bound}.").into()),
        None => Ok(scheme),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matches(hash: &str, password: &str) -> bool {
        verify(hash, &Password::parse(password).unwrap()).is_some()
    }

    #[test]
    fn each_published_vector_takes_its_password_and_no_other() {
        let vectors =
            include_str!("vectors.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        for (hash, password) in vectors.map(|line| line.split_once(' ').unwrap()) {
            assert!(matches(hash, password), "{hash}");
            assert!(!matches(hash, &format!("{password}x")), "{hash}");
        }
    }

    #[test]
    fn wordpress_passwords_match_as_it_trimmed_and_slashed_them() {
        let found = |hash: &str, password| verify(hash, &Password::parse(password).unwrap());
        assert_eq!(found("$P$9IQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0", " test12345 "), Some(Match::Trimmed));
        let input = scheme::BcryptInput::HmacSha384.of(r#"D\'Souza\\\"42"#);
        let slashed = format!("$wp{}", bcrypt::hash(input, 4).unwrap());
        assert_eq!(found(&slashed, r#"D'Souza\"42"#), Some(Match::Whole));
    }

    #[test]
    fn a_hash_that_is_too_costly_or_would_match_by_chance_is_refused() {
        let (hex, key) = ("ab".repeat(32), "a2V5a2V5a2V5a2V5a2V5a2V5");
        let (costly, unknown) = ("too costly", "known format");
        for (hash, problem) in [
            ("$P$JIQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0".to_owned(), costly),
            ("$P$zIQRaTwmfeRo7ud9Fh4E2PdI0S3r.L0".to_owned(), costly),
            ("$P$9IQRaTwmfeRo7ud9Fh4E2PdI0S3r.L".to_owned(), unknown),
            ("$wp$2y$15$gN3SQdbNc/cVlK7DylUiVumiuujud7lR0h5J4M2ZsNRMYOFbED16q".to_owned(), costly),
            (format!("$fbscrypt$v=1,n=19,r=8,p=1,ss=Bw==,sk={key}$c2FsdA==${key}"), costly),
            ("$fbscrypt$v=1,n=14,r=8,p=1,ss=Bw==,sk=$c2FsdA==$".to_owned(), unknown),
            (format!("$fbscrypt$v=1,n=14,r=8,p=1,ss=Bw==,sk={key}AAAA$c2FsdA==${key}"), unknown),
            (format!("{hex}:salt:1:1:1:1:1"), costly),
            (format!("{hex}:salt:3_32_2_536870912"), costly),
            (format!("{hex}:salt:3_32_3_268435456:3_32_3_268435456"), costly),
            (format!("{hex}:salt:3_4294967295_2_67108864:1"), unknown),
            (format!("{hex}::2"), unknown),
            (format!("{hex}:salt:0"), unknown),
            (format!("{hex}:salt:4"), unknown),
            // ASP.NET with 2^31 rounds, and with a salt that is longer than the whole.
            (
                "AQAAAAGAAAAAAAAAEJrJPV8DN+fH5rYwQnVpgNWTtQqFBTMm1ZftnhWiEpE4fuYvo1qiZ+FHaqbitax1+w=="
                    .to_owned(),
                costly,
            ),
            (
                "AQAAAAEAACcQ/////5rJPV8DN+fH5rYwQnVpgNWTtQqFBTMm1ZftnhWiEpE4fuYvo1qiZ+FHaqbitax1+w=="
                    .to_owned(),
                unknown,
            ),
            // A digest that leaves the password out.
            (format!("$md5$pf=e1NBTFR9$c2FsdA==${:.22}", key), unknown),
        ] {
            assert!(check(&hash).is_err_and(|told| told.contains(problem)), "{hash}: {:?}", check(&hash));
        }
    }
}
