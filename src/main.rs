fn main() -> std::process::ExitCode {
    ponens::main()
}
