//! `torana doctor`. It changes nothing, and sends nothing unless it is asked to.

mod account;
mod browsers;
mod mail;
mod secrets;
mod service;
mod site;

use serde_json::{Value, json};
use torana_shared::app::Site as Deployment;
use torana_shared::lambda::{Finding, PROBE_SOURCE};
use url::Url;

use super::deployed::StackArgs;
use super::output::{line_of, print};
use super::stack::Stack;
use crate::{Context, Error, Result};
use site::Site;

#[derive(clap::Args)]
pub struct Args {
    /// Check from outside, with no credentials: the address that people use, such as https://auth.example.com
    #[arg(long, value_parser = web_address)]
    url: Option<Url>,
    /// Also check that pages of this origin can call the API
    #[arg(long = "origin", value_name = "URL", value_parser = page_address, requires = "url")]
    origins: Vec<Url>,
    #[command(flatten)]
    target: StackArgs,
    /// Have the stack send a real email or SMS to this address, and show the provider's answer
    #[arg(long, value_name = "ADDRESS")]
    send_to: Vec<String>,
    /// Have the stack try its Cashfree clients on the sandbox. With live keys, nothing is sent
    #[arg(long)]
    providers: bool,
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
    let mut report = Report::default();
    let looks_inside =
        args.url.is_none() || args.target.stack.is_some() || args.providers || !args.send_to.is_empty();
    let mut unchecked = Vec::new();
    if looks_inside {
        let public_url = from_inside(&args, &mut report).await?;
        unchecked.extend(args.url.is_none().then(|| format!("--url {public_url} checks it from outside")));
        unchecked.extend(args.send_to.is_empty().then(|| "--send-to tries a real message".to_owned()));
    } else {
        unchecked.push("--stack checks what cannot be seen from outside, such as sending email".to_owned());
    }
    if let Some(url) = &args.url {
        from_outside(url, &args.origins, &mut report).await?;
    }
    match report.failures {
        0 => print(&format!(
            "All is well.{}\n",
            unchecked.iter().map(|it| format!(" {it}.")).collect::<String>()
        )),
        count => Err(Error::new(format!("{count} of the checks failed"))),
    }
}

/// Gives the stack's `PublicUrl`.
async fn from_inside(args: &Args, report: &mut Report) -> Result<String> {
    let deployed = args.target.locate()?;
    let stack = Stack::open(&deployed).await?;
    report.add("The last deployment finished", account::status(&stack))?;
    report.add("The tables are protected from deletion", account::protection(&stack, &deployed).await)?;
    report.add("Lambda can run enough functions at once", account::concurrency(&stack).await)?;
    report.add("Somebody is told of alarms", account::subscription(&stack).await)?;
    report.add("The dead-letter queues are empty", account::dead_letters(&stack).await)?;
    if stack.parameter("EmailProvider") == "ses" {
        report.add("SES has verified the sender", mail::sender(&stack).await)?;
        report.add("SES may send to anybody", mail::access(&stack).await)?;
    }
    report.show(secrets::all(&stack, &deployed).await?)?;
    for address in &args.send_to {
        report.show(probe(&stack, "NotifierFunction", json!({ "sendTo": address })).await)?;
    }
    for function in ["OnboardingFunction", "PayoutsFunction"].into_iter().filter(|_| args.providers) {
        report.show(probe(&stack, function, json!({})).await)?;
    }
    Ok(stack.parameter("PublicUrl").to_owned())
}

async fn probe(stack: &Stack, function: &str, detail: Value) -> Vec<Finding> {
    let answer = stack.invoke(function, &json!({ "source": PROBE_SOURCE, "detail": detail })).await;
    let found = answer.and_then(|it| serde_json::from_value(it).context("its answer is not of this release"));
    found.unwrap_or_else(|error| vec![Finding::new(format!("{function} answers"), false, error)])
}

async fn from_outside(url: &Url, origins: &[Url], report: &mut Report) -> Result<()> {
    let (site, earlier) = (Site::at(url)?, report.failures);
    report.add("The service answers", service::health(&site).await)?;
    if report.failures > earlier {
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
    for page in origins {
        let check = format!("{} can use the API", Deployment::origin_of(page).unwrap_or_default());
        report.add(&check, browsers::origin(&site, page).await)?;
    }
    Ok(())
}

#[derive(Default)]
struct Report {
    failures: usize,
}

impl Report {
    fn add(&mut self, check: &str, outcome: Result<()>) -> Result<()> {
        self.show(vec![Finding::of(check, outcome.map(|()| ""))])
    }

    fn show(&mut self, findings: Vec<Finding>) -> Result<()> {
        self.failures += findings.iter().filter(|finding| !finding.holds).count();
        print(&findings.iter().map(line_of).collect::<String>())
    }
}
