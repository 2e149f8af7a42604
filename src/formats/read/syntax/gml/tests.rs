use super::*;
use crate::formats::tests::cuboid;
use crate::geometry::Polygon;
use crate::survey::RingPlace;

const CLOSED: &str = "<posList>0 0 0  4 0 0  0 3 0  0 0 0</posList>";

fn polygon(id: &str, ring: &str) -> String {
    format!("<Polygon id='{id}'><exterior><LinearRing>{ring}</LinearRing></exterior></Polygon>")
}

/// Reads `object`, which may link to what is `elsewhere`.
fn read(object: &str, elsewhere: &str) -> Result<(Vec<Vec<Polygon>>, Report), Fault> {
    let text = format!("<root><geometry>{object}</geometry>{elsewhere}</root>");
    let document = xml::parse(&text)?;
    let (root, ids) = (document.root_element(), Ids::of(&document));
    let (mut geometry, mut report) = (Geometry::new(root, &ids), Report::default());
    let shells = geometry.shape(root.first_element_child().unwrap()).map(|shape| shape.shells)?;
    geometry.report("cell", &mut report);
    Ok((shells, report))
}

#[test]
fn every_spelling_of_a_ring_gives_the_same_points() {
    let wanted = [[Polygon::new(vec![Point::ZERO, Point::X * 4.0, Point::Y * 3.0])]];
    for ring in [
        CLOSED,
        "<pos>0 0 0</pos><pos>4 0 0</pos><pos>0 3</pos><pos>0 0 0</pos>",
        "<posList srsDimension='2'>0 0 4 0 0 3 0 0</posList>",
        "<posList>0 0 4 0 <!-- a corner --> 0 3 0 0</posList>",
        "<coordinates>0,0,0 4,0,0 0,3,0 0,0,0</coordinates>",
    ] {
        assert_eq!(read(&polygon("p", ring), "").unwrap(), (wanted.clone().map(Vec::from).to_vec(), Report::default()));
    }
}

#[test]
fn a_solid_has_its_cavities_and_holes_and_follows_links_either_way_up() {
    let holed = polygon("p", CLOSED)
        .replace("</exterior>", &format!("</exterior><interior><LinearRing>{CLOSED}</LinearRing></interior>"));
    let solid = "<Solid><exterior><Shell><surfaceMember href='#p'/></Shell></exterior>
        <interior><CompositeSurface><surfaceMember>
          <OrientableSurface orientation='-'><baseSurface href='p'/></OrientableSurface>
        </surfaceMember></CompositeSurface></interior></Solid>";
    let (shells, _) = read(solid, &holed).unwrap();
    assert_eq!(shells[0][0].rings.len(), 2);
    assert_eq!(shells[1][0].vector_area(), -shells[0][0].vector_area());
}

#[test]
fn an_open_ring_and_a_link_to_another_file_are_reported() {
    let open = polygon("p", "<posList>0 0 0  4 0 0  0 3 0</posList>");
    let shell = format!("<Shell><surfaceMember>{open}</surfaceMember><surfaceMember href='other.gml#p'/></Shell>");
    let (shells, report) = read(&shell, "").unwrap();
    assert_eq!((shells[0].len(), shells[0][0].area()), (1, 6.0));
    assert_eq!(report.findings.iter().map(|f| f.verdict).collect::<Vec<_>>(), [Verdict::Repaired, Verdict::LeftOut]);
}

#[test]
fn links_that_loop_or_multiply_are_refused() {
    let twice =
        |id: u32, to: u32| format!("<Shell id='s{id}'>{}</Shell>", format!("<surfaceMember href='#s{to}'/>").repeat(2));
    assert!(read(&twice(0, 0), "").unwrap_err().to_string().contains("loop"));
    let chain: String = (1..30).map(|id| twice(id, id + 1)).collect();
    assert!(read(&twice(0, 1), &(chain + &polygon("s30", CLOSED))).unwrap_err().to_string().contains("too many"));
}

#[test]
fn bad_numbers_are_refused_with_their_line() {
    let cause = |numbers| read(&polygon("p", &format!("\n<posList>{numbers}</posList>")), "").unwrap_err().to_string();
    assert_eq!(cause("0 0 0 1"), "2: 4 numbers do not make points of 3 coordinates");
    assert_eq!(cause("0 0 1,5"), "2: `1,5` is not a number");
    assert!(cause("0 0 INF").starts_with("2: a coordinate is inf"));
}

/// A polygon as the member of a surface.
pub(crate) fn member(ring: &[Point]) -> String {
    let numbers: Vec<String> = ring.iter().chain(&ring[..1]).map(|p| format!("{} {} {}", p.x, p.y, p.z)).collect();
    format!("<surfaceMember>{}</surfaceMember>", polygon("", &format!("<posList>{}</posList>", numbers.join(" "))))
}

pub(crate) fn shell(low: [f64; 3], high: [f64; 3]) -> String {
    format!("<Shell>{}</Shell>", cuboid(low, high).map(|face| member(&face)).concat())
}

pub(crate) fn solid(low: [f64; 3], high: [f64; 3]) -> String {
    format!("<Solid><exterior>{}</exterior></Solid>", shell(low, high))
}

#[test]
fn the_solids_of_a_composite_and_its_unclosed_rings_are_kept_as_written() {
    let hollow = solid([0.; 3], [3.; 3])
        .replace("</Solid>", &format!("<interior>{}</interior></Solid>", shell([1.; 3], [2.; 3])));
    let unclosed = solid([3., 0., 0.], [4., 3., 3.]).replace("4 0 3 4 0 0<", "4 0 3<");
    let text = format!("<g><CompositeSolid><solidMembers>{hollow}{unclosed}</solidMembers></CompositeSolid></g>");
    let document = xml::parse(&text).unwrap();
    let (root, ids) = (document.root_element(), Ids::of(&document));
    let shape = Geometry::new(root, &ids).shape(root).unwrap();
    assert_eq!((shape.written.form, shape.solids().map(<[_]>::len).collect()), (Form::CompositeSolid, vec![2, 1]));
    assert_eq!(shape.written.unclosed_rings, [RingPlace { shell: 2, face: 1, ring: 0 }]);
}
