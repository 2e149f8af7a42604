//! A pitched roof. Its [`base`] is found, the [`slopes`] are worked out over that, and the cells are solids under and on
//! their [`surface`].
//!
//! Where walls have no thickness, the roof is the top of the cell under it. Otherwise each slope is a slab, and walls
//! fill the gables.

mod base;
mod slopes;
mod surface;
mod text;

use super::erase::dissolve;
use super::solid::{Solid, add, of_kind};
use super::upstairs::well::{self, SLACK};
use crate::building::{Building, Kind, Part, beyond, key};
use crate::complex::{Attributes, Cell, Cursor};
use crate::edit::draw::align::aligned_floor;
use crate::edit::{EditError, demand};
use crate::geometry::{Flat, Point, Polygon, Region, Tolerance, signed_area};
use base::Base;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use surface::Surface;

/// In degrees.
const PITCHES: RangeInclusive<f64> = 3.0..=70.0;
/// In metres.
const KNEE_WALLS: RangeInclusive<f64> = 0.0..=10.0;
const THICKNESSES: RangeInclusive<f64> = 0.05..=1.0;
const NEAR: Tolerance = Tolerance::MILLIMETRE;

/// The form of a pitched roof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RoofShape {
    /// Each wing ends in a wall that goes up to the ridge.
    #[default]
    Gable,
    /// It slopes down to every wall.
    Hip,
    /// One slope.
    Mono,
}

/// What becomes of the space under a pitched roof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnderRoof {
    /// A void, in which nobody is.
    #[default]
    Loft,
    /// A room, which needs a stair.
    Attic,
    /// The rooms below reach up to the roof.
    Raised,
}

/// Where a roof goes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum RoofOver {
    /// Every room that has a flat top in the open air.
    All,
    /// Rooms by their ids or names.
    Rooms(Vec<String>),
    /// A level outline at any height. The roof stands on the highest room within it.
    Outline(Vec<Point>),
}

/// A pitched roof to be drawn with [`Editor::roof`](crate::edit::Editor::roof).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Roof {
    /// Its form.
    pub shape: RoofShape,
    /// In degrees.
    pub pitch: f64,
    /// What it covers.
    pub over: RoofOver,
    /// What is under it.
    pub under: UnderRoof,
    /// In metres, from the top of the rooms to the eaves.
    pub knee: f64,
    /// In metres. It counts only where walls have thickness.
    pub thickness: f64,
    /// The roof slopes down to the wall that is nearest to this. With none, it does so to the longer walls.
    pub eave: Option<Point>,
}

impl Roof {
    /// With a loft under it, no knee wall, and a thickness of 0.25 m.
    pub fn new(shape: RoofShape, pitch: f64, over: RoofOver) -> Self {
        Self { shape, pitch, over, under: UnderRoof::Loft, knee: 0.0, thickness: 0.25, eave: None }
    }

    pub(in crate::edit) fn points(&self) -> Vec<Point> {
        let outline = if let RoofOver::Outline(outline) = &self.over { &outline[..] } else { &[] };
        outline.iter().copied().chain(self.eave).collect()
    }

    pub(in crate::edit) fn draw(&self, building: &mut Building) -> Result<(), EditError> {
        let sizes = [
            ("pitch", self.pitch, PITCHES, "°"),
            ("knee wall", self.knee, KNEE_WALLS, " m"),
            ("thickness", self.thickness, THICKNESSES, " m"),
        ];
        for (name, size, range, unit) in sizes {
            let why = format!("the {name} must be from {}{unit} to {}{unit}", range.start(), range.end());
            demand(range.contains(&size), &why)?;
        }
        let bases = match &self.over {
            RoofOver::All => {
                Base::over_rooms(building, building.cells().filter(|&cell| building.kind(cell).is_space()).collect())?
            }
            RoofOver::Rooms(names) => {
                let find =
                    |name: &String| building.find_as_scripted(name).ok_or_else(|| EditError::NoCell(name.clone()));
                Base::over_rooms(building, names.iter().map(find).collect::<Result<_, _>>()?)?
            }
            RoofOver::Outline(outline) => vec![Base::over_outline(building, outline)?],
        };
        bases.iter().try_for_each(|base| self.draw_on(building, base))
    }

    fn surface(&self, base: &Base) -> Result<Surface, EditError> {
        /// In metres. A wall that bends or steps by less has one slope over it, which starts so far outside it.
        const STRAIGHT: f64 = 0.03;
        const MARGIN: f64 = 0.1;
        let (true_outline, straight) = (base.plan.simplified(NEAR.0 / 2.0), base.plan.simplified(STRAIGHT));
        let is_straight = straight.corners().count() == true_outline.corners().count();
        let outline = if is_straight { true_outline } else { straight.grown(MARGIN) };
        let slopes = slopes::slopes(&outline, self.shape, self.eave.map(Point::truncate)).ok_or_else(|| {
            EditError::Unfit("the outline is too intricate for one roof; roof it in parts".to_owned())
        })?;
        Ok(Surface { slopes, eaves: base.level + self.knee, gradient: self.pitch.to_radians().tan() })
    }

    fn draw_on(&self, building: &mut Building, base: &Base) -> Result<(), EditError> {
        let surface = self.surface(base)?;
        let fill = |building: &mut Building, plan: Region, attributes: &Attributes| {
            let mut pieces = plan.into_pieces().filter(|piece| piece.mean_width() > 2.0 * NEAR.0);
            pieces.try_for_each(|piece| {
                let healed = Region::under(&aligned_floor(building, &piece.at_level(base.level)));
                let mut add_over = |plan: &Region| {
                    building.attempt(|building| add(building, &surface.under(plan, base.level), attributes.clone()))
                };
                add_over(&healed).or_else(|_| add_over(&piece)).map(drop)
            })
        };
        let loft = match base.wall {
            Some(_) => filling(Kind::Void, Part::Hollow),
            None => of_kind(Kind::Void).with(key::ROOF, Some(true.into())),
        };
        if self.under == UnderRoof::Raised {
            let rest = raise_ceilings(building, base, &surface)?;
            fill(building, rest, &if base.wall.is_some() { filling(Kind::Wall, Part::Junction) } else { loft })?;
        } else {
            let (inside, walls) = base.wall.map_or((base.plan.clone(), Vec::new()), |wall| walled(&base.plan, wall));
            let (noun, attributes) =
                if self.under == UnderRoof::Attic { ("Attic", Attributes::default()) } else { ("Loft", loft) };
            for piece in inside.into_pieces() {
                let named = attributes.with(key::NAME, Some(well::free_name(building, noun)));
                fill(building, piece, &named)?;
            }
            walls.into_iter().try_for_each(|wall| fill(building, wall, &filling(Kind::Wall, Part::Outer)))?;
        }
        if base.wall.is_some() {
            let depth = Point::Z * self.thickness / self.pitch.to_radians().cos();
            let covering = filling(Kind::Slab, Part::Outer).with(key::NAME, Some("Roof".into()));
            for face in surface.over(&base.plan) {
                add(building, &Solid::prism(&face, depth), covering.clone())?;
            }
        }
        Ok(())
    }
}

fn filling(kind: Kind, part: Part) -> Attributes {
    of_kind(kind).with(key::PART, Some(part.name().into()))
}

/// Each room takes in what is over its ceiling. Returns the part of the plan that is over no room.
fn raise_ceilings(building: &mut Building, base: &Base, surface: &Surface) -> Result<Region, EditError> {
    let mut by_room: BTreeMap<(&str, i64), Vec<&Polygon>> = BTreeMap::new();
    for ceiling in &base.ceilings {
        let height = (ceiling.face.bounds().low.z / SLACK).round() as i64;
        by_room.entry((&ceiling.room, height)).or_default().push(&ceiling.face);
    }
    let (mut raised, mut rooms) = (Vec::new(), Vec::new());
    for ((id, _), faces) in by_room {
        let level = faces[0].bounds().low.z;
        let [plan, _] = Region::under_all(faces, Tolerance::MILLIMETRE).divided_by(base.plan.rings().collect(), NEAR);
        for piece in plan.into_pieces() {
            let top = add(building, &surface.under(&piece, level), Attributes::default())?;
            let room = building.with_id(id).ok_or_else(|| EditError::NoCell(id.to_owned()))?;
            rooms.push((top, room));
            raised.extend(piece.rings());
        }
    }
    // Where there is no wall between two rooms, there is none over them either.
    let room_of = |top: Cell| rooms.iter().find(|pair| pair.0 == top).map(|pair| pair.1);
    let is_open = |side: &Cursor| {
        let Some((own, other)) = room_of(side.cell()).zip(room_of(beyond(*side))) else { return false };
        building.sides(own).any(|side| beyond(side) == other && building.is_open_face(side))
    };
    let open = rooms.iter().flat_map(|&(top, _)| building.sides(top)).filter(is_open).map(Cursor::id).collect();
    well::open(building, open)?;
    rooms.into_iter().try_for_each(|(top, room)| dissolve(building, top, room))?;
    let [_, rest] = base.plan.divided_by(raised, NEAR);
    Ok(rest)
}

/// A plan as what is inside its walls, and a strip for each of those, with mitres at the corners.
fn walled(plan: &Region, thickness: f64) -> (Region, Vec<Region>) {
    /// A corner whose walls' normals have a smaller cosine is too sharp for a mitre.
    const SHARPEST: f64 = -0.9;
    let (mut inside, mut strips) = (Vec::new(), Vec::new());
    for ring in plan.rings() {
        let corner = |n: usize| ring[n % ring.len()];
        let inward = |n: usize| (corner(n + 1) - corner(n)).perp().normalize_or_zero();
        let inner = |n: usize| {
            let (before, after) = (inward(n + ring.len() - 1), inward(n));
            corner(n) + (before + after) * thickness / (1.0 + before.dot(after).max(SHARPEST))
        };
        inside.push((0..ring.len()).map(inner).collect::<Vec<Flat>>());
        strips.extend((0..ring.len()).map(|n| vec![corner(n), corner(n + 1), inner(n + 1), inner(n)]));
    }
    let is_twisted =
        |strip: &Vec<Flat>| (strip[1] - strip[0]).dot(strip[2] - strip[3]) <= 0.0 || signed_area(strip) <= 0.0;
    if strips.iter().any(is_twisted) {
        let inside = plan.grown(-thickness);
        let walls = plan.without(&inside);
        return (inside, vec![walls]);
    }
    (Region::of_piece(inside), strips.into_iter().map(|strip| Region::of_piece(vec![strip])).collect())
}
