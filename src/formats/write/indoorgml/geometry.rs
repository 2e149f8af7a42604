//! GML's solids, surfaces, lines and points. Each must have an id.

use super::Document;
use crate::building::shells::{CellShape, PolygonSide, Shell};
use crate::formats::write::digits;
use crate::geometry::Point;

impl Document<'_> {
    /// A cell's geometry in 3D can only be a solid, so an unclosed cell is one with an open shell.
    pub(super) fn cell_geometry(&mut self, shape: CellShape) {
        let parts = match shape {
            CellShape::Solids(parts) => parts,
            CellShape::Open(faces) if faces.is_empty() => return,
            CellShape::Flat(faces) | CellShape::Open(faces) => vec![vec![faces]],
        };
        self.xml.open("cellSpaceGeometry", &[]).open("Geometry3D", &[]);
        self.one_or_many(&parts, ["gml:CompositeSolid", "gml:solidMember"], |this, shells| this.solid(shells));
        self.xml.close(2);
    }

    pub(super) fn surface(&mut self, faces: &[PolygonSide]) {
        self.one_or_many(faces, ["gml:CompositeSurface", "gml:surfaceMember"], Self::polygon);
    }

    pub(super) fn point(&mut self, point: Point) {
        self.open_with_id("gml:Point");
        let position = self.in_axis_order(self.crs.point(point));
        self.xml.leaf("gml:pos", &[("srsDimension", "3")], &position).close(1);
    }

    pub(super) fn line(&mut self, points: impl IntoIterator<Item = Point>) {
        self.open_with_id("gml:LineString");
        self.positions(points);
        self.xml.close(1);
    }

    /// CRS coordinates as text. Rings keep their direction on the ground, whichever axis comes first.
    pub(super) fn in_axis_order(&self, in_crs: Point) -> String {
        digits(if self.is_northing_first { Point::new(in_crs.y, in_crs.x, in_crs.z) } else { in_crs })
    }

    fn one_or_many<T>(&mut self, items: &[T], [whole, member]: [&'static str; 2], write: impl Fn(&mut Self, &T)) {
        if let [only] = items {
            return write(self, only);
        }
        self.open_with_id(whole);
        for item in items {
            self.xml.open(member, &[]);
            write(self, item);
            self.xml.close(1);
        }
        self.xml.close(1);
    }

    fn solid(&mut self, shells: &[Shell]) {
        self.open_with_id("gml:Solid");
        for (place, shell) in shells.iter().enumerate() {
            self.xml.open(role(place), &[]).open("gml:Shell", &[]);
            for face in shell {
                self.xml.open("gml:surfaceMember", &[]);
                self.polygon(face);
                self.xml.close(1);
            }
            self.xml.close(2);
        }
        self.xml.close(1);
    }

    fn polygon(&mut self, face: &PolygonSide) {
        self.open_with_id("gml:Polygon");
        for (place, ring) in face.polygon.rings.iter().enumerate() {
            self.xml.open(role(place), &[]).open("gml:LinearRing", &[]);
            self.positions(ring.iter().chain(ring.first()).copied());
            self.xml.close(2);
        }
        self.xml.close(1);
    }

    fn positions(&mut self, points: impl IntoIterator<Item = Point>) {
        let list: Vec<String> = points.into_iter().map(|point| self.in_axis_order(self.crs.point(point))).collect();
        self.xml.leaf("gml:posList", &[("srsDimension", "3")], &list.join(" "));
    }
}

fn role(place: usize) -> &'static str {
    if place == 0 { "gml:exterior" } else { "gml:interior" }
}
