fn main() -> std::process::ExitCode {
    tontine::cli::main()
}
