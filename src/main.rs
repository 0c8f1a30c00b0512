//! The `flowcert` program.

/// A report is thousands of small allocations, and Windows' own allocator is slow at those.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    flowcert::run(std::env::args_os())
}
