//! What the person who runs an import is told.

use std::collections::BTreeMap;

use indicatif::{ProgressBar, ProgressStyle};
use serde::Deserialize;
use uuid::Uuid;

use super::args::Args;
use super::fields::Field;
use super::merge::Merged;
use super::row::{Fault, Row};
use super::shown::{shown, shown_name, without_secrets};
use super::survey::Survey;
use super::user::User;
use crate::commands::output::{not_carried, print};
use crate::{Context, Error, Result};

#[derive(Deserialize)]
pub struct Verdict {
    outcome: Outcome,
    #[serde(default)]
    fields: BTreeMap<String, String>,
    #[serde(default)]
    notes: BTreeMap<String, String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
enum Outcome {
    Imported,
    Mended,
    AlreadyThere,
    LeftOut,
}

/// What can be true of an imported user that the operator should hear of.
type Remark = (&'static str, fn(&User) -> bool);

const REMARKS: [Remark; 10] = [
    ("whose email address is not marked as verified", |user| !user.is(Field::EmailVerified)),
    ("whose email address is verified by --email-verified alone", |user| {
        user.is(Field::EmailVerified)
            && user.row.all(Field::EmailVerified).chain(user.row.all(Field::EmailVerifiedAt)).next().is_none()
    }),
    ("without a password hash, who sign in by code or reset", |user| !user.has(Field::PasswordHash)),
    (
        "whose salt:key hash names no function, and is tried as scrypt. Prove one with --check-password, or add --hash",
        |user| {
            let parts = user.values["passwordHash"].as_str().and_then(|hash| hash.split_once(':'));
            parts.is_some_and(|(salt, key)| (salt.len(), key.len()) == (32, 128))
        },
    ),
    ("with a new id, since theirs is not a UUID", |user| {
        user.values["id"].as_str().is_some_and(|id| id.parse::<Uuid>().is_err())
    }),
    ("whose second factor must be set up again", |user| {
        user.is(Field::TotpEnabled) && !user.has(Field::TotpSecret)
    }),
    ("with their authenticator app, but no recovery codes until they make new ones", |user| {
        user.has(Field::TotpSecret)
    }),
    (
        "of those with an unverified address, who lose the app if they first sign in by code or reset",
        |user| user.has(Field::TotpSecret) && !user.is(Field::EmailVerified),
    ),
    ("whose payouts, if there are any, are held until the super admin releases them", |user| {
        user.values["full"]["seller"].is_object()
    }),
    ("suspended", |user| user.has(Field::Status)),
];

pub struct Report {
    pub survey: Survey,
    progress: ProgressBar,
    is_dry: bool,
    is_mend: bool,
    /// By [`Outcome`].
    counts: [u64; 4],
    remarks: [u64; REMARKS.len()],
    with_notes: u64,
    joined: u64,
    not_carried: BTreeMap<String, u64>,
}

impl Report {
    pub fn new(args: &Args, survey: Survey) -> Result<Self> {
        let style = ProgressStyle::with_template("{bar:30} {human_pos} of {human_len} rows, {eta} left");
        Ok(Self {
            progress: ProgressBar::new(survey.rows).with_style(style.context("the progress bar")?),
            survey,
            is_dry: args.dry_run,
            is_mend: args.mend,
            counts: Default::default(),
            remarks: Default::default(),
            with_notes: 0,
            joined: 0,
            not_carried: BTreeMap::new(),
        })
    }

    /// For the `size` rows of one address. `verdict` is on their merged user.
    pub fn add(
        &mut self,
        size: u64,
        Merged { user, joined, left_out }: Merged,
        verdict: Option<Verdict>,
    ) -> Result<()> {
        self.progress.inc(size);
        let mut lines: String =
            left_out.iter().flat_map(|user| user.row.fault.iter().map(|it| line(&user.row, it))).collect();
        self.counts[Outcome::LeftOut as usize] += size - user.as_ref().map_or(0, |_| joined + 1);
        if let Some((user, Verdict { outcome, fields, notes })) = user.zip(verdict) {
            let own_notes = user.row.notes.iter().filter(|_| outcome != Outcome::LeftOut).cloned();
            let faults: Vec<_> = own_notes.chain(fields.into_iter().chain(notes).map(from_service)).collect();
            lines.extend(faults.iter().map(|fault| line(&user.row, fault)));
            self.counts[outcome as usize] += 1;
            self.joined += joined;
            self.with_notes += u64::from(outcome != Outcome::LeftOut && !faults.is_empty());
            if outcome == Outcome::Imported {
                self.remark_on(&user);
            }
        }
        if lines.is_empty() { Ok(()) } else { self.progress.suspend(|| print(&lines)) }
    }

    fn remark_on(&mut self, user: &User) {
        for (count, (_, applies)) in self.remarks.iter_mut().zip(REMARKS) {
            *count += u64::from(applies(user));
        }
        for part in user.values["full"]["notCarried"].as_array().into_iter().flatten().take(20) {
            *self.not_carried.entry(shown(part.as_str().unwrap_or_default())).or_default() += 1;
        }
    }

    /// `ending` says whether every user was sent.
    pub fn finish(self, ending: Result<()>) -> Result<()> {
        self.progress.finish_and_clear();
        if self.counts == [0; 4] && ending.is_err() {
            return ending;
        }
        print(&self.summary())?;
        match (ending, self.counts[Outcome::LeftOut as usize]) {
            (Err(error), _) => Err(Error::new(format!(
                "{error}\nThe rest was not sent. It is safe to run the import again."
            ))),
            (Ok(()), 0) => Ok(()),
            (Ok(()), _) => Err(Error::new("some rows were left out; fix them and run the import again")),
        }
    }

    fn summary(&self) -> String {
        let ([imported, mended, already_there, left_out], survey) = (self.counts, &self.survey);
        let would = if self.is_dry { "would be " } else { "" };
        let mended = if self.is_mend { format!("{mended} {would}mended, ") } else { String::new() };
        let counted = (self.remarks.into_iter().zip(REMARKS.map(|(remark, _)| remark)))
            .chain([
                (self.with_notes, "with a note above"),
                (self.joined, "merged into another row with the same address"),
            ])
            .filter(|(count, _)| *count > 0)
            .map(|(count, remark)| format!("{count} {remark}"));
        let skipped = survey.skipped.iter();
        let ignored: Vec<_> = survey.ignored.iter().map(|name| shown_name(name)).collect();
        let details = (survey.system.iter().map(|name| format!("Recognised: {name}")))
            .chain(survey.caveat.map(str::to_owned))
            .chain(counted)
            .chain(skipped.map(|(what, count)| format!("Skipped {what}: {count}")))
            .chain(survey.is_full.then(|| not_carried(&self.not_carried)).into_iter().flatten())
            .chain((!ignored.is_empty()).then(|| format!("Columns ignored: {}", ignored.join(", "))));
        let details: String = details.map(|detail| format!("  {detail}\n")).collect();
        format!(
            "{imported} {would}imported, {mended}{already_there} already there, {left_out} left out.\n{details}"
        )
    }
}

fn from_service((name, cause): (String, String)) -> Fault {
    // The service knows nothing of the command's options.
    let advice = match name.as_str() {
        "phone" if cause.starts_with("With a plus") => " --phones says how to read it.",
        "emailVerified" => " --email-verified vouches for addresses.",
        _ => "",
    };
    Fault { field: Field::named(&name).filter(|field| *field != Field::Full), cause: cause + advice }
}

fn line(row: &Row, Fault { field, cause }: &Fault) -> String {
    let quoted =
        |field| row.all(field).take(5).map(|text| format!(" \"{}\"", shown(text))).collect::<String>();
    let subject = match *field {
        // A secret's cell may hold a password in the clear, and a flag's does not say whose it is.
        Some(field)
            if field.is_secret()
                || field == Field::Admin
                || (field == Field::EmailVerified && quoted(field).is_empty()) =>
        {
            format!(" {} of{}:", field.name(), quoted(Field::Email))
        }
        Some(field) => format!(" {}{}:", field.name(), quoted(field)),
        None if row.all(Field::Email).next().is_some() => format!("{}:", quoted(Field::Email)),
        None => String::new(),
    };
    format!("row {}:{subject} {}\n", row.number, without_secrets(cause))
}
