//! Which edges are corners, and which only divide a flat or a gently curved surface.

use crate::app::document::Document;
use crate::building::beyond;
use crate::complex::{Cursor, HalfEdge};
use crate::geometry::tolerance::NO_AREA;
use crate::geometry::{Point, Tolerance};
use rustc_hash::FxHashMap;

/// The cosine of the angle, some 25 degrees, by which two facets of one curve may differ.
const SMOOTH: f64 = 0.9;
/// The cosine of a tenth of a degree. Faces or edges that differ by less are in line.
const FLAT: f64 = 0.999_998_5;

/// It remembers the normals of the sides that it has been asked about.
#[derive(Default)]
pub struct Creases {
    normals: FxHashMap<HalfEdge, Point>,
}

impl Creases {
    /// Of the side that a half-edge is in, out of its cell.
    pub fn normal(&mut self, e: Cursor) -> Point {
        if let Some(&normal) = self.normals.get(&e.id()) {
            return normal;
        }
        let apex = e.point();
        let fan = e.face_loop().map(|e| (e.point() - apex).cross(e.next_f().point() - apex));
        let normal = fan.sum::<Point>().normalize_or_zero();
        self.normals.extend(e.face_loop().map(|e| (e.id(), normal)));
        normal
    }

    /// Whether the sides of two half-edges meet at a corner.
    pub fn is_between(&mut self, a: Cursor, b: Cursor) -> bool {
        self.normal(a).dot(self.normal(b)) < SMOOTH
    }

    /// Whether the surface turns a little at an edge, and again at another beside it. One such edge alone is a kink or
    /// a ridge, and one at which nothing turns is a line that someone drew.
    fn is_in_a_curve(&mut self, e: Cursor) -> bool {
        let direction = |e: Cursor| (e.next_f().point() - e.point()).normalize_or_zero();
        let is_beside = |other: &Cursor| {
            let (along, offset) = (direction(e), other.point() - e.point());
            direction(*other).dot(along).abs() > FLAT && offset.cross(along).length() > Tolerance::MILLIMETRE.0
        };
        self.turns_a_little(e)
            && [e, e.sym()].into_iter().flat_map(Cursor::face_loop).filter(is_beside).any(|it| self.turns_a_little(it))
    }

    fn turns_a_little(&mut self, e: Cursor) -> bool {
        // Most edges are plain corners, which the edges before them show without the normals of whole faces.
        let across = |e: Cursor| (e.next_f().point() - e.point()).cross(e.prev_f().point() - e.point());
        let (own, other) = (across(e), across(e.sym()));
        let is_a_corner = own.dot(other).powi(2) < SMOOTH.powi(2) * own.length_squared() * other.length_squared();
        let is_telling = own.length_squared().min(other.length_squared()) > NO_AREA;
        !(is_a_corner && is_telling) && (SMOOTH..FLAT).contains(&self.normal(e).dot(self.normal(e.sym())))
    }

    /// The corners at which a side goes on into the next facet of a curve, each with the curve's own normal there.
    pub fn rounded_corners(&mut self, side: Cursor) -> Vec<(Point, Point)> {
        let mut corners = Vec::new();
        for e in side.face_loop() {
            if self.is_in_a_curve(e) {
                let normal = (self.normal(e) + self.normal(e.sym())).normalize_or_zero();
                corners.extend(e.ends().map(|end| (end, normal)));
            }
        }
        corners
    }

    /// Whether an edge of a cell is there only for the fabric behind it, or for the facets of a curve.
    pub fn is_needless(&mut self, document: &Document, e: Cursor) -> bool {
        let (building, fabric) = (&document.building, &document.fabric);
        let is_thick_fitting =
            building.kind(e.cell()).is_fitting() && building.volume(e.cell()).is_some_and(|volume| volume > 0.0);
        let is_at_fabric = || [e.cell(), beyond(e), beyond(e.sym())].into_iter().any(|cell| fabric.has(cell));
        let is_at_door = || [e, e.sym()].into_iter().any(|e| building.kind(beyond(e)).is_fitting());
        let may_be = is_thick_fitting || !fabric.is_empty() && is_at_fabric() && !is_at_door();
        let is_curved = building.volume(e.cell()).is_some() && self.is_in_a_curve(e);
        !e.is_bridge_edge() && (is_curved || may_be && !self.is_between(e, e.sym()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::building::Building;
    use crate::geometry::Flat;

    fn upright_edges_drawn(outline: &[[f64; 2]]) -> usize {
        let mut building = Building::new();
        building.editor().room(&outline.iter().map(|&[x, y]| Point::new(x, y, 0.0)).collect::<Vec<_>>(), 3.0).unwrap();
        let (document, mut creases) = (Document::new(building, ""), Creases::default());
        let edges =
            document.building.cells().flat_map(|cell| document.building.sides(cell)).flat_map(Cursor::face_loop);
        edges.filter(|&e| e.point().z < e.next_f().point().z && !creases.is_needless(&document, e)).count()
    }

    #[test]
    fn the_facets_of_a_curve_have_no_edges_but_a_single_kink_has_one() {
        let on_arc = |step: u8| Flat::from_angle(f64::from(step) * 15_f64.to_radians()) * 5.0;
        let half_round: Vec<[f64; 2]> = (0..=12).map(|step| on_arc(step).to_array()).collect();
        assert_eq!(upright_edges_drawn(&half_round), 2);
        assert_eq!(upright_edges_drawn(&[[0.0, 0.0], [4.0, -0.4], [8.0, 0.0], [8.0, 4.0], [0.0, 4.0]]), 5);
    }
}
