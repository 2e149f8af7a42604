//! `dhe info`.

mod fabric;

use super::output::{self, Column::*, two_places};
use super::{Answer, Import, Outcome};
use crate::building::{Building, Connection, Group, Part, Storeys};
use crate::complex::{Cell, Complex};
use clap::Args;
use rayon::prelude::*;
use serde::{Serialize, Serializer};
use std::borrow::Cow;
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
    origin: [f64; 3],
    cells: Vec<CellDetails<'a>>,
    #[serde(serialize_with = "connection_rows")]
    connections: &'a Lists<'a>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    groups: Vec<GroupRow<'a>>,
}

fn connection_rows<S: Serializer>(lists: &Lists, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(lists.connection_rows())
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

/// A cell in the JSON, which says more than the table.
#[derive(Serialize)]
struct CellDetails<'a> {
    #[serde(flatten)]
    row: CellRow<'a>,
    exit: bool,
    floor_area: Option<f64>,
    storey: Option<&'a str>,
    /// In map coordinates.
    node: Option<[f64; 3]>,
    /// These two are only on a cell that the import made to fill the building.
    #[serde(skip_serializing_if = "Option::is_none")]
    part: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    elements: Option<Vec<&'a str>>,
}

impl<'a> CellRow<'a> {
    fn of(building: &'a Building, cell: Cell) -> Self {
        let (id, name, kind) = (building.id(cell), building.name(cell), building.kind(cell).name());
        Self { id, name, kind, volume: building.volume(cell) }
    }
}

impl<'a> CellDetails<'a> {
    fn of(building: &'a Building, storeys: &'a Storeys, cell: Cell) -> Self {
        Self {
            row: CellRow::of(building, cell),
            exit: building.is_exit(cell),
            floor_area: building.kind(cell).is_space().then(|| building.floor_area(cell)).flatten(),
            storey: storeys.of_cell(building, cell).map(|storey| storey.name.as_str()),
            node: building.node(cell).map(|node| (node + building.origin()).to_array()),
            part: building.part(cell).map(Part::name),
            elements: building.part(cell).map(|_| building.elements(cell).collect()),
        }
    }
}

#[derive(Serialize)]
struct ConnectionRow<'a> {
    cells: [&'a str; 2],
    area: f64,
    passable: bool,
}

#[derive(Serialize)]
struct GroupRow<'a> {
    id: &'a str,
    name: &'a str,
    cells: Vec<&'a str>,
}

impl<'a> GroupRow<'a> {
    fn of(building: &'a Building, group: &'a Group) -> Self {
        Self { id: &group.id, name: &group.name, cells: group.cells.iter().map(|&cell| building.id(cell)).collect() }
    }
}

/// With an empty line before it. Nothing if there are no groups.
fn group_table(groups: &[GroupRow]) -> String {
    if groups.is_empty() {
        return String::new();
    }
    let rows = groups
        .iter()
        .map(|group| -> [Cow<str>; 3] { [group.id.into(), group.name.into(), group.cells.join(", ").into()] });
    format!("\n{}", output::table([Text("Group"), Text("Name"), Text("Cells")], rows))
}

impl Info {
    pub fn run(self) -> Outcome {
        let building = self.import.open_all(&self.files)?;
        let complex = building.complex();
        let lists = || {
            let lists = if self.json { Lists::of(&building) } else { Lists::of(&building).without_fabric() };
            let tables = (!self.json).then(|| lists.tables());
            (lists, tables)
        };
        // The longest jobs start first.
        let (consistent, ((lists, tables), counts)) =
            rayon::join(|| complex.validate().is_ok(), || rayon::join(lists, || Counts::of(complex)));
        let groups = building.groups();
        let groups: Vec<GroupRow> = groups.iter().map(|group| GroupRow::of(&building, group)).collect();
        match tables {
            Some([cells, connections]) => {
                let (counts, origin) = (counts.words(consistent), origin_line(&building));
                let (fabric, groups) = (fabric::tables(&building), group_table(&groups));
                [&counts, &origin, "\n", &cells, "\n", &connections, &fabric, &groups]
                    .into_iter()
                    .try_for_each(output::print)?
            }
            None => {
                let (storeys, origin) = (building.storeys(), building.origin().to_array());
                let cells = lists.cells.par_iter().map(|&cell| CellDetails::of(&building, &storeys, cell)).collect();
                output::print_json(&Summary { counts, consistent, origin, cells, connections: &lists, groups })?
            }
        }
        // The process ends here, and the system frees a large model sooner than we could.
        std::mem::forget(building);
        Ok(Answer::Yes)
    }
}

/// Where the zero of the model's local coordinates is on the map.
pub(super) fn origin_line(building: &Building) -> String {
    let [x, y, z] = building.origin().to_array();
    let meaning = if [x, y, z] == [0.0; 3] { "" } else { " (map coordinates are local ones plus this)" };
    format!("Origin {x} {y} {z}{meaning}\n")
}

fn yes_or_no(flag: bool) -> &'static str {
    if flag { "yes" } else { "no" }
}

impl Counts {
    fn of(complex: &Complex) -> Self {
        let crate::complex::Counts { vertices, edges, faces, cells, half_edge_pairs, topology_bytes, .. } =
            complex.counts();
        Self { vertices, edges, faces, cells, half_edge_pairs, topology_bytes }
    }

    fn words(&self, consistent: bool) -> String {
        let Self { vertices, edges, faces, cells, half_edge_pairs, topology_bytes } = self;
        format!(
            "Vertices {vertices}, edges {edges}, faces {faces}, cells {cells}\n\
             Half-edge pairs {half_edge_pairs} ({topology_bytes} bytes), consistent: {}\n",
            yes_or_no(consistent)
        )
    }
}

struct Lists<'a> {
    building: &'a Building,
    cells: Vec<Cell>,
    connections: Vec<Connection>,
}

impl<'a> Lists<'a> {
    fn of(building: &'a Building) -> Self {
        Self { building, cells: building.cells().collect(), connections: building.connections() }
    }

    /// There are dozens of such cells for each room, so the text only sums them up.
    fn without_fabric(mut self) -> Self {
        let is_listed = |&cell: &Cell| self.building.part(cell).is_none();
        self.cells.retain(is_listed);
        self.connections.retain(|connection| connection.cells.iter().all(is_listed));
        self
    }

    fn connection_rows(&self) -> impl Iterator<Item = ConnectionRow<'a>> + Clone {
        self.connections.iter().map(|connection| ConnectionRow {
            cells: connection.cells.map(|cell| self.building.id(cell)),
            area: connection.area,
            passable: connection.passable,
        })
    }

    fn tables(&self) -> [String; 2] {
        let cells = self.cells.iter().map(|&cell| -> [Cow<str>; 4] {
            let cell = CellRow::of(self.building, cell);
            let volume = cell.volume.map_or("not closed".into(), |volume| two_places(volume).into());
            [cell.id.into(), cell.name.into(), cell.kind.into(), volume]
        });
        let connections =
            self.connection_rows().map(|ConnectionRow { cells: [a, b], area, passable }| -> [Cow<str>; 4] {
                [a.into(), b.into(), two_places(area).into(), yes_or_no(passable).into()]
            });
        [
            output::table([Text("Cell"), Text("Name"), Text("Kind"), Number("Volume m³")], cells),
            output::table([Text("Cell"), Text("Meets"), Number("Area m²"), Text("Passable")], connections),
        ]
    }
}
