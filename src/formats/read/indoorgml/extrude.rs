//! Rooms from 2D cells, which give a footprint and no height.

use crate::formats::read::infer::storeys::storey_of;
use crate::geometry::{Point, Polygon, around, vector_area};
use crate::survey::{Form, Space, Survey, Verdict, Written};
use std::ops::RangeInclusive;

/// In metres, where nothing tells the height.
const USUAL_HEIGHT: f64 = 3.0;
/// A floor this far above another is its ceiling.
const STOREY_HEIGHTS: RangeInclusive<f64> = 2.0..=6.0;

/// Makes a prism of each of the spaces at these places.
pub(super) fn footprints(survey: &mut Survey, places: &[usize]) {
    let spaces = || places.iter().map(|&place| &survey.spaces[place]);
    let (floors, storeys) = (distinct(spaces().map(floor)), distinct(spaces().filter_map(storey)));
    for &place in places {
        let space = &mut survey.spaces[place];
        // Plans that are all drawn at one height are stacked in the order of their storeys.
        let below = match storey(space) {
            Some(own) if floors.len() == 1 => storeys.partition_point(|&other| other < own),
            _ => 0,
        };
        let lift = Point::Z * USUAL_HEIGHT * below as f64;
        let level = floor(space);
        let next = floors.get(floors.partition_point(|other| other - level < *STOREY_HEIGHTS.start()));
        let height = next.map(|next| next - level).filter(|gap| STOREY_HEIGHTS.contains(gap));
        let rise = Point::Z * height.unwrap_or(USUAL_HEIGHT);
        space.shells = space.shells.iter().flatten().map(|footprint| prism(footprint, lift, rise)).collect();
        space.written = Written { form: Form::Derived, ..Written::default() };
        space.node = space.node.map(|node| node.with_z(level) + lift + rise / 2.0);
        let what = if height.is_some() { "2D cells extruded to the floor above" } else { "2D cells extruded by 3 m" };
        survey.report.note(Verdict::Guessed, what, &[&space.id]);
    }
}

fn floor(space: &Space) -> f64 {
    space.bounds().low.z
}

fn storey(space: &Space) -> Option<f64> {
    storey_of(space)?.parse().ok().filter(|number: &f64| number.is_finite())
}

fn distinct(numbers: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut numbers: Vec<f64> = numbers.collect();
    numbers.sort_by(f64::total_cmp);
    numbers.dedup();
    numbers
}

/// The faces look outward, whichever way the footprint's rings run.
fn prism(footprint: &Polygon, lift: Point, rise: Point) -> Vec<Polygon> {
    let mut base = footprint.clone();
    for (number, ring) in base.rings.iter_mut().enumerate() {
        ring.iter_mut().for_each(|point| *point += lift);
        if (vector_area(ring).z > 0.0) != (number == 0) {
            ring.reverse();
        }
    }
    let floor = base.rings.iter().map(|ring| ring.iter().rev().copied().collect()).collect();
    let ceiling = base.rings.iter().map(|ring| ring.iter().map(|&point| point + rise).collect()).collect();
    let walls =
        base.rings.iter().flat_map(|ring| around(ring)).map(|(a, b)| Polygon::new(vec![a, b, b + rise, a + rise]));
    [Polygon { rings: floor }, Polygon { rings: ceiling }].into_iter().chain(walls).collect()
}
