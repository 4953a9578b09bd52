use std::path::PathBuf;

use super::fields::Field;
use super::hashes::{Firebase, Scheme};

/// Needs a service key with the scope users:import in TORANA_KEY. Exits with 1 if a row is left out.
#[derive(clap::Args)]
pub struct Args {
    /// CSV, JSON or JSON Lines, which may be gzipped; .xlsx; or a full export; - reads standard input
    pub(super) file: PathBuf,
    /// The deployment, such as https://auth.example.com
    #[arg(long, required_unless_present = "check_password")]
    pub(super) url: Option<String>,
    /// Check every row against the deployment, and change nothing
    #[arg(long, requires = "url")]
    pub(super) dry_run: bool,
    /// Ask for this user's password and test it against the file, and import nothing
    #[arg(long, value_name = "EMAIL")]
    pub(super) check_password: Option<String>,
    /// Fill in a hash, ban, link or authenticator that an earlier import left off; needs users:mend
    #[arg(long)]
    pub(super) mend: bool,
    /// The file from age-keygen that opens a full export, which needs users:import-full
    #[arg(long, value_name = "FILE", conflicts_with = "mend")]
    pub(super) identity: Option<PathBuf>,

    /// Read a field from this column, such as passwordHash=local.password
    #[arg(long = "column", value_name = "FIELD=PATH", value_parser = mapping, help_heading = READING)]
    pub(super) columns: Vec<(Field, String)>,
    /// Leave this column out, with all that is under it
    #[arg(long = "ignore", value_name = "COLUMN", help_heading = READING)]
    pub(super) ignored: Vec<String>,
    /// Vouch for each address of which the file does not say whether it is verified
    #[arg(long, help_heading = READING)]
    pub(super) email_verified: bool,
    /// For rows that name no role
    #[arg(long, default_value = "buyer", value_parser = ["buyer", "seller", "merchant"], ignore_case = true, help_heading = READING)]
    pub(super) role: String,
    /// How to read a date such as 01/02/2024
    #[arg(long, value_enum, help_heading = READING)]
    pub(super) dates: Option<DateOrder>,
    /// Whether a phone with no plus has its country code [default: one that could be either is left off]
    #[arg(long, value_enum, help_heading = READING)]
    pub(super) phones: Option<Phones>,
    /// Such as windows-1251 [default: UTF-8, UTF-16 or Windows-1252, as detected]
    #[arg(long, help_heading = READING)]
    pub(super) encoding: Option<String>,
    /// A quote in a cell is just a character, as in the output of mysql --batch
    #[arg(long, help_heading = READING)]
    pub(super) no_quotes: bool,
    /// The sheet of a workbook, or the table of phpMyAdmin's JSON, where there are several
    #[arg(long, value_name = "NAME", help_heading = READING)]
    pub(super) sheet: Option<String>,

    /// How a home-made system hashed, such as pbkdf2-sha512,rounds=1000 or scrypt,layout=key:salt
    #[arg(long, value_name = "SCHEME", value_parser = Scheme::parse, help_heading = "Passwords")]
    pub(super) hash: Option<Scheme>,
    #[command(flatten, next_help_heading = "Passwords")]
    pub(super) firebase: Firebase,
}

const READING: &str = "Reading the file";

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Phones {
    National,
    International,
}

impl Args {
    pub(super) fn paths_of(&self, field: Field) -> impl Iterator<Item = &str> {
        self.columns.iter().filter(move |(mapped, _)| *mapped == field).map(|(_, path)| path.as_str())
    }
}

fn mapping(text: &str) -> Result<(Field, String), String> {
    let pair = text.split_once('=').filter(|(_, path)| !path.trim().is_empty());
    let (name, path) = pair.ok_or("write a field, `=` and a column, as in passwordHash=local.password")?;
    let field =
        Field::named(name).ok_or_else(|| format!("the fields are {}", Field::all_names().join(", ")))?;
    // A column that is named for one provider holds only the id there.
    let field = Field::of_provider_in(path).filter(|_| field == Field::Identities).unwrap_or(field);
    Ok((field, path.trim().to_owned()))
}
