fn main() -> std::process::ExitCode {
    torana_shared::lambda::run(torana_indexer::function)
}
