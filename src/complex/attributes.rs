//! Named values on vertices, edges, sides and cells.

use super::refusal::require;
use super::{Complex, Element, HalfEdge, Refusal};
use std::sync::Arc;

/// The value of an attribute.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Any text.
    Text(String),
    /// A finite number.
    Number(f64),
    /// Yes or no.
    Flag(bool),
    /// Red, green and blue, in sRGB.
    Colour([u8; 3]),
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

/// The attributes of one element, in the order of their keys. Copies share their memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attributes(Option<Arc<[(String, Value)]>>);

static NO_ATTRIBUTES: Attributes = Attributes(None);

impl Attributes {
    /// The value under a key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.iter().find(|&(name, _)| name == key).map(|(_, value)| value)
    }

    /// Every key with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().flat_map(|entries| entries.iter()).map(|(key, value)| (key.as_str(), value))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// A later entry replaces an earlier one of the same key.
    pub(crate) fn from_entries(entries: impl IntoIterator<Item = (String, Value)>) -> Self {
        let mut sorted: Vec<_> = entries.into_iter().collect();
        sorted.reverse();
        sorted.sort_by(|a, b| a.0.cmp(&b.0));
        sorted.dedup_by(|a, b| a.0 == b.0);
        Self((!sorted.is_empty()).then(|| sorted.into()))
    }

    pub(crate) fn with(&self, key: &str, value: Option<Value>) -> Self {
        let others = self.iter().filter(|&(name, _)| name != key).map(|(name, value)| (name.to_owned(), value.clone()));
        Self::from_entries(others.chain(value.map(|value| (key.to_owned(), value))))
    }

    pub(crate) fn text(&self, key: &str) -> Option<&str> {
        if let Value::Text(text) = self.get(key)? { Some(text) } else { None }
    }

    pub(crate) fn number(&self, key: &str) -> Option<f64> {
        if let Value::Number(number) = self.get(key)? { Some(*number) } else { None }
    }

    pub(crate) fn flag(&self, key: &str) -> Option<bool> {
        if let Value::Flag(flag) = self.get(key)? { Some(*flag) } else { None }
    }

    pub(crate) fn colour(&self, key: &str) -> Option<[u8; 3]> {
        if let Value::Colour(colour) = self.get(key)? { Some(*colour) } else { None }
    }
}

impl Complex {
    /// The attributes of an element. A dual half-edge stands for its primal partner.
    pub fn attributes(&self, element: impl Into<Element>) -> &Attributes {
        let element = match element.into() {
            Element::Edge(e) => Element::Edge(e.primal()),
            Element::Side(e) => Element::Side(e.primal()),
            other => other,
        };
        self.attributes.get(&element).unwrap_or(&NO_ATTRIBUTES)
    }

    /// Sets one attribute, or with `None` removes it. The two sides of a face are set apart.
    ///
    /// ```
    /// # use dhe::{Point, complex::{Complex, Element, Value}};
    /// let mut complex = Complex::new();
    /// let front = complex.make_face(&[Point::ZERO, Point::X, Point::Y])?;
    /// complex.set_attribute(Element::Side(front), "paint", Some(Value::Colour([200, 0, 0])))?;
    /// assert!(complex.at(front).next_f().side_attributes().get("paint").is_some());
    /// assert!(complex.at(front).adjacent().side_attributes().is_empty());
    /// # Ok::<(), dhe::complex::Refusal>(())
    /// ```
    pub fn set_attribute(
        &mut self,
        element: impl Into<Element>,
        key: &str,
        value: Option<Value>,
    ) -> Result<(), Refusal> {
        let element = element.into();
        require(self.contains(element), Refusal::Gone)?;
        require(!matches!(value, Some(Value::Number(number)) if !number.is_finite()), Refusal::NotFinite)?;
        self.put_attributes(element, self.attributes(element).with(key, value));
        Ok(())
    }

    /// Replaces all the attributes of a living element.
    pub(crate) fn put_attributes(&mut self, element: Element, attributes: Attributes) {
        let holders: Vec<Element> = match element {
            Element::Edge(e) => self.at(e.primal()).edge_half_edges().map(|h| Element::Edge(h.id())).collect(),
            Element::Side(e) => self.at(e.primal()).face_loop().map(|h| Element::Side(h.id())).collect(),
            other => vec![other],
        };
        for holder in holders {
            self.write_attributes(holder, attributes.clone());
        }
    }

    /// Gives both sides of the face of `e`, which may have grown, the attributes that `e` holds.
    pub(super) fn spread_over_face(&mut self, e: HalfEdge) {
        for side in [e, self.at(e).mirror().id()].map(Element::Side) {
            self.put_attributes(side, self.attributes(side).clone());
        }
    }

    /// Gives the edge of `e`, which may have gained faces, the attributes that `e` holds.
    pub(super) fn spread_over_edge(&mut self, e: HalfEdge) {
        self.put_attributes(Element::Edge(e), self.attributes(Element::Edge(e)).clone());
    }
}
