//! Spoils a database a row at a time, as someone with an SQL prompt would.

use super::Dice;
use super::tokens::{self, EXTREMES, pick};
use rusqlite::{Connection, MAIN_DB};

const COLUMNS: [(&str, &[&str]); 2] =
    [("vertex", &["x", "y", "z", "dual", "id"]), ("half_edge", &["v", "s", "nv", "nf", "d", "id"])];

/// None if the bytes are no database, or if it refuses the change.
pub(super) fn mutate(bytes: &[u8], words: &[&str], dice: Dice) -> Option<Vec<u8>> {
    bytes.starts_with(b"SQLite").then_some(())?;
    let mut database = Connection::open_in_memory().ok()?;
    database.deserialize_read_exact(MAIN_DB, bytes, bytes.len(), false).ok()?;
    database.execute_batch("PRAGMA foreign_keys = OFF").ok()?;
    for _ in 0..=dice(2) * dice(4) {
        // A change that breaks a constraint is as good as none.
        change(&database, words, dice);
    }
    Some(database.serialize(MAIN_DB).ok()?.to_vec())
}

fn change(database: &Connection, words: &[&str], dice: Dice) -> Option<usize> {
    let (table, columns) = pick(&COLUMNS, dice)?;
    let count: u32 = database.query_row(&format!("SELECT count(*) FROM {table}"), [], |row| row.get(0)).ok()?;
    let (column, [one, other]) = (pick(columns, dice)?, [(); 2].map(|()| dice(count as usize + 1)));
    let set = |value: &str| format!("UPDATE {table} SET {column} = {value} WHERE id = {one}");
    let statement = match dice(12) {
        0 => format!("DELETE FROM {table} WHERE id = {one}"),
        1 => set(pick(&["'text'", "x'00'", "0.5"], dice)?),
        2 | 3 => set(pick(&EXTREMES.split_whitespace().collect::<Vec<_>>(), dice)?),
        4 | 5 => set(&format!("(SELECT {column} FROM {table} WHERE id = {other})")),
        // An exchange leaves the pointers a permutation, which the simplest checks let through.
        6..9 => format!(
            "UPDATE {table} SET {column} = two.total - {column}
             FROM (SELECT sum({column}) AS total FROM {table} WHERE id IN ({one}, {other})) AS two
             WHERE id IN ({one}, {other})"
        ),
        _ => {
            let select = format!("SELECT attributes FROM {table} WHERE attributes NOT NULL ORDER BY abs(id - {other})");
            let held: String = database.query_row(&select, [], |row| row.get(0)).ok()?;
            let held = String::from_utf8(tokens::mutate(held.as_bytes(), words, dice)).ok()?;
            let id = pick(&[one, one % 4], dice)?;
            return database.execute(&format!("UPDATE {table} SET attributes = ? WHERE id = {id}"), [held]).ok();
        }
    };
    database.execute(&statement, []).ok()
}
