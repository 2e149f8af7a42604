//! What a student can do, as lines of a lesson.

use super::{Search, Walk, read_path};
use crate::building::Building;
use crate::complex::{Cursor, Element, Step};
use crate::edit::Address;
use crate::structures::Structure;

/// All that a student has in hand besides the model.
#[derive(Clone, Debug, Default)]
pub(crate) struct Desk {
    pub walk: Walk,
    /// Whether steps stop on bridges.
    pub bridges: bool,
    pub selected: Option<Element>,
    pub dual_in_front: bool,
    pub bundle_is_open: bool,
    /// How many cells Dijkstra's algorithm has settled.
    pub rounds: usize,
    pub structure: Option<Structure>,
    pub answer: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Act {
    New,
    /// A line of script.
    Edit(String),
    Stand(String),
    Walk(Vec<Step>),
    /// The kind of element, and which.
    Select(String, String),
    Swap,
    OpenBundle,
    /// Up to so many cells in all.
    Settle(usize),
    Compare(Structure),
    Answer(String),
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim()))
}

impl Act {
    pub(super) fn read(text: &str) -> Result<Self, String> {
        let (word, rest) = first_word(text);
        Ok(match (word.to_lowercase().as_str(), rest) {
            ("new", "") => Self::New,
            ("swap", "") => Self::Swap,
            ("bundle", "") => Self::OpenBundle,
            ("stand", _) => Self::Stand(rest.to_owned()),
            ("walk", _) => Self::Walk(read_path(rest)?),
            ("select", _) => Self::Select(first_word(rest).0.to_lowercase(), first_word(rest).1.to_owned()),
            ("settle", "all") => Self::Settle(usize::MAX),
            ("settle", _) => {
                Self::Settle(rest.parse().map_err(|_| format!("expected a number or all, found {rest:?}"))?)
            }
            ("structure", _) => Self::Compare(structure(rest)?),
            ("answer", _) => Self::Answer(rest.to_owned()),
            _ => Self::Edit(text.to_owned()),
        })
    }

    /// The first word of an edit, which names its tool.
    pub fn command(&self) -> Option<&str> {
        if let Self::Edit(line) = self { Some(first_word(line).0) } else { None }
    }

    /// Does the act, except that a walk and a search are left to [`Self::go_on`], so that they can be watched.
    pub fn begin(&self, building: &mut Building, desk: &mut Desk) -> Result<(), String> {
        match self {
            Self::New => (*building, *desk) = (Building::new(), Desk { bridges: desk.bridges, ..Desk::default() }),
            Self::Edit(line) => {
                building.run(line).map_err(|error| error.cause)?;
                desk.walk.restart(building.complex());
                desk.selected.take_if(|element| !building.complex().contains(*element));
            }
            Self::Stand(place) => desk.walk = Walk::from(half_edge(building, place)?.id()),
            Self::Walk(_) if desk.walk.here().is_none() => return Err("stand on a half-edge before walking".to_owned()),
            Self::Walk(steps) => desk.walk.plan(building.complex(), steps, !desk.bridges),
            Self::Select(kind, which) => desk.selected = Some(element(building, kind, which)?),
            Self::Swap => desk.dual_in_front ^= true,
            Self::OpenBundle => desk.bundle_is_open = true,
            Self::Settle(_) => {}
            Self::Compare(structure) => desk.structure = Some(*structure),
            Self::Answer(answer) => desk.answer = Some(answer.clone()),
        }
        Ok(())
    }

    /// Takes one step of a walk or one round of a search. Returns whether there was one to take.
    pub fn go_on(&self, building: &Building, desk: &mut Desk) -> bool {
        match *self {
            Self::Walk(_) if desk.walk.has_more() => desk.walk.forward(),
            Self::Settle(most) if desk.rounds < most && !Search::after(building, desk.rounds).queue().is_empty() => {
                desk.rounds += 1
            }
            _ => return false,
        }
        true
    }

    pub(super) fn perform(&self, building: &mut Building, desk: &mut Desk) -> Result<(), String> {
        self.begin(building, desk)?;
        while self.go_on(building, desk) {}
        Ok(())
    }
}

/// Written as in a script, or with its cell: `0,0,0>4,0,0 in Hall`.
fn half_edge<'a>(building: &'a Building, place: &str) -> Result<Cursor<'a>, String> {
    let (word, rest) = first_word(place);
    let address =
        Address::parse(word).ok_or_else(|| format!("expected a half-edge such as 0,0,0>4,0,0, found {word:?}"))?;
    let e = building.complex().at(address.find(building).map_err(|error| error.to_string())?);
    match first_word(rest) {
        ("", _) => Ok(e),
        ("in", name) => {
            let cell = building.find_as_scripted(name.trim_matches('"'));
            e.radial().find(|e| Some(e.cell()) == cell).ok_or_else(|| format!("there is no half-edge {place}"))
        }
        _ => Err(format!("expected `in` and the name of a cell, found {rest:?}")),
    }
}

fn element(building: &Building, kind: &str, which: &str) -> Result<Element, String> {
    Ok(match kind {
        "vertex" => half_edge(building, which)?.vertex().into(),
        "edge" => Element::Edge(half_edge(building, which)?.id()),
        "side" => Element::Side(half_edge(building, which)?.id()),
        "cell" => building
            .find_as_scripted(which.trim_matches('"'))
            .ok_or_else(|| format!("no cell is called {which:?}"))?
            .into(),
        _ => return Err(format!("expected vertex, edge, side or cell, found {kind:?}")),
    })
}

fn structure(title: &str) -> Result<Structure, String> {
    let found = Structure::ALL.into_iter().find(|structure| structure.title().eq_ignore_ascii_case(title));
    found.ok_or_else(|| format!("expected one of {:?}, found {title:?}", Structure::ALL.map(Structure::title)))
}
