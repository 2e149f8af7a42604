//! One record with its attributes, which are known by their places: see `schema`.

use super::parameter::Parameter;
use super::{File, Record, escapes};
use crate::formats::read::ifc::trouble::{Outcome, Remarks, Trouble};
use crate::survey::Verdict;
use std::rc::Rc;

/// Each cut of a solid is one reference deeper, but those chains are followed without nesting.
pub(crate) const DEEPEST: usize = 64;

pub(crate) struct Entity<'a> {
    file: &'a File<'a>,
    pub record: Record<'a>,
    /// In capitals and without `IFC`: `SPACE`.
    class: String,
    values: Vec<Parameter<'a>>,
    trail: Rc<Trail>,
}

/// The references by which an entity was reached, from itself back.
struct Trail {
    number: u64,
    before: Option<Rc<Self>>,
}

impl<'a> Entity<'a> {
    pub fn new(file: &'a File<'a>, record: Record<'a>, values: Vec<Parameter<'a>>) -> Self {
        let class = record.class.get(3..).unwrap_or_default().to_ascii_uppercase();
        Self { file, record, class, values, trail: Rc::new(Trail { number: record.number, before: None }) }
    }

    pub fn class(&self) -> &str {
        &self.class
    }

    pub fn value(&self, place: usize) -> &Parameter<'a> {
        self.values.get(place).unwrap_or(&Parameter::Unset)
    }

    pub fn attribute_count(&self) -> usize {
        self.values.len()
    }

    /// Empty if it is not set.
    pub fn text(&self, place: usize) -> String {
        match self.value(place).untyped() {
            Parameter::Text(written) => escapes::decode(written).trim().to_owned(),
            _ => String::new(),
        }
    }

    /// Whether an enumeration has this value. Booleans are `T` and `F`.
    pub fn says(&self, place: usize, choice: &str) -> bool {
        matches!(self.value(place).untyped(), Parameter::Choice(given) if given.eq_ignore_ascii_case(choice))
    }

    pub fn number(&self, place: usize) -> Outcome<f64> {
        self.value(place).number().ok_or_else(|| self.flaw(&format!("has no usable number as attribute {}", place + 1)))
    }

    pub fn numbers(&self, list: &Parameter) -> Outcome<Vec<f64>> {
        list.items()
            .iter()
            .map(|item| item.number().ok_or_else(|| self.flaw("has a list with an unusable number")))
            .collect()
    }

    /// The members of `among` that a list of indices names, counting from 1.
    pub fn indexed<T: Copy>(&self, list: &Parameter, among: &[T]) -> Outcome<Vec<T>> {
        let member = |index: f64| {
            let found = (index as usize).checked_sub(1).and_then(|place| among.get(place));
            found.copied().ok_or_else(|| self.flaw(&format!("uses point {index}, but there are {}", among.len())))
        };
        self.numbers(list)?.into_iter().map(member).collect()
    }

    /// The numbers of the records that an attribute refers to.
    pub fn references(&self, place: usize) -> impl Iterator<Item = u64> {
        self.value(place)
            .items()
            .iter()
            .filter_map(|item| if let &Parameter::Reference(n) = item { Some(n) } else { None })
    }

    /// Whether an attribute refers to anything.
    pub fn has(&self, place: usize) -> bool {
        self.references(place).next().is_some()
    }

    pub fn child(&self, place: usize) -> Outcome<Self> {
        self.optional(place)?.ok_or_else(|| self.flaw(&format!("refers to nothing in attribute {}", place + 1)))
    }

    pub fn optional(&self, place: usize) -> Outcome<Option<Self>> {
        self.references(place).next().map(|number| self.follow(number)).transpose()
    }

    /// The children of a child, or none if there is no such child.
    pub fn grandchildren(&self, place: usize, place_in_child: usize) -> Outcome<Vec<Self>> {
        self.optional(place)?.map_or(Ok(Vec::new()), |child| child.children(place_in_child))
    }

    pub fn children(&self, place: usize) -> Outcome<Vec<Self>> {
        self.references(place).map(|number| self.follow(number)).collect()
    }

    pub fn follow(&self, number: u64) -> Outcome<Self> {
        let trail = std::iter::successors(Some(&self.trail), |trail| trail.before.as_ref());
        for (depth, earlier) in trail.enumerate() {
            if earlier.number == number {
                return Err(self.record.refusal(&format!("refers to #{number}, which leads back to it in a loop")));
            } else if depth > DEEPEST {
                return Err(self.record.refusal(&format!("lies more than {DEEPEST} references deep")));
            }
        }
        Ok(Self { trail: Rc::new(Trail { number, before: Some(self.trail.clone()) }), ..self.related(number)? })
    }

    /// Another entity, which is no part of this one and so may refer back to it.
    pub fn related(&self, number: u64) -> Outcome<Self> {
        let missing = || self.flaw(&format!("refers to #{number}, which is not in the file"));
        if self.file.is_ambiguous(number) {
            self.remark(Verdict::Guessed, "that use a record which is defined twice");
        }
        self.file.entity(self.file.record(number).ok_or_else(missing)?)
    }

    /// Counts work on this entity against the file's budget.
    pub fn spend(&self, amount: usize) -> Outcome<()> {
        self.file.spend(amount, self.record)
    }

    /// Counts so many points that are made from it.
    pub fn make(&self, points: usize) -> Outcome<()> {
        self.file.make(points, self.record)
    }

    /// Says something in the report of the product that is being read. `what` follows a plural, such as "Spaces".
    pub fn remark(&self, verdict: Verdict, what: &str) {
        self.file.remarks.borrow_mut().insert((verdict, what.to_owned()));
    }

    /// Reads something whose result is to be kept for other products, and gives the remarks that go with it.
    pub fn with_remarks<T>(&self, read: impl FnOnce() -> Outcome<T>) -> Outcome<(T, Remarks)> {
        let earlier = self.file.remarks.take();
        let outcome = read();
        let remarks = self.file.remarks.replace(earlier);
        Ok((outcome?, remarks))
    }

    pub fn flaw(&self, cause: &str) -> Trouble {
        self.record.flaw(cause)
    }

    pub fn unknown(&self) -> Trouble {
        self.flaw(&format!("is an {}, which cannot be read here", self.record.class))
    }
}
