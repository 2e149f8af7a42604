//! The operators that fill a circuit with a face, which either spans a cycle or closes a region.

use super::refusal::require;
use super::wires::first_to_end;
use super::{Child, Edge, Entity, Face, Model, Operator, PEdge, PFace, Refusal, Region, Shell};
use crate::geometry::around;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// One edge of the circuit of a new face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Use {
    edge: Edge,
    forward: bool,
    gap: usize,
}

impl Use {
    /// The circuit runs with the edge if `forward`. The face goes after the edge's face with the number `gap`, in the
    /// order of [`Model::adjacent`], which turns by the right-hand rule about the edge.
    pub fn new(edge: Edge, forward: bool, gap: usize) -> Self {
        Self { edge, forward, gap }
    }
}

impl Model {
    /// MFKC: fills a circuit of a shell with a face that leaves the region in one piece.
    #[doc(alias = "MFKC")]
    pub fn make_face_kill_cycle(&mut self, shell: Shell, circuit: &[Use]) -> Result<Face, Refusal> {
        let face = self.attach(shell, circuit)?;
        let verdict = require(self.smaller_side(face).is_none(), Refusal::PartsRegions)
            .and(self.cycles.checked_sub(1).ok_or(Refusal::NotInSpace));
        self.cycles = verdict.inspect_err(|_| self.detach(face, shell))?;
        self.log(Operator::Mfkc);
        Ok(face)
    }

    /// MFR: fills a circuit of a shell with a face that closes off a new region. If the shell is a void one, the circuit
    /// must run clockwise seen from the new region. Otherwise the part with fewer faces is the new one.
    /// Wires, other shells and whatever hangs by a vertex stay in the old region.
    #[doc(alias = "MFR")]
    pub fn make_face_region(&mut self, shell: Shell, circuit: &[Use]) -> Result<(Face, Region), Refusal> {
        let face = self.attach(shell, circuit)?;
        let smaller = self.smaller_side(face).ok_or(Refusal::OneRegion).inspect_err(|_| self.detach(face, shell))?;
        let inner = if self.is_void(shell) { self.sides(face)[1] } else { smaller };
        let peripheral = self.new_region();
        self.move_pfaces(self.surface(inner).collect(), peripheral);
        self.log(Operator::Mfr);
        Ok((face, self.shells[peripheral].region))
    }

    /// KFMC: kills a face that has no holes, and one region on both sides.
    #[doc(alias = "KFMC")]
    pub fn kill_face_make_cycle(&mut self, face: Face) -> Result<(), Refusal> {
        let [front, back] = self.shells_of_plain_face(face)?;
        require(front == back, Refusal::PartsRegions)?;
        self.detach(face, front);
        self.cycles += 1;
        self.log(Operator::Kfmc);
        Ok(())
    }

    /// KFR: kills a face that has no holes, and the region behind it. If that one surrounds the other, the other dies.
    #[doc(alias = "KFR")]
    pub fn kill_face_region(&mut self, face: Face) -> Result<(), Refusal> {
        let [front, back] = self.shells_of_plain_face(face)?;
        require(front != back, Refusal::OneRegion)?;
        let [killed, kept] = if self.is_void(back) { [front, back] } else { [back, front] };
        require(!self.is_void(killed), Refusal::NotInSpace)?;
        let region = self.shells[killed].region;
        self.move_pfaces(self.pfaces_of(killed).collect(), kept);
        for void in self.shells_of(region).skip(1).collect::<Vec<_>>() {
            self.list_shell(void, self.shells[kept].region);
        }
        self.shells.remove(killed);
        self.regions.remove(region);
        self.detach(face, kept);
        self.log(Operator::Kfr);
        Ok(())
    }

    fn shells_of_plain_face(&self, face: Face) -> Result<[Shell; 2], Refusal> {
        self.require_alive(Entity::Face(face))?;
        require(self.loops_of(face).count() == 1, Refusal::InUse)?;
        Ok(self.sides(face).map(|pface| self.pfaces[pface].shell))
    }

    /// The shell that a face would lie in, if it were put into this gap.
    pub(super) fn shell_in_gap(&self, Use { edge, gap, .. }: Use) -> Option<Shell> {
        let before = self.radial(edge).take(gap.saturating_add(1)).last();
        before.map(|pedge| self.facing(pedge, true)).or(self.wire(edge)).map(|pface| self.pfaces[pface].shell)
    }

    /// Puts in a face with both its sides in the shell.
    fn attach(&mut self, shell: Shell, circuit: &[Use]) -> Result<Face, Refusal> {
        self.require_alive(Entity::Shell(shell))?;
        circuit.iter().try_for_each(|it| self.require_alive(Entity::Edge(it.edge)))?;
        let start = |it: Use| self.ends(it.edge)[usize::from(!it.forward)];
        let end = |it: Use| self.ends(it.edge)[usize::from(it.forward)];
        require(!circuit.is_empty() && around(circuit).all(|(a, b)| end(a) == start(b)), Refusal::NotACircuit)?;
        let is_elsewhere = |it: &Use| self.wire(it.edge).is_some_and(|pface| self.pfaces[pface].shell != shell);
        require(!circuit.iter().any(is_elsewhere), Refusal::Apart)?;
        let stars = self.stars(circuit.iter().map(|&it| start(it)));
        let face = self.new_face([shell; 2]);
        let ring = self.faces[face].peripheral;
        let pedges: Vec<PEdge> = circuit.iter().map(|it| self.new_pedge(ring, it.edge, it.forward, it.gap)).collect();
        self.thread(ring, &pedges);
        self.regroup(stars, None);
        let fits = self.beside(self.faces[face].front).all(|pface| self.pfaces[pface].shell == shell);
        require(fits, Refusal::Apart).inspect_err(|_| self.detach(face, shell))?;
        Ok(face)
    }

    fn detach(&mut self, face: Face, shell: Shell) {
        let pedges: Vec<PEdge> = self.pedges_of(self.faces[face].peripheral).collect();
        let stars = self.stars(pedges.iter().map(|&pedge| self.start(pedge)));
        pedges.into_iter().for_each(|pedge| self.delete_pedge(pedge, shell));
        self.delete_face(face);
        self.regroup(stars, None);
    }

    /// The side of a partial edge's face that looks ahead in the radial cycle, or else the one that looks back.
    fn facing(&self, pedge: PEdge, ahead: bool) -> PFace {
        self.sides(self.face_of(pedge))[usize::from(self.pedges[pedge].forward != ahead)]
    }

    /// The partial faces that this one looks at, across the gap at each of its edges.
    fn beside(&self, pface: PFace) -> impl Iterator<Item = PFace> + '_ {
        let face = if let Child::Side(face) = self.pfaces[pface].child { Some(face) } else { None };
        let pedges = face.into_iter().flat_map(|face| self.loops_of(face)).flat_map(|ring| self.pedges_of(ring));
        pedges.filter(|&pedge| self.pedges[pedge].edge.is_some()).map(move |pedge| {
            if self.facing(pedge, true) == pface {
                self.facing(self.pedges[pedge].radial_next, false)
            } else {
                self.facing(self.pedges[pedge].radial_previous, true)
            }
        })
    }

    /// The paper's shell search: all the partial faces that are connected with this one across edges.
    fn surface(&self, first: PFace) -> impl Iterator<Item = PFace> + '_ {
        let mut seen = FxHashSet::from_iter([first]);
        let mut queue = VecDeque::from([first]);
        std::iter::from_fn(move || {
            let at = queue.pop_front()?;
            queue.extend(self.beside(at).filter(|&pface| seen.insert(pface)));
            Some(at)
        })
    }

    /// If there is no way round from one side of the face to the other, the side on the smaller surface.
    fn smaller_side(&self, face: Face) -> Option<PFace> {
        let sides = self.sides(face);
        first_to_end(sides.map(|side| self.surface(side))).map(|which| sides[which])
    }
}
