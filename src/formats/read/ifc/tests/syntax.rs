//! How STEP text may be written, and how it may be wrong.

use super::*;
use crate::formats::read::ifc::step::escapes::decode;

#[test]
fn every_escape_is_decoded() {
    let cases = [
        (r"K\X\FCche", "Küche"),
        (r"K\S\|che \S\'", "Küche §"),
        (r"\PE\\S\P", "а"),
        (r"\X2\041A0443\X0\ \X2\D83DDE00\X0\ \X4\0001F600\X0\", "Ку 😀 😀"),
        (r"Jo''s \\ C:\X2\new", r"Jo's \ C:\X2\new"),
    ];
    for (written, meant) in cases {
        assert_eq!(decode(written), meant);
    }
}

#[test]
fn comments_spaces_and_small_letters_change_nothing() {
    let records =
        room().replace("IFCSPACE('a',$,$,", " /* it's; #9 */ IfcSpace ( 'a' ,\n $, /**/ 'x /* y;'' \\S\\' z' ,");
    let building = opened(&file(&records)).building;
    assert_eq!(attribute(&building, cell(&building, "a"), "name"), Some("x /* y;' § z".into()));
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let text = file(&room());
    for end in (13..text.len() - 2).step_by(7) {
        assert!(refusal(&text[..end]).contains("cut short"), "{end}");
    }
    assert!(refusal(&text[..text.find("'Body'").unwrap()]).starts_with("house.ifc:8: "));
}

#[test]
fn loops_of_references_are_refused_with_their_line() {
    let solid = block(30, [0.; 3], [1.; 3]);
    let loops = [
        ("#20", "#30", "#20=IFCLOCALPLACEMENT(#21,#5);#21=IFCLOCALPLACEMENT(#20,#5);"),
        ("$", "#20", "#20=IFCBOOLEANRESULT(.UNION.,#21,#30);#21=IFCBOOLEANRESULT(.UNION.,#20,#30);"),
        ("$", "#20", "#20=IFCBOOLEANRESULT(.UNION.,#30,#21);#21=IFCBOOLEANRESULT(.UNION.,#30,#20);"),
        ("$", "#20", "#20=IFCMAPPEDITEM(#21,$);#21=IFCREPRESENTATIONMAP(#5,#12);"),
    ];
    for (placement, item, records) in loops {
        let message = refusal(&file(&(product(10, "IFCSPACE", "a", placement, item) + records + &solid)));
        assert!(message.starts_with("house.ifc:9: ") && message.contains("loop"), "{message}");
    }
}

#[test]
fn shapes_that_multiply_are_refused() {
    let level = |n: u32| {
        let (map, shape, next) = (n + 1, n + 2, n + 3);
        let items = vec![format!("#{next}"); 50].join(",");
        format!(
            "#{n}=IFCMAPPEDITEM(#{map},$);#{map}=IFCREPRESENTATIONMAP(#5,#{shape});#{shape}=IFCSHAPEREPRESENTATION($,$,$,({items}));"
        )
    };
    let records = (20..50).step_by(3).map(level).collect::<String>() + &block(50, [0.; 3], [1.; 3]);
    assert!(refusal(&file(&(product(10, "IFCSPACE", "a", "$", "#20") + &records))).contains("far more geometry"));
}

#[test]
fn bad_syntax_is_named() {
    let cause = |from: &str, to: &str| refusal(&file(&room().replacen(from, to, 1)));
    assert!(cause("'Body',", "'Body' ").starts_with("house.ifc:8: #12 has `$,(#13))` where a comma"));
    assert!(cause("'Body'", &"(".repeat(9999)).contains("deep"));
    assert_eq!(cause("#13=", "#4="), "house.ifc:9: #4 is already defined on line 7");
    assert_eq!(cause("#6,3.0", "#6,1.E400"), "house.ifc:9: #13 has no usable number as attribute 4");
}

#[test]
fn of_a_record_that_is_defined_twice_the_later_is_used_and_the_report_says_so() {
    let says = |opened: &Opened, words: &str| {
        opened.report.iter().flat_map(|report| &report.findings).any(|finding| finding.what.contains(words))
    };
    let volume = |opened: &Opened| opened.building.volume(cell(&opened.building, "a")).map(f64::round);

    let copied = opened(&file(&(room() + &room())));
    assert_eq!((volume(&copied), copied.building.cells().count()), (Some(36.0), 1));
    assert!(says(&copied, "twice in the same words") && !says(&copied, "the later"));

    let changed = opened(&file(&(room() + "#13=IFCEXTRUDEDAREASOLID(#14,#15,#6,2.);")));
    assert_eq!((volume(&changed), reported(&changed, "use a record which is defined twice")), (Some(24.0), vec!["a"]));
    assert!(says(&changed, "the later is used (#13 on lines 9 and 10)"));

    let other_class = opened(&file(&(room() + "#10=IFCCOLOURRGB($,1.,1.,1.);")));
    assert!(volume(&other_class) == Some(36.0) && says(&other_class, "#10 on lines 8 and 10"));
}

#[test]
fn a_file_with_no_rooms_says_what_it_holds() {
    let walls = file(&boxed(10, "IFCWALL", "w", [0.; 3], [1.; 3]));
    assert!(refusal(&walls).contains("spaces: 0, walls: 1"));
    assert!(refusal(&walls.replace("IFC4", "AUTOMOTIVE_DESIGN")).contains("AUTOMOTIVE_DESIGN"));
    assert!(refusal("<ifcXML/>").contains("XML"));
}
