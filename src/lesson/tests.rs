use super::*;
use crate::complex::{Element, POINTERS, Step};
use crate::escape::{Routes, Rules};

fn read(number: usize) -> Lesson {
    Lesson::read(LESSONS[number]).unwrap_or_else(|fault| panic!("{}, line {fault}", title(LESSONS[number])))
}

/// Whether a page accepts these acts, from its start.
fn accepts(page: &Page, acts: &[&str]) -> bool {
    let State { mut building, mut desk } = page.start.clone();
    acts.iter().for_each(|act| Act::read(act).unwrap().perform(&mut building, &mut desk).unwrap());
    page.is_done(&building, &desk)
}

#[test]
fn every_lesson_plays_to_its_end_and_no_task_is_done_before_its_last_move() {
    for lesson in (0..LESSONS.len()).map(read) {
        for page in &lesson.pages {
            let State { mut building, mut desk } = page.start.clone();
            let mut verdicts = vec![page.is_done(&building, &desk)];
            for act in &page.solution {
                act.begin(&mut building, &mut desk).unwrap();
                act.go_on(&building, &mut desk);
                verdicts.push(page.is_done(&building, &desk));
                while act.go_on(&building, &mut desk) {
                    verdicts.push(page.is_done(&building, &desk));
                }
            }
            let first_done = verdicts.iter().position(|&is_done| is_done);
            assert_eq!(first_done, Some(verdicts.len() - 1), "{}: {}", lesson.title, page.title);
            assert!(verdicts.len() > 1 && building.complex().validate().is_ok(), "{}", page.title);
        }
    }
}

#[test]
fn a_task_accepts_other_ways_to_its_goal_and_refuses_near_misses() {
    let [shell, cube, dualities, crossing, escape] = [0, 2, 3, 4, 7].map(|number| read(number).pages);
    assert!(accepts(&shell[2], &["walk S.S.NF.NF.NF.NF"]) && !accepts(&shell[2], &["walk S.S"]));
    assert!(!accepts(&shell[5], &["answer 48"]));
    assert!(accepts(&cube[0], &["mevvfs 1 1 0  2 5 0"]) && !accepts(&cube[2], &["mev 0,3,0>3,3,0  0 1 0"]));
    assert!(accepts(&dualities[1], &["select side 4,0,3>4,0,0 in Hall"]));
    assert!(!accepts(&dualities[1], &["select side 4,0,0>4,0,3 in Hall"]));
    assert!(accepts(&crossing[3], &["walk D.NF.D.S"]) && !accepts(&crossing[3], &["walk D.NF.D"]));
    assert!(accepts(&escape[0], &["door 4 3 0  0.8 2"]) && !accepts(&escape[0], &["door 2 0 0  0.8 2"]));
    assert!(accepts(&escape[5], &["door 12 4 0  1 2"]) && !accepts(&escape[5], &["door 4 8 0  1 2"]));
}

#[test]
fn the_pointers_of_one_edge_read_as_table_2() {
    let mut building = Building::new();
    building.run("mevvfs 0 0 0  1 0 0").unwrap();
    let names = Names::of(&building);
    let row = |e| {
        let entries = std::iter::once(Element::Edge(e)).chain(building.complex().pointers(e).unwrap());
        entries.map(|entry| names.name(entry)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(POINTERS, ["S", "NV", "NF", "D", "V"]);
    assert_eq!(
        names.lettered().map(row).collect::<Vec<_>>().join(", "),
        "a b a b e P1, b a b a g P2, c d c d f P1, d c d c h P2, e f e f a I, f e f e c E, g h g h b I, h g h g d E"
    );
}

#[test]
fn the_rewrites_of_an_edit_are_exactly_the_records_that_differ() {
    for page in read(5).pages.iter().chain(&read(2).pages).filter(|page| page.is_edit()) {
        let (after, mut before) = (&page.end.building, page.end.building.clone());
        before.undo();
        let living = [&before, after].into_iter().flat_map(|building| building.complex().half_edges());
        let all: std::collections::BTreeSet<_> = living.flat_map(|e| [e.id(), e.id().dual()]).collect();
        let both = all.into_iter().map(|e| (e, before.complex().pointers(e), after.complex().pointers(e)));
        let listed = after.rewrites().into_iter().map(|rewrite| (rewrite.half_edge, rewrite.old, rewrite.new));
        assert!(listed.eq(both.filter(|(_, old, new)| old != new)), "{}", page.title);
    }
}

#[test]
fn the_stepped_search_ends_with_the_lengths_of_the_routes() {
    for page in &read(7).pages[3..] {
        let building = &page.end.building;
        let (search, routes) = (Search::after(building, usize::MAX), Routes::find(building, &Rules::default()));
        for cell in building.cells() {
            assert!((search.marks[&cell].distance - routes.from(cell).unwrap().length).abs() < 1e-9);
        }
    }
}

#[test]
fn a_path_is_read_in_any_spelling_and_a_round_comes_back() {
    assert_eq!(read_path("e.d, nextf Dual.S").unwrap(), Step::Adjacent.hops());
    assert!(read_path("D.X").unwrap_err().starts_with("\"X\" is no step") && read_path(" . ").is_err());
    let State { building, mut desk } = read(6).pages[1].start.clone();
    for (over_bridges, length) in [(false, 10), (true, 4)] {
        desk.walk.plan_round(building.complex(), Step::NextF, over_bridges);
        assert_eq!(desk.walk.steps(), (vec![Step::NextF; length], 0));
    }
}

#[test]
fn a_faulty_lesson_names_its_line_and_the_cause() {
    for (rest, fault) in [
        ("", "1: a lesson starts with"),
        ("text: early", "2: expected `step:`, found `text:`"),
        (&"step: A\n".repeat(200_000), "202: a lesson has at most 200 steps"),
        ("step: A\nsay: hello", "3: a line starts with one of"),
        ("step: A\nview: sideways", "3: a view is made of"),
        ("step: A\ncamera: 10 nan", "3: expected two angles"),
        ("step: A\n\nstart: box 0 0 0  1 1", "4: expected a point's z"),
        ("step: A\nstart: stand 0,0,0>1,0,0", "3: there is no half-edge"),
        ("step: A\ntask: Go\nshow: walk S", "4: stand on a half-edge before walking"),
        ("step: A\ntask: Go", "2: a step has both"),
        ("step: A\ntask: Which?\nchoices: 1 | 2\nshow: answer 3", "2: the answer is not among"),
        ("step: A\ntask: Search\nshow: settle all", "2: the step's `show:` changes nothing"),
    ] {
        let found = Lesson::read(&format!("lesson: Mine\n{rest}")).unwrap_err();
        assert!(found.starts_with(fault), "{found}");
    }
}

#[test]
fn a_lesson_reads_the_same_however_it_was_saved() {
    let words = |bytes: &[u8]| {
        let lesson = Lesson::read(&crate::formats::decode_text(bytes).unwrap()).unwrap();
        let pages = lesson.pages.into_iter().map(|page| (page.title, page.paragraphs, page.end.building.tally()));
        (lesson.title, pages.collect::<Vec<_>>())
    };
    let text = "lesson: Räume\nstep: One\nstart: box 0 0 0  4 3 2.5\ntext: A\n  Küche\n";
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
        text.replace('\n', "\r\n").replace(' ', "\t").replace('.', ",").into(),
    ] {
        assert_eq!(words(&bytes), words(text.as_bytes()));
    }
}

#[test]
fn walks_end_in_the_rooms_that_the_lessons_name() {
    let (crossing, escape) = (read(4).pages, read(7).pages);
    for (page, room) in
        [(&crossing[0], "Kitchen"), (&crossing[2], "Hall"), (&crossing[3], "Kitchen"), (&escape[1], "Office")]
    {
        let State { building, desk } = &page.end;
        assert_eq!(building.name(building.complex().at(desk.walk.here().unwrap()).cell()), room, "{}", page.title);
    }
}
