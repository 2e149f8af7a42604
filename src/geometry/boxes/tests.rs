use super::tree::WORTH_A_THREAD;
use super::*;
use crate::geometry::Point;

/// On a coarse grid, so that many only touch. Some are empty.
fn random_boxes(count: usize, seed: u64) -> Vec<Bounds> {
    let mut random = fastrand::Rng::with_seed(seed);
    let any = |_| {
        let [low, size] = [40, 6].map(|most| Point::from([(); 3].map(|()| f64::from(random.u8(..most)))));
        if random.u8(..20) == 0 { Bounds::EMPTY } else { Bounds { low, high: low + size } }
    };
    (0..count).map(any).collect()
}

fn sorted(numbers: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut numbers = Vec::from_iter(numbers);
    numbers.sort_unstable();
    numbers
}

#[test]
fn both_kinds_find_what_looking_at_every_box_does() {
    for count in [0, 5, 3 * WORTH_A_THREAD] {
        let boxes = random_boxes(count, 3);
        let tree = BoxTree::new(boxes.iter().copied().zip(0..));
        let index: BoxIndex<usize> = boxes.iter().copied().zip(0..).collect();
        assert_eq!(index.bounds(), boxes.iter().copied().fold(Bounds::EMPTY, Bounds::union));
        for wanted in random_boxes(50, 4) {
            let expected = Vec::from_iter((0..count).filter(|&number| boxes[number].meets(wanted)));
            assert_eq!(tree.meeting(wanted), expected);
            assert_eq!(sorted(index.meeting(wanted).copied()), expected);
        }
    }
}

#[test]
fn the_pairs_are_those_that_trying_all_finds() {
    for count in [0, FEW_BOXES, FEW_BOXES + 1, 101, 700] {
        let boxes = random_boxes(count, 5);
        let all = (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b]));
        assert_eq!(meeting_pairs(&boxes), Vec::from_iter(all.filter(|&[a, b]| boxes[a].meets(boxes[b]))));
    }
}

#[test]
fn what_is_taken_out_of_an_index_is_found_no_more() {
    let boxes = random_boxes(300, 6);
    let mut index: BoxIndex<usize> = boxes.iter().copied().zip(0..).collect();
    let wanted = Bounds { low: Point::ZERO, high: Point::splat(20.0) };
    let expected = sorted((0..boxes.len()).filter(|&number| boxes[number].meets(wanted)));
    assert!(!expected.is_empty());
    assert_eq!(sorted(index.take_meeting(wanted)), expected);
    assert_eq!(index.meeting(wanted).count(), 0);
}

/// The shape of a tree that is loaded in bulk depends only on how many boxes there are. Some counts, such as 49 to 55
/// and 385 to 447, divide unevenly.
#[test]
fn an_index_of_any_size_that_was_loaded_in_bulk_can_be_changed() {
    const ADDED: usize = 48;
    let corner = |number: usize| Point::new((number % 9) as f64, (number / 9 % 9) as f64, (number / 81) as f64);
    let cube = |number: usize| Bounds { low: corner(number), high: corner(number) + 1.0 };
    for count in (0..=460).chain([3073, 3300]) {
        let mut index: BoxIndex<usize> = (0..count).map(|number| (cube(number), number)).collect();
        // Where there are boxes already, so that nodes overflow.
        (0..ADDED).for_each(|number| index.insert(cube(number), number));
        (0..ADDED).for_each(|number| assert!(index.remove(cube(number), number)));
        assert_eq!(sorted(index.passing(|_| true).copied()), Vec::from_iter(0..count));
    }
}
