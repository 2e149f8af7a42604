//! The doors, windows and openings are taken out before the walls are made, and then go through them.

use super::{Thicknesses, is_room};
use crate::building::{Building, Kind};
use crate::complex::{Attributes, Cell};
use crate::edit::draw::behind::{behind, is_solid_filling};
use crate::edit::draw::regions::{common, joined, projected};
use crate::edit::draw::search::{FinishedFace, faces_near, faces_of, neighbours};
use crate::edit::draw::sweep::{MOSTLY_ALONG, ROUGHLY_PARALLEL};
use crate::edit::draw::tools::erase::erase_cell;
use crate::edit::draw::tools::fitting::{Place, fit, fitting_of};
use crate::edit::draw::tools::solid::of_kind;
use crate::edit::draw::tools::thick::doorway::prism;
use crate::edit::draw::tools::walls::ways::Ways;
use crate::edit::{EditError, demand};
use crate::geometry::Polygon;

pub(super) struct Fitting {
    name: String,
    attributes: Attributes,
    ways: Ways,
    /// The id of a room that it is in, and its outline on that room's face. In a curved wall it has none.
    room: String,
    outline: Option<Polygon>,
    place: Option<Place>,
}

pub(super) fn take_out(building: &mut Building) -> Result<Vec<Fitting>, EditError> {
    let mut fittings = open_faces(building);
    for cell in building.cells().filter(|&cell| building.kind(cell).is_fitting()).collect::<Vec<_>>() {
        if neighbours(building, cell).into_iter().any(|other| is_solid_filling(building, other)) {
            continue;
        }
        let sides = building.sides(cell).map(|side| side.adjacent()).filter(|side| is_room(building, side.cell()));
        let faces: Vec<FinishedFace> = sides.filter_map(|side| FinishedFace::of(building, side)).collect();
        let Some(largest) = faces.iter().max_by(|a, b| a.polygon.area().total_cmp(&b.polygon.area())) else { continue };
        let leaf: Vec<&FinishedFace> = faces
            .iter()
            .filter(|face| face.cells == largest.cells && face.plane.normal.dot(largest.plane.normal) > MOSTLY_ALONG)
            .collect();
        let is_flat = leaf.iter().all(|face| face.is_coplanar(&largest.polygon, &largest.plane));
        let polygons: Vec<&Polygon> = leaf.iter().map(|face| &face.polygon).collect();
        fittings.push(Fitting {
            name: building.mention(cell).into_owned(),
            attributes: building.complex().attributes(cell).clone(),
            ways: Ways::of(building, cell),
            room: building.id(largest.cells[0]).to_owned(),
            outline: is_flat.then(|| joined(&largest.plane, &polygons, building.tolerances().near()).pop()).flatten(),
            place: fitting_of(building, cell),
        });
        erase_cell(building, cell)?;
    }
    Ok(fittings)
}

/// A face between two rooms that is set to be passable becomes an opening.
fn open_faces(building: &Building) -> Vec<Fitting> {
    let mut openings = Vec::new();
    for face in super::rooms(building).into_iter().flat_map(|room| faces_of(building, room)) {
        let ([room, other], side) = (face.cells, building.complex().at(face.side));
        if room < other
            && is_room(building, other)
            && [side, side.adjacent()].iter().any(|&it| building.is_passable(it))
        {
            openings.push(Fitting {
                name: format!("the way from {} to {}", building.mention(room), building.mention(other)),
                attributes: of_kind(Kind::Opening),
                ways: Ways::of_open_face(building, side),
                room: building.id(room).to_owned(),
                outline: Some(face.polygon),
                place: None,
            });
        }
    }
    openings
}

impl Fitting {
    pub fn put_back(
        &self,
        building: &mut Building,
        Thicknesses { inner, slab, .. }: Thicknesses,
    ) -> Result<(), EditError> {
        let inset = slab.max(inner / 2.0);
        let through =
            self.outline.as_ref().map(|it| building.attempt(|building| self.cut_through(building, it, inset)));
        let fitted = match (through, self.place) {
            (Some(Ok(cell)), _) => Some(cell),
            // It is in a curved wall, or in a face that stays open, as at the foot of a stair.
            (_, Some((at, width, height))) => {
                [(width, height), (width - inner, height), (width - inner, height - slab)].into_iter().find_map(
                    |(width, height)| {
                        building.attempt(|building| fit(building, (at, width, height), self.attributes.clone())).ok()
                    },
                )
            }
            _ => None,
        };
        let Some(cell) = fitted else {
            let error = EditError::Unfit(format!("{} would not fit in its thick wall; move it first", self.name));
            return Err(self.place.map_or(error.clone(), |(at, ..)| error.at([at])));
        };
        building.describe(cell.into(), self.attributes.clone());
        self.ways.restore(building, cell);
        Ok(())
    }

    /// It is as much smaller as the walls beside it take from its two sides.
    fn cut_through(&self, building: &mut Building, outline: &Polygon, inset: f64) -> Result<Cell, EditError> {
        let (near, old) = (building.tolerances().near(), outline.plane());
        let no_room = || EditError::Unfit("it does not fit in the wall".to_owned());
        let mut own = faces_of(building, building.with_id(&self.room).ok_or_else(no_room)?);
        own.retain(|face| {
            face.plane.normal.dot(old.normal) > ROUGHLY_PARALLEL
                && (-inset - near.0..near.0).contains(&old.height(face.plane.origin))
                && building.kind(face.cells[1]).is_fabric()
        });
        let on = |faces: &[FinishedFace], outline: &Polygon| {
            let overlaps = |face: &&FinishedFace| {
                !common(&face.plane, [&face.polygon, &projected(outline, old.normal, &face.plane)], near).is_empty()
            };
            let plane = faces.iter().find(overlaps)?.plane;
            let in_plane = faces.iter().map(|face| &face.polygon).filter(|face| plane.holds(face.points()));
            let outline = projected(outline, old.normal, &plane);
            let wholes = joined(&plane, &in_plane.collect::<Vec<_>>(), near);
            let parts = wholes.iter().flat_map(|whole| common(&plane, [whole, &outline], near));
            Some((parts.max_by(|a, b| a.area().total_cmp(&b.area()))?, plane))
        };
        let (on_own, own_plane) = on(&own, outline).ok_or_else(no_room)?;
        let far = behind(building, on_own.middle(), old.normal, 0.0).ok_or_else(no_room)?;
        demand(!building.kind(far.cell()).is_fitting() && far.depth > 2.0 * near.0, "it does not fit in the wall")?;
        let nearby = faces_near(building, near.reach(projected(&on_own, old.normal, &far.face.plane).points()));
        let sides = nearby.iter().map(|face| building.complex().at(face.side)).flat_map(|side| [side, side.adjacent()]);
        let mut opposite: Vec<FinishedFace> = sides
            .filter(|side| side.cell() == far.cell())
            .filter_map(|side| FinishedFace::of(building, side))
            .collect();
        opposite.retain(|face| face.is_coplanar(&far.face.polygon, &far.face.plane));
        let (on_both, far_plane) = on(&opposite, &on_own).ok_or_else(no_room)?;
        prism(building, &projected(&on_both, old.normal, &own_plane), old.normal, &far_plane)
    }
}
