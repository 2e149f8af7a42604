use super::{Obstacles, Prism, decomposed, signed_volume};
use crate::geometry::{Plane, Point, Polygon, Tolerance, rectangle};

fn cuboid(low: [f64; 3], [x, y, z]: [f64; 3]) -> Vec<Polygon> {
    Polygon::new(rectangle(low.into(), Point::new(x, y, low[2]))).extruded(Point::Z * (z - low[2]))
}

/// The number of pieces, and their volume to a thousandth.
fn measured(prisms: Vec<Prism>) -> (usize, f64) {
    let pieces: Vec<Prism> = prisms.into_iter().flat_map(Prism::into_pieces).collect();
    let triangles: Vec<_> = pieces.iter().flat_map(Prism::faces).flat_map(|face| face.triangles()).collect();
    (pieces.len(), (signed_volume(&triangles) * 1000.0).round() / 1000.0)
}

/// 4 m each way, from the origin up.
fn cube() -> Prism {
    Prism::on(&Polygon::new(rectangle(Point::ZERO, Point::new(4., 4., 0.))), Plane::new(Point::ZERO, Point::Z), 4.0)
}

#[test]
fn a_solid_within_a_prism_takes_its_shadow_or_what_is_behind_it_or_only_itself() {
    let (prism, solid) = (cube(), cuboid([1., 1., 1.], [2., 3., 2.]));
    let obstacles = Obstacles::new(&prism, [&solid[..]], Tolerance::MILLIMETRE);
    assert_eq!(measured(vec![obstacles.uncovered()]), (1, 64.0));
    assert_eq!(measured(vec![obstacles.clear_through()]), (1, 56.0));
    assert_eq!(measured(obstacles.clear_from_start()), (2, 58.0));
    assert_eq!(measured(obstacles.all_clear()), (3, 62.0));
}

#[test]
fn solids_that_overlap_each_other_and_the_ends_are_taken_out_once() {
    let solids = [cuboid([-1., -1., -1.], [2., 5., 2.]), cuboid([1., -1., 1.], [3., 5., 9.])];
    let prism = cube();
    let obstacles = Obstacles::new(&prism, solids.iter().map(Vec::as_slice), Tolerance::MILLIMETRE);
    assert_eq!(measured(obstacles.all_clear()).1, 64.0 - 4.0 * (4.0 + 6.0 - 1.0));
}

#[test]
fn a_solid_that_misses_the_edge_by_a_hair_leaves_no_sliver() {
    let (prism, solid) = (cube(), cuboid([0.0001, 0.0001, -1.], [2., 3.9999, 5.]));
    let rest = Obstacles::new(&prism, [&solid[..]], Tolerance::MILLIMETRE).clear_through();
    assert_eq!(rest.outline.corners().count(), 4);
}

#[test]
fn a_gable_with_a_window_is_decomposed_whichever_way_its_faces_run() {
    let ring = |corners: &[(f64, f64)]| corners.iter().map(|&(x, z)| Point::new(x, 0., z)).collect::<Vec<_>>();
    let gable = ring(&[(0., 0.), (6., 0.), (6., 2.), (3., 5.), (0., 2.)]);
    let mut faces =
        Polygon::from_rings(vec![gable, ring(&[(1., 1.), (1., 2.), (2., 2.), (2., 1.)])]).extruded(Point::Y);
    faces.iter_mut().step_by(2).flat_map(|face| &mut face.rings).for_each(|ring| ring.reverse());
    let prisms = decomposed(&faces, Plane::new(Point::ZERO, Point::Z), Tolerance::MILLIMETRE).unwrap();
    assert_eq!(measured(prisms), (5, 20.0));
}

#[test]
fn a_sill_with_no_head_over_it_leaves_no_slot_and_an_overhanging_sheet_no_solid() {
    let sheet = |low: [f64; 3], [x, y]: [f64; 2]| Polygon::new(rectangle(low.into(), Point::new(x, y, low[2])));
    let faces = [sheet([0.; 3], [4., 4.]), sheet([1., 0., 1.], [2., 0.02]), sheet([-1., -1., 3.], [5., 5.])];
    let prisms = decomposed(&faces, Plane::new(Point::ZERO, Point::Z), Tolerance::MILLIMETRE).unwrap();
    assert_eq!(measured(prisms), (1, 48.0));
}
