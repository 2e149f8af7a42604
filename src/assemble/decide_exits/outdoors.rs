//! What the fabric tells of a place outside the rooms: whether it is in the open air, and where one can walk from it.
//! All lengths are in metres, and a place is a point under a person's feet.

use crate::assemble::bodies::{Bodies, fabric_solids, fitting_solids};
use crate::assemble::find_missing_rooms::Cut;
use crate::geometry::{Flat, Point};
use crate::survey::{Role, Survey};
use std::cell::RefCell;
use std::f64::consts::TAU;

/// Above any garden wall.
const EYE_HEIGHT: f64 = 1.9;
const WAIST: Point = Point::new(0.0, 0.0, 1.0);
/// So many level lines of sight go out from a place. Each is followed for so many stretches of this length.
const SIGHT_LINES: u32 = 32;
const STRETCHES: u32 = 15;
const STRETCH: f64 = 4.0;
/// A roof is sought this far overhead.
const HIGHEST_ROOF: f64 = 30.0;
/// A level cut serves for all eyes that are this near to its height.
const SAME_CUT: f64 = 0.2;
/// Two places on one landing differ less than this in height.
const LANDING_HEIGHT: f64 = 0.6;
/// Files often lack the landing of an outside stair. One of this length is taken on trust, and a longer one must have a
/// slab under each pace.
const LANDING_LENGTH: f64 = 4.0;
const LONGEST_GALLERY: f64 = 60.0;
const PACE: f64 = 0.5;

pub(super) struct Outdoors<'a> {
    survey: &'a Survey,
    origin: Point,
    /// Walls, with their doors and windows shut.
    envelope: Bodies<'a>,
    slabs: Bodies<'a>,
    terrain: Bodies<'a>,
    /// Those that have been needed so far.
    cuts: RefCell<Vec<Cut>>,
}

impl<'a> Outdoors<'a> {
    pub fn new(survey: &'a Survey, origin: Point) -> Self {
        let envelope = fabric_solids(survey, &[Role::Wall, Role::Mullion]).chain(fitting_solids(survey));
        let slabs = Bodies::new(fabric_solids(survey, &[Role::Slab]), origin);
        let terrain = Bodies::new(fabric_solids(survey, &[Role::Terrain]), origin);
        Self { survey, origin, envelope: Bodies::new(envelope, origin), slabs, terrain, cuts: RefCell::default() }
    }

    /// It is if one can see away from there, as under an arch, or if it is under the sky and the walls round it leave a
    /// way out. `ahead` is level, and is the first direction to look in.
    pub fn is_open_air(&self, place: Point, ahead: Point) -> bool {
        let eye = place + Point::Z * EYE_HEIGHT;
        let ahead = ahead.truncate().normalize_or(Flat::X);
        let turned = |line: u32| Flat::from_angle(TAU * f64::from(line) / f64::from(SIGHT_LINES)).rotate(ahead);
        if (0..SIGHT_LINES).any(|line| self.has_clear_view(eye, turned(line).extend(0.0))) {
            return true;
        }
        !self.slabs.block(eye, eye + Point::Z * HIGHEST_ROOF) && !self.is_enclosed(eye + self.origin)
    }

    fn has_clear_view(&self, eye: Point, direction: Point) -> bool {
        let after = |stretches: u32| eye + direction * STRETCH * f64::from(stretches);
        (0..STRETCHES).all(|stretch| !self.envelope.block(after(stretch), after(stretch + 1)))
    }

    /// The eye is in the survey's coordinates.
    fn is_enclosed(&self, eye: Point) -> bool {
        let mut cuts = self.cuts.borrow_mut();
        let known = cuts.iter().position(|cut| (cut.height - eye.z).abs() < SAME_CUT);
        let number = known.unwrap_or_else(|| {
            cuts.push(Cut::of(self.survey, self.survey.fabric.as_deref().unwrap_or_default(), eye.z));
            cuts.len() - 1
        });
        cuts[number].enclosed.iter().any(|plan| plan.contains(eye.truncate()))
    }

    pub fn is_on_terrain(&self, place: Point) -> bool {
        is_underfoot(&self.terrain, place)
    }

    /// Whether a person can walk straight from one place to the other, on the level.
    pub fn is_one_landing(&self, from: Point, to: Point) -> bool {
        let across = (to - from).with_z(0.0);
        let length = across.length();
        if (to.z - from.z).abs() > LANDING_HEIGHT || length > LONGEST_GALLERY {
            return false;
        }
        let has_slab = |pace: usize| is_underfoot(&self.slabs, from + across * (pace as f64 * PACE / length));
        let paces = ((length - LANDING_LENGTH) / PACE).ceil().max(0.0) as usize;
        (0..paces).all(has_slab) && !self.envelope.block(from + WAIST, from + WAIST + across)
    }
}

fn is_underfoot(floors: &Bodies, place: Point) -> bool {
    floors.lie_under(place + Point::Z * LANDING_HEIGHT, 2.0 * LANDING_HEIGHT)
}
