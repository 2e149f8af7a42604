//! Points, directions and the frames that things are placed in. Lengths become metres as they are read.

use crate::formats::read::ifc::step::entity::Entity;
use crate::formats::read::ifc::step::parameter::Parameter;
use crate::formats::read::ifc::trouble::Outcome;
use crate::formats::read::ifc::units::Units;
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
    let across = |wish: Point| Some(wish.reject_from_normalized(z)).filter(|x| x.length() > 1e-9).map(Point::normalize);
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
            "LOCALPLACEMENT" => return Ok(self.frame(&entity, 0)? * self.frame(&entity, 1)?),
            // It is measured along an alignment, but may give the result too.
            "LINEARPLACEMENT" if entity.references(2).count() > 0 => {
                return Ok(self.frame(&entity, 0)? * self.frame(&entity, 2)?);
            }
            "AXIS2PLACEMENT3D" => axes(direction(&entity, 1)?, direction(&entity, 2)?),
            "AXIS2PLACEMENT2D" => axes(None, direction(&entity, 1)?),
            class if class.starts_with("CARTESIANTRANSFORMATIONOPERATOR") => return self.operator(&entity),
            _ => return Err(entity.unknown()),
        };
        Ok(Frame::from_cols(x, y, z, self.point(&entity.child(0)?)?))
    }

    /// Unlike a placement, it may scale and mirror. The axes are those of the standard's function `IfcBaseAxis`.
    fn operator(&self, operator: &Entity) -> Outcome<Frame> {
        let is_solid = operator.class().contains("3D");
        let (first, second) = (direction(operator, 0)?, direction(operator, 1)?);
        let ([x, y, z], wished_y) = if is_solid {
            // A missing second axis is Y, not what follows from the others. So reversing only X or only Z mirrors.
            (axes(direction(operator, 4)?, first), second.or(Some(Point::Y)))
        } else {
            (axes(None, first.or(second.map(|y| y.cross(Point::Z)))), second)
        };
        let y = if wished_y.is_some_and(|wished| wished.dot(y) < -1e-9) { -y } else { y };
        let scale = operator.number(3).unwrap_or(1.0);
        let [along_y, along_z] = [4, 5].map(|place| operator.number(place + usize::from(is_solid)).unwrap_or(scale));
        Ok(Frame::from_cols(x * scale, y * along_y, z * along_z, self.point(&operator.child(2)?)?))
    }
}
