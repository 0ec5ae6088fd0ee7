//! Arguments and dispatch.

pub fn main() -> std::process::ExitCode {
    todo!()
}
