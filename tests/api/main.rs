//! Holds the library to its promises. It needs rustdoc, so it runs only when named: `cargo test --test api`.

// The command line is compiled here a second time, where `crate::building` and the rest are only what is public.
#[path = "../../src/cli/mod.rs"]
mod cli;
#[cfg(feature = "app")]
use dhe::app;
use dhe::{Point, building, check, complex, edit, escape, formats, report, structures};
const _: fn() -> std::process::ExitCode = cli::run;

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

/// One line for each public item of any release, or of the next. No line is ever taken out.
const LISTING: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/api/listing.txt");

/// Of the library without the window, as rustdoc sees it. The command line above holds `app`'s two items.
fn public_items() -> BTreeSet<String> {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("api");
    let status = Command::new(env!("CARGO"))
        .args(["rustdoc", "--quiet", "--locked", "--lib", "--no-default-features", "--target-dir"])
        .arg(&target)
        .args(["--", "-Z", "unstable-options", "--output-format", "json"])
        // Stable rustdoc writes JSON only with this.
        .env("RUSTC_BOOTSTRAP", "1")
        .status();
    assert!(status.unwrap().success(), "rustdoc failed");
    let builder = public_api::Builder::from_rustdoc_json(target.join("doc/dhe.json")).omit_blanket_impls(true);
    let api = builder.build().expect("the `public-api` crate must be of a version that reads this Rust's JSON");
    api.items().map(ToString::to_string).collect()
}

#[test]
fn the_public_api_keeps_all_that_was_released_and_grows_only_on_purpose() {
    let listed: BTreeSet<String> = std::fs::read_to_string(LISTING).unwrap().lines().map(str::to_owned).collect();
    let public = public_items();
    let lost: Vec<&String> = listed.difference(&public).collect();
    assert!(lost.is_empty(), "these are promised, and are gone or changed: {lost:#?}");

    let new: Vec<&String> = public.difference(&listed).collect();
    if std::env::var_os("DHE_GROW_API").is_some() {
        std::fs::write(LISTING, public.iter().flat_map(|item| [item, "\n"]).collect::<String>()).unwrap();
    } else {
        assert!(new.is_empty(), "these are new; if they are to be promised, run again with DHE_GROW_API=1: {new:#?}");
    }
}
