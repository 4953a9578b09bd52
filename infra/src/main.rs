use std::process::ExitCode;

#[tokio::main]
async fn main() -> ExitCode {
    torana::run(std::env::args_os()).await.into()
}
