//! What each piece is called, and which of the file's elements it stands for.

use super::elements::{Fabric, Share};
use super::piece::Piece;
use super::snapping::EdgesOfFile;
use crate::assemble::findings::FindingKind;
use crate::assemble::label_faces::LabelledFace;
use crate::assemble::solid::Solid;
use crate::assemble::surface::{Role, welded_patches};
use crate::building::{Kind, Part, key};
use crate::complex::Value;
use crate::geometry::{Corners, Polygon};
use crate::survey::Report;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// An element that is in a smaller share of a piece's outline only brushes it. One in the larger is in all of it.
const LEAST_SHARE: f64 = 0.02;
const WHOLE_SHARE: f64 = 0.9;
/// A face looks along the axis of a piece if the cosine between them is more than this.
const ALONG_AXIS: f64 = 0.3;

/// What a solid that stands for no space of the file is to have as its attributes.
pub(in crate::assemble) struct Filling {
    pub part: Part,
    pub attributes: Vec<(String, Value)>,
}

impl Filling {
    /// With nothing known of it.
    pub(super) fn plain(kind: Kind, part: Part) -> Self {
        let title = if part == Part::Column { "Column".to_owned() } else { kind.title() };
        Self { part, attributes: vec![(key::NAME.to_owned(), title.as_str().into())] }
    }

    fn is_supposed(&self) -> bool {
        self.attributes.iter().all(|(name, _)| name != key::ELEMENTS)
    }
}

pub(super) fn add_solids(pieces: Vec<Piece>, fabric: &Fabric, solids: &mut Vec<Solid>, corners: &mut Corners) {
    let fillings: Vec<Filling> = pieces.par_iter().map(|piece| filling_of(piece, fabric)).collect();
    let edges = EdgesOfFile::of(solids, corners);
    let faces_of = |piece: &Piece| piece.prism.faces_with(|corner| edges.snapped(corner));
    let surfaces: Vec<Vec<Polygon>> = pieces.par_iter().map(faces_of).collect();
    for ((Piece { prism, kind, .. }, filling), faces) in pieces.into_iter().zip(fillings).zip(surfaces) {
        let patches = welded_patches(&faces, Role::Boundary, corners);
        solids.push(Solid { axis: Some(prism.frame.normal), ..Solid::filling(kind, filling, patches) });
    }
}

fn filling_of(piece: &Piece, fabric: &Fabric) -> Filling {
    let mut filling = Filling::plain(piece.kind, piece.part);
    let mut shares = match piece.element {
        _ if piece.kind == Kind::Void => Vec::new(),
        Some(element) => vec![Share { element, of_outline: 1.0, weight: 0.0 }],
        None => fabric.shares_of(&piece.prism),
    };
    shares.retain(|share| share.of_outline >= LEAST_SHARE);
    let identity = |share: &Share| &fabric.elements[share.element].identity;
    let Some(main) = shares.first().map(identity) else { return filling };
    filling.attributes.extend(main.attributes.iter().cloned());
    let mut set = |key: &str, value: Value| filling.attributes.push((key.to_owned(), value));
    let ids: Vec<&str> = shares.iter().map(|share| identity(share).id.as_str()).filter(|id| !id.is_empty()).collect();
    set(key::ELEMENTS, ids.join(" ").as_str().into());
    if main.is_roof {
        set(key::NAME, "Roof".into());
    }
    if !main.name.is_empty() {
        set(key::ELEMENT_NAME, main.name.as_str().into());
    }
    // It holds for as long as its best leaf, and with no leaf across all of it, as its weakest element.
    let rating = |share: &Share| identity(share).fire_rating.unwrap_or(0.0);
    let of_best_leaf = shares.iter().filter(|share| share.of_outline >= WHOLE_SHARE).map(rating).reduce(f64::max);
    let minutes = of_best_leaf.unwrap_or_else(|| shares.iter().map(rating).fold(f64::MAX, f64::min));
    if minutes > 0.0 {
        set(key::FIRE_RATING, minutes.into());
    }
    filling
}

/// Once it is known what each filling meets: gives it its id and its final part, and counts it in the report.
pub(in crate::assemble) fn name_fillings(faces: &[LabelledFace], solids: &mut [Solid], report: &mut Report) {
    let Some(first) = solids.iter().position(|solid| solid.filling.is_some()) else { return };
    let (mut has_face, mut ends_in_air) = (vec![false; solids.len()], vec![false; solids.len()]);
    for face in faces {
        let [behind, in_front] = face.solids();
        for (own, other, outward) in [(behind, in_front, face.normal), (in_front, behind, -face.normal)] {
            let Some(own) = own else { continue };
            has_face[own] = true;
            ends_in_air[own] |= other.is_none_or(|other| solids[other].kind == Kind::Void)
                && solids[own].axis.is_some_and(|axis| axis.dot(outward) > ALONG_AXIS);
        }
    }
    let (spaces, fillings) = solids.split_at_mut(first);
    for _ in fillings.iter().filter(|solid| solid.findings.contains(&FindingKind::FillingAtTangle)) {
        FindingKind::FillingAtTangle.write(report, &[]);
    }
    let taken: FxHashSet<&str> = spaces.iter().map(|solid| solid.id.as_str()).collect();
    let mut last_numbers: FxHashMap<Kind, usize> = FxHashMap::default();
    for (solid, place) in fillings.iter_mut().zip(first..).filter(|&(_, place)| has_face[place]) {
        let number = last_numbers.entry(solid.kind).or_default();
        while solid.id.is_empty() || taken.contains(solid.id.as_str()) {
            *number += 1;
            solid.id = format!("{}-{number}", solid.kind);
        }
        let Some(filling) = &mut solid.filling else { continue };
        // Such as the strip of a wall at which a partition ends.
        if filling.part == Part::Outer && !ends_in_air[place] {
            filling.part = Part::Junction;
        }
        let finding = match filling.part {
            Part::Hollow => FindingKind::Hollow,
            Part::Inner if filling.is_supposed() => FindingKind::SupposedFabric,
            _ => FindingKind::Fabric,
        };
        finding.write(report, &[&solid.id]);
    }
}
