use crate::{Folder, is_near};
use serde_json::json;

#[test]
fn the_json_has_counts_cells_and_connections() {
    let info = Folder::new().json("info version-1.ron");
    let counts =
        json!({"vertices": 12, "edges": 20, "faces": 11, "cells": 2, "half_edge_pairs": 88, "topology_bytes": 2816});
    assert_eq!((&info["counts"], &info["consistent"]), (&counts, &json!(true)));
    let porch = &info["cells"][1];
    assert_eq!([&porch["id"], &porch["name"], &porch["kind"]], ["porch", "porch", "corridor"]);
    assert!(is_near(&porch["volume"], 1.0));
    let connections = json!([
        {"cells": ["kitchen", "exterior"], "area": 5.0, "passable": false},
        {"cells": ["kitchen", "porch"], "area": 1.0, "passable": true},
        {"cells": ["porch", "exterior"], "area": 5.0, "passable": false},
    ]);
    assert_eq!(info["connections"], connections);
}

#[test]
fn control_characters_in_a_name_are_spelt_out() {
    let folder = Folder::new();
    folder.write("odd.ron", folder.read("version-1.ron").replace("porch", "a\\u{1b}[2J\\u{9b}"));
    for arguments in ["info odd.ron", "info odd.ron --json", "route odd.ron --all", "route odd.ron --from 2j"] {
        let ran = folder.dhe(arguments);
        let all = ran.out + &ran.errors;
        assert!(all.contains("[2J") && !all.contains(['\u{1b}', '\u{9b}']), "{all:?}");
    }
    assert_eq!(folder.json("info odd.ron")["cells"][1]["id"], "a\u{1b}[2J\u{9b}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Folder::new().command("info version-1.ron").stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
