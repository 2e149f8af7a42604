//! The GlobalIds that several entities have.

use super::schema::ifc_root;
use super::step::parameter::Parameter::{Reference, Text, Unset};
use super::step::{File, Record};
use crate::formats::read::syntax::repeated_ids::{Element, among};
use crate::survey::{RepeatedId, Space};
use rustc_hash::{FxHashMap, FxHashSet};

/// 128 bits in digits of 6 bits, which leaves 2 bits for the first.
const GLOBAL_ID_LENGTH: usize = 22;

pub(super) fn repeated<'a>(file: &'a File<'a>, spaces: &[Space]) -> Vec<RepeatedId> {
    // A space is known by its id, however badly that is formed.
    let of_spaces: FxHashSet<&str> = spaces.iter().map(|space| space.id.as_str()).collect();
    let candidates: Vec<_> = file.first_texts().filter(|(_, id)| is_global_id(id) || of_spaces.contains(id)).collect();
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for &(_, id) in &candidates {
        *counts.entry(id).or_default() += 1;
    }
    let repeats = candidates.into_iter().filter(|&(record, id)| counts[id] > 1 && is_rooted(file, record));
    let elements =
        repeats.map(|(record, id)| Element { id, class: record.class, line: Some(record.line), parent: None });
    among(&Vec::from_iter(elements), spaces)
}

fn is_global_id(text: &str) -> bool {
    let is_digit = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
    text.len() == GLOBAL_ID_LENGTH && text.starts_with(['0', '1', '2', '3']) && text.bytes().all(is_digit)
}

/// Whether the GlobalId is followed by an owner history, a name and a description, as in every subclass of `IfcRoot`.
/// Properties and quantities start with a name, which may look like a GlobalId, but go on otherwise.
fn is_rooted<'a>(file: &'a File<'a>, record: Record<'a>) -> bool {
    file.entity(record).is_ok_and(|entity| {
        let following =
            [ifc_root::OWNER_HISTORY, ifc_root::NAME, ifc_root::DESCRIPTION].map(|place| entity.value(place));
        matches!(following, [Reference(_) | Unset, Text(_) | Unset, Text(_) | Unset])
    })
}
