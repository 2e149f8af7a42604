use crate::{Folder, is_near};
use serde_json::{Value, json};

#[test]
fn a_route_ends_at_the_nearest_exit_or_at_the_given_cell() {
    let folder = Folder::new();
    for arguments in ["--from kitchen", "--from kitchen --to porch", "--all"] {
        let route = &folder.json(&format!("route version-1.ron {arguments}"))["routes"][0];
        assert_eq!((&route["from"], &route["cells"]), (&json!("kitchen"), &json!(["kitchen", "porch"])));
        assert!(is_near(&route["length"], 1.0));
    }
    assert!(folder.dhe("route version-1.ron --all").out.contains("1.00  Küche \"A\"\\n\\ > porch\n"));
}

#[test]
fn no_route_is_null_and_exit_status_1() {
    let folder = Folder::new();
    folder.write("stair.ron", folder.read("version-1.ron").replace("corridor", "stair"));
    assert_eq!(folder.json("route stair.ron --from kitchen --step-free")["routes"][0]["cells"][1], "porch");
    for arguments in ["--block porch", "--fire porch"] {
        let ran = folder.dhe(&format!("route stair.ron --from kitchen --json {arguments}"));
        let wanted = json!({"routes": [{"from": "kitchen", "cells": null, "length": null,
 "walk_cells": null, "walk_length": null, "travel_distance": null}]});
        assert_eq!((ran.status, serde_json::from_str::<Value>(&ran.out).unwrap()), (1, wanted));
    }
}

#[test]
fn an_unknown_cell_or_a_wrong_mix_of_flags_is_refused() {
    let folder = Folder::new();
    for (arguments, wanted) in [
        ("--from Kitch", "version-1.ron: no cell has the id or name `Kitch`; try kitchen"),
        ("--all --block attic", "`dhe info` lists them"),
        ("--from kitchen --to exterior", "leave out --to"),
        ("--all --to porch", "cannot be used with"),
        ("--json", "required"),
    ] {
        let message = folder.refusal(&format!("route version-1.ron {arguments}"));
        assert!(message.contains(wanted), "{message}");
    }
}

/// An office of 100 people off a corridor of 40 m, which has an exit at each end.
fn corridor() -> Folder {
    let folder = Folder::new();
    let script = r#"box 0 0 0  40 2 3 ; box 4 2 0  8 6 3
        door 6 2 0  1 2 ; door 0 1 0  1 2 ; door 40 1 0  1 2
        set cell cell-1 id "hall" ; set cell cell-2 id "office" ; set cell office occupants 100
        set cell cell-3 id "door" ; set cell cell-4 id "west" ; set cell cell-5 id "east"
        set cell exterior scenario:Works "{\"limit\": 30}" ; set cell west scenario:Works "blocked""#;
    folder.write("corridor.dhe", script);
    assert_eq!(folder.dhe("run corridor.dhe --save corridor.ron").errors, "");
    folder
}

#[test]
fn the_analyses_are_in_the_json_when_they_are_asked_for() {
    let found = corridor().json("route corridor.ron --from office --second --critical --load --directions");
    let route = &found["routes"][0];
    assert_eq!(route["walk_cells"], json!(["office", "door", "hall", "west"]));
    assert_eq!(route["second"]["walk_cells"], json!(["office", "door", "hall", "east"]));
    assert_eq!(route["directions"][1]["text"], "Turn right and cross hall to west");
    assert_eq!(
        (&route["line"][0], &found["critical"][0]),
        (&json!([6.0, 4.0, 0.0]), &json!({"cell": "hall", "traps": 1}))
    );
    assert_eq!(found["evacuation"]["seconds"].as_f64().unwrap().round(), 115.0);
}

#[test]
fn a_saved_scenario_sets_the_rules_and_its_limit_the_exit_status() {
    let folder = corridor();
    let ran = folder.dhe("route corridor.ron --from office --scenario Works");
    assert!(ran.status == 1 && ran.out.contains("too far: 38.8") && ran.out.contains("> east"), "{}", ran.out);
    assert_eq!(folder.dhe("route corridor.ron --from office --scenario Works --limit 45").status, 0);
    assert!(folder.refusal("route corridor.ron --all --scenario Fire").contains("the model has Works"));
}

#[test]
fn plans_and_the_table_are_written_by_their_extensions() {
    let folder = corridor();
    assert_eq!(folder.dhe("route corridor.ron --all --plan plan.SVG --csv rooms.csv").status, 0);
    assert!(folder.read("plan.SVG").contains(">office</text>") && folder.read("rooms.csv").lines().count() == 3);
    assert!(folder.refusal("route corridor.ron --all --plan plan.png").contains(".svg or .pdf"));
    assert!(
        folder.refusal("route corridor.ron --all --plan plan.pdf --storey Attic").contains("the model has Storey 1")
    );
    assert!(folder.refusal("route corridor.ron --all --clearance -1").contains("from 0 to 1"));
}

#[test]
fn a_lift_is_taken_only_when_asked_and_a_climb_with_no_stair_is_warned_of() {
    let folder = Folder::new();
    let storeys = "box 0 0 0  8 6 3 ; box 0 0 3  8 6 6 ; door 4 0 0  1 2 \n";
    folder.write("lift.dhe", format!("{storeys} lift 8 1 0  10 3 0"));
    folder.write("hole.dhe", format!("{storeys} opening 4 3 3  1.2 1.2"));
    for name in ["lift", "hole"] {
        assert_eq!(folder.dhe(&format!("run {name}.dhe --save {name}.ron")).status, 0);
    }
    let statuses =
        ["", " --lifts", " --to cell-1"].map(|more| folder.dhe(&format!("route lift.ron --from cell-2{more}")).status);
    assert_eq!(statuses, [1, 0, 0]);

    assert_eq!(folder.json("route hole.ron --from cell-2")["routes"][0]["supposed_climbs"], json!(["cell-1"]));
    assert!(folder.dhe("route hole.ron --all --plan plan.svg").errors.contains("the climb in Room 1 is supposed"));
    assert!(folder.read("plan.svg").contains("The model has no stair in Room 1."));
}

#[test]
fn a_script_that_takes_an_exit_away_gets_a_warning_with_the_line() {
    let folder = Folder::new();
    folder.write("porch.dhe", "box 0 0 0  4 4 3\ndoor 2 0 0  1 2\nbox 0 -2 0  4 0 3\n");
    let ran = folder.dhe("run porch.dhe");
    assert_eq!((ran.status, ran.errors.as_str()), (0, "warning: porch.dhe:3: Door 1 is no longer an exit\n"));
    assert!(ran.out.ends_with("line 2: Door 1 is a new exit\n"), "{}", ran.out);
}
