//! From clicks to half-edges. A click names a vertex, an edge or a face, and an operator wants one of the many
//! half-edges there: the one that suits the geometry comes first, and the user can cycle through the rest.

use super::address::running;
use super::{Address, Argument, Command, EditError, Operator, demand};
use crate::building::Building;
use crate::complex::{Cell, Cursor, Element, HalfEdge};
use crate::geometry::radial::is_between;
use crate::geometry::tolerance::NO_ANGLE;
use crate::geometry::{Bounds, Point, around};

/// What one click meant.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Pick {
    /// A place, which need not be on anything.
    Point(Point),
    /// A vertex, an edge or a side of a face.
    Element(Element),
}

/// Higher is better.
pub(super) type Fit = fn(&Building, &[Cursor], &[Point]) -> f64;

/// One way to read the clicks.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub command: Command,
    #[cfg(feature = "app")]
    pub half_edges: Vec<HalfEdge>,
}

// What a reading scores. Each reason outweighs those below it.
/// A join by face is made from outside.
const IN_THE_EXTERIOR: f64 = 1e3;
/// Two clicks mean two vertices or two edges.
const DISTINCT: f64 = 10.0;
/// Two edges run the same way.
const SAME_WAY: f64 = 4.0;
/// The new edge lies in a finished face, within the corner.
const IN_THE_CORNER: f64 = 3.0;
/// It goes into the face that is still to be divided, on the side that a convex vertex has or on the other.
const ON_THE_CONVEX_SIDE: f64 = 2.5;
const IN_THE_UNFINISHED: f64 = 2.0;
/// A score is divided by this if it is only to break ties.
const TIE_BREAK: f64 = 100.0;

/// No more readings than this are tried, best first, so that a click at a busy vertex stays quick.
const MOST_TRIED: usize = 200;

/// Every reading of a full set of clicks that the operator accepts, best first, up to `most`. If there is none, why
/// it refuses the best.
pub(crate) fn choices(
    building: &mut Building,
    operator: &'static Operator,
    picks: &[Pick],
    most: usize,
) -> Result<Vec<Choice>, EditError> {
    // Adding zero turns -0 into the 0 that the script will say.
    let points: Vec<Point> = picks
        .iter()
        .filter_map(|pick| if let Pick::Point(point) = pick { Some(*point + Point::ZERO) } else { None })
        .collect();
    let elements: Vec<Element> =
        picks.iter().filter_map(|pick| if let Pick::Element(e) = pick { Some(*e) } else { None }).collect();
    demand(operator.takes_so_many(elements.len(), points.len()), &format!("{} takes other picks", operator.name))?;
    let readings = match operator.takes[0].0 {
        Argument::Loop => loops(building, &elements),
        _ => elements.iter().fold(vec![Vec::new()], |readings, &element| {
            let there = half_edges_at(building, element);
            readings.iter().flat_map(|before| there.iter().map(move |&e| [before, &[e][..]].concat())).collect()
        }),
    };
    demand(!readings.is_empty(), "the edges must run head to tail round a loop in one cell")?;
    let fit = |reading: &Vec<HalfEdge>| {
        (operator.fit)(building, &reading.iter().map(|&e| building.complex().at(e)).collect::<Vec<_>>(), &points)
    };
    let mut ranked: Vec<(f64, Vec<HalfEdge>)> = readings.into_iter().map(|reading| (fit(&reading), reading)).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));

    let (mut accepted, mut refusal) = (Vec::new(), None);
    for (_, half_edges) in ranked.into_iter().take(MOST_TRIED) {
        match building.preview(|building| (operator.apply)(building, &half_edges, &points)) {
            Err(error) => refusal = refusal.or(Some(error)),
            Ok(()) => {
                let addresses = half_edges.iter().map(|&e| Address::of(building, e)).collect();
                let command = Command::Operate { operator, half_edges: addresses, points: points.clone() };
                accepted.push(Choice {
                    command,
                    #[cfg(feature = "app")]
                    half_edges,
                });
            }
        }
        if accepted.len() == most {
            break;
        }
    }
    match refusal {
        Some(refusal) if accepted.is_empty() => Err(refusal),
        _ => Ok(accepted),
    }
}

/// Whether `next` could be the next click. Only for the last click does the operator itself decide.
#[cfg(any(test, feature = "app"))]
pub(crate) fn may_pick(building: &mut Building, operator: &'static Operator, picks: &[Pick], next: Element) -> bool {
    let all = [picks, &[Pick::Element(next)]].concat();
    match (operator.takes[0].0, picks.last()) {
        (Argument::Loop, Some(&Pick::Element(Element::Edge(last)))) => {
            let ends = |e: HalfEdge| [building.complex().at(e).vertex(), building.complex().at(e).sym().vertex()];
            let follows = matches!(next, Element::Edge(e) if ends(e).iter().any(|end| ends(last).contains(end)));
            follows && !picks.contains(&Pick::Element(next))
        }
        (Argument::Loop, _) => true,
        _ => all.len() < operator.takes.len() || choices(building, operator, &all, 1).is_ok(),
    }
}

/// The half-edges of an element, and of all that lie in the same place and so cannot be clicked apart from it.
fn half_edges_at(building: &Building, element: Element) -> Vec<HalfEdge> {
    let (complex, near) = (building.complex(), building.tolerances().near());
    let sides_at = |point: Point| building.sides_near(Bounds::of([point]).grown(near.0)).into_iter();
    match element {
        Element::Vertex(vertex) => {
            let point = complex.point(vertex);
            sides_at(point)
                .flat_map(Cursor::face_loop)
                .filter(|e| near.same(e.point(), point))
                .map(Cursor::id)
                .collect()
        }
        Element::Edge(e) => {
            [complex.at(e), complex.at(e).sym()].iter().flat_map(|e| running(building, e.ends())).collect()
        }
        Element::Side(e) => {
            let own = complex.at(e);
            let is_corner = |h: Cursor| own.face_loop().any(|corner| near.same(corner.point(), h.point()));
            let alike =
                |side: &Cursor| side.face_loop().count() == own.face_loop().count() && side.face_loop().all(is_corner);
            let others = sides_at(own.point()).filter(|side| side.side() != own.side()).filter(alike);
            std::iter::once(own).chain(others).flat_map(Cursor::face_loop).map(Cursor::id).collect()
        }
        Element::Cell(_) => Vec::new(),
    }
}

/// For each cell that has all the edges, the half-edges that run along them head to tail.
fn loops(building: &Building, edges: &[Element]) -> Vec<Vec<HalfEdge>> {
    let complex = building.complex();
    let options: Vec<Vec<Cursor>> =
        edges.iter().map(|&edge| half_edges_at(building, edge).into_iter().map(|e| complex.at(e)).collect()).collect();
    let follow = |&first| {
        let mut path: Vec<Cursor> = vec![first];
        for there in &options[1..] {
            let tip = path[path.len() - 1].sym().vertex();
            path.push(*there.iter().find(|e| e.cell() == path[0].cell() && e.vertex() == tip)?);
        }
        let closes = around(&path).all(|(e, next)| e.sym().vertex() == next.vertex());
        closes.then(|| path.into_iter().map(Cursor::id).collect())
    };
    options.first().into_iter().flatten().filter_map(follow).collect()
}

/// Half-edges inside cells before those of the exterior, which only mirror them.
pub(super) fn inside(_: &Building, half_edges: &[Cursor], _: &[Point]) -> f64 {
    half_edges.iter().filter(|e| e.cell() != Cell::EXTERIOR).count() as f64 / TIE_BREAK
}

pub(super) fn towards_the_point(building: &Building, corners: &[Cursor], points: &[Point]) -> f64 {
    corner_fit(building, corners[0], points[0]) + inside(building, corners, points)
}

pub(super) fn towards_each_other(building: &Building, corners: &[Cursor], points: &[Point]) -> f64 {
    corner_fit(building, corners[0], corners[1].point())
        + corner_fit(building, corners[1], corners[0].point())
        + inside(building, corners, points)
}

pub(super) fn spliced(building: &Building, corners: &[Cursor], points: &[Point]) -> f64 {
    let apart = f64::from(corners[0].vertex() != corners[1].vertex());
    DISTINCT * apart + corner_fit(building, corners[0], corners[1].sym().point()) + inside(building, corners, points)
}

/// How well an edge from a corner to a point sits in that corner's face.
fn corner_fit(building: &Building, corner: Cursor, to: Point) -> f64 {
    let [out, back, new] =
        [corner.sym().point(), corner.prev_f().point(), to].map(|p| (p - corner.point()).normalize_or_zero());
    let polygon = corner.polygon();
    if !building.is_finished(corner, &polygon) {
        // At a convex vertex, the third edge goes on the side that the first two turn away from.
        return if out.cross(back).dot(new) > NO_ANGLE { ON_THE_CONVEX_SIDE } else { IN_THE_UNFINISHED };
    }
    let plane = polygon.plane();
    if !building.tolerances().flatness.covers(plane.height(to)) {
        return f64::from(plane.height(to) > 0.0);
    }
    if is_between(plane.normal, out, new, back) { IN_THE_CORNER } else { 0.0 }
}

/// Corners that meet, going opposite ways round, with the least distortion and then the least travel.
pub(super) fn face_to_face(_: &Building, sides: &[Cursor], _: &[Point]) -> f64 {
    let gaps: Vec<Point> =
        sides[0].face_loop().zip(sides[1].cycle(Cursor::prev_f)).map(|(a, b)| a.point() - b.sym().point()).collect();
    let outside = sides.iter().filter(|e| e.cell() == Cell::EXTERIOR).count() as f64;
    IN_THE_EXTERIOR * outside - gaps.iter().map(|gap| gap.distance(gaps[0]) + gap.length() / TIE_BREAK).sum::<f64>()
}

/// Two different edges that run the same way, each with the other's face in the sector that it looks into.
pub(super) fn edge_to_edge(_: &Building, edges: &[Cursor], _: &[Point]) -> f64 {
    let [a, b] = [edges[0], edges[1]];
    let parallel = direction(a).dot(direction(b));
    let in_sectors = f64::from(is_in_sector(a, into_face(b))) + f64::from(is_in_sector(b, into_face(a)));
    DISTINCT * f64::from(a.edge() != b.edge()) + SAME_WAY * parallel + in_sectors
}

fn direction(e: Cursor) -> Point {
    (e.sym().point() - e.point()).normalize_or_zero()
}

/// The direction in which the face of `e` leaves the edge.
fn into_face(e: Cursor) -> Point {
    e.polygon().plane().normal.cross(direction(e))
}

/// Whether something that leaves the edge in this direction is in the cell of `e`, between its face and that of its Sym.
fn is_in_sector(e: Cursor, direction_out: Point) -> bool {
    is_between(-direction(e), into_face(e), direction_out, into_face(e.sym()))
}
