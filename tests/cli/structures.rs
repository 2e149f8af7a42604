use crate::Folder;
use serde_json::json;

#[test]
fn two_cubes_are_measured_in_every_structure() {
    let all = &Folder::new().json("structures version-1.ron")["structures"];
    let bytes = ["full_dhe", "no_loop_pointer", "no_dual", "half_edge"].map(|key| all[key]["bytes"].as_u64());
    assert_eq!(bytes, [2816, 2112, 1416, 1072].map(Some));
    let records = &all["partial_entity"]["records"];
    assert_eq!([&records["partial_faces"], &records["partial_edges"]], [22, 44]);
    assert_eq!(all["half_edge"]["records"], json!({"vertices": 16, "half_edges": 48, "polygons": 12}));
}

#[test]
fn the_tables_mark_what_is_published_and_the_trace_ends_at_the_model() {
    let ran = Folder::new().dhe("structures version-1.ron --trace");
    let (measured, rest) = ran.out.split_once("Published for 1,000 cubes").unwrap();
    assert!(measured.contains("partial faces 22") && rest.contains("1457303"), "{}", ran.out);
    assert!(rest.ends_with("MFR       12 - 20 + 11 - 0 = 1 - 0 + 2\n"), "{rest}");
}

#[test]
fn a_structure_that_cannot_hold_the_model_says_why() {
    let folder = Folder::new();
    folder
        .write("bow.dhe", "face 0 0 0  1 0 0  0 1 0\nface 5 0 0  4 0 0  5 -1 0\njoin-vertex 0,0,0>1,0,0  5,0,0>4,0,0");
    assert_eq!(folder.dhe("run bow.dhe --save bow.ron").status, 0);
    let all = &folder.json("structures bow.ron")["structures"];
    assert!(all["no_dual"]["bytes"].is_null() && all["no_dual"]["refused"].as_str().unwrap().contains("vertex"));
    assert_eq!(all["partial_entity"]["records"]["partial_vertices"], 6);
    assert!(folder.refusal("structures missing.ron").contains("missing.ron"));
}

#[test]
fn a_thousand_cubes_have_the_published_counts() {
    let mut obj = String::new();
    for n in 0..1000 {
        obj += &format!("o cube{n}\n");
        for corner in 0..8 {
            obj += &format!("v {} {} {}\n", n % 10 + corner % 2, n / 10 % 10 + corner / 2 % 2, n / 100 + corner / 4);
        }
        obj += "f -8 -6 -5 -7\nf -4 -3 -1 -2\nf -8 -7 -3 -4\nf -6 -2 -1 -5\nf -8 -4 -2 -6\nf -7 -5 -1 -3\n";
    }
    let folder = Folder::new();
    folder.write("cubes.obj", obj);
    let all = &folder.json("structures cubes.obj --up z")["structures"];
    let bytes = ["full_dhe", "no_loop_pointer", "no_dual", "half_edge"].map(|key| all[key]["bytes"].as_u64());
    assert_eq!(bytes, [844_800, 633_600, 426_400, 536_000].map(Some));
    let records = json!({
        "regions": 1001, "shells": 1002, "partial_faces": 6600, "faces": 3300, "loops": 3300,
        "partial_edges": 13_200, "edges": 3630, "partial_vertices": 1331, "vertices": 1331,
    });
    assert_eq!(all["partial_entity"]["records"], records);
}
