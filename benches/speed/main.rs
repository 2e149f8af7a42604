//! The figures of `docs/performance.md`. `cargo bench -- NAME...` runs only the parts with those names.

#[cfg(feature = "app")]
mod idle;
mod models;
mod peers;
mod routes;
mod scaling;
mod timing;
#[cfg(feature = "app")]
mod window;

use std::path::Path;

/// The one that the command has.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
/// It gets a folder for its files.
type Part = fn(&Path) -> Outcome;

/// Those that start other processes come first: Linux counts this one's memory into the peak of its children.
const PARTS: &[(&str, Part)] = &[
    ("cgal", peers::cgal),
    ("topologic", peers::topologic),
    ("ifcopenshell", peers::ifcopenshell),
    ("scaling", scaling::commands),
    #[cfg(feature = "app")]
    ("idle", idle::idle),
    ("saving", scaling::saving),
    ("routes", routes::routes),
    #[cfg(feature = "app")]
    ("edits", window::edits),
    #[cfg(feature = "app")]
    ("frames", window::frames),
];

fn main() -> Outcome {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if let Some(unknown) = wanted.iter().find(|word| PARTS.iter().all(|part| part.0 != *word)) {
        return Err(format!("no part is called {unknown}").into());
    }
    let folder = tempfile::tempdir()?;
    for (name, run) in PARTS.iter().filter(|part| wanted.is_empty() || wanted.iter().any(|word| word == part.0)) {
        println!("\n{name}");
        run(folder.path())?;
    }
    Ok(())
}
