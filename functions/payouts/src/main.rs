fn main() -> std::process::ExitCode {
    torana_shared::lambda::run(torana_payouts::function)
}
