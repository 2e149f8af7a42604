//! The one public entry: all that can be asked about the escape from a building in one scenario.

use super::{Critical, Evacuation, Route, Routes, Walk, Walks, has_ruled_out_ways, occupants};
use crate::building::{Building, Scenario};
use crate::complex::Cell;
use std::collections::BTreeMap;

/// The ways out of every cell of a building in one scenario.
///
/// ```
/// use dhe::building::{Building, Scenario};
/// use dhe::escape::Analysis;
///
/// let mut building = Building::new();
/// building.run("box 0 0 0  20 2 3 ; door 20 1 0  1 2")?;
/// let corridor = building.find("cell-1").unwrap();
/// let analysis = Analysis::new(&building, &Scenario::default());
/// let way = analysis.way_out(corridor).unwrap();
/// assert_eq!((way.walk_length.round(), way.travel_distance.round()), (10.0, 20.0));
/// assert_eq!(analysis.walk(corridor).unwrap().line().last().unwrap().x, 20.0);
/// # Ok::<(), dhe::edit::ScriptError>(())
/// ```
#[derive(Debug)]
pub struct Analysis<'a> {
    building: &'a Building,
    scenario: Scenario,
    walks: Walks,
    routes: Routes,
}

/// How the people in a cell get to safety.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WayOut {
    /// Every cell that the walking line runs in, from the start to the goal.
    pub cells: Vec<Cell>,
    /// In metres, from the floor under the cell's node.
    pub walk_length: f64,
    /// In metres, from the cell's farthest point.
    pub travel_distance: f64,
    /// The cells in which the line climbs by flights that the model does not show.
    pub supposed_climbs: Vec<Cell>,
}

/// The way out for when the first is lost. It may leave the room by the same door, and then shares no other.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SecondRoute {
    /// Every cell that its walking line runs in.
    pub cells: Vec<Cell>,
    /// In metres, from the floor under the cell's node.
    pub walk_length: f64,
}

impl<'a> Analysis<'a> {
    /// Searches once for all cells. A clearance that is out of range is taken as the nearest that is not.
    pub fn new(building: &'a Building, scenario: &Scenario) -> Self {
        let walks = Walks::of(building, scenario);
        let routes = Routes::under(building, &walks.conditions);
        Self { building, scenario: scenario.clone(), walks, routes }
    }

    /// The building that it is of.
    pub fn building(&self) -> &'a Building {
        self.building
    }

    /// What was asked.
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    pub(crate) fn walks(&self) -> &Walks {
        &self.walks
    }

    /// False if routes are to end at the exits and the model has none.
    pub fn has_goal(&self) -> bool {
        !self.walks.conditions.ends_at_exits || self.building.cells().any(|cell| self.building.is_exit(cell))
    }

    /// Whether a door or an opening is left unused because nobody could walk it. [`crate::check`] says which and why.
    pub fn has_ruled_out_ways(&self) -> bool {
        has_ruled_out_ways(self.building)
    }

    /// None if the cell is trapped, or no walking line can be found.
    pub fn way_out(&self, start: Cell) -> Option<WayOut> {
        let reach = self.walks.reach(start)?;
        Some(WayOut {
            cells: self.walks.cells_met(start),
            walk_length: reach.walk_length,
            travel_distance: reach.travel_distance,
            supposed_climbs: self.walks.supposed_climbs(start),
        })
    }

    /// The line from the floor under a cell's node.
    pub fn walk(&self, start: Cell) -> Option<Walk> {
        self.walks.from(start)
    }

    /// The line that the travel distance measures.
    pub fn longest_walk(&self, start: Cell) -> Option<Walk> {
        self.walks.longest_walk(start)
    }

    /// The papers' route, from node to node of the dual. It may take another way than the walk.
    pub fn route(&self, start: Cell) -> Option<Route> {
        self.routes.from(start)
    }

    /// The line of the second route from a cell. None if there is no first route or no other.
    pub fn second_walk(&self, start: Cell) -> Option<Walk> {
        self.walks.second(start)
    }

    /// For each of the cells that has one. Cells along one corridor share a search, so ask for all at once.
    pub fn second_routes(&self, starts: &[Cell]) -> BTreeMap<Cell, SecondRoute> {
        let read = |walks: &Walks, start: Cell| {
            Some(SecondRoute { walk_length: walks.length(start)?, cells: walks.cells_met(start) })
        };
        self.walks.seconds(starts, read)
    }

    /// The cells whose loss traps someone, the worst first.
    pub fn critical_cells(&self) -> Vec<Critical> {
        self.walks.critical()
    }

    /// The people through each door, and the time to leave.
    pub fn evacuation(&self) -> Evacuation {
        let occupants = occupants(self.building, &self.walks.floors, self.scenario.settings.area_per_person);
        self.walks.evacuation(&occupants)
    }
}
