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
use crate::geometry::{Body, Bounds, Point, Polygon, combine, edges_cancel, turn_outward};
use crate::survey::Verdict;
use curve::ring;
use placement::{Frame, moved};
use profile::facing_up;
use rustc_hash::{FxHashMap, FxHashSet};
use sweep::cuboid;

/// A gap in a surface of more than this, in square metres, is a missing face and not a matter of rounding.
const HOLE: f64 = 0.01;
/// A surface with a smaller gap, in square metres, is a solid of its own.
const CLOSED: f64 = 1e-6;

/// The faces of each item of a representation.
pub(super) type Items = Vec<Vec<Polygon>>;

pub(super) struct Shapes {
    pub units: Units,
    /// The shapes of types, which many doors use, by their numbers and whether they may lack parts.
    mapped: FxHashMap<(u64, bool), (Items, Remarks)>,
}

/// The representation that is of one of these names, the first name for choice.
pub(super) fn representation<'a>(product: &Entity<'a>, names: &[&str]) -> Outcome<Option<Entity<'a>>> {
    let Some(shape) = product.optional(6)? else { return Ok(None) };
    let rank = |shape: &Entity| names.iter().position(|name| shape.text(1).eq_ignore_ascii_case(name));
    Ok(shape.children(2)?.into_iter().filter(|shape| rank(shape).is_some()).min_by_key(rank))
}

/// Older exporters give the body any name or none, so its type may have to tell.
fn body<'a>(product: &Entity<'a>) -> Outcome<Option<Entity<'a>>> {
    const SOLID: [&str; 8] =
        ["sweptsolid", "brep", "advancedbrep", "csg", "clipping", "surfacemodel", "tessellation", "solidmodel"];
    if let Some(named) = representation(product, &["Body", "Body-FallBack", "Facetation", "Reference", ""])? {
        return Ok(Some(named));
    }
    let all = product.optional(6)?.map(|shape| shape.children(2)).transpose()?.unwrap_or_default();
    Ok(all.into_iter().find(|shape| SOLID.contains(&shape.text(2).to_lowercase().as_str())))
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
        for item in representation.children(3)? {
            let read = match item.class() {
                "MAPPEDITEM" => self.instance(&item, is_rough),
                _ => self.solids(&item),
            };
            match if is_rough { forgiven(read)? } else { Some(read?) } {
                Some(solids) => items.extend(solids),
                None => item.remark(Verdict::LeftOut, "in part, where a piece of their shape cannot be read"),
            }
        }
        items.retain(|faces| !faces.is_empty());
        Ok(items)
    }

    fn instance(&mut self, item: &Entity, is_rough: bool) -> Outcome<Items> {
        let map = item.child(0)?;
        let key = (map.record.number, is_rough);
        if !self.mapped.contains_key(&key) {
            let read = map.with_remarks(|| self.items(&map.child(1)?, is_rough))?;
            self.mapped.insert(key, read);
        }
        let (items, remarks) = &self.mapped[&key];
        remarks.iter().for_each(|(verdict, what)| item.remark(*verdict, what));
        let frame = self.units.frame(item, 1)? * self.units.frame(&map, 0)?;
        item.make(items.iter().flatten().map(|face| face.points().count().max(1)).sum())?;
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
        item.make(solids.iter().flatten().map(|face| face.points().count().max(1)).sum())?;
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
            let operand = step.child(1)?.record.number;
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
            let operand = result.follow(step.child(2)?.record.number)?;
            bodies.push(if operand.class().contains("HALFSPACE") {
                Body::new(&self.half_space(&operand, reach)?)
            } else {
                self.operand(&operand)?
            });
            if step.says(0, "UNION") {
                reach = reach.union(bodies[bodies.len() - 1].bounds);
            }
        }
        let apply = |so_far: bool, (step, &is_in): (&Entity, &bool)| match step {
            _ if step.says(0, "UNION") => so_far || is_in,
            _ if step.says(0, "INTERSECTION") => so_far && is_in,
            _ => so_far && !is_in,
        };
        combined(result, &bodies, |is_in| steps.iter().zip(&is_in[1..]).fold(is_in[0], apply))
    }

    /// As much of a half-space as matters to what lies within `reach`.
    fn half_space(&self, half: &Entity, reach: Bounds) -> Outcome<Vec<Polygon>> {
        let around = |frame: Frame| {
            let corners = cuboid(reach.grown(1.0));
            Bounds::of(moved(corners, frame.inverse()).iter().flat_map(Polygon::points))
        };
        let surface = half.child(0)?;
        if surface.class() != "PLANE" {
            return Err(surface.unknown());
        }
        let plane = self.units.frame(&surface, 0)?;
        let mut block = around(plane);
        // The flag says that the plane's normal points away from the material.
        (block.low.z, block.high.z) =
            if half.says(1, "T") { (block.low.z.min(-1.0), 0.0) } else { (0.0, block.high.z.max(1.0)) };
        let block = moved(cuboid(block), plane);
        if half.class() != "POLYGONALBOUNDEDHALFSPACE" {
            return Ok(block);
        }
        let frame = self.units.frame(half, 2)?;
        let span = around(frame);
        let outline = ring(self.units.curve(&half.child(3)?)?).iter().map(|point| point.with_z(span.low.z)).collect();
        let column = moved(facing_up(vec![outline]).extruded(Point::Z * span.size().z), frame);
        combined(half, &[Body::new(&block), Body::new(&column)], |is_in| is_in[0] && is_in[1])
    }
}

/// Solids that touch are one room with no wall in it. Items that are mere surfaces are parts of one shell.
pub(super) fn united(product: &Entity, mut items: Items) -> Outcome<Vec<Polygon>> {
    if items.len() > 1 {
        items.iter_mut().try_for_each(|faces| direct_alike(product, faces))?;
    }
    if items.len() == 1 || !items.iter().all(|faces| gap(faces) < CLOSED) {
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
    owner.spend(faces.len() * faces.iter().flat_map(Polygon::points).count() / 64)?;
    if (1..faces.len()).contains(&turn_outward(faces)) {
        owner.remark(Verdict::Repaired, "made from a body whose faces were turned both ways");
    }
    Ok(())
}

/// The area by which a surface is open, as the vector areas of a closed one add up to nothing.
fn gap(faces: &[Polygon]) -> f64 {
    faces.iter().map(Polygon::vector_area).sum::<Point>().length()
}

fn combined(owner: &Entity, bodies: &[Body], holds: impl Fn(&[bool]) -> bool) -> Outcome<Vec<Polygon>> {
    owner.spend(bodies.iter().map(|body| body.triangles().len()).sum::<usize>().pow(2) / 16)?;
    combine(bodies, holds).ok_or_else(|| owner.flaw("cuts its solids into too many pieces"))
}
