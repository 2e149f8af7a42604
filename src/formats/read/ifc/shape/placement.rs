//! Points, directions and the frames that things are placed in. Lengths become metres as they are read.

use crate::formats::read::ifc::schema::*;
use crate::formats::read::ifc::step::entity::Entity;
use crate::formats::read::ifc::step::parameter::Parameter;
use crate::formats::read::ifc::trouble::Outcome;
use crate::formats::read::ifc::units::Units;
use crate::geometry::tolerance::NO_ANGLE;
use crate::geometry::{Point, Polygon};

pub(crate) type Frame = glam::DAffine3;

/// Two coordinates are a point with z = 0.
fn triple(entity: &Entity, list: &Parameter) -> Outcome<Point> {
    match entity.numbers(list)?[..] {
        [x, y] => Ok(Point::new(x, y, 0.0)),
        [x, y, z] => Ok(Point::new(x, y, z)),
        _ => Err(entity.flaw("has neither two nor three coordinates")),
    }
}

/// None if it is not set or has no length.
pub(crate) fn direction(owner: &Entity, place: usize) -> Outcome<Option<Point>> {
    let Some(direction) = owner.optional(place)? else { return Ok(None) };
    Ok(triple(&direction, direction.value(0))?.try_normalize())
}

/// Right-handed, with x as near to the one that is wished for as z allows.
fn axes(z: Option<Point>, x: Option<Point>) -> [Point; 3] {
    let z = z.unwrap_or(Point::Z);
    let across = |wish: Point| {
        let x = wish.reject_from_normalized(z);
        if x.length() > NO_ANGLE { Some(x.normalize()) } else { None }
    };
    let x = x.and_then(across).or_else(|| across(Point::X)).unwrap_or(Point::Y);
    [x, z.cross(x), z]
}

/// A mirror would turn the faces inward, so they are turned back.
pub(crate) fn moved(mut faces: Vec<Polygon>, frame: Frame) -> Vec<Polygon> {
    let is_mirror = frame.matrix3.determinant() < 0.0;
    for ring in faces.iter_mut().flat_map(|face| &mut face.rings) {
        ring.iter_mut().for_each(|point| *point = frame.transform_point3(*point));
        if is_mirror {
            ring.reverse();
        }
    }
    faces
}

impl Units {
    pub fn distance(&self, entity: &Entity, place: usize) -> Outcome<f64> {
        Ok(entity.number(place)? * self.length)
    }

    pub fn point(&self, point: &Entity) -> Outcome<Point> {
        Ok(triple(point, point.value(0))? * self.length)
    }

    pub fn points(&self, owner: &Entity, place: usize) -> Outcome<Vec<Point>> {
        owner.references(place).map(|number| self.point(&owner.follow(number)?)).collect()
    }

    pub fn point_list(&self, list: &Entity) -> Outcome<Vec<Point>> {
        list.value(0).items().iter().map(|item| Ok(triple(list, item)? * self.length)).collect()
    }

    /// The frame that an attribute gives, or else no move at all.
    pub fn frame(&self, owner: &Entity, place: usize) -> Outcome<Frame> {
        let Some(entity) = owner.optional(place)? else { return Ok(Frame::IDENTITY) };
        let [x, y, z] = match entity.class() {
            "LOCALPLACEMENT" => {
                return Ok(self.frame(&entity, ifc_local_placement::RELATIVE_TO)?
                    * self.frame(&entity, ifc_local_placement::RELATIVE_PLACEMENT)?);
            }
            // It is measured along an alignment, but may give the result too.
            "LINEARPLACEMENT" if entity.has(ifc_linear_placement::CARTESIAN_POSITION) => {
                return Ok(self.frame(&entity, ifc_local_placement::RELATIVE_TO)?
                    * self.frame(&entity, ifc_linear_placement::CARTESIAN_POSITION)?);
            }
            "AXIS2PLACEMENT3D" => {
                axes(direction(&entity, ifc_placement::AXIS)?, direction(&entity, ifc_placement::REF_DIRECTION)?)
            }
            "AXIS2PLACEMENT2D" => axes(None, direction(&entity, ifc_placement_2d::REF_DIRECTION)?),
            class if class.starts_with("CARTESIANTRANSFORMATIONOPERATOR") => return self.operator(&entity),
            _ => return Err(entity.unknown()),
        };
        Ok(Frame::from_cols(x, y, z, self.point(&entity.child(ifc_placement::LOCATION)?)?))
    }

    /// Unlike a placement, it may scale and mirror. The axes are those of the standard's function `IfcBaseAxis`.
    fn operator(&self, operator: &Entity) -> Outcome<Frame> {
        let is_solid = operator.class().contains("3D");
        let (first, second) =
            (direction(operator, ifc_transformation::AXIS_1)?, direction(operator, ifc_transformation::AXIS_2)?);
        let ([x, y, z], wished_y) = if is_solid {
            // A missing second axis is Y, not what follows from the others. So reversing only X or only Z mirrors.
            (axes(direction(operator, ifc_transformation::AXIS_3)?, first), second.or(Some(Point::Y)))
        } else {
            (axes(None, first.or(second.map(|y| y.cross(Point::Z)))), second)
        };
        let y = if wished_y.is_some_and(|wished| wished.dot(y) < -NO_ANGLE) { -y } else { y };
        let scale = operator.number(ifc_transformation::SCALE).unwrap_or(1.0);
        // The further scales come last, after the third axis if there is one.
        let further_scales = if is_solid { [5, 6] } else { [4, 5] };
        let [along_y, along_z] = further_scales.map(|place| operator.number(place).unwrap_or(scale));
        Ok(Frame::from_cols(
            x * scale,
            y * along_y,
            z * along_z,
            self.point(&operator.child(ifc_transformation::LOCAL_ORIGIN)?)?,
        ))
    }
}
