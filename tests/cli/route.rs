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
    assert!(folder.dhe("route version-1.ron --all").out.contains("1.00  kitchen > porch\n"));
}

#[test]
fn no_route_is_null_and_exit_status_1() {
    let folder = Folder::new();
    folder.write("stair.ron", folder.read("version-1.ron").replace("corridor", "stair"));
    for arguments in ["--block porch", "--step-free"] {
        let ran = folder.dhe(&format!("route stair.ron --from kitchen --json {arguments}"));
        let wanted = json!({"routes": [{"from": "kitchen", "cells": null, "length": null}]});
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
