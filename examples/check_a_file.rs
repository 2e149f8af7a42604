//! Imports a file from memory, and says what the import did and what is wrong with the file.
//!
//!     cargo run --no-default-features --example check_a_file -- tests/cli/fixtures/flat.obj

use dhe::check::{self, Limits};
use dhe::formats::{self, Keep, Options};
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let name = std::env::args().nth(1).ok_or("name a file to check")?;
    let bytes = std::fs::read(&name)?;
    let opened = formats::read_bytes(&name, &bytes, &Options::default(), Keep::Source)?;

    for finding in opened.report.iter().flat_map(|report| &report.findings) {
        println!("{}: {} ({})", finding.verdict, finding.what, finding.count);
    }
    let checked = check::check(&opened.building, opened.source.as_ref(), Limits::of(&opened.building));
    for problem in checked.problems() {
        println!("{} at {:?}: {}", problem.code.number(), checked.place_in_file(problem), problem.sentence());
    }
    println!("{}", checked.summary());
    Ok(())
}
