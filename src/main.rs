//! The `dhe` command.

/// An import makes millions of small allocations on several threads, which this is much quicker at than most systems.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    dhe::cli::run()
}
