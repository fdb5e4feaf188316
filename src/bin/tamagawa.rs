fn main() -> std::process::ExitCode {
    tamagawa::cli::main()
}
