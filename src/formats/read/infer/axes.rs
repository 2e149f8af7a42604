//! From a file's axes and units to metres with Z up.

use crate::building::Kind;
use crate::formats::reference::LIKELY_DEGREES;
use crate::formats::{Fault, Up};
use crate::geometry::{Bounds, Point};
use crate::survey::{Report, Space, Survey, Verdict};
use rayon::prelude::*;
use std::ops::Range;

/// In metres. At this distance an f64 still tells micrometres apart.
const FARTHEST: f64 = 1e9;
pub(crate) const DOOR_HEIGHTS: Range<f64> = 1.8..3.5;
pub(crate) const ROOM_HEIGHTS: Range<f64> = 2.0..4.5;

/// Turns and scales every point. The turn is a rotation, so faces keep their direction.
pub(crate) fn convert(survey: &mut Survey, up: Up, scale: f64) -> Result<(), Fault> {
    survey.frame = survey.frame.then(|point| scale * upright(point, up), Point::ZERO, 1.0);
    let converted: Vec<_> = survey.spaces.par_iter_mut().map(|space| convert_space(space, up, scale)).collect();
    let mut all = Bounds::EMPTY;
    for bounds in converted {
        all = all.union(bounds?);
    }
    if is_in_degrees(all) {
        return Err(Fault::new("the coordinates are degrees of longitude and latitude; project them to metres first"));
    }
    Ok(())
}

/// Returns its new box.
fn convert_space(space: &mut Space, up: Up, scale: f64) -> Result<Bounds, Fault> {
    if up == Up::Z && scale == 1.0 {
        // Nothing moves, and the box alone shows that no point is too far away.
        let bounds = space.bounds();
        if Bounds::of([Point::ZERO]).grown(FARTHEST).contains(bounds) {
            return Ok(bounds);
        }
    }
    move_points([&mut *space], |point| scale * upright(point, up))?;
    Ok(space.bounds())
}

pub(crate) fn upright(point: Point, up: Up) -> Point {
    if up == Up::Y { Point::new(point.x, 0.0 - point.z, point.y) } else { point }
}

pub(crate) fn move_points<'a>(
    spaces: impl IntoIterator<Item = &'a mut Space>,
    to: impl Fn(Point) -> Point,
) -> Result<(), Fault> {
    for point in spaces.into_iter().flat_map(Space::points_mut) {
        *point = to(*point);
        let distance = point.abs().max_element();
        if distance > FARTHEST || !point.is_finite() {
            return Err(Fault::new(format!(
                "a point is {distance:e} m from the origin; if the file is not in metres, give its scale"
            )));
        }
    }
    Ok(())
}

/// Degrees beside heights in metres make a building into a needle, somewhere on the globe.
fn is_in_degrees(all: Bounds) -> bool {
    /// In degrees, about two kilometres.
    const WIDEST: f64 = 0.02;
    let size = all.size();
    let is_needle = size.x.min(size.y) > 0.0 && size.x.max(size.y) < WIDEST && size.z > ROOM_HEIGHTS.start;
    is_needle && LIKELY_DEGREES.contains(&all.centre().truncate().abs().max_element())
}

/// Z, unless the doors, or failing them the rooms, are of a usual height along Y and not along Z.
pub(crate) fn guess_up<'a>(spaces: impl Iterator<Item = &'a Space> + Clone, scale: f64) -> Up {
    let sizes = |wanted: fn(Kind) -> bool| -> Vec<Point> {
        let spaces: Vec<&Space> = spaces.clone().filter(|space| wanted(space.kind)).collect();
        spaces.par_iter().map(|space| space.bounds().size() * scale).collect()
    };
    let count_along_y_and_z = |sizes: &[Point], heights: Range<f64>| {
        [1, 2].map(|axis| sizes.iter().filter(|size| heights.contains(&size[axis])).count())
    };
    let (doors, rooms) = (sizes(|kind| kind == Kind::Door), sizes(Kind::is_space));
    let is_y = match count_along_y_and_z(&doors, DOOR_HEIGHTS) {
        [0, 0] => {
            let [y, z] = count_along_y_and_z(&rooms, ROOM_HEIGHTS);
            let are_three_quarters = 4 * y >= 3 * rooms.len();
            // One room alone proves nothing: it may be a shaft.
            y > 1 && are_three_quarters && y >= 2 * z
        }
        [y, z] => y > 2 * z,
    };
    if is_y { Up::Y } else { Up::Z }
}

pub(crate) fn note_guess(up: Up, report: &mut Report) {
    report.note(Verdict::Guessed, if up == Up::Y { "Y is up" } else { "Z is up" }, &[]);
}
