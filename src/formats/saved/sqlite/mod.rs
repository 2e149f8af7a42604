//! The whole complex in the two tables of the 2011 paper: vertices and half-edges, of the primal and the dual alike.
//! Every later version must still read version 1.

mod attributes;
mod read;
#[cfg(test)]
mod tests;

pub(crate) use read::read;

use super::ron;
use crate::building::Building;
use crate::complex::{Attributes, Table};
use crate::formats::Fault;
use crate::geometry::Point;
use rusqlite::{Connection, MAIN_DB, params};
use rustc_hash::FxHashMap;

const VERSION: u32 = 1;
/// Marks the file as ours, in the place that SQLite keeps for that.
const APPLICATION: u32 = u32::from_be_bytes(*b"DHEM");

/// The coordinates have no declared type, because a REAL column would turn -0 into 0.
const TABLES: &str = "
CREATE TABLE vertex (
    id INTEGER PRIMARY KEY,
    dual INTEGER NOT NULL, -- 1 for a cell; cell 0 is the exterior
    x NOT NULL, y NOT NULL, z NOT NULL, -- metres from the origin; the exterior has the origin itself
    attributes TEXT -- JSON
);
CREATE TABLE half_edge (
    id INTEGER PRIMARY KEY, -- even in the primal, odd in the dual
    v INTEGER NOT NULL REFERENCES vertex,
    s INTEGER NOT NULL REFERENCES half_edge,
    nv INTEGER NOT NULL REFERENCES half_edge,
    nf INTEGER NOT NULL REFERENCES half_edge,
    d INTEGER NOT NULL REFERENCES half_edge,
    attributes TEXT -- JSON: of the edge in the primal, and of the side of the face in the dual
);";

const AIDS: &str = "
CREATE INDEX half_edge_by_vertex ON half_edge (v);
CREATE VIEW map_vertex AS
    SELECT p.id, p.dual, p.x + o.x AS x, p.y + o.y AS y, p.z + o.z AS z, p.attributes
    FROM vertex AS p JOIN vertex AS o ON o.id = 0 WHERE p.id <> 0;";

/// The database is made in memory, so that it reaches the disk whole or not at all, as every format does.
pub(crate) fn write(building: &Building) -> Result<Vec<u8>, Fault> {
    let table = building.complex().to_table();
    ron::check_points(building.origin(), &table.points)?;
    database(building, &table).map_err(|error| Fault::new(format!("the database cannot be made: {error}")))
}

fn database(building: &Building, table: &Table) -> rusqlite::Result<Vec<u8>> {
    let mut database = Connection::open_in_memory()?;
    // Pointers go round in loops, so there is no order in which each row refers only to earlier ones.
    database.execute_batch(&format!(
        "PRAGMA application_id = {APPLICATION}; PRAGMA user_version = {VERSION}; PRAGMA foreign_keys = OFF;
         BEGIN; {TABLES}"
    ))?;
    insert_vertices(&database, building, table)?;
    insert_half_edges(&database, table)?;
    database.execute_batch(&format!("{AIDS} COMMIT;"))?;
    Ok(database.serialize(MAIN_DB)?.to_vec())
}

/// The cells come first, and then the points.
fn insert_vertices(database: &Connection, building: &Building, table: &Table) -> rusqlite::Result<()> {
    let mut insert = database.prepare("INSERT INTO vertex VALUES (?, ?, ?, ?, ?, ?)")?;
    let nodes = building.cells().map(|cell| building.node(cell).unwrap_or_default());
    let cells = std::iter::once(building.origin()).chain(nodes).zip(&table.cells);
    let cells = cells.map(|(node, held)| (true, node, attributes::write(held)));
    let mut held = as_json(&table.vertices);
    let points = (0..).zip(&table.points).map(|(number, &point)| (false, point, held.remove(&number)));
    for (id, (is_dual, Point { x, y, z }, held)) in (0_u32..).zip(cells.chain(points)) {
        insert.execute(params![id, is_dual, x, y, z, held])?;
    }
    Ok(())
}

fn insert_half_edges(database: &Connection, table: &Table) -> rusqlite::Result<()> {
    let mut insert = database.prepare("INSERT INTO half_edge VALUES (?, ?, ?, ?, ?, ?, ?)")?;
    let held = [as_json(&table.edges), as_json(&table.sides)];
    for (pair, &[point, s, nv, nf, cell, ds, dnv, dnf]) in (0_u32..).zip(&table.pairs) {
        let spaces = [(0, table.cells.len() as u32 + point, [s, nv, nf]), (1, cell, [ds, dnv, dnf])];
        for ((space, v, pointers), held) in spaces.into_iter().zip(&held) {
            let (id, [s, nv, nf]) = (2 * pair + space, pointers.map(|pair| 2 * pair + space));
            insert.execute(params![id, v, s, nv, nf, id ^ 1, held.get(&pair)])?;
        }
    }
    Ok(())
}

fn as_json(rows: &[(u32, Attributes)]) -> FxHashMap<u32, String> {
    rows.iter().filter_map(|(number, held)| Some((*number, attributes::write(held)?))).collect()
}
