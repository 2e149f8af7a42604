use super::{cubes_joined_by_a_vertex, samples};
use crate::complex::tests::shapes::p;
use crate::complex::{Cursor, Step::*};
use crate::structures::{NoDual, NoLoopPointer};

#[test]
fn every_step_leads_where_it_does_in_the_full_structure() {
    for complex in samples() {
        let (no_loop_pointer, no_dual) = (NoLoopPointer::of(&complex).unwrap(), NoDual::of(&complex).unwrap());
        let ids: Vec<_> = complex.half_edges().map(Cursor::id).collect();
        let number = |e: Cursor| 2 * ids.binary_search(&e.id().primal()).unwrap() as u32 + u32::from(e.id().is_dual());
        for e in complex.half_edges() {
            for step in [Sym, NextV, NextF, Dual, PrevV, PrevF, Adjacent, NextE, PrevE] {
                for e in [e, e.dual()] {
                    assert_eq!(no_loop_pointer.step(number(e), step), number(e.step(step)));
                }
                assert_eq!(no_dual.step(number(e) / 2, step), (step != Dual).then(|| number(e.step(step)) / 2));
            }
        }
    }
}

#[test]
fn they_expand_to_the_same_pointers_points_and_attributes() {
    for complex in samples() {
        assert_eq!(NoLoopPointer::of(&complex).unwrap().expand().unwrap().to_table(), complex.to_table());
        assert_eq!(NoDual::of(&complex).unwrap().expand().unwrap().to_table(), complex.to_table());
    }
}

#[test]
fn a_join_by_a_vertex_is_refused_with_its_place() {
    let complex = cubes_joined_by_a_vertex();
    for refusal in [NoLoopPointer::of(&complex).unwrap_err(), NoDual::of(&complex).unwrap_err()] {
        assert_eq!(complex.point(refusal.vertex), p(1, 1, 1));
    }
}
