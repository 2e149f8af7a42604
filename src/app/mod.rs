//! The window. `docs/code.md` has a map of it.
//!
//! Its modules are layers, and each uses only those that are declared before it. Every frame, the session lends each
//! panel what that reads and carries out what it sends. Then the scene remakes the meshes of what changed.

// The blank lines keep rustfmt from sorting them.
mod threads;

mod platform;

mod ui;

mod document;

mod view;

mod overlay;

mod scene;

mod files;

mod tools;

mod actions;

mod workspaces;

mod panels;

mod session;

mod window;

pub use platform::desktop::ID;
pub(crate) use window::bench;
pub use window::run;

#[cfg(test)]
mod tests {
    use std::path::Path;

    fn sources_in(folder: &Path) -> Vec<(String, String)> {
        let mut sources = Vec::new();
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                sources.extend(sources_in(&path));
            } else {
                sources.push((path.display().to_string(), std::fs::read_to_string(&path).unwrap()));
            }
        }
        sources
    }

    #[test]
    fn each_layer_uses_only_those_before_it() {
        let declared = include_str!("mod.rs").lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
        let layers: Vec<&str> = declared.collect();
        assert!(layers.len() > 1);
        for (place, layer) in layers.iter().enumerate() {
            let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/app").join(layer);
            for (file, source) in sources_in(&folder) {
                // Another layer is named by its whole path, so that it can be seen here.
                let leaves_by_super = Path::new(&file) == folder.join("mod.rs") && source.contains("\nuse super::");
                assert!(!leaves_by_super && !source.contains("super::super"), "{file} leaves its layer by `super`");
                for path in source.split("crate::app::").skip(1) {
                    let used = path.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap();
                    assert!(layers[..=place].contains(&used), "{file} uses `{used}`, which is no layer before it");
                }
            }
        }
    }
}
