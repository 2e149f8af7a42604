//! What is left of the file's elements once the rooms have their walls: junctions, eaves, parapets and the like.

use super::elements::Fabric;
use super::envelope;
use super::piece::Piece;
use super::prisms::joined;
use super::taken::Taken;
use crate::building::{Kind, Part};
use crate::geometry::{Obstacles, Prism};
use crate::survey::Role;
use rayon::prelude::*;

pub(super) fn claim_remainder(fabric: &Fabric, taken: &mut Taken) {
    let left_of = |(element, prisms): (usize, Vec<&Prism>)| {
        let role = fabric.elements[element].role;
        let part = if role == Role::Column { Part::Column } else { Part::Junction };
        let piece = move |prism: Prism| {
            let kind = match role {
                Role::Slab => Kind::Slab,
                Role::Shell => envelope::kind_by_shape(&prism),
                _ => Kind::Wall,
            };
            Piece { prism, kind, part, element: Some(element) }
        };
        left_over(&prisms, taken).into_iter().map(piece)
    };
    let left: Vec<Piece> = fabric.prisms_by_element().into_par_iter().flat_map_iter(left_of).collect();

    let is_of_shell =
        |piece: &&Piece| piece.element.is_some_and(|element| fabric.elements[element].role == Role::Shell);
    let cores = left.iter().filter(is_of_shell).filter_map(|piece| envelope::core_of(piece, taken.tolerance)).collect();
    taken.claim(cores, |obstacles| vec![obstacles.clear_through()]);
    taken.claim(left, |obstacles: &Obstacles| obstacles.all_clear());
}

/// A window divides its wall into prisms from top to bottom. What is left of those over and under it is one band again.
fn left_over(prisms: &[&Prism], taken: &Taken) -> Vec<Prism> {
    let clear = prisms.iter().flat_map(|prism| taken.obstacles(prism, |_| true).all_clear());
    if prisms.len() > 1 {
        joined(clear.collect(), taken.tolerance)
    } else {
        clear.flat_map(Prism::into_pieces).collect()
    }
}
