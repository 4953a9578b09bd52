//! `torana import`
//!
//! The whole [`file`] is read before anything is sent. Its [`layout`] makes a row of fields from each
//! record, and that becomes a [`user`] on the [`stage`], where rows with one address meet. Only if
//! nothing would be lost do the users go to the service, which judges addresses, hashes and duplicates.

mod args;
mod check;
mod doubts;
mod fields;
mod file;
mod hashes;
mod layout;
mod merge;
mod record;
mod report;
mod row;
mod send;
mod shown;
mod stage;
mod survey;
mod systems;
mod user;

pub(super) use args::Args;
pub(super) use fields::Field;
pub(super) use file::{FULL_EXPORT_MARK, guard};

use super::remote::Remote;
use crate::{Context, Result};
use layout::Layout;
use report::Report;
use stage::Stage;
use survey::Survey;

pub async fn run(args: Args) -> Result<()> {
    let only_checks = args.check_password.is_some() && !args.dry_run;
    let remote = args.url.as_deref().filter(|_| !only_checks).map(Remote::new).transpose()?;
    let (stage, survey) = read(&args).context(args.file.display())?;
    if let Some(email) = &args.check_password {
        check::password(&args, &stage, &survey, email).await?;
    }
    let Some(remote) = remote else { return Ok(()) };
    let mut report = Report::new(&args, survey)?;
    let sent = send::all(&remote, &args, &stage, &mut report).await;
    report.finish(sent)
}

fn read(args: &Args) -> Result<(Stage, Survey)> {
    let (mut layout, stage, mut survey) = (Layout::new(args), Stage::new()?, Survey::default());
    file::read(args, &mut |record| {
        let (row, rest) = layout.apply(record)?;
        if let Some(what) = row.skipped {
            survey.skip(what);
            return Ok(());
        }
        let user = user::of(row, args);
        survey.note(&user, rest, args);
        stage.add(&user)
    })?;
    survey.conclude(&layout, args).map(|()| (stage, survey))
}
