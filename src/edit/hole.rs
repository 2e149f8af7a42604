//! A hole in a face, with its bridge edge put where it crosses nothing.

use super::{EditError, demand};
use crate::building::Building;
use crate::complex::{Cursor, HalfEdge};
use crate::geometry::radial::is_between;
use crate::geometry::{Point, Polygon, around, crossing, distance_to_segment, vector_area};

/// The outline may run either way round. Returns a half-edge of the face that fills the hole, in the cell of `side`.
pub(super) fn cut(building: &mut Building, side: HalfEdge, outline: &[Point]) -> Result<HalfEdge, EditError> {
    let face = building.complex().at(side);
    let (polygon, near) = (face.polygon(), building.tolerances().near());
    let plane = polygon.plane();
    let mut outline = outline.to_vec();
    if vector_area(&outline).dot(plane.normal) < 0.0 {
        outline.reverse();
    }
    let crosses = |(a, b): (Point, Point), (c, d): (Point, Point)| {
        crossing([a, b].map(|p| plane.flatten(p)), [c, d].map(|p| plane.flatten(p))).is_some()
    };
    let hole = Polygon::new(outline.clone());
    let edges: Vec<(Point, Point)> = face.face_loop().map(|e| e.ends().into()).collect();
    demand(hole.area() > near.0 * near.0, "a hole needs three corners that are not in line")?;
    demand(building.is_finished(face, &polygon), "the face is not flat")?;
    demand(
        building.tolerances().flatness.covers(plane.deviation(hole.points())),
        "the hole must lie in the plane of the face",
    )?;
    demand(!hole.edges().any(|a| hole.edges().any(|b| crosses(a, b))), "the outline crosses itself")?;
    let within = hole.points().all(|p| polygon.covers(p) && !near.covers(polygon.distance_to_edge(p)));
    let clear =
        !hole.edges().any(|a| polygon.edges().any(|b| crosses(a, b))) && !polygon.points().any(|p| hole.covers(p));
    demand(within && clear, "the hole must lie within the face and clear of its edges")?;

    let in_the_way = |e: &Cursor| e.is_bridge_edge() && hole.edges().any(|edge| crosses(edge, e.ends().into()));
    let obstacles: Vec<(Point, Point)> = edges.into_iter().chain(around(&outline)).collect();
    let sees = |from: Point, to: Point| {
        let grazes =
            |p: Point| !near.same(p, from) && !near.same(p, to) && near.covers(distance_to_segment(from, to, p));
        !obstacles.iter().any(|&edge| crosses(edge, (from, to)) || grazes(edge.0))
    };
    let opens_to = |corner: Cursor, to: Point| {
        let [out, new, back] = [corner.sym().point(), to, corner.prev_f().point()].map(|p| p - corner.point());
        is_between(plane.normal, out, new, back) && sees(corner.point(), to)
    };
    let no_room = || EditError::Unfit("the hole leaves no room for a bridge".to_owned());
    let crossed = face.face_loop().find(in_the_way);
    if let Some(old) = crossed {
        let (from, to) = shortest_detour(old, opens_to).ok_or_else(no_room)?;
        let old = old.id();
        let side = building.operate(|complex| complex.move_bridge(old, from, to))?;
        return cut(building, side, &outline);
    }
    let bridges = face.face_loop().flat_map(|corner| (0..outline.len()).map(move |first| (corner, first)));
    let span = |&(corner, first): &(Cursor, usize)| corner.point().distance(outline[first]);
    let shortest =
        bridges.filter(|&(corner, first)| opens_to(corner, outline[first])).min_by(|a, b| span(a).total_cmp(&span(b)));
    let (corner, first) = shortest.ok_or_else(no_room)?;
    let corner = corner.id();
    outline.rotate_left(first);
    Ok(building.operate(|complex| complex.make_hole(corner, &outline))?)
}

/// Two corners that see each other, one on each of the parts that a bridge edge holds together.
fn shortest_detour(bridge: Cursor, opens_to: impl Fn(Cursor, Point) -> bool) -> Option<(HalfEdge, HalfEdge)> {
    let [far, near] =
        [bridge, bridge.sym()].map(|way| way.face_loop().skip(1).take_while(|&e| e != way.sym()).collect::<Vec<_>>());
    let pairs = near.iter().flat_map(|&a| far.iter().map(move |&b| (a, b)));
    let span = |(a, b): &(Cursor, Cursor)| a.point().distance(b.point());
    let clear = pairs.filter(|&(a, b)| opens_to(a, b.point()) && opens_to(b, a.point()));
    clear.min_by(|a, b| span(a).total_cmp(&span(b))).map(|(a, b)| (a.id(), b.id()))
}
