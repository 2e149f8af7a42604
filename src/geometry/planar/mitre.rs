//! Where two strips meet that run along the edges at a corner.

use crate::geometry::Flat;
use crate::geometry::tolerance::{NO_LENGTH, WRITTEN_SHARE};

/// A mitre that would be longer than so many widths is not made.
const LONGEST_MITRE: f64 = 5.0;

/// From a corner to the outer corner of the first of two strips. Each has the unit normal of its edge, toward the
/// strip, and a width. Where their outer edges do not meet nearby, the first ends square.
pub(crate) fn mitre([(normal, width), (other_normal, other_width)]: [(Flat, f64); 2]) -> Flat {
    let sine = normal.perp_dot(other_normal);
    let along = match (width - other_width).abs() < NO_LENGTH {
        // Half the angle, which stays exact where the edges are nearly in line.
        true => width * sine / (1.0 + normal.dot(other_normal)),
        false if sine.abs() < WRITTEN_SHARE => 0.0,
        false => (other_width - width * normal.dot(other_normal)) / sine,
    };
    let is_near = along.abs() <= LONGEST_MITRE * width.max(other_width);
    normal * width + normal.perp() * if is_near { along } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mitre_is_as_far_from_each_edge_as_its_strip_is_wide() {
        for (degrees, widths) in [(90.0, [0.3, 0.1]), (-40.0, [0.2, 0.2]), (120.0, [0.2, 0.0]), (0.0, [0.1, 0.1])] {
            let other = Flat::from_angle(f64::to_radians(degrees));
            let corner = mitre([(Flat::X, widths[0]), (other, widths[1])]);
            assert!(Flat::new(corner.x, corner.dot(other)).distance(widths.into()) < 1e-12, "{degrees}");
        }
        assert_eq!(mitre([(Flat::X, 0.3), (Flat::X, 0.1)]), Flat::X * 0.3);
        assert_eq!(mitre([(Flat::X, 0.3), (Flat::NEG_X, 0.3)]), Flat::X * 0.3);
    }
}
