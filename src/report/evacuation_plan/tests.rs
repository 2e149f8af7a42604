use super::*;
use crate::escape::tests::{drawn, walks};
use crate::report::drawing;

pub(crate) fn two_storeys() -> Building {
    drawn(
        r#"box 0 0 0  8 5 3 ; box 0 0 3  8 5 6
        set cell cell-1 name "Café <&>" ; set cell cell-2 name "=Чердак\u0007"
        door 4 0 0  1 2.1"#,
    )
}

#[test]
fn a_plan_has_a_page_for_each_storey_and_names_stay_text() {
    let (building, scenario) = (two_storeys(), Scenario::default());
    let walks = walks(&building, &scenario.rules, 0.3);
    let plan = EvacuationPlan::of(&building, &walks, &scenario, "Title", None).unwrap();
    let svg = String::from_utf8(plan.svg()).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let pages: Vec<Vec<&str>> = (document.root_element().children().filter(|node| node.is_element()))
        .map(|page| page.children().filter(|node| node.has_tag_name("text")).filter_map(|node| node.text()).collect())
        .collect();
    assert_eq!(pages.iter().map(|page| page[0]).collect::<Vec<_>>(), ["Café <&>", "=Чердак "]);
    assert_eq!(pages.iter().map(|page| page.contains(&"EXIT")).collect::<Vec<_>>(), [true, false]);
    // 5 m at 1:25 are 200 mm, of the 297 of the page.
    assert!(pages[0].contains(&"1:25 on A3") && pages[0].contains(&"1 m"), "{pages:?}");

    let pdf = String::from_utf8_lossy(&plan.pdf()).into_owned();
    assert!(
        pdf.starts_with("%PDF-") && pdf.contains("/Count 2") && pdf.contains("(EXIT)") && plan.pdf_warning().is_some()
    );
    assert_eq!(EvacuationPlan::of(&building, &walks, &scenario, "Title", Some(0)).unwrap().pdf_warning(), None);
}

#[test]
fn a_real_stair_is_drawn_with_its_steps_on_both_its_storeys() {
    let building = drawn(
        r#"box 0 0 0  8 5 6 ; set cell cell-1 kind stair ; box 8 0 3  12 5 6 ; door 0 2.5 0  1 2.1 ; door 8 2.5 3  1 2.1
        set cell cell-1 stair_line "inside 1.2, 2 2.5 0, 7 2.5 3""#,
    );
    let scenario = Scenario::default();
    let plan =
        EvacuationPlan::of(&building, &walks(&building, &scenario.rules, 0.3), &scenario, "Title", None).unwrap();
    let steps = |page: &Page| {
        page.marks.iter().filter(|mark| matches!(mark, drawing::Mark::Line { colour: colours::TREAD, .. })).count()
    };
    // 3 m in steps of about 0.18.
    assert_eq!(plan.0.iter().map(steps).collect::<Vec<_>>(), [17, 17]);
}

#[test]
fn a_room_is_drawn_on_the_storey_that_its_file_names() {
    let building = drawn(
        "storey Attic 3 ; storey Eaves 3.5 ; box 0 0 3  4 4 6 ; box 5 0 3.5  9 4 6 ; set cell cell-2 storey Attic",
    );
    let scenario = Scenario::default();
    let (storeys, walks) = (building.storeys(), walks(&building, &scenario.rules, 0.3));
    let counts: Vec<usize> = floors_by_storey(&building, &storeys, &walks).iter().map(Vec::len).collect();
    assert_eq!(counts, [2, 0]);
}

#[test]
fn the_walls_that_an_import_made_are_filled_where_they_are_cut() {
    let mut building = crate::building::part::filled_flat();
    let filled_area = |building: &Building| {
        let walks = walks(building, &Default::default(), 0.3);
        let floors: Vec<_> = walks.floors.iter().collect();
        (cut::Cut::of(building, &floors, 0.0).walls.area() * 100.0).round() / 100.0
    };
    assert_eq!(filled_area(&building), 0.8);
    let scenario = Scenario::default();
    let plan = EvacuationPlan::of(&building, &walks(&building, &scenario.rules, 0.3), &scenario, "", None).unwrap();
    assert!(matches!(&plan.0[0].marks[1], drawing::Mark::Area { colour: colours::INK, rings } if rings.len() == 1));
    building.run("unset cell wall-1 part").unwrap();
    assert_eq!(filled_area(&building), 0.0);
}
