//! All the faces of a shell look the same way (307), which is away from the solid (405).

use super::seams::Seams;
use crate::check::shape::Judge;
use crate::check::shape::face::SnappedFace;
use crate::check::{Code, Problem, counted};
use crate::geometry::{Point, UnionFind, mean};

impl Judge<'_> {
    pub(super) fn directions(&mut self, faces: &[SnappedFace], seams: &Seams, is_cavity: bool) {
        // Face n is 2n as written and 2n + 1 turned over. Neighbours agree if they run along their edge opposite ways.
        let mut agreeing = UnionFind::new(2 * faces.len());
        for uses in seams.edges() {
            if let [a, b] = uses
                && faces[a.face].is_sound
                && faces[b.face].is_sound
            {
                let differ = usize::from(a.is_forward == b.is_forward);
                for turned in 0..2 {
                    agreeing.unite(2 * a.face + turned, 2 * b.face + (turned ^ differ));
                }
            }
        }
        let sound = (0..faces.len()).filter(|&face| faces[face].is_sound);
        // The faces of one sheet have one of two roots, which differ in the last bit. Those with the same root agree.
        let mut roots: Vec<(usize, usize)> = sound.map(|face| (agreeing.find(2 * face), face)).collect();
        roots.sort_unstable();
        let sheets: Vec<_> = roots.chunk_by(|a, b| a.0 / 2 == b.0 / 2).collect();

        let mut wrong: Vec<&SnappedFace> = Vec::new();
        for sheet in &sheets {
            let first = sheet[0].0;
            let (like_first, unlike) = sheet.split_at(sheet.partition_point(|&(root, _)| root == first));
            let members = |part: &[(usize, usize)]| part.iter().map(|&(_, face)| &faces[face]).collect::<Vec<_>>();
            let [like_first, unlike] = [like_first, unlike].map(members);
            if agreeing.find(first) == agreeing.find(first ^ 1) {
                let message = "The surface is twisted, so that its faces cannot all look outward.";
                let problem = Problem::new(Code::FaceDirection, self.corners[like_first[0].rings[0][0]], message);
                self.problems.push(problem.faces(self.polygons(like_first)));
                continue;
            }
            // Only a surface that goes round the whole solid knows where the outside is. Elsewhere the majority decides.
            let outward = if sheets.len() == 1 { self.looks_outward(&like_first, &unlike, seams) } else { None };
            let first_is_right = outward.map_or(like_first.len() >= unlike.len(), |outward| outward != is_cavity);
            if !first_is_right && unlike.is_empty() {
                let message = if is_cavity {
                    "A cavity is inside out: all its faces look into the solid."
                } else {
                    "The solid is inside out: all its faces look inward."
                };
                let polygons = self.polygons(like_first);
                self.problems.push(Problem::new(Code::InsideOut, polygons[0].middle(), message).faces(polygons));
            } else {
                wrong.extend(if first_is_right { unlike } else { like_first });
            }
        }
        if let Some(first) = wrong.first() {
            let message = match wrong.len() {
                1 => format!("Face {} looks the wrong way, against its neighbours.", first.number),
                count => format!("Of the shell's {}, {count} look the wrong way.", counted(faces.len(), "face")),
            };
            let polygons = self.polygons(wrong);
            self.problems.push(Problem::new(Code::FaceDirection, polygons[0].middle(), message).faces(polygons));
        }
    }

    /// By the sign of the volume, with the second lot of faces turned over. None for a surface that holds next to none.
    fn looks_outward(&self, kept: &[&SnappedFace], turned: &[&SnappedFace], seams: &Seams) -> Option<bool> {
        // Cones from a point in a gap leave out nothing by lacking the face that would fill it.
        let rim = seams.edges().filter(|uses| uses.len() == 1).flat_map(|uses| uses[0].edge);
        let apex =
            if seams.is_closed() { self.corners[kept[0].rings[0][0]] } else { mean(rim.map(|c| self.corners[c])) };
        let (mut volume, mut area) = (0.0, 0.0);
        for (faces, sign) in [(kept, 1.0), (turned, -1.0)] {
            for polygon in faces.iter().map(|face| self.polygon(face)) {
                let normal: Point = polygon.vector_area();
                volume += sign * normal.dot(mean(polygon.points()) - apex) / 3.0;
                area += normal.length();
            }
        }
        (volume.abs() > area * self.limits.snap / 2.0).then_some(volume > 0.0)
    }
}
