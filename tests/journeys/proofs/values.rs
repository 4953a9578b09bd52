//! Properties of the parsers: none panics, and each gives one canonical form that parses to itself.

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use torana_shared::hashing::PasswordHash;
use torana_shared::policy::Policy;
use torana_shared::sessions::RefreshToken;
use torana_shared::time::Span;
use torana_shared::values::{Code, Email, Identifier, Name, Password, Phone};

use super::{runner, seeds};

fn holds<S: Strategy>(inputs: S, property: impl Fn(S::Value) -> TestCaseResult) {
    for seed in seeds() {
        runner(seed, 400).run(&inputs, &property).unwrap();
    }
}

fn india() -> [String; 1] {
    ["IN".to_owned()]
}

#[test]
fn no_parser_panics() {
    let near_misses = r"(?s).{0,12}|[+0-9 ()-]{4,20}|\PC{0,8}@\PC{0,8}\.\PC{0,4}|1(\.[0-9a-f]{0,32}){2,5}~?|\$(2b|argon2id|scrypt|pbkdf2-sha256)(\$[\PC&&[^$]]{0,22}){1,4}";
    holds(near_misses, |text| {
        let _ = (
            Identifier::parse(&text, &india()),
            Name::parse(&text),
            Code::parse(&text),
            RefreshToken::parse(&text),
        );
        let _ = Password::parse_new(&text, &Policy::preset("storefront").unwrap().buyer.password, &[&text]);
        let _ = (PasswordHash::import(&text), Policy::load("", &text));
        Ok(())
    });
}

#[test]
fn an_email_has_one_form_in_any_case_and_is_safe_in_a_header() {
    holds(r"[a-z0-9+_'-]{1,12}(\.[a-z0-9]{1,5})?@[a-zéüक]{1,8}\.[a-z]{2,4}", |text| {
        let Ok(email) = Email::parse(&text) else { return Ok(()) };
        let shouted = format!(" {} ", text.to_uppercase());
        prop_assert!(Email::parse(&shouted).unwrap() == email);
        prop_assert!(Email::parse(email.as_str()).unwrap() == email);
        prop_assert_eq!(email.as_str().split('@').next(), text.split('@').next());
        Ok(())
    });
    holds(r"(?s)[a-z]{1,3}.{0,2}@[a-z]{1,3}.{0,2}\.com", |text| {
        let is_safe =
            |email: Email| email.as_str().chars().all(|c| c.is_ascii_graphic() && !"<>,;\"".contains(c));
        prop_assert!(Email::parse(&text).is_err() || Email::parse(&text).is_ok_and(is_safe));
        Ok(())
    });
}

#[test]
fn an_indian_mobile_has_one_form_in_any_spelling() {
    holds(
        ("[6-9][0-9]{4}|91[0-9]{3}", "[0-9]{5}", r"|0|91|\+91|\+91 |0091", "[ -]?"),
        |(head, tail, prefix, gap)| {
            let phone = Phone::parse(&format!("{prefix}{head}{gap}{tail}"), &india())
                .map(|phone| phone.as_str().to_owned());
            prop_assert_eq!(phone, Ok(format!("+91{head}{tail}")));
            Ok(())
        },
    );
    holds(r"[1-5][0-9]{9}|[6-8][0-9]{8}|\+1202555[0-9]{4}|9\.[0-9]{5}E\+11", |text| {
        prop_assert!(Phone::parse(&text, &india()).is_err());
        Ok(())
    });
}

#[test]
fn a_name_is_kept_as_typed_on_one_line() {
    holds(r" ?[क-ह’a-z][\p{Devanagari}’a-z ]{0,46}[क-हa-z] ?", |text| {
        prop_assert_eq!(Name::parse(&text).map(|name| name.as_str().to_owned()), Ok(text.trim().to_owned()));
        Ok(())
    });
    holds(r"(?s).{0,60}", |text| {
        if let Ok(name) = Name::parse(&text) {
            let seen = |text: &str| text.matches(char::is_alphanumeric).collect::<String>();
            let fillers = ['\u{115f}', '\u{1160}', '\u{3164}', '\u{ffa0}'];
            prop_assert_eq!(seen(name.as_str()), seen(&text.replace(fillers, "")));
            prop_assert!((2..=50).contains(&name.as_str().chars().count()));
            prop_assert!(!name.as_str().contains(char::is_control));
        }
        Ok(())
    });
}

#[test]
fn a_code_keeps_its_digits_however_it_is_spaced() {
    holds(r"( ?[0-9][ -]?){4,8}", |text| {
        let digits: String = text.chars().filter(char::is_ascii_digit).collect();
        let parsed = Code::parse(&text).ok().map(|code| code.expose().to_owned());
        prop_assert_eq!(parsed, Some(digits).filter(|digits| digits.len() == 6));
        Ok(())
    });
}

#[test]
fn a_password_is_composed_and_otherwise_untouched() {
    holds("[ a-zA-Z0-9é]{1,140}", |text| {
        let typed =
            Password::parse(&text.replace('é', "e\u{301}")).ok().map(|password| password.expose().to_owned());
        prop_assert_eq!(typed, Some(text).filter(|text| text.chars().count() <= 128));
        Ok(())
    });
}

#[test]
fn a_span_reads_back_as_it_was_written() {
    holds(0..100_000_000i64, |seconds| {
        let span = Span::seconds(seconds);
        prop_assert_eq!(serde_json::from_value::<Span>(serde_json::json!(span)).unwrap(), span);
        Ok(())
    });
}
