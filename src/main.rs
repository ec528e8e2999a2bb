//! The `viable` program. All of it lives in the library.

fn main() -> std::process::ExitCode {
    viable::main()
}
