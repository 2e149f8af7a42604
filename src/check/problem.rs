//! One fault: what it is, how large, and where.

use super::Code;
use crate::building::Building;
use crate::complex::Cell;
use crate::geometry::{Bounds, Point, Polygon};
use crate::survey::Frame;

/// One fault of a file or a building.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// Which kind it is.
    pub code: Code,
    /// Otherwise it is a warning.
    pub is_error: bool,
    /// What is wrong. [`Self::sentence`] adds the measure.
    pub message: String,
    /// How large the fault is, where that can be said.
    pub measure: Option<Measure>,
    /// The id of the element at fault, as the file has it. Empty for a fault of the whole model.
    pub id: String,
    /// That element's cell first, then the others concerned.
    pub cells: Vec<Cell>,
    /// In the model's coordinates, as the marks are.
    pub at: Point,
    pub(crate) marks: Marks,
    /// What has put right a fault of the file.
    pub(crate) mended: Option<Mender>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mender {
    Import,
    Edit,
}

/// The very things at fault. They are plain geometry, since the import may have mended them away.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Marks {
    pub faces: Vec<Polygon>,
    pub edges: Vec<[Point; 2]>,
    pub points: Vec<Point>,
}

/// What was found, beside the tolerance that it was held to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measure {
    /// In metres, or for a fold in degrees.
    pub value: f64,
    /// In the same unit.
    pub tolerance: f64,
    pub(crate) unit: &'static str,
}

impl Problem {
    pub(super) fn new(code: Code, at: Point, message: impl Into<String>) -> Self {
        let (id, cells, marks, measure, mended) = Default::default();
        Self { code, is_error: code < Code::NoDoor, message: message.into(), measure, id, cells, at, marks, mended }
    }

    pub(super) fn metres(self, value: f64, tolerance: f64) -> Self {
        Self { measure: Some(Measure { value, tolerance, unit: " m" }), ..self }
    }

    pub(super) fn degrees(self, value: f64, tolerance: f64) -> Self {
        Self { measure: Some(Measure { value, tolerance, unit: "°" }), ..self }
    }

    pub(super) fn faces(mut self, faces: impl IntoIterator<Item = Polygon>) -> Self {
        self.marks.faces.extend(faces);
        self
    }

    pub(super) fn edges(mut self, edges: impl IntoIterator<Item = [Point; 2]>) -> Self {
        self.marks.edges.extend(edges);
        self
    }

    /// Marks the problem's own position.
    pub(super) fn dotted(mut self) -> Self {
        self.marks.points.push(self.at);
        self
    }

    pub(super) fn of(self, building: &Building, cells: impl IntoIterator<Item = Cell>) -> Self {
        let cells: Vec<Cell> = cells.into_iter().collect();
        Self { id: cells.first().map_or("", |&cell| building.id(cell)).to_owned(), cells, ..self }
    }

    /// Whether it is a fault of the file that the import or an edit has put right.
    pub fn is_mended(&self) -> bool {
        self.mended.is_some()
    }

    /// "error" or "warning".
    pub fn severity(&self) -> &'static str {
        if self.is_error { "error" } else { "warning" }
    }

    /// Around the position and the marks.
    pub(crate) fn bounds(&self) -> Bounds {
        let Marks { faces, edges, points } = &self.marks;
        let loose = edges.iter().flatten().chain(points).copied();
        Bounds::of(faces.iter().flat_map(Polygon::points).chain(loose).chain([self.at]))
    }

    /// The message, then the measure, then what has mended it.
    pub fn sentence(&self) -> String {
        let measure = self
            .measure
            .map(|m| format!(" Measured {}, tolerance {}.", m.found(), m.amount(m.tolerance)))
            .unwrap_or_default();
        let mended = match self.mended {
            Some(Mender::Import) => " The import has mended it.",
            Some(Mender::Edit) => " An edit has mended it.",
            None => "",
        };
        format!("{}{measure}{mended}", self.message)
    }
}

impl Measure {
    /// "0.024 m".
    pub(crate) fn found(self) -> String {
        self.amount(self.value)
    }

    /// To four figures, without zeros at the end.
    fn amount(self, number: f64) -> String {
        format!("{}{}", format!("{number:.3e}").parse().unwrap_or(number), self.unit)
    }
}

/// "1 face", "3 faces".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "2 errors, 1 warning".
pub(crate) fn summary(problems: &[Problem]) -> String {
    let errors = problems.iter().filter(|problem| problem.is_error).count();
    let counts = format!("{}, {}", counted(errors, "error"), counted(problems.len() - errors, "warning"));
    match problems.iter().filter(|problem| problem.mended.is_some()).count() {
        _ if problems.is_empty() => "No problems".to_owned(),
        0 => counts,
        mended => format!("{counts}; {mended} mended"),
    }
}

/// A point of the model in the axes and units of its file, to six decimals, or more where a unit is many metres.
pub(crate) fn place_in_file(building: &Building, frame: Frame, at: Point) -> [f64; 3] {
    let [place, a_metre_on] = [at, at + Point::X].map(|point| frame.in_file(point + building.origin()));
    let fineness = 10_f64.powf((4.0 - place.distance(a_metre_on).log10()).round().max(6.0));
    place.to_array().map(|x| (x * fineness).round() / fineness + 0.0)
}
