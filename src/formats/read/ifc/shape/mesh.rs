//! Shapes that are given face by face: boundary representations, surface models and face sets.

use super::curve::{angle_on, arc, ring};
use crate::formats::read::ifc::schema::*;
use crate::formats::read::ifc::step::entity::Entity;
use crate::formats::read::ifc::step::parameter::Parameter;
use crate::formats::read::ifc::trouble::{Outcome, forgiven};
use crate::formats::read::ifc::units::Units;
use crate::geometry::{Point, Polygon, Tolerance};
use crate::survey::Verdict;

/// The surfaces that are never flat, even where the edges of a face on them lie in one plane, as those of a dome do.
const BULGING: [&str; 3] = ["SPHERICALSURFACE", "TOROIDALSURFACE", "CYLINDRICALSURFACE"];

impl Units {
    /// The faces of all the shells that an attribute refers to.
    pub fn shells(&self, owner: &Entity, place: usize) -> Outcome<Vec<Polygon>> {
        let mut faces = Vec::new();
        for shell in owner.children(place)? {
            for number in shell.references(0) {
                faces.extend(self.face(&shell.follow(number)?)?);
            }
        }
        Ok(faces)
    }

    /// One polygon, or a strip of them for a face that is curved.
    fn face(&self, face: &Entity) -> Outcome<Vec<Polygon>> {
        let mut loops = Vec::new();
        for bound in face.children(ifc_face::BOUNDS)? {
            let mut edges = self.edges(&bound.child(ifc_face_bound::BOUND)?)?;
            bound.make(edges.iter().map(Vec::len).sum())?;
            if bound.says(ifc_face_bound::ORIENTATION, "F") {
                edges.reverse();
                edges.iter_mut().for_each(|edge| edge.reverse());
            }
            loops.push(edges);
        }
        let polygon = Polygon::from_rings(loops.iter().map(|edges| ring(edges.concat())).collect());
        let is_curved = !Tolerance::MILLIMETRE.covers(polygon.plane().deviation(polygon.points()));
        let curves: Vec<&Vec<Point>> = loops.iter().flatten().filter(|edge| edge.len() > 2).collect();
        Ok(match curves[..] {
            // The wall of a round room lies between two like curves, which its boundary runs along opposite ways.
            [low, high] if is_curved && face.class() == "ADVANCEDFACE" && low.len() == high.len() => {
                let facet = |(low, high): (&[Point], &[Point])| Polygon::new([low, high].concat());
                low.windows(2).zip(high.windows(2).rev()).map(facet).collect()
            }
            _ => {
                if let Some(number) = face.references(ifc_face::SURFACE).next()
                    && let Some(surface) = forgiven(face.related(number))?
                    && BULGING.contains(&surface.class())
                {
                    face.remark(Verdict::Guessed, "with curved faces that are taken as flat between their edges");
                }
                vec![polygon]
            }
        })
    }

    /// A loop as chains of points, each of which goes on from the one before.
    fn edges(&self, boundary: &Entity) -> Outcome<Vec<Vec<Point>>> {
        match boundary.class() {
            "POLYLOOP" => Ok(vec![self.points(boundary, 0)?]),
            "EDGELOOP" => boundary.children(0)?.iter().map(|oriented| self.edge(oriented)).collect(),
            _ => Err(boundary.unknown()),
        }
    }

    fn edge(&self, oriented: &Entity) -> Outcome<Vec<Point>> {
        let edge = oriented.child(ifc_oriented_edge::EDGE_ELEMENT)?;
        let end = |place| self.point(&edge.child(place)?.child(0)?);
        let (from, to, is_forward) =
            (end(ifc_edge_curve::START)?, end(ifc_edge_curve::END)?, !edge.says(ifc_edge_curve::SAME_SENSE, "F"));
        let mut chain = match edge.optional(ifc_edge_curve::GEOMETRY)?.filter(|curve| curve.class() != "LINE") {
            None => Vec::new(),
            Some(conic) if matches!(conic.class(), "CIRCLE" | "ELLIPSE") => {
                let frame = self.conic(&conic)?;
                arc(frame, angle_on(frame, from), angle_on(frame, to), is_forward)
            }
            Some(curve) => {
                let mut whole = self.curve(&curve)?;
                if !is_forward {
                    whole.reverse();
                }
                whole
            }
        };
        // The vertices, which the neighbouring edges share, count for more than the curve's own ends.
        let between = if let [_, between @ .., _] = &chain[..] { between } else { &[] };
        chain = [&[from], between, &[to]].concat();
        oriented.make(chain.len())?;
        if oriented.says(ifc_oriented_edge::ORIENTATION, "F") {
            chain.reverse();
        }
        Ok(chain)
    }

    /// The points of a face set, through its second level of indices if it has one.
    fn corners(&self, set: &Entity, place: usize) -> Outcome<Vec<Point>> {
        let points = self.point_list(&set.child(ifc_face_set::COORDINATES)?)?;
        // In the first edition of IFC4 this place held the normals' indices, which are lists.
        match set.value(place).items() {
            [Parameter::Number(_), ..] => set.indexed(set.value(place), &points),
            _ => Ok(points),
        }
    }

    pub fn triangulated(&self, set: &Entity) -> Outcome<Vec<Polygon>> {
        let corners = self.corners(set, ifc_triangulated_face_set::PN_INDEX)?;
        set.value(ifc_triangulated_face_set::COORD_INDEX)
            .items()
            .iter()
            .map(|triangle| set.indexed(triangle, &corners).map(Polygon::new))
            .collect()
    }

    pub fn polygonal(&self, set: &Entity) -> Outcome<Vec<Polygon>> {
        let corners = self.corners(set, ifc_polygonal_face_set::PN_INDEX)?;
        let polygon = |face: &Entity| {
            let rings = std::iter::once(face.value(ifc_indexed_face::COORD_INDEX))
                .chain(face.value(ifc_indexed_face::INNER_COORD_INDICES).items());
            face.make(rings.clone().map(|ring| ring.items().len()).sum())?;
            Ok(Polygon { rings: rings.map(|indices| face.indexed(indices, &corners)).collect::<Outcome<_>>()? })
        };
        set.references(ifc_polygonal_face_set::FACES).map(|face| polygon(&set.follow(face)?)).collect()
    }
}
