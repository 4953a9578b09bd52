fn main() -> std::process::ExitCode {
    torana_shared::lambda::run(torana_oauth::function)
}
