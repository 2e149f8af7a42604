//! A way from half-edge to half-edge, which can be gone through forward and back.

use crate::complex::{Complex, Element, HalfEdge, Step};

/// The papers' letters for a stored pointer, and the name of any other step.
pub(crate) fn abbreviation(step: Step) -> &'static str {
    match step {
        Step::Sym => "S",
        Step::NextV => "NV",
        Step::NextF => "NF",
        Step::Dual => "D",
        Step::PrevV => "PrevV",
        Step::PrevF => "PrevF",
        Step::Adjacent => "Adjacent",
        Step::NextE => "NextE",
        Step::PrevE => "PrevE",
    }
}

/// Such as `D.NF.D.S` or `e.Sym.NextF`, in any case, with dots, commas or spaces between.
pub(crate) fn read_path(text: &str) -> Result<Vec<Step>, String> {
    use Step::*;
    let words = text.split(|c: char| c.is_whitespace() || ".,".contains(c)).filter(|word| !word.is_empty());
    let mut words = words.peekable();
    words.next_if_eq(&"e");
    let step = |word: &str| {
        let is_named = |step: &Step| {
            [abbreviation(*step), &format!("{step:?}")].iter().any(|name| name.eq_ignore_ascii_case(word))
        };
        let found = [Sym, NextV, NextF, Dual, PrevV, PrevF, Adjacent, NextE, PrevE].into_iter().find(is_named);
        found.ok_or_else(|| format!("{word:?} is no step: use S, NV, NF, D, or a name such as Adjacent"))
    };
    let steps: Vec<Step> = words.map(step).collect::<Result<_, _>>()?;
    if steps.is_empty() { Err("a path needs a step, as in D.NF.D.S".to_owned()) } else { Ok(steps) }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Walk {
    /// Every place, with the step that leads there. The first has none.
    places: Vec<(Option<Step>, HalfEdge)>,
    /// Which is the present one. Those after it are yet to be gone through.
    at: usize,
}

impl Walk {
    pub fn from(start: HalfEdge) -> Self {
        Self { places: vec![(None, start)], at: 0 }
    }

    pub fn here(&self) -> Option<HalfEdge> {
        self.places.get(self.at).map(|&(_, e)| e)
    }

    /// From the start to the present place.
    pub fn trail(&self) -> impl DoubleEndedIterator<Item = HalfEdge> + '_ {
        self.places.iter().take(self.at + 1).map(|&(_, e)| e)
    }

    /// All the steps, and how many of them have been taken.
    pub fn steps(&self) -> (Vec<Step>, usize) {
        (self.places.iter().filter_map(|&(step, _)| step).collect(), self.at)
    }

    /// Puts steps ahead, in place of those that were there.
    pub fn plan(&mut self, complex: &Complex, steps: &[Step], over_bridges: bool) {
        let Some(mut e) = self.here().map(|e| complex.at(e)) else { return };
        self.places.truncate(self.at + 1);
        for &step in steps {
            e = if over_bridges { e.step_over_bridges(step) } else { e.step(step) };
            self.places.push((Some(step), e.id()));
        }
    }

    /// Starts afresh from here, with one step repeated ahead until it comes back: a star, a loop or a bundle.
    pub fn plan_round(&mut self, complex: &Complex, step: Step, over_bridges: bool) {
        let Some(start) = self.here() else { return };
        *self = Self::from(start);
        // From a bridge, steps that pass over bridges would never come back.
        let over_bridges = over_bridges && !complex.at(start).is_bridge_edge() && !complex.at(start).is_bridge_face();
        let mut seen = rustc_hash::FxHashSet::default();
        while self.here().is_some_and(|e| seen.insert(e)) {
            self.plan(complex, &[step], over_bridges);
            self.forward();
        }
        self.at = 0;
    }

    pub fn has_more(&self) -> bool {
        self.at + 1 < self.places.len()
    }

    pub fn forward(&mut self) {
        self.at += usize::from(self.has_more());
    }

    pub fn back(&mut self) {
        self.at = self.at.saturating_sub(1);
    }

    pub fn rewind(&mut self) {
        self.at = 0;
    }

    /// After an edit the same steps may lead elsewhere, so only the present place is kept, if it is still there.
    pub fn restart(&mut self, complex: &Complex) {
        *self = self.here().filter(|&e| complex.contains(Element::Edge(e))).map(Self::from).unwrap_or_default();
    }
}
