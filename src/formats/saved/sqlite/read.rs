//! Opens the two tables again. Anyone may have edited them, so nothing in them is trusted.

use super::{APPLICATION, VERSION, attributes};
use crate::building::Building;
use crate::complex::{Attributes, Complex, Table};
use crate::formats::Fault;
use crate::formats::guard::contents;
use crate::formats::saved::ron;
use crate::geometry::Point;
use rusqlite::config::DbConfig;
use rusqlite::{Connection, MAIN_DB, Row};
use std::error::Error;
use std::io::Read;

const SIGNATURE: &[u8] = b"SQLite format 3\0";
const HEADER_LENGTH: usize = 100;

type Checked<T> = Result<T, Box<dyn Error>>;

pub(crate) fn read(bytes: &[u8]) -> Result<Building, Fault> {
    check_header(bytes)?;
    let damaged = |why: &dyn Error| Fault::new(format!("the database is damaged: {why}"));
    let (origin, table) = tables(bytes).map_err(|why| damaged(&*why))?;
    ron::check_points(origin, &table.points)?;
    Ok(Building::placed(Complex::from_table(table).map_err(|why| damaged(&why))?, origin))
}

fn check_header(bytes: &[u8]) -> Result<(), Fault> {
    if !bytes.starts_with(SIGNATURE) {
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(HEADER_LENGTH)]);
        let holds = contents::recognise_binary(bytes).or_else(|| contents::recognise(&start));
        let holds = holds.map(|what| format!("; this is {what}")).unwrap_or_default();
        return Err(Fault::new(if bytes.is_empty() {
            "the file is empty".into()
        } else {
            format!("not an SQLite database{holds}")
        }));
    }
    let Some(header) = bytes.first_chunk::<HEADER_LENGTH>() else {
        return Err(Fault::new("the database is cut short"));
    };
    let number = |at: usize| u32::from_be_bytes([0, 1, 2, 3].map(|byte| header[at + byte]));
    // The size of a page is at byte 16, and their number at byte 28.
    if u64::from(number(16) >> 16) * u64::from(number(28)) > bytes.len() as u64 {
        return Err(Fault::new("the database is cut short"));
    }
    // SQLite keeps the application's id at byte 68, and its version at byte 60.
    match (number(68), number(60)) {
        (APPLICATION, VERSION) => Ok(()),
        (APPLICATION, newer) if newer > VERSION => Err(Fault::new(ron::too_new(newer, VERSION))),
        _ => Err(Fault::new("this is an SQLite database, but not one of a DHE Modeller building")),
    }
}

fn tables(bytes: &[u8]) -> Checked<(Point, Table)> {
    let mut database = Connection::open_in_memory()?;
    // A view under the name of a table could run for ever.
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)?;
    // Many programs leave a database in write-ahead mode, which one in memory cannot use. Bytes 18 and 19 say which.
    let in_plain_mode = bytes[..18].chain(&[1_u8, 1][..]).chain(&bytes[20..]);
    database.deserialize_read_exact(MAIN_DB, in_plain_mode, bytes.len(), true)?;
    let (mut origin, mut table) = (None, Table::default());
    each_row(&database, "vertex", "dual, x, y, z", |_, row, held| {
        let point = Point::new(row.get("x")?, row.get("y")?, row.get("z")?);
        origin.get_or_insert(point);
        if row.get("dual")? {
            demand(table.points.is_empty(), "a cell comes after a point")?;
            table.cells.push(held);
        } else {
            table.vertices.extend((!held.is_empty()).then_some((table.points.len() as u32, held)));
            table.points.push(point);
        }
        Ok(())
    })?;
    let origin = match origin {
        Some(origin) if !table.cells.is_empty() => origin,
        _ => return Err("vertex 0 must be the exterior".into()),
    };
    let count =
        each_row(&database, "half_edge", "v, s, nv, nf, d", |id, row, held| half_edge(&mut table, id, row, held))?;
    demand(count % 2 == 0, "the last half-edge has no partner in the dual")?;
    Ok((origin, table))
}

/// Hands over each row with its id and its attributes, and returns how many there were.
fn each_row(
    database: &Connection,
    table: &str,
    columns: &str,
    mut take: impl FnMut(u32, &Row, Attributes) -> Checked<()>,
) -> Checked<u32> {
    check_stored(database, table, &format!("id, attributes, {columns}"))?;
    let mut select = database.prepare(&format!("SELECT id, attributes, {columns} FROM {table} ORDER BY id"))?;
    let size = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size";
    let mut bytes_left: i64 = database.query_row(size, [], |row| row.get(0))?;
    let (mut rows, mut id) = (select.query([])?, 0);
    while let Some(row) = rows.next()? {
        let mut read = || {
            demand(row.get::<_, i64>(0)? == i64::from(id), "the row is missing, but ids must count up from 0")?;
            let text = row.get::<_, Option<String>>(1)?;
            // A column's default is stored once for all rows. A letter that is stored in two bytes may come as three.
            bytes_left -= text.as_ref().map_or(0, |text| text.len() as i64 / 2);
            demand(bytes_left >= 0, "the attributes are longer than the whole file")?;
            take(id, row, text.map(|text| attributes::read(&text)).transpose()?.unwrap_or_default())
        };
        read().map_err(|why| format!("at {table} {id}, {why}"))?;
        id += 1;
    }
    Ok(id)
}

/// Reading must not run anything that the file brings with it.
fn check_stored(database: &Connection, table: &str, columns: &str) -> Checked<()> {
    let is_virtual = "SELECT 1 FROM pragma_table_list(?) WHERE type = 'virtual'";
    demand(!database.prepare(is_virtual)?.exists([table])?, &format!("{table} is a virtual table"))?;
    let is_computed = "SELECT 1 FROM pragma_table_xinfo(?) WHERE lower(name) = ? AND hidden = 2";
    columns.split(", ").try_for_each(|column| {
        let is_stored = !database.prepare(is_computed)?.exists([table, column])?;
        demand(is_stored, &format!("{table}.{column} is computed, but must be stored"))
    })
}

fn half_edge(table: &mut Table, id: u32, row: &Row, held: Attributes) -> Checked<()> {
    let [v, s, nv, nf, d]: [u32; 5] = [row.get(2)?, row.get(3)?, row.get(4)?, row.get(5)?, row.get(6)?];
    demand(d == id ^ 1, "D is not its partner")?;
    demand([s, nv, nf].iter().all(|to| to % 2 == id % 2), "a pointer leads into the other space")?;
    let (pair, [s, nv, nf]) = (id / 2, [s, nv, nf].map(|to| to / 2));
    let held = (!held.is_empty()).then_some((pair, held));
    if let Some(primal) = table.pairs.get_mut(pair as usize) {
        primal[4..].copy_from_slice(&[v, s, nv, nf]);
        table.sides.extend(held);
    } else {
        let point = v.checked_sub(table.cells.len() as u32).ok_or("V is a cell, but must be a point")?;
        table.pairs.push([point, s, nv, nf, 0, 0, 0, 0]);
        table.edges.extend(held);
    }
    Ok(())
}

fn demand(condition: bool, otherwise: &str) -> Checked<()> {
    if condition { Ok(()) } else { Err(otherwise.into()) }
}
