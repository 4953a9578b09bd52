//! `torana init`

mod answers;
mod policy_file;
mod tools;

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::deployed::{Deployed, StackArgs};
use super::output::print;
use super::settings::{self, FILE, POLICY_FOLDER, REGION, STACK_NAME, Settings};
use super::stack::Stack;
use crate::local::{Parameter, parameters};
use crate::{Context, Error, Result};
use answers::{Flags, Interview};
use policy_file::PolicyFile;

type Values = BTreeMap<String, String>;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    target: StackArgs,
    /// The marketplace's name, for the policy
    #[arg(long, value_name = "NAME")]
    brand: Option<String>,
    /// Take the policy from this TOML file, in place of the one that there is
    #[arg(long, value_name = "FILE")]
    policy: Option<PathBuf>,
    /// Do not ask AWS whether the stack exists. Only for one that has never been deployed
    #[arg(long)]
    offline: bool,
    #[command(flatten)]
    flags: Flags,
}

pub async fn run(args: Args) -> Result<()> {
    let (declared, mut settings) = (parameters()?, Settings::read(&args.target.config_env)?);
    let mut values = settings.parameters();
    let is_new = values.is_empty() || settings.is_split();
    let is_bare = args.flags.0.is_empty() && args.brand.is_none() && args.policy.is_none();
    let mut interview = Interview::new(&declared, is_bare, is_new);

    let deployed = name_stack(&args.target, &settings, &mut values, &mut interview).await?;
    if is_new {
        values.extend(starting_values(&args, &deployed, settings.is_split()).await?);
    }
    let mut policy = PolicyFile::open(&mut values, &args.target.config_env, args.policy.as_deref(), is_new)?;
    values.extend(args.flags.0);
    interview.ask_for_parameters(&mut values)?;
    if let Some(name) =
        args.brand.map_or_else(|| interview.ask_for_brand(policy.is_new()), |name| Ok(Some(name)))?
    {
        policy.name_brand(&name)?;
    }
    check(&declared, &values)?;
    let effective = policy.check(&values)?;

    save(&mut settings, &declared, &deployed, &values)?;
    policy.write()?;
    settings.write()?;
    print(&format!(
        "The settings of `{}` are in {FILE}, and its policy is in {}.\n\n",
        deployed.stack,
        policy.path().display()
    ))?;
    let of = |name: &str| values.get(name).map_or("", String::as_str);
    print(&tools::report(of("Architecture")).await)?;
    print(&advice(&values, &effective, &args.target.config_env))
}

async fn name_stack(
    given: &StackArgs,
    settings: &Settings,
    values: &mut Values,
    interview: &mut Interview<'_>,
) -> Result<Deployed> {
    let is_live = values.get("ProtectTables").is_some_and(|it| it == "true");
    let profile = given.profile.clone().or(settings.option("profile"));
    let usual = Deployed { stack: String::new(), region: None, profile: profile.clone() };
    let usual_region = match given.region.clone().or(settings.option(REGION)) {
        None => usual.aws().await.ok().and_then(|aws| Some(aws.region()?.to_string())),
        known => known,
    };
    let mut choose = |name, flag: &Option<String>, usual| {
        let saved = settings.option(name);
        let chosen = match (flag, &saved) {
            (Some(flag), Some(saved)) if is_live && flag != saved => {
                let advice = "For another stack, add --config-env and a name such as staging";
                return Err(Error::new(format!(
                    "these are the settings of a deployed stack, whose {name} is {saved}. {advice}"
                )));
            }
            (Some(chosen), _) => chosen.trim().to_owned(),
            (None, Some(saved)) if is_live => saved.clone(),
            (None, _) => interview.ask_for_option(name, saved.or(usual))?,
        };
        settings::check(name, &chosen).context(name)?;
        values.insert(name.to_owned(), chosen.clone());
        Ok(chosen)
    };
    let stack = choose(STACK_NAME, &given.stack, None)?;
    Ok(Deployed { stack, region: Some(choose(REGION, &given.region, usual_region)?), profile })
}

/// A stack that exists knows its settings better than any file does: SAM saves none that is given later.
async fn starting_values(args: &Args, deployed: &Deployed, had_settings: bool) -> Result<Values> {
    let found = if args.offline { Ok(None) } else { Stack::find(deployed).await };
    let found = found.map_err(|cause| {
        let advice = "Sign in to AWS, so that a deployed stack's settings can be kept";
        let otherwise = "For a stack that has never been deployed, --offline does without";
        Error::new(format!("{cause}\n{advice}. {otherwise}"))
    })?;
    match found.filter(Stack::was_deployed) {
        Some(stack) => {
            print(&format!("`{}` is deployed already, so its settings are kept.\n", deployed.stack))?;
            Ok(stack.parameters.into_iter().chain([("ProtectTables".into(), "true".into())]).collect())
        }
        None if had_settings => Err(Error::new(format!(
            "{FILE} has settings from `sam deploy --guided`, which only the deployed stack can confirm, and it was \
             not found. Check --stack and --region, or remove the file to start anew"
        ))),
        None => Ok([("ProtectTables".into(), "false".into())].into()),
    }
}

fn check(declared: &[Parameter], values: &Values) -> Result<()> {
    let mut faults: Vec<String> =
        declared.iter().filter_map(|it| answers::fault(it, values.get(&it.name)?)).collect();
    let is_known = |name: &&String| {
        [STACK_NAME, REGION].contains(&name.as_str()) || declared.iter().any(|it| it.name == **name)
    };
    // SAM would pass over it in silence.
    faults.extend(
        values
            .keys()
            .filter(|name| !is_known(name))
            .map(|name| format!("{name}: there is no such parameter")),
    );
    if faults.is_empty() {
        faults = settings::check_together(values);
    }
    if faults.is_empty() {
        Ok(())
    } else {
        Err(Error::new(format!("nothing was written.\n  {}", faults.join("\n  "))))
    }
}

fn save(settings: &mut Settings, declared: &[Parameter], deployed: &Deployed, values: &Values) -> Result<()> {
    settings.unite()?;
    settings.set_option(STACK_NAME, &deployed.stack)?;
    for (name, value) in [(REGION, &deployed.region), ("profile", &deployed.profile)] {
        value.iter().try_for_each(|value| settings.set_option(name, value))?;
    }
    let policy = format!("file://{POLICY_FOLDER}/{}", values.get("PolicyFile").map_or("", String::as_str));
    let why =
        "SAM takes no parameter from the policy. It reads it only to stop if it is missing, or not TOML.";
    settings.set_parameter("$include", &policy, why)?;
    for Parameter { name, description, .. } in declared {
        values
            .get(name)
            .into_iter()
            .try_for_each(|value| settings.set_parameter(name, value, description))?;
    }
    Ok(())
}

fn advice(values: &Values, policy: &torana_shared::policy::Policy, environment: &str) -> String {
    let is = |name: &str, value: &str| values.get(name).is_some_and(|it| it == value);
    let needs_phones =
        torana_shared::accounts::Role::DOORS.into_iter().any(|role| policy.requires_phone(role));
    let notes = [
        (
            is("AlarmEmail", ""),
            "Nobody is told of alarms. Give --alarm-email, or subscribe to the AlarmsTopicArn output.",
        ),
        (
            is("CertificateArn", ""),
            "With no --certificate-arn, PublicUrl's host must lead to the ApiUrl output through a CDN.",
        ),
        (
            is("SmsProvider", "none") && needs_phones,
            "This policy proves phones at sign-up, which cannot be done with no SMS provider.",
        ),
        (
            !is("TurnstileSiteKey", "") && is("ProtectTables", "false"),
            "Nobody can sign in until you run `torana secrets set TURNSTILE`.",
        ),
    ];
    let notes: String =
        notes.iter().filter(|(applies, _)| *applies).map(|(_, note)| format!("note  {note}\n")).collect();
    let option =
        if environment == "default" { String::new() } else { format!(" --config-env {environment}") };
    let first =
        if is("ProtectTables", "false") { format!("  torana keys init{option}\n") } else { String::new() };
    format!("{notes}\nNext:\n  sam build{option}\n  sam deploy{option}\n{first}  torana doctor{option}\n")
}
