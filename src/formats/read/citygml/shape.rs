//! Which of its geometries gives an object its shape.

use super::tree;
use crate::building::Kind;
use crate::formats::Fault;
use crate::formats::read::city;
use crate::formats::read::syntax::gml::Geometry;
use crate::geometry::{PointKey, Polygon, caps, point_key, rim};
use crate::survey::{Form, Space, Verdict};
use roxmltree::Node;
use rustc_hash::FxHashSet;

/// Boundary surfaces stand in for a solid only if they have this share of the area that is left of it.
const LEAST_AREA_SHARE: f64 = 0.99;
/// Holes are closed only if they have at most this share of the area that is there, and so many edges.
const LARGEST_HOLE_SHARE: f64 = 0.5;
const LONGEST_RIM: usize = 1000;

/// An object may give its shape as a solid, as surfaces of its own, and as its walls, floors and roofs, all at once.
pub(super) fn of<'a>(
    object: Node<'a, 'a>,
    surfaces: &[Node<'a, 'a>],
    level: f64,
    geometry: &mut Geometry<'a>,
) -> Result<Space, Fault> {
    let dangling_before = geometry.dangling_links();
    let own = own(object, level, geometry)?;
    if geometry.dangling_links() > dangling_before {
        return rebuilt(own, object, surfaces, level, geometry);
    } else if own.written.form.is_solid() {
        return Ok(own);
    }
    let bounding = together(surfaces, level, geometry)?;
    Ok(if bounding.faces().count() > own.faces().count() { bounding } else { own })
}

/// The first geometry that a feature has at a level, or its solid if it has one.
pub(super) fn own<'a>(feature: Node<'a, 'a>, level: f64, geometry: &mut Geometry<'a>) -> Result<Space, Fault> {
    let mut properties: Vec<Node> =
        tree::geometries(feature).filter(|&(_, own)| own == level).map(|(property, _)| property).collect();
    properties.sort_by_key(|property| !property.tag_name().name().ends_with("Solid"));
    for property in properties {
        let shape = geometry.shape(property)?;
        if !shape.shells.is_empty() {
            return Ok(shape);
        }
    }
    Ok(Space::default())
}

fn together<'a>(surfaces: &[Node<'a, 'a>], level: f64, geometry: &mut Geometry<'a>) -> Result<Space, Fault> {
    let mut whole = Space::default();
    for &surface in surfaces {
        whole.add_geometry(own(surface, level, geometry)?);
    }
    if whole.written.form == Form::CompositeSurface {
        whole.written.form = Form::MultiSurface;
    }
    Ok(whole)
}

/// For an object whose own geometry has links that lead nowhere, so that only `remains` of it were found.
///
/// The boundary surfaces may be the whole room or only the faces that were linked to, and its doors and windows may
/// fill holes in them or lie on top. So each way to put them together is tried, and the one that closes best is taken.
fn rebuilt<'a>(
    remains: Space,
    object: Node<'a, 'a>,
    surfaces: &[Node<'a, 'a>],
    level: f64,
    geometry: &mut Geometry<'a>,
) -> Result<Space, Fault> {
    let is_wall =
        |surface: &Node| city::fitting_kind(surface.tag_name().name()).is_none_or(|kind| kind == Kind::Opening);
    let (walls, fillings): (Vec<Node>, Vec<Node>) = surfaces.iter().copied().partition(is_wall);
    let wall_level = finest(&walls, |own| own <= level).unwrap_or(level);
    let bare = together(&walls, wall_level, geometry)?;
    let mut filled = bare.clone();
    filled.add_geometry(together(&fillings, wall_level, geometry)?);

    let completed = [&filled, &bare].map(|boundary| completed(&remains, boundary));
    let least_area = LEAST_AREA_SHARE * area(&remains);
    let candidates = [filled, bare].into_iter().chain(completed).filter(|shape| area(shape) > least_area);
    let best = candidates.map(|shape| (openness(&shape), shape)).min_by(|a, b| a.0.total_cmp(&b.0));
    let mut shape = match (best, finest(&[object], |own| own < level)) {
        (Some((least_open, shape)), _) if least_open < openness(&remains) => {
            let what = "Objects read from their boundary surfaces, as links in their solids lead nowhere";
            geometry.note(Verdict::Repaired, what);
            shape
        }
        (None, Some(coarser)) if remains.shells.is_empty() => {
            geometry.note(Verdict::Guessed, "Objects read at a coarser level, as links in their solids lead nowhere");
            return of(object, surfaces, coarser, geometry);
        }
        _ => remains,
    };
    // The doors and windows often link to the same lost polygons as the solid, which leaves their holes open.
    if !walls.is_empty() && close_flat_holes(&mut shape) {
        geometry.note(Verdict::Guessed, "Objects whose holes were closed with flat faces, where links lead nowhere");
    }
    Ok(shape)
}

/// False if there are none, or if so little is left of the shape that it is mostly holes.
fn close_flat_holes(shape: &mut Space) -> bool {
    let (rim, largest_area) = (rim(shape.faces()), LARGEST_HOLE_SHARE * area(shape));
    let caps = if rim.len() <= LONGEST_RIM { caps(&rim) } else { Vec::new() };
    let [faces] = &mut shape.shells[..] else { return false };
    if caps.is_empty() || caps.iter().map(Polygon::area).sum::<f64>() > largest_area {
        return false;
    }
    faces.extend(caps);
    shape.written.form = Form::MultiSurface;
    true
}

/// The most detailed of the allowed levels that any of the features has. Level 0 is a footprint, and does not count.
fn finest(features: &[Node], is_allowed: impl Fn(f64) -> bool) -> Option<f64> {
    let levels = features.iter().flat_map(|&feature| tree::geometries(feature)).map(|(_, level)| level);
    levels.filter(|&level| level >= 1.0 && is_allowed(level)).max_by(f64::total_cmp)
}

/// The faces of both, each once, whichever way it is directed.
fn completed(remains: &Space, boundary: &Space) -> Space {
    let corners = |face: &Polygon| {
        let mut corners: Vec<PointKey> = face.points().map(point_key).collect();
        corners.sort_unstable();
        corners
    };
    let mut seen = FxHashSet::default();
    let faces = remains.faces().chain(boundary.faces()).filter(|face| seen.insert(corners(face)));
    let mut shape = Space { shells: vec![faces.cloned().collect()], ..Space::default() };
    shape.written.form = Form::MultiSurface;
    shape
}

/// The length of the edges that no second face shares, for each unit of area. It is 0 for a closed shape.
fn openness(shape: &Space) -> f64 {
    let length: f64 = rim(shape.faces()).iter().map(|[from, to]| from.distance(*to)).sum();
    if area(shape) > 0.0 { length / area(shape) } else { f64::INFINITY }
}

fn area(shape: &Space) -> f64 {
    shape.faces().map(Polygon::area).sum()
}
