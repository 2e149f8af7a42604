//! From a file's axes and units to metres with Z up.

use crate::building::Kind;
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
    let moved = |space: &mut Space| {
        let bounds = (up == Up::Z && scale == 1.0).then(|| space.bounds());
        match bounds.filter(|bounds| Bounds::of([Point::ZERO]).grown(FARTHEST).contains(*bounds)) {
            Some(unmoved) => Ok(unmoved),
            None => move_points([&mut *space], |point| scale * upright(point, up)).map(|()| space.bounds()),
        }
    };
    let bounds: Vec<_> = survey.spaces.par_iter_mut().map(moved).collect();
    if is_in_degrees(bounds.into_iter().try_fold(Bounds::EMPTY, |all, bounds| bounds.map(|one| all.union(one)))?) {
        return Err(Fault::new("the coordinates are degrees of longitude and latitude; project them to metres first"));
    }
    Ok(())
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
    let (size, distance) = (all.size(), all.centre().truncate().abs().max_element());
    size.x.min(size.y) > 0.0 && size.x.max(size.y) < 0.02 && size.z > 2.0 && (0.1..=180.0).contains(&distance)
}

/// Z, unless the doors, or failing them the rooms, are of a usual height along Y and not along Z.
pub(crate) fn guess_up<'a>(spaces: impl Iterator<Item = &'a Space> + Clone, scale: f64) -> Up {
    let sizes = |wanted: fn(Kind) -> bool| -> Vec<Point> {
        let spaces: Vec<&Space> = spaces.clone().filter(|space| wanted(space.kind)).collect();
        spaces.par_iter().map(|space| space.bounds().size() * scale).collect()
    };
    let fitting = |sizes: &[Point], heights: Range<f64>| {
        [1, 2].map(|axis| sizes.iter().filter(|size| heights.contains(&size[axis])).count())
    };
    let (doors, rooms) = (sizes(|kind| kind == Kind::Door), sizes(Kind::is_space));
    let is_y = match fitting(&doors, DOOR_HEIGHTS) {
        [0, 0] => {
            let [y, z] = fitting(&rooms, ROOM_HEIGHTS);
            // One room alone proves nothing: it may be a shaft.
            y > 1 && 4 * y >= 3 * rooms.len() && y >= 2 * z
        }
        [y, z] => y > 2 * z,
    };
    if is_y { Up::Y } else { Up::Z }
}

pub(crate) fn note_guess(up: Up, report: &mut Report) {
    report.note(Verdict::Guessed, if up == Up::Y { "Y is up" } else { "Z is up" }, &[]);
}
