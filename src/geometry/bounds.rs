use super::Point;

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub const EMPTY: Self = Self { low: Point::INFINITY, high: Point::NEG_INFINITY };

    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, p| bounds.union(Self { low: p, high: p }))
    }

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }

    pub fn is_empty(self) -> bool {
        self.low.x > self.high.x
    }

    pub fn centre(self) -> Point {
        self.low.midpoint(self.high)
    }

    pub fn size(self) -> Point {
        self.high - self.low
    }

    pub fn contains(self, other: Self) -> bool {
        self.low.cmple(other.low).all() && self.high.cmpge(other.high).all()
    }

    pub fn meets(self, other: Self) -> bool {
        self.low.cmple(other.high).all() && self.high.cmpge(other.low).all()
    }

    /// How far along the ray it comes into the box, if it does.
    #[cfg(feature = "app")]
    pub fn entry(self, ray: &super::Ray) -> Option<f64> {
        let (a, b) = ((self.low - ray.origin) / ray.direction, (self.high - ray.origin) / ray.direction);
        Some(a.min(b).max_element().max(0.0)).filter(|&entry| entry <= a.max(b).min_element())
    }
}
