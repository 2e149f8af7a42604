//! A shell is one closed surface, with two faces at each edge and one fan of them at each corner (301 to 305).

pub(super) mod crossing;
pub(super) mod direction;
pub(super) mod pieces;
pub(super) mod seams;

use super::face::SnappedFace;
use super::{ClosedSurface, Judge};
use crate::check::{Code, Problem, counted};
use crate::geometry::{Corner, Point, UnionFind, distance_to_segment, mean};
use rustc_hash::{FxHashMap, FxHashSet};
use seams::{Seams, Use};

impl Judge<'_> {
    /// Returns the body, if the faces are fit to tell an inside from an outside.
    pub(super) fn shell(&mut self, mut faces: Vec<SnappedFace>, is_cavity: bool) -> Option<ClosedSurface> {
        if faces.len() < 4 {
            let at = mean(faces.iter().flat_map(SnappedFace::corners).map(|corner| self.corners[corner]));
            let message =
                format!("The shell has {}, and it takes 4 to enclose anything.", counted(faces.len(), "face"));
            self.problems.push(Problem::new(Code::TooFewFaces, at, message).faces(self.polygons(&faces)));
            return None;
        }
        let mut seams = Seams::of(&faces);
        if !seams.is_closed() && self.drop_copies(&mut faces) {
            seams = Seams::of(&faces);
        }
        let pieces = seams.pieces(faces.len());
        let strays = self.strays(&faces, &pieces);
        let is_pinched = self.pinched_corners(&faces, &seams);
        self.odd_edges(&faces, &seams, &strays);

        // A face that has shrunk to a line leaves the others closed.
        let has_area = |face: &&SnappedFace| face.rings.first().is_some_and(|ring| ring.len() > 2);
        let is_whole = seams.is_closed()
            && faces.iter().any(|face| has_area(&face))
            && faces.iter().filter(has_area).all(|face| !face.triangles.is_empty());
        let is_simple = is_whole && !is_pinched && !self.touching_pieces(&faces, &pieces) && !self.crossings(&faces);
        self.directions(&faces, &seams, is_cavity);
        is_simple.then(|| ClosedSurface::new(&faces, &self.corners))
    }

    /// Reports each face that repeats another, and goes on without it. Returns whether there was one.
    fn drop_copies(&mut self, faces: &mut Vec<SnappedFace>) -> bool {
        let (mut firsts, count) = (FxHashMap::default(), faces.len());
        faces.retain(|face| {
            let mut corners: Vec<Corner> = face.corners().collect();
            corners.sort_unstable();
            let first = if face.is_sound { *firsts.entry(corners).or_insert(face.number) } else { face.number };
            if first != face.number {
                let (polygon, message) = (self.polygon(face), format!("Face {} repeats face {first}.", face.number));
                self.problems.push(Problem::new(Code::CrowdedEdge, polygon.middle(), message).faces([polygon]));
            }
            first == face.number
        });
        faces.len() < count
    }

    /// Reports the pieces that do not touch the rest. Returns the faces of all but the largest piece.
    fn strays(&mut self, faces: &[SnappedFace], pieces: &[Vec<usize>]) -> FxHashSet<usize> {
        if pieces.len() == 1 {
            return FxHashSet::default();
        }
        let (mut groups, mut owners) = (UnionFind::new(pieces.len()), FxHashMap::default());
        for (place, piece) in pieces.iter().enumerate() {
            for corner in piece.iter().flat_map(|&face| faces[face].corners()) {
                groups.unite(place, *owners.entry(corner).or_insert(place));
            }
        }
        for apart in groups.group(pieces.iter().enumerate()).into_iter().skip(1) {
            let sound = apart.into_iter().flatten().map(|&face| &faces[face]).filter(|face| face.is_sound);
            let polygons = self.polygons(sound);
            if let Some(first) = polygons.first() {
                let message =
                    format!("A piece of {} is not joined to the rest of the shell.", counted(polygons.len(), "face"));
                self.problems.push(Problem::new(Code::ShellInPieces, first.middle(), message).faces(polygons));
            }
        }
        pieces[1..].iter().flatten().copied().collect()
    }

    /// Two gaps that touch also part the faces at a corner, but that is the gaps' fault. Returns whether any is pinched.
    fn pinched_corners(&mut self, faces: &[SnappedFace], seams: &Seams) -> bool {
        // A sector is the angle that one face has at one corner. Those that share edges make a fan.
        let mut sectors: Vec<(Corner, usize)> =
            faces.iter().enumerate().flat_map(|(place, face)| face.corners().map(move |c| (c, place))).collect();
        sectors.sort_unstable();
        sectors.dedup();
        let sector = |corner: Corner, face: usize| sectors.partition_point(|&other| other < (corner, face));
        let mut fans = UnionFind::new(sectors.len());
        let mut is_open = vec![false; sectors.len()];
        for uses in seams.edges() {
            for corner in uses[0].edge {
                let first = sector(corner, uses[0].face);
                is_open[first] |= uses.len() == 1;
                for other in &uses[1..] {
                    fans.unite(first, sector(corner, other.face));
                }
            }
        }
        for sector in 0..sectors.len() {
            is_open[fans.find(sector)] |= is_open[sector];
        }
        let before = self.problems.len();
        let mut start = 0;
        for at_corner in sectors.chunk_by(|a, b| a.0 == b.0) {
            let corner = at_corner[0].0;
            let (mut count, mut has_closed_fan) = (0, false);
            for fan in (start..start + at_corner.len()).filter(|&sector| fans.find(sector) == sector) {
                count += 1;
                has_closed_fan |= !is_open[fan];
            }
            start += at_corner.len();
            if count > 1 && has_closed_fan && seams.unsound_at(corner).is_empty() {
                let message = format!("{count} parts of the shell hang together by one corner.");
                let spokes = seams.edges().map(|uses| uses[0].edge).filter(|edge| edge.contains(&corner));
                let problem = Problem::new(Code::NotManifold, self.corners[corner], message).dotted();
                self.problems.push(problem.edges(spokes.map(|edge| self.ends(edge))));
            }
        }
        self.problems.len() > before
    }

    /// Edges with one face or with more than two. Those that hang together are one fault.
    fn odd_edges(&mut self, faces: &[SnappedFace], seams: &Seams, strays: &FxHashSet<usize>) {
        let is_news = |uses: &&[Use]| match uses {
            [_, _] => false,
            [lone] if strays.contains(&lone.face) => false,
            _ => !seams.is_excused(uses[0].edge),
        };
        // A ring that meets itself may still run round a whole gap, which no order of its points would close.
        let is_tangled = |face: &SnappedFace| !face.is_sound && face.rings.len() == 1;
        let lone = seams.edges().filter(|uses| uses.len() == 1 && is_tangled(&faces[uses[0].face]));
        for rim in connected(lone.collect()).into_iter().filter(|rim| is_loop(rim)) {
            self.gap(rim.iter().map(|uses| self.ends(uses[0].edge)).collect());
        }
        for group in connected(seams.edges().filter(is_news).collect()) {
            let (open, crowded): (Vec<&[Use]>, Vec<&[Use]>) = group.into_iter().partition(|uses| uses.len() == 1);
            let rim: Vec<Corner> = open.iter().flat_map(|uses| uses[0].edge).collect();
            // The free edges of a fin end where it branches off. Those of a gap go all the way round.
            let is_loop = is_loop(&open);
            let is_shrunk_face = |&face: &usize| {
                faces[face].rings[0].len() < 3 && faces[face].corners().all(|corner| rim.contains(&corner))
            };
            let is_explained = rim.iter().flat_map(|&corner| seams.unsound_at(corner)).any(is_shrunk_face);
            let [open_ends, crowded_ends] =
                [&open, &crowded].map(|edges| edges.iter().map(|uses| self.ends(uses[0].edge)).collect::<Vec<_>>());
            if let Some(&[a, b]) = crowded_ends.first() {
                let (most, along) = (crowded.iter().map(|uses| uses.len()).max(), counted(crowded.len(), "edge"));
                let message = format!("Along {along}, {} faces meet where a shell has 2.", most.unwrap_or_default());
                let fin = if is_loop { None } else { open.first().map(|uses| &faces[uses[0].face]) };
                let fins = self.polygons(fin);
                self.problems
                    .push(Problem::new(Code::CrowdedEdge, a.midpoint(b), message).edges(crowded_ends).faces(fins));
            }
            if !open.is_empty() && !is_explained && (is_loop || crowded.is_empty()) {
                self.gap(open_ends);
            }
        }
    }

    fn gap(&mut self, rim: Vec<[Point; 2]>) {
        /// Each edge that is measured takes a look at all the others.
        const MOST_MEASURED: usize = 200;
        // How far the middle of an edge is from the rest of the rim: nothing at a T-junction, and little at a crack.
        let clearance = |(i, [a, b]): (usize, &[Point; 2])| {
            let others = rim.iter().enumerate().filter(|&(j, _)| j != i);
            others.map(|(_, &[p, q])| distance_to_segment(p, q, a.midpoint(*b))).fold(f64::MAX, f64::min)
        };
        let (at, along) = (rim[0][0].midpoint(rim[0][1]), counted(rim.len(), "edge"));
        let width = rim.iter().enumerate().take(MOST_MEASURED).map(clearance).fold(0.0, f64::max);
        let problem = match rim.len() {
            1 => Problem::new(Code::Open, at, "The shell is open along 1 edge."),
            _ if width <= self.limits.snap => {
                Problem::new(Code::Open, at, format!("The faces along {along} meet without sharing their corners."))
            }
            _ => Problem::new(Code::Open, at, format!("The shell has a gap with {along} around it."))
                .metres(width, self.limits.snap),
        };
        self.problems.push(problem.edges(rim));
    }
}

/// Sorts edges into those that hang together by their ends.
fn connected(edges: Vec<&[Use]>) -> Vec<Vec<&[Use]>> {
    let (mut groups, mut firsts) = (UnionFind::new(edges.len()), FxHashMap::default());
    for (place, uses) in edges.iter().enumerate() {
        for corner in uses[0].edge {
            groups.unite(place, *firsts.entry(corner).or_insert(place));
        }
    }
    groups.group(edges.into_iter().enumerate())
}

/// Whether the edges have no loose end.
fn is_loop(edges: &[&[Use]]) -> bool {
    let mut ends: Vec<Corner> = edges.iter().flat_map(|uses| uses[0].edge).collect();
    ends.sort_unstable();
    ends.chunk_by(|a, b| a == b).all(|same| same.len() % 2 == 0)
}
