//! One cell to be, with all that the stages learn about it.

use super::decide_exits::Reason;
use super::fill_fabric::Filling;
use super::findings::FindingKind;
use super::surface::{Patch, Role};
use crate::building::Kind;
use crate::geometry::Point;
use crate::survey::Survey;

/// A solid goes by its place in the list of all of them, which is in the order of their spaces.
pub(super) struct Solid {
    /// The place in the survey of the space that it comes from. That of a filling is past the last.
    pub space: usize,
    /// Only of a wall, a slab or a void that assembly adds to fill the building.
    pub filling: Option<Box<Filling>>,
    pub id: String,
    pub kind: Kind,
    /// Its surface, until the faces are labelled.
    pub patches: Vec<Patch>,
    /// Whether it is nothing but sheets, as a flat door is.
    pub is_flat: bool,
    /// Whether it is a door that would pass for an exit, though it does not lead out.
    pub is_false_exit: bool,
    /// Whether it is a rough door, opening or window that was fitted to a room on one side only.
    pub is_outer_fitting: bool,
    /// Of an outer door: the file shows that the ground or an outside stair is before it.
    pub is_at_ground: bool,
    /// Of an outer door, where the fabric was asked.
    pub exit_reason: Option<Reason>,
    /// Whether assembly makes its shape, because the file's is only a rough one.
    pub is_rough: bool,
    /// The direction of the way through it, where assembly made it and so knows.
    pub axis: Option<Point>,
    /// The solids that a rough stair passes through, from its foot to its head.
    pub serves: Vec<usize>,
    /// The text of the centre line of a rough stair that it is or holds.
    pub stair_line: Option<String>,
    /// What the report is to say about it.
    pub findings: Vec<FindingKind>,
}

impl Solid {
    pub fn new(space: usize, kind: Kind, patches: Vec<Patch>) -> Self {
        Self {
            space,
            filling: None,
            id: String::new(),
            kind,
            patches,
            is_flat: false,
            is_false_exit: false,
            is_outer_fitting: false,
            is_at_ground: false,
            exit_reason: None,
            is_rough: false,
            axis: None,
            serves: Vec::new(),
            stair_line: None,
            findings: Vec::new(),
        }
    }

    pub fn filling(kind: Kind, filling: Filling, patches: Vec<Patch>) -> Self {
        Self { filling: Some(Box::new(filling)), ..Self::new(usize::MAX, kind, patches) }
    }

    /// Whether the space that it comes from has an attribute.
    pub fn has_attribute(&self, survey: &Survey, key: &str) -> bool {
        survey.spaces.get(self.space).is_some_and(|space| space.has_attribute(key))
    }

    /// Each kind of finding counts once for a solid.
    pub fn record(&mut self, finding: FindingKind) {
        if !self.findings.contains(&finding) {
            self.findings.push(finding);
        }
    }

    /// Whether it is a flat door, or a stair that is no more than a hatch.
    pub fn is_set_in_wall(&self) -> bool {
        self.is_flat && (self.kind.is_fitting() || self.is_rough)
    }

    /// Whether its whole surface is its own boundary, with no gap capped and no cavity carved.
    pub fn is_intact(&self) -> bool {
        self.patches.iter().all(|patch| patch.role == Role::Boundary)
    }
}
