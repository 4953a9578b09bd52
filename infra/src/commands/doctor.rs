//! `torana doctor`. It needs no credentials and changes nothing.

mod browsers;
mod service;
mod site;

use torana_shared::app::Site as Deployment;
use url::Url;

use super::output::print;
use crate::{Error, Result};
use site::Site;

#[derive(clap::Args)]
pub struct Args {
    /// The address that people use, such as https://auth.example.com
    #[arg(long, value_parser = web_address)]
    url: Url,
    /// Also check that pages of this origin can call the API
    #[arg(long = "origin", value_name = "URL", value_parser = page_address)]
    origins: Vec<Url>,
}

fn web_address(text: &str) -> Result<Url, &'static str> {
    let url = Url::parse(text).ok().filter(|url| ["http", "https"].contains(&url.scheme()));
    url.ok_or("expected an address that begins with https://")
}

fn page_address(text: &str) -> Result<Url, &'static str> {
    let url = Url::parse(text).ok().filter(|url| Deployment::origin_of(url).is_some());
    url.ok_or("expected an origin such as https://shop.example or capacitor://localhost")
}

pub async fn run(args: Args) -> Result<()> {
    let site = Site::at(&args.url)?;
    let mut report = Report::default();
    report.add("The service answers", service::health(&site).await)?;
    if report.failures > 0 {
        return Err(Error::new("nothing else can be checked until the service answers"));
    }
    report.add("Traffic is private", service::https(&site))?;
    report.add("Every HTTP function starts", service::functions(&site).await)?;
    report.add("The database answers", service::database(&site).await)?;
    report.add("The issuer is this address", service::issuer(&site).await)?;
    report.add("Each realm has a public key", service::keys(&site).await)?;
    report.add("Cookies are safe and fit this host", browsers::cookies(&site).await)?;
    report.add("Credentials reach the service", browsers::credentials(&site).await)?;
    report.add("Answers are not cached", browsers::caching(&site).await)?;
    report.add("Unknown origins are refused", browsers::strangers(&site).await)?;
    for page in &args.origins {
        let check = format!("{} can use the API", Deployment::origin_of(page).unwrap_or_default());
        report.add(&check, browsers::origin(&site, page).await)?;
    }
    match report.failures {
        0 => print("All is well. Sending email and SMS cannot be checked from outside: try a sign-up.\n"),
        count => Err(Error::new(format!("{count} of the checks failed"))),
    }
}

#[derive(Default)]
struct Report {
    failures: usize,
}

impl Report {
    fn add(&mut self, check: &str, outcome: Result<()>) -> Result<()> {
        self.failures += usize::from(outcome.is_err());
        print(&match outcome {
            Ok(()) => format!("ok    {check}\n"),
            Err(advice) => format!("FAIL  {check}\n      {advice}\n"),
        })
    }
}
