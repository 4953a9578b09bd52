//! Whether this machine can run `sam build`.

use std::path::Path;
use std::process::Stdio;

use tokio::process::Command;
use torana_shared::lambda::Finding;

use crate::commands::output::line_of;

/// The versions that the tests use. An older cargo-lambda cannot link for arm64 with a newer Rust.
const SAM: &str = "1.167.0";
const CARGO_LAMBDA: &str = "1.9.2";
const RUST: &str = env!("CARGO_PKG_RUST_VERSION");

pub async fn report(architecture: &str) -> String {
    let (rust, cargo_lambda, sam, zig, target) = tokio::join!(
        at_least("Rust", RUST, &["rustc", "--version"], "rustup update"),
        at_least(
            "cargo-lambda",
            CARGO_LAMBDA,
            &["cargo", "lambda", "--version"],
            "pip install --upgrade cargo-lambda"
        ),
        at_least("The SAM CLI", SAM, &["sam", "--version"], "pip install --upgrade aws-sam-cli"),
        zig(),
        target(architecture),
    );
    let is_clone = Path::new("template.yaml").exists();
    let place = Finding::new(
        "This folder has template.yaml",
        is_clone,
        if is_clone { "" } else { "Run this at the top of Torana's clone." },
    );
    [place, rust, target, cargo_lambda, zig, sam].iter().map(line_of).collect()
}

async fn output(command: &[&str]) -> Option<String> {
    let (program, arguments) = command.split_first()?;
    let mut command = Command::new(program);
    let done =
        command.args(arguments).env("SAM_CLI_TELEMETRY", "0").stdin(Stdio::null()).output().await.ok()?;
    done.status.success().then(|| String::from_utf8_lossy(&done.stdout).trim().to_owned())
}

fn version_in(text: &str) -> Option<Vec<u32>> {
    let word = text.split_whitespace().find(|word| word.starts_with(|c: char| c.is_ascii_digit()))?;
    word.split('-').next()?.split('.').map(|part| part.parse().ok()).collect()
}

async fn at_least(tool: &str, least: &str, command: &[&str], remedy: &str) -> Finding {
    let outcome = match output(command).await {
        Some(found) if version_in(&found) >= version_in(least) => Ok(""),
        Some(found) => Err(format!("This is `{found}`. Run `{remedy}`.")),
        None => Err(format!("It is not installed. Run `{remedy}`.")),
    };
    Finding::of(format!("{tool} is {least} or later"), outcome)
}

async fn zig() -> Finding {
    let found = output(&["zig", "version"]).await.or(output(&["python3", "-m", "ziglang", "version"]).await);
    Finding::of(
        "Zig, which cargo-lambda links with, is installed",
        found.map(|_| "").ok_or("Run `pip install ziglang`."),
    )
}

async fn target(architecture: &str) -> Finding {
    let target = format!("{}-unknown-linux-gnu", architecture.replace("arm64", "aarch64"));
    let folder = output(&["rustc", "--print", "target-libdir", "--target", &target]).await;
    let outcome = folder
        .filter(|it| Path::new(it).exists())
        .map(|_| "")
        .ok_or(format!("Run `rustup target add {target}`."));
    Finding::of(format!("Rust can build for {architecture}"), outcome)
}
