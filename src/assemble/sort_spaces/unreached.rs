//! A flat roof or a balcony that no door leads onto has nobody on it to be trapped.

use crate::assemble::decide_exits::connected_parts;
use crate::assemble::findings::FindingKind;
use crate::assemble::label_faces::LabelledFace;
use crate::assemble::solid::Solid;
use crate::building::{Kind, key};
use crate::geometry::Members;
use crate::survey::Survey;

/// Makes voids of the outdoor spaces that are no exits, and are open only to others like them.
pub(in crate::assemble) fn void_unreached_outdoors(survey: &Survey, faces: &[LabelledFace], solids: &mut [Solid]) {
    if !survey.is_whole_building {
        return;
    }
    let has = |solid: &Solid, wanted: &str| solid.has_attribute(survey, wanted);
    let is_no_way_out: Vec<bool> = solids.iter().map(|it| has(it, key::OUTDOORS) && !has(it, key::EXIT)).collect();
    if !is_no_way_out.contains(&true) {
        return;
    }
    let is_unreached = |part: &Members| part.iter().all(|&solid| is_no_way_out[solid]);
    for part in connected_parts(faces, solids).into_iter().filter(is_unreached) {
        for solid in part {
            solids[solid].kind = Kind::Void;
            solids[solid].record(FindingKind::UnreachedOutdoors);
        }
    }
}
