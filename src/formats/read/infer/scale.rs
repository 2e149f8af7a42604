//! The unit that a file seems to be in, for the formats that do not say.
//!
//! The guess is only offered, never applied: a mesh need not be a building, and a hall may be as high in metres as a
//! room is in feet.

use super::axes::{DOOR_HEIGHTS, ROOM_HEIGHTS};
use crate::building::{Building, Kind};
use crate::geometry::Point;
use crate::survey::Unit;
use std::ops::Range;

const METRES: Unit = Unit { name: "metres", metres: 1.0 };
const FEET: Unit = Unit { name: "feet", metres: 0.3048 };
const INCHES: Unit = Unit { name: "inches", metres: 0.0254 };
const CENTIMETRES: Unit = Unit { name: "centimetres", metres: 0.01 };
const MILLIMETRES: Unit = Unit { name: "millimetres", metres: 0.001 };
/// Of two that fit equally well, the first is taken.
const UNITS: [Unit; 5] = [METRES, MILLIMETRES, CENTIMETRES, INCHES, FEET];

/// Enough cells of a kind to tell.
const SAMPLE: usize = 500;
/// In metres: no room is smaller than this in its least direction, and none larger than that.
const LEAST_SIDES: Range<f64> = 1.5..150.0;
/// The share by which the heights of the rooms on one storey differ.
const SAME_HEIGHT: f64 = 0.01;

/// None if the model may well be in metres. Unless `is_up_known`, heights may lie along Y as well as along Z.
pub(crate) fn likely_unit(building: &Building, is_up_known: bool) -> Option<Unit> {
    let sizes = |wanted: fn(Kind) -> bool| -> Vec<Point> {
        let cells = building.cells().filter(|&cell| wanted(building.kind(cell)));
        cells.take(SAMPLE).filter_map(|cell| Some(building.shape(cell)?.bounds.size())).collect()
    };
    let (doors, rooms) = (sizes(|kind| kind == Kind::Door), sizes(Kind::is_space));
    let upward: &[Point] = if is_up_known { &[Point::Z] } else { &[Point::Z, Point::Y] };
    let heights = |sizes: &[Point], up: Point| -> Vec<f64> { sizes.iter().map(|size| size.dot(up)).collect() };
    // A door is higher than it is wide, and its width in feet would pass for a height in metres.
    let door_heights: Vec<f64> =
        doors.iter().map(|size| if is_up_known { size.z } else { size.z.max(size.y) }).collect();
    let by_doors = |unit: &Unit| most_fit(&door_heights, *unit, DOOR_HEIGHTS);
    let by_rooms = |unit: &Unit| {
        // Whole buildings in metres are as high as rooms in feet or inches, but seldom all alike.
        let is_telling = |heights: &[f64]| ![FEET, INCHES].contains(unit) || are_alike(heights);
        let mut each_way = upward.iter().map(|&up| heights(&rooms, up));
        each_way.any(|heights| most_fit(&heights, *unit, ROOM_HEIGHTS) && is_telling(&heights))
    };
    let least_sides: Vec<f64> = rooms.iter().map(|size| size.min_element()).collect();
    let by_bulk =
        || [METRES, MILLIMETRES, CENTIMETRES].into_iter().find(|&unit| most_fit(&least_sides, unit, LEAST_SIDES));
    let unit = UNITS.into_iter().find(by_doors).or_else(|| UNITS.into_iter().find(by_rooms)).or_else(by_bulk);
    unit.filter(|&unit| unit != METRES)
}

fn most_fit(lengths: &[f64], unit: Unit, usual: Range<f64>) -> bool {
    2 * lengths.iter().filter(|&length| usual.contains(&(length * unit.metres))).count() > lengths.len()
}

/// Whether there are several, and most are as high as the median.
fn are_alike(heights: &[f64]) -> bool {
    let mut sorted = heights.to_vec();
    sorted.sort_by(f64::total_cmp);
    let Some(median) = sorted.get(sorted.len() / 2) else { return false };
    let alike = heights.iter().filter(|&height| (height / median - 1.0).abs() < SAME_HEIGHT).count();
    alike > 1 && 2 * alike > heights.len()
}

#[cfg(test)]
mod tests {
    use crate::formats::{Options, load_bytes, write_bytes};
    use crate::geometry::Point;

    /// Rooms in a row with these sizes in metres, and perhaps a door, in units of so many metres.
    fn obj(rooms: &[[f64; 3]], has_door: bool, unit: f64, is_y_up: bool) -> String {
        let vertex = |point: Point| {
            let Point { x, y, z } = point / unit;
            if is_y_up { format!("v {x} {z} {}\n", -y) } else { format!("v {x} {y} {z}\n") }
        };
        let (mut text, mut start) = (String::new(), Point::ZERO);
        for (number, &size) in rooms.iter().enumerate() {
            text += &format!("o room{number}\n");
            let corner = |bits: u8| Point::from([4, 2, 1].map(|bit| f64::from(bits & bit != 0)));
            text.extend((0..8).map(|bits| vertex(start + corner(bits) * Point::from(size))));
            text += "f -8 -7 -5 -6\nf -4 -2 -1 -3\nf -8 -4 -3 -7\nf -6 -5 -1 -2\nf -8 -6 -2 -4\nf -7 -3 -1 -5\n";
            start.x += size[0];
        }
        if has_door {
            let corners = [(1.0, 0.0), (1.9, 0.0), (1.9, 2.1), (1.0, 2.1)].map(|(y, z)| vertex(Point::new(0.0, y, z)));
            text += &format!("o door\n{}f -4 -3 -2 -1\n", corners.concat());
        }
        text
    }

    fn suggested(name: &str, bytes: &[u8], options: &Options) -> Option<f64> {
        load_bytes(name, bytes, options).unwrap().report.unwrap().likely_unit.map(|unit| unit.metres)
    }

    const FLAT: [[f64; 3]; 3] = [[4.0, 5.0, 2.7], [3.0, 5.0, 2.7], [6.0, 7.0, 2.7]];

    #[test]
    fn each_unit_is_told_by_doors_or_by_rooms_alone_whichever_way_is_up() {
        for unit in [1.0, 0.001, 0.01, 0.0254, 0.3048] {
            let wanted = Some(unit).filter(|&unit| unit != 1.0);
            for (has_door, is_y_up) in [(true, false), (true, true), (false, false), (false, true)] {
                let text = obj(&FLAT, has_door, unit, is_y_up);
                assert_eq!(suggested("a.obj", text.as_bytes(), &Options::default()), wanted, "{has_door} {is_y_up}");
            }
            let model = load_bytes("a.obj", obj(&FLAT, false, unit, false).as_bytes(), &Options::default()).unwrap();
            let off = write_bytes(&model.building, "a.off").unwrap();
            assert_eq!(suggested("a.off", &off, &Options::default()), wanted);
        }
    }

    #[test]
    fn halls_and_towers_are_in_metres_unless_they_would_be_absurd() {
        let suggested = |rooms: &[[f64; 3]], has_door, unit| {
            suggested("a.obj", obj(rooms, has_door, unit, false).as_bytes(), &Options::default())
        };
        assert_eq!(suggested(&[[20.0, 30.0, 9.0]], false, 1.0), None);
        assert_eq!(suggested(&[[20.0, 30.0, 9.0]; 2], true, 1.0), None);
        assert_eq!(suggested(&[[30.0, 30.0, 90.0], [30.0, 30.0, 120.0]], false, 1.0), None);
        assert_eq!(suggested(&[[20.0, 30.0, 9.0]], false, 0.001), Some(0.001));
    }

    #[test]
    fn a_stated_scale_is_never_doubted() {
        let text = obj(&FLAT, true, 0.001, false);
        for options in
            [Options { scale: 0.5, ..Options::default() }, Options { is_scale_stated: true, ..Options::default() }]
        {
            assert_eq!(suggested("a.obj", text.as_bytes(), &options), None);
        }
    }
}
