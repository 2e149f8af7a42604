//! The faces of a product, from whichever kind of representation it has.

pub(super) mod curve;
mod mesh;
mod outline;
pub(super) mod placement;
pub(super) mod profile;
mod section;
pub(super) mod sweep;

use super::step::entity::Entity;
use super::trouble::{Outcome, Remarks, forgiven};
use super::units::Units;
use crate::formats::read::ifc::schema::*;
use crate::geometry::tolerance::NO_AREA;
use crate::geometry::{Body, Bounds, Point, Polygon, combine, edges_cancel, turn_outward};
use crate::survey::Verdict;
use curve::ring;
use placement::{Frame, moved};
use profile::facing_up;
use rustc_hash::{FxHashMap, FxHashSet};
use sweep::cuboid;

/// A gap in a surface of more than this, in square metres, is a missing face and not a matter of rounding.
const HOLE: f64 = 0.01;
/// In metres: how far the block that stands for a half-space reaches beyond what it cuts.
const OVERCUT: f64 = 1.0;
/// So many pairs of a face and a corner, or of two triangles, are dealt with in the time that it takes to make a point.
const TURNING_PAIRS_A_POINT: usize = 64;
const CUTTING_PAIRS_A_POINT: usize = 16;

/// The faces of each item of a representation.
pub(super) type Items = Vec<Vec<Polygon>>;

pub(super) struct Shapes {
    pub units: Units,
    /// The shapes of types, which many doors use, by their numbers and whether they may lack parts.
    mapped: FxHashMap<(u64, bool), (Items, Remarks)>,
}

fn representations<'a>(product: &Entity<'a>) -> Outcome<Vec<Entity<'a>>> {
    product.grandchildren(ifc_product::REPRESENTATION, ifc_product_representation::REPRESENTATIONS)
}

/// The representation that is of one of these names, the first name for choice.
pub(super) fn representation<'a>(product: &Entity<'a>, names: &[&str]) -> Outcome<Option<Entity<'a>>> {
    let rank = |shape: &Entity| {
        names.iter().position(|name| shape.text(ifc_representation::IDENTIFIER).eq_ignore_ascii_case(name))
    };
    Ok(representations(product)?.into_iter().filter(|shape| rank(shape).is_some()).min_by_key(rank))
}

/// Older exporters give the body any name or none, so its type may have to tell.
fn body<'a>(product: &Entity<'a>) -> Outcome<Option<Entity<'a>>> {
    const SOLID: [&str; 8] =
        ["sweptsolid", "brep", "advancedbrep", "csg", "clipping", "surfacemodel", "tessellation", "solidmodel"];
    if let Some(named) = representation(product, &["Body", "Body-FallBack", "Facetation", "Reference", ""])? {
        return Ok(Some(named));
    }
    Ok(representations(product)?
        .into_iter()
        .find(|shape| SOLID.contains(&shape.text(ifc_representation::TYPE).to_lowercase().as_str())))
}

impl Shapes {
    pub fn new(units: Units) -> Self {
        Self { units, mapped: FxHashMap::default() }
    }

    /// In the product's own frame. A rough shape does without the items that cannot be read, such as a handrail.
    pub fn body(&mut self, product: &Entity, is_rough: bool) -> Outcome<Items> {
        body(product)?.map_or(Ok(Vec::new()), |body| self.items(&body, is_rough))
    }

    pub fn items(&mut self, representation: &Entity, is_rough: bool) -> Outcome<Items> {
        let mut items = Vec::new();
        for item in representation.children(ifc_representation::ITEMS)? {
            let read = match item.class() {
                "MAPPEDITEM" => self.instance(&item, is_rough),
                _ => self.solids(&item),
            };
            let solids = if is_rough { forgiven(read)? } else { Some(read?) };
            match solids {
                Some(solids) => items.extend(solids),
                None => item.remark(Verdict::LeftOut, "in part, where a piece of their shape cannot be read"),
            }
        }
        items.retain(|faces| !faces.is_empty());
        Ok(items)
    }

    fn instance(&mut self, item: &Entity, is_rough: bool) -> Outcome<Items> {
        let map = item.child(ifc_mapped_item::SOURCE)?;
        let key = (map.record.number, is_rough);
        if !self.mapped.contains_key(&key) {
            let read =
                map.with_remarks(|| self.items(&map.child(ifc_representation_map::REPRESENTATION)?, is_rough))?;
            self.mapped.insert(key, read);
        }
        let (items, remarks) = &self.mapped[&key];
        for (verdict, what) in remarks {
            item.remark(*verdict, what);
        }
        let frame = self.units.frame(item, ifc_mapped_item::TARGET)?
            * self.units.frame(&map, ifc_representation_map::ORIGIN)?;
        item.make(point_count(items))?;
        Ok(items.iter().map(|faces| moved(faces.clone(), frame)).collect())
    }

    /// An item is one solid, unless it is swept from a profile of several parts.
    fn solids(&self, item: &Entity) -> Outcome<Items> {
        let solids = match item.class() {
            "EXTRUDEDAREASOLID" | "EXTRUDEDAREASOLIDTAPERED" => self.units.extrusion(item)?,
            "REVOLVEDAREASOLID" => self.units.revolution(item)?,
            "CSGSOLID" => self.solids(&item.child(0)?)?,
            _ => vec![self.faces(item)?],
        };
        item.make(point_count(&solids))?;
        Ok(solids)
    }

    fn faces(&self, item: &Entity) -> Outcome<Vec<Polygon>> {
        let units = &self.units;
        let sides = || Ok(Point::new(units.distance(item, 1)?, units.distance(item, 2)?, units.distance(item, 3)?));
        let block = |frame: Frame| Ok(moved(cuboid(Bounds::of([Point::ZERO, sides()?])), frame));
        Ok(match item.class() {
            "FACETEDBREP" | "ADVANCEDBREP" | "SHELLBASEDSURFACEMODEL" | "FACEBASEDSURFACEMODEL" => {
                units.shells(item, 0)?
            }
            "FACETEDBREPWITHVOIDS" | "ADVANCEDBREPWITHVOIDS" => {
                [units.shells(item, 0)?, units.shells(item, 1)?].concat()
            }
            "TRIANGULATEDFACESET" | "TRIANGULATEDIRREGULARNETWORK" => units.triangulated(item)?,
            "POLYGONALFACESET" => units.polygonal(item)?,
            "BOOLEANRESULT" | "BOOLEANCLIPPINGRESULT" => self.boolean(item)?,
            "BLOCK" => block(units.frame(item, 0)?)?,
            "BOUNDINGBOX" => block(Frame::from_translation(units.point(&item.child(0)?)?))?,
            "RIGHTCIRCULARCYLINDER" => units.cylinder(item)?,
            _ => return Err(item.unknown()),
        })
    }

    fn operand(&self, item: &Entity) -> Outcome<Body> {
        let mut solids = self.solids(item)?;
        for faces in &mut solids {
            direct_alike(item, faces)?;
            if gap(faces) > HOLE {
                item.remark(Verdict::Broken, "that are cut from or by a body which is not closed");
            }
        }
        Ok(Body::new(&solids.concat()))
    }

    /// A room under a roof is cut again and again, each time as the first operand. All the cuts are made at once.
    fn boolean(&self, result: &Entity) -> Outcome<Vec<Polygon>> {
        let mut seen = FxHashSet::from_iter([result.record.number]);
        let mut steps = vec![result.related(result.record.number)?];
        let first = loop {
            let step = &steps[steps.len() - 1];
            let operand = step.child(ifc_boolean_result::FIRST_OPERAND)?.record.number;
            if !seen.insert(operand) {
                return Err(step.record.refusal(&format!("refers to #{operand}, which leads back to it in a loop")));
            }
            match result.follow(operand)? {
                first if !first.class().starts_with("BOOLEAN") => break self.operand(&first)?,
                _ => steps.push(result.related(operand)?),
            }
        };
        steps.reverse();
        let mut bodies = vec![first];
        let mut reach = bodies[0].bounds;
        for step in &steps {
            let operand = result.follow(step.child(ifc_boolean_result::SECOND_OPERAND)?.record.number)?;
            bodies.push(if operand.class().contains("HALFSPACE") {
                Body::new(&self.half_space(&operand, reach)?)
            } else {
                self.operand(&operand)?
            });
            if step.says(ifc_boolean_result::OPERATOR, "UNION") {
                reach = reach.union(bodies[bodies.len() - 1].bounds);
            }
        }
        let apply = |so_far: bool, (step, &is_in): (&Entity, &bool)| match step {
            _ if step.says(ifc_boolean_result::OPERATOR, "UNION") => so_far || is_in,
            _ if step.says(ifc_boolean_result::OPERATOR, "INTERSECTION") => so_far && is_in,
            _ => so_far && !is_in,
        };
        combined(result, &bodies, |is_in| steps.iter().zip(&is_in[1..]).fold(is_in[0], apply))
    }

    /// As much of a half-space as matters to what lies within `reach`.
    fn half_space(&self, half: &Entity, reach: Bounds) -> Outcome<Vec<Polygon>> {
        let around = |frame: Frame| {
            let corners = cuboid(reach.grown(OVERCUT));
            Bounds::of(moved(corners, frame.inverse()).iter().flat_map(Polygon::points))
        };
        let surface = half.child(ifc_half_space::BASE_SURFACE)?;
        if surface.class() != "PLANE" {
            return Err(surface.unknown());
        }
        let plane = self.units.frame(&surface, 0)?;
        let mut block = around(plane);
        // The flag says that the plane's normal points away from the material.
        (block.low.z, block.high.z) = if half.says(ifc_half_space::AGREEMENT_FLAG, "T") {
            (block.low.z.min(-OVERCUT), 0.0)
        } else {
            (0.0, block.high.z.max(OVERCUT))
        };
        let block = moved(cuboid(block), plane);
        if half.class() != "POLYGONALBOUNDEDHALFSPACE" {
            return Ok(block);
        }
        let frame = self.units.frame(half, ifc_half_space::POSITION)?;
        let span = around(frame);
        let outline = ring(self.units.curve(&half.child(ifc_half_space::POLYGONAL_BOUNDARY)?)?)
            .iter()
            .map(|point| point.with_z(span.low.z))
            .collect();
        let column = moved(facing_up(vec![outline]).extruded(Point::Z * span.size().z), frame);
        combined(half, &[Body::new(&block), Body::new(&column)], |is_in| is_in[0] && is_in[1])
    }
}

/// Solids that touch are one room with no wall in it. Items that are mere surfaces are parts of one shell.
pub(super) fn united(product: &Entity, mut items: Items) -> Outcome<Vec<Polygon>> {
    if items.len() > 1 {
        items.iter_mut().try_for_each(|faces| direct_alike(product, faces))?;
    }
    if items.len() == 1 || !items.iter().all(|faces| gap(faces) < NO_AREA) {
        return Ok(items.concat());
    }
    let bodies: Vec<Body> = items.iter().map(|faces| Body::new(faces)).collect();
    combined(product, &bodies, |is_in| is_in.contains(&true))
}

/// What is inside a body can be told only if its faces all look outward, or all inward.
fn direct_alike(owner: &Entity, faces: &mut [Polygon]) -> Outcome<()> {
    if edges_cancel(faces) {
        return Ok(());
    }
    owner.spend(faces.len() * faces.iter().flat_map(Polygon::points).count() / TURNING_PAIRS_A_POINT)?;
    let turned = turn_outward(faces);
    if 0 < turned && turned < faces.len() {
        owner.remark(Verdict::Repaired, "made from a body whose faces were turned both ways");
    }
    Ok(())
}

/// A face with no points still takes memory.
fn point_count(items: &Items) -> usize {
    items.iter().flatten().map(|face| face.points().count().max(1)).sum()
}

/// The area by which a surface is open, as the vector areas of a closed one add up to nothing.
fn gap(faces: &[Polygon]) -> f64 {
    faces.iter().map(Polygon::vector_area).sum::<Point>().length()
}

fn combined(owner: &Entity, bodies: &[Body], holds: impl Fn(&[bool]) -> bool) -> Outcome<Vec<Polygon>> {
    owner.spend(bodies.iter().map(|body| body.triangles().len()).sum::<usize>().pow(2) / CUTTING_PAIRS_A_POINT)?;
    combine(bodies, holds).ok_or_else(|| owner.flaw("cuts its solids into too many pieces"))
}
