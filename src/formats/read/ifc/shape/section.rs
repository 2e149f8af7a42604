//! The profiles that are named for letters: I, L, T, U, C and Z. Each is centred on its bounding box.
//!
//! Where a flange slopes, the text of the standard does not say at which point its thickness holds. The points here are
//! those that IfcOpenShell takes.

use super::outline::{Corner, round, sharp, with_mirror_image};
use super::profile::Measures;
use crate::formats::read::ifc::step::entity::Entity;
use crate::formats::read::ifc::trouble::Outcome;
use crate::geometry::Flat;

const LEFT_TO_RIGHT: Flat = Flat::new(-1.0, 1.0);
const BOTTOM_TO_TOP: Flat = Flat::new(1.0, -1.0);

/// One flange of an I. Its thickness holds at its tips.
#[derive(Clone, Copy)]
struct Flange {
    width: f64,
    thickness: f64,
    fillet_radius: f64,
    edge_radius: f64,
    gradient: f64,
}

/// In IFC2x3 the last attribute of an asymmetric I is its centre of gravity, where later versions have a radius.
fn has_edge_radii(asymmetric_i: &Entity) -> bool {
    const ATTRIBUTES_IN_2X3: usize = 12;
    asymmetric_i.attribute_count() > ATTRIBUTES_IN_2X3
}

impl Measures<'_> {
    pub fn i_shape(&self) -> Outcome<Vec<Corner>> {
        let flange = Flange {
            width: self.length(3)?,
            thickness: self.length(6)?,
            fillet_radius: self.radius(7)?,
            edge_radius: self.radius(8)?,
            gradient: self.gradient(9)?,
        };
        self.web_between(flange, flange)
    }

    pub fn asymmetric_i_shape(&self) -> Outcome<Vec<Corner>> {
        let bottom = Flange {
            width: self.length(3)?,
            thickness: self.length(6)?,
            fillet_radius: self.radius(7)?,
            edge_radius: if has_edge_radii(self.profile) { self.radius(11)? } else { 0.0 },
            gradient: self.gradient(12)?,
        };
        let top = Flange {
            width: self.length(8)?,
            thickness: self.length_or(9, bottom.thickness)?,
            fillet_radius: self.radius(10)?,
            edge_radius: self.radius(13)?,
            gradient: self.gradient(14)?,
        };
        self.web_between(bottom, top)
    }

    fn web_between(&self, bottom: Flange, top: Flange) -> Outcome<Vec<Corner>> {
        let (depth, web) = (self.length(4)?, self.length(5)?);
        let at_root = |flange: Flange| flange.thickness + flange.gradient * (flange.width - web) / 2.0;
        self.require(web <= bottom.width.min(top.width) && at_root(bottom) + at_root(top) < depth)?;
        let y = depth / 2.0;
        let right_half = [
            sharp(bottom.width / 2.0, -y),
            round(bottom.width / 2.0, -y + bottom.thickness, bottom.edge_radius),
            round(web / 2.0, -y + at_root(bottom), bottom.fillet_radius),
            round(web / 2.0, y - at_root(top), top.fillet_radius),
            round(top.width / 2.0, y - top.thickness, top.edge_radius),
            sharp(top.width / 2.0, y),
        ];
        Ok(with_mirror_image(&right_half, LEFT_TO_RIGHT))
    }

    /// The thickness holds halfway along each leg.
    pub fn l_shape(&self) -> Outcome<Vec<Corner>> {
        let (depth, thickness) = (self.length(3)?, self.length(5)?);
        let width = self.length_or(4, depth)?;
        let (fillet_radius, edge_radius, gradient) = (self.radius(6)?, self.radius(7)?, self.gradient(8)?);
        self.require(thickness < width.min(depth))?;
        let (x, y) = (width / 2.0, depth / 2.0);
        let root = meeting(thickness - x, -gradient, thickness - y, -gradient);
        Ok(vec![
            sharp(-x, -y),
            sharp(x, -y),
            round(x, -y + thickness - gradient * x, edge_radius),
            Corner { at: root, radius: fillet_radius },
            round(-x + thickness - gradient * y, y, edge_radius),
            sharp(-x, y),
        ])
    }

    /// The flange is on top. Its thickness holds halfway from the middle to a tip, and the web's at half the depth.
    pub fn t_shape(&self) -> Outcome<Vec<Corner>> {
        let (depth, width, web, flange) = (self.length(3)?, self.length(4)?, self.length(5)?, self.length(6)?);
        let (fillet_radius, flange_edge_radius, web_edge_radius) = (self.radius(7)?, self.radius(8)?, self.radius(9)?);
        let (web_gradient, flange_gradient) = (self.gradient(10)?, self.gradient(11)?);
        self.require(flange < depth && web < width)?;
        let (x, y) = (width / 2.0, depth / 2.0);
        let taper = flange_gradient * x / 2.0;
        let root = meeting(web / 2.0, web_gradient, y - flange - taper, flange_gradient);
        let right_half = [
            round(web / 2.0 - web_gradient * y, -y, web_edge_radius),
            Corner { at: root, radius: fillet_radius },
            round(x, y - flange + taper, flange_edge_radius),
            sharp(x, y),
        ];
        Ok(with_mirror_image(&right_half, LEFT_TO_RIGHT))
    }

    /// It opens to the right. The thickness of the flanges holds at half the width.
    pub fn u_shape(&self) -> Outcome<Vec<Corner>> {
        let (depth, width, web, flange) = (self.length(3)?, self.length(4)?, self.length(5)?, self.length(6)?);
        let (fillet_radius, edge_radius, gradient) = (self.radius(7)?, self.radius(8)?, self.gradient(9)?);
        self.require(2.0 * flange < depth && web < width)?;
        let (x, y) = (width / 2.0, depth / 2.0);
        let lower_half = [
            sharp(-x, -y),
            sharp(x, -y),
            round(x, -y + flange - gradient * x, edge_radius),
            round(-x + web, -y + flange + gradient * (x - web), fillet_radius),
        ];
        Ok(with_mirror_image(&lower_half, BOTTOM_TO_TOP))
    }

    /// A bent sheet that opens to the right, between two lips as long as its girth.
    pub fn c_shape(&self) -> Outcome<Vec<Corner>> {
        let (depth, width, wall, girth) = (self.length(3)?, self.length(4)?, self.length(5)?, self.length(6)?);
        self.require(2.0 * wall < width && wall <= girth && 2.0 * girth < depth)?;
        let inner_radius = self.radius(7)?;
        let outer_radius = if inner_radius > 0.0 { inner_radius + wall } else { 0.0 };
        let (x, y) = (width / 2.0, depth / 2.0);
        let lower_half = [
            round(-x, -y, outer_radius),
            round(x, -y, outer_radius),
            sharp(x, -y + girth),
            sharp(x - wall, -y + girth),
            round(x - wall, -y + wall, inner_radius),
            round(-x + wall, -y + wall, inner_radius),
        ];
        Ok(with_mirror_image(&lower_half, BOTTOM_TO_TOP))
    }

    /// The lower flange points to the right. The width of a flange takes in the web.
    pub fn z_shape(&self) -> Outcome<Vec<Corner>> {
        let (depth, width, web, flange) = (self.length(3)?, self.length(4)?, self.length(5)?, self.length(6)?);
        self.require(flange < depth && web < width)?;
        let (tip, y) = (width - web / 2.0, depth / 2.0);
        let lower_half = [
            sharp(-web / 2.0, -y),
            sharp(tip, -y),
            round(tip, -y + flange, self.radius(8)?),
            round(web / 2.0, -y + flange, self.radius(7)?),
        ];
        Ok([lower_half, lower_half.map(|corner| Corner { at: -corner.at, ..corner })].concat())
    }
}

/// Where the steep line `x = x0 + lean * y` meets the shallow line `y = y0 + rise * x`.
fn meeting(x0: f64, lean: f64, y0: f64, rise: f64) -> Flat {
    let x = (x0 + lean * y0) / (1.0 - lean * rise);
    Flat::new(x, y0 + rise * x)
}
