//! Making and erasing dimensions, and keeping them on what they measure.
//!
//! Few tools know about them. After each command, the ends near what it changed are looked up in the model as it was,
//! to see what they were on, and that is then found in the model as it is.

use super::anchor::{Anchor, LIFT};
use crate::building::{Building, DimensionLine};
use crate::complex::Cell;
use crate::edit::{EditError, demand};
use crate::geometry::{Bounds, Point};

/// In metres.
const SHORTEST: f64 = 0.005;

pub(super) fn add(building: &mut Building, ends: [Point; 2], offset: f64) -> Result<(), EditError> {
    let last = building.dimension_lines().last().map_or(0, |line| line.number);
    let number = last.checked_add(1).ok_or_else(|| EditError::Unfit(format!("no number follows {last}")))?;
    let line = DimensionLine::new(number, ends, offset);
    demand(line.length() >= SHORTEST, "the two ends of a dimension must be apart")?;
    write(building, number, Some(line))
}

pub(super) fn erase(building: &mut Building, number: u32) -> Result<(), EditError> {
    let exists = building.dimension_lines().iter().any(|line| line.number == number);
    demand(exists, &format!("there is no dimension {number}"))?;
    write(building, number, None)
}

fn write(building: &mut Building, number: u32, line: Option<DimensionLine>) -> Result<(), EditError> {
    let value = line.map(|line| line.value(building.origin()));
    Ok(building.operate(|complex| complex.set_attribute(Cell::EXTERIOR, &DimensionLine::key(number), value))?)
}

/// Makes an edit, and moves each dimension with what it measures. One goes if what it measured is gone.
pub(in crate::edit) fn with_dimensions_following(
    building: &mut Building,
    edit: impl FnOnce(&mut Building) -> Result<(), EditError>,
) -> Result<(), EditError> {
    let mut lines = building.dimension_lines();
    if lines.is_empty() {
        return edit(building);
    }
    building.attempt(|building| {
        edit(building)?;
        // Those that the edit has itself carried along or erased are settled.
        let now = building.dimension_lines();
        lines.retain(|line| now.binary_search_by_key(&line.number, |it| it.number).is_ok_and(|at| now[at] == *line));
        let (anchored, spaces) = building.as_it_was(|before, touched| {
            let spaces = touched.iter().filter(|&&cell| before.kind(cell).is_space());
            (anchors(before, touched, &lines), spaces.map(|&cell| before.id(cell).to_owned()).collect::<Vec<_>>())
        });
        let has_lost_a_room = spaces.iter().any(|id| building.with_id(id).is_none());
        for (line, anchors) in anchored {
            let [from, to] = anchors.map(|anchor| anchor.find(building, has_lost_a_room));
            let followed = from.zip(to).map(|(from, to)| DimensionLine::new(line.number, [from, to], line.offset));
            if followed != Some(line) {
                write(building, line.number, followed.filter(|line| line.length() >= SHORTEST))?;
            }
        }
        Ok(())
    })
}

/// Takes along the dimensions of cells that are about to be moved, turned or mirrored, which their shapes afterward
/// would not tell. An end in the open goes with the other end.
pub(in crate::edit) fn carry_dimensions(
    building: &mut Building,
    cells: &[Cell],
    map: impl Fn(Point) -> Point,
) -> Result<(), EditError> {
    let lines = building.dimension_lines();
    if lines.is_empty() {
        return Ok(());
    }
    for (line, anchors) in anchors(building, cells, &lines) {
        let [from, to] = anchors.map(|anchor| anchor.cell().map(|cell| cells.contains(&cell)));
        let goes = [from.or(to), to.or(from)].map(|goes| goes == Some(true));
        let ends = [0, 1].map(|end| if goes[end] { map(line.ends[end]) } else { line.ends[end] });
        let mut carried = DimensionLine::new(line.number, ends, line.offset);
        // A mirror puts it on the other hand.
        if goes == [true; 2] && (map(line.line()[0]) - ends[0]).dot(carried.aside()) * line.offset < 0.0 {
            carried.offset = -line.offset;
        }
        if carried != line {
            write(building, line.number, Some(carried).filter(|line| line.length() >= SHORTEST))?;
        }
    }
    Ok(())
}

/// What the dimensions at some cells are on.
fn anchors(building: &Building, cells: &[Cell], lines: &[DimensionLine]) -> Vec<(DimensionLine, [Anchor; 2])> {
    /// In metres. A dimension on the floor may measure to a window this far above it.
    const HIGHEST_SILL: f64 = 2.0;
    let bounds_of = |&cell: &Cell| match building.shape(cell) {
        Some(shape) => shape.bounds,
        None => Bounds::of(building.sides(cell).flat_map(|side| side.face_loop()).map(|e| e.point())),
    };
    let changed: Vec<Bounds> = cells.iter().map(bounds_of).collect();
    let is_at_a_change = |&end: &Point| {
        let reach = Bounds::of([end, end + Point::Z * HIGHEST_SILL]).grown(LIFT);
        changed.iter().any(|bounds| bounds.meets(reach))
    };
    let anchored = |line: &DimensionLine| (*line, [0, 1].map(|end| Anchor::of(building, line, end)));
    lines.iter().filter(|line| line.ends.iter().any(is_at_a_change)).map(anchored).collect()
}
