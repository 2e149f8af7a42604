//! No file makes the program read another. Each names one that would show in the result if it were read.

use crate::Folder;

#[test]
fn obj_libraries_and_calls_are_not_followed() {
    let folder = Folder::new();
    folder.write("other.obj", "o other\nv 50 0 0\nv 51 0 0\nv 50 1 0\nf -1 -2 -3\n");
    folder.write("a.obj", format!("mtllib other.obj\ncall other.obj\n{}", folder.read("flat.obj")));
    assert_eq!(folder.json("info a.obj"), folder.json("info flat.obj"));
    assert!(folder.dhe("info a.obj").errors.contains("left out: Calls to other files and programs: 1"));
}

#[test]
fn xml_entities_and_inclusions_are_not_fetched() {
    let folder = Folder::new();
    folder.write("other.txt", "Pantry");
    for name in ["house.gml", "two-rooms.gml"] {
        let entity = [("?>", "?><!DOCTYPE a [<!ENTITY e SYSTEM 'other.txt'>]>"), ("Küche", "&e;")];
        folder.refuses(&folder.changed(name, &entity), "a DOCTYPE is refused");
        let include = "Küche<include xmlns='http://www.w3.org/2001/XInclude' href='other.txt' parse='text'/>";
        let changed = folder.changed(name, &[("Küche", include)]);
        assert_eq!(folder.json(&format!("info {changed}"))["cells"][0]["name"], "Küche");
    }
}

#[test]
fn a_link_into_another_file_is_reported_and_not_followed() {
    let folder = Folder::new();
    let changed = folder.changed("house.gml", &[("#west", "house.gml#west")]);
    let ran = folder.dhe(&format!("info {changed}"));
    assert!(ran.errors.contains("left out: Links to geometry that is not in the file: 1"), "{}", ran.errors);
}

#[test]
fn a_database_is_read_from_its_own_plain_tables_only() {
    let folder = Folder::new();
    let without = "DROP VIEW map_vertex; ALTER TABLE vertex RENAME TO other";
    let view = "CREATE VIEW vertex AS SELECT * FROM other";
    folder.refuses(folder.updated(&format!("{without}; {view}")), "view");
    let module = "CREATE VIRTUAL TABLE vertex USING fts5(id, dual, x, y, z, attributes, content = other)";
    folder.refuses(folder.updated(&format!("{without}; {module}")), "vertex is a virtual table");
    // SQLite runs the statements of the schema as it opens a file.
    let attach = "PRAGMA writable_schema = ON;
        INSERT INTO sqlite_schema VALUES ('table', 'a', 'a', 0, 'ATTACH ''version-1.sqlite'' AS other')";
    folder.refuses(folder.updated(attach), "malformed database schema");
}
