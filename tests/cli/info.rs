use crate::{Folder, is_near};
use serde_json::{Value, json};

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
fn groups_are_listed_only_if_there_are_any_and_are_saved() {
    let folder = Folder::new();
    assert!(folder.json("info version-1.ron").get("groups").is_none());
    assert!(!folder.dhe("info version-1.ron").out.contains("Group"));

    folder.write("flat.dhe", "box 0 0 0  4 4 3 ; box 4 0 0  8 4 3 ; set cell cell-2 group:east Flat");
    assert_eq!(folder.dhe("run flat.dhe --save flat.ron").status, 0);
    assert_eq!(folder.json("info flat.ron")["groups"], json!([{"id": "east", "name": "Flat", "cells": ["cell-2"]}]));
    let text = folder.dhe("info flat.ron").out;
    assert_eq!(text.lines().last().unwrap().split_whitespace().collect::<Vec<_>>(), ["east", "Flat", "cell-2"]);
}

#[test]
fn the_storey_of_a_cell_and_its_being_outdoors_come_back_from_indoorgml() {
    let folder = Folder::new();
    let script = "storey Ground 0 ; storey Attic 3 ; box 0 0 0  4 4 3 ; set cell cell-1 storey Attic
        set cell cell-1 outdoors yes";
    folder.write("low.dhe", script);
    assert_eq!(folder.dhe("run low.dhe --save low.gml").status, 0);
    assert!(folder.read("low.gml").contains("outdoors="));
    assert_eq!(folder.json("info low.gml")["cells"][0]["storey"], "Ground");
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

#[test]
fn a_model_on_the_map_gives_its_origin_and_takes_points_from_its_own_report() {
    let folder = Folder::new();
    let on_the_map = |line: &str| match line.strip_prefix("v ") {
        Some(numbers) => {
            let point: Vec<f64> = numbers.split(' ').map(|number| number.parse().unwrap()).collect();
            format!("v {} {} {}\n", point[0] + 445_000.0, point[1] + 5_444_000.0, point[2])
        }
        None => format!("{line}\n"),
    };
    folder.write("map.obj", folder.read("flat.obj").lines().map(on_the_map).collect::<String>());
    assert!(folder.dhe("info flat.obj --up z").out.contains("\nOrigin 0 0 0\n\n"));
    assert!(folder.dhe("info map.obj --up z").out.contains("\nOrigin 445000 5444000 0 ("));

    let (info, cell) = (folder.json("info map.obj --up z"), |info: &Value, id: &str| {
        info["cells"].as_array().unwrap().iter().find(|cell| cell["id"] == id).unwrap().clone()
    });
    let (office, exit) = (cell(&info, "office"), cell(&info, "Exit"));
    assert_eq!(info["origin"], json!([445_000.0, 5_444_000.0, 0.0]));
    assert_eq!(office["node"], json!([445_002.0, 5_444_001.5, 1.5]));
    assert!(is_near(&office["floor_area"], 12.0));
    assert_eq!((&office["exit"], &office["storey"]), (&json!(false), &json!("Storey 1")));
    assert_eq!((&exit["exit"], &exit["floor_area"]), (&json!(true), &Value::Null));

    let loft = "box 445000 5444000 3  445004 5444003 5 ; set cell cell-1 id loft";
    folder.write("loft.dhe", loft);
    let refusal = folder.refusal("run loft.dhe --open map.obj --up z");
    assert!(refusal.contains("loft.dhe:1: the point 445000 5444000 3 is 5462 km from the model"), "{refusal}");
    folder.write("loft.dhe", format!("coordinates map\n{loft}"));
    assert!(folder.dhe("run loft.dhe --open map.obj --up z --save map.ron").out.contains("\nOrigin 445000 5444000 0"));
    let loft = cell(&folder.json("info map.ron"), "loft");
    assert_eq!((&loft["node"], &loft["storey"]), (&json!([445_002.0, 5_444_001.5, 4.0]), &json!("Storey 2")));
}

#[test]
fn the_text_sums_up_the_fabric_the_json_lists_it_and_a_conversion_says_what_becomes_of_it() {
    let folder = Folder::new();
    let script = r#"box 0 0 0  4 4 3 ; box 4 0 0  4.2 4 3 ; box 4.2 0 0  8 4 3
        set cell cell-2 kind wall ; set cell cell-2 part inner ; set cell cell-2 elements "a b""#;
    folder.write("walled.dhe", script);
    assert_eq!(folder.dhe("run walled.dhe --save walled.ron").status, 0);
    let cells = &folder.json("info walled.ron")["cells"];
    assert_eq!([&cells[1]["part"], &cells[1]["elements"]], [&json!("inner"), &json!(["a", "b"])]);
    assert!(cells[0].get("part").is_none());

    let text = folder.dhe("info walled.ron").out;
    let has_row = |row: &str| text.lines().any(|line| line.split_whitespace().eq(row.split(' ')));
    assert!(has_row("wall inner 1 2.40") && has_row("cell-1 cell-3 12.00") && !text.contains("cell-2"), "{text}");

    assert_eq!(folder.dhe("convert walled.ron a.obj").errors, "written: Cells of walls and slabs: 1\n");
    assert!(folder.dhe("convert walled.ron a.gml").errors.starts_with("not written: Cells of walls and slabs: 1 ("));
}
