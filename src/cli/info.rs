//! `dhe info`.

use super::output::{self, Column::*};
use super::{Answer, Import, Outcome};
use crate::building::Building;
use clap::Args;
use serde::Serialize;
use std::path::PathBuf;

/// List a model's counts, cells and connections
#[derive(Args)]
#[command(
    after_help = "Examples:\n  dhe info house.gml\n  dhe info rooms.obj doors.obj\n  dhe info town.city.json --lod 1\n  dhe info house.obj --up y --scale 0.001 --json"
)]
pub(super) struct Info {
    /// A saved model, or files to import into one model
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Write JSON in place of tables
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    import: Import,
}

/// The names of these fields are the JSON's, on which scripts rely.
#[derive(Serialize)]
struct Summary<'a> {
    counts: Counts,
    consistent: bool,
    cells: Vec<CellRow<'a>>,
    connections: Vec<ConnectionRow<'a>>,
}

#[derive(Serialize)]
struct Counts {
    vertices: usize,
    edges: usize,
    faces: usize,
    cells: usize,
    half_edge_pairs: usize,
    topology_bytes: usize,
}

#[derive(Serialize)]
struct CellRow<'a> {
    id: &'a str,
    name: &'a str,
    kind: &'a str,
    volume: Option<f64>,
}

#[derive(Serialize)]
struct ConnectionRow<'a> {
    cells: [&'a str; 2],
    area: f64,
    passable: bool,
}

impl Info {
    pub fn run(self) -> Outcome {
        let building = self.import.open_all(&self.files)?;
        let summary = Summary::of(&building);
        if self.json { output::print_json(&summary) } else { output::print(&summary.tables()) }?;
        Ok(Answer::Yes)
    }
}

impl<'a> Summary<'a> {
    fn of(building: &'a Building) -> Self {
        let crate::complex::Counts { vertices, edges, faces, cells, half_edge_pairs, topology_bytes } =
            building.complex().counts();
        let cell_rows = building.cells().map(|cell| CellRow {
            id: building.id(cell),
            name: building.name(cell),
            kind: building.kind(cell).name(),
            volume: building.volume(cell),
        });
        let connection_rows = building.connections().into_iter().map(|connection| ConnectionRow {
            cells: connection.cells.map(|cell| building.id(cell)),
            area: connection.area,
            passable: connection.passable,
        });
        Self {
            counts: Counts { vertices, edges, faces, cells, half_edge_pairs, topology_bytes },
            consistent: building.complex().validate().is_ok(),
            cells: cell_rows.collect(),
            connections: connection_rows.collect(),
        }
    }

    fn tables(&self) -> String {
        let yes_or_no = |flag| if flag { "yes" } else { "no" }.to_owned();
        let Counts { vertices, edges, faces, cells, half_edge_pairs, topology_bytes } = self.counts;
        let counts = format!(
            "Vertices {vertices}, edges {edges}, faces {faces}, cells {cells}\n\
             Half-edge pairs {half_edge_pairs} ({topology_bytes} bytes), consistent: {}\n",
            yes_or_no(self.consistent)
        );
        let cells = self.cells.iter().map(|cell| {
            let volume = cell.volume.map_or("not closed".to_owned(), |volume| format!("{volume:.2}"));
            [cell.id.to_owned(), cell.name.to_owned(), cell.kind.to_owned(), volume]
        });
        let connections = self.connections.iter().map(|ConnectionRow { cells: [a, b], area, passable }| {
            [a.to_string(), b.to_string(), format!("{area:.2}"), yes_or_no(*passable)]
        });
        let cells = output::table([Text("Cell"), Text("Name"), Text("Kind"), Number("Volume m³")], cells);
        let connections =
            output::table([Text("Cell"), Text("Meets"), Number("Area m²"), Text("Passable")], connections);
        [counts, cells, connections].join("\n")
    }
}
