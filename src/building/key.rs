//! The keys of the attributes that mean something to the program. `docs/model.md` lists them for users.

/// Text on a cell: unique, and the file's own where it came from one.
pub const ID: &str = "id";
/// Text on a cell or a side.
pub const NAME: &str = "name";
/// Text on a cell: such as "Room 3", by which it goes while it has no name. It is given out with its id.
pub const AUTO_NAME: &str = "auto_name";
/// Text on a cell: what is on its door, which tells rooms of one name apart.
pub const NUMBER: &str = "number";
/// Text on a cell: the name of a `Kind`.
pub const KIND: &str = "kind";
/// A flag on a cell.
pub const EXIT: &str = "exit";
/// Text on a doorway: the sentence in which the import says why it is an exit, or is none.
pub const EXIT_REASON: &str = "exit_reason";
/// A number on a door: the direction in which it opens, in degrees anticlockwise from X.
pub const SWING: &str = "swing";
/// Text on a door: the name of a [`Hinge`](super::Hinge).
pub const HINGE: &str = "hinge";
/// A flag on a lift that may be used to escape.
pub const EVACUATION: &str = "evacuation";
/// A flag on a doorway: there are steps up to it, which the model does not show.
pub const STEPS: &str = "steps";
/// The flags on a cell that decide where routes go, and that no class of IndoorGML tells.
pub const ROUTE_FLAGS: [&str; 4] = [EXIT, EVACUATION, STEPS, OUTDOORS];
/// A flag on a room that its file had no space for, and that the import found from the walls.
pub const FOUND: &str = "found";
/// Text on a wall, a slab or a void that the import made to fill the building: the name of its [`Part`](super::Part).
pub const PART: &str = "part";
/// Text on such a cell: the ids of the file's elements that it stands for, with spaces between them.
pub const ELEMENTS: &str = "elements";
/// Text on such a cell: the file's name for the first of those.
pub const ELEMENT_NAME: &str = "element_name";
/// A flag on a space that is in the open air, such as a terrace.
pub const OUTDOORS: &str = "outdoors";
/// The start of a key on a cell. The rest is the id of a group that the cell is in, and the text under it its name.
pub const GROUP: &str = "group:";
/// A colour on a cell or a side.
pub const COLOUR: &str = "colour";
/// A flag on a cell, which may be entered, or on a side, through which its cell may be left.
pub const PASSABLE: &str = "passable";
/// A number on a cell or a side, by which the cost of a route through it is multiplied.
pub const WEIGHT: &str = "weight";
/// A flag on a side that a file left open and the import closed. Its cell has no volume.
pub const MISSING: &str = "missing";
/// A flag on a side that is out of plane and a finished face all the same.
pub const BENT: &str = "bent";
/// The start of a key on the exterior. The rest is a storey's name, and the number under it the storey's level.
pub const STOREY: &str = "storey:";
/// A number on the exterior: the metres within which two points are one.
pub const TOLERANCE: &str = "tolerance";
/// A number on the exterior: the metres by which a flat face may leave its plane.
pub const FLATNESS: &str = "flatness";
/// Text on the exterior: the name of the reference system.
pub const CRS: &str = "crs";
/// Text on the exterior: the matrix that takes map coordinates to those of the reference system.
pub const CRS_TRANSFORM: &str = "crs_transform";
/// Text on a cell: the storey that its file named. The cell is on that storey if it stands near its level.
pub const STOREY_IN_FILE: &str = "storey";
/// A number on a cell: how many people are in it.
pub const OCCUPANTS: &str = "occupants";
/// A number on a side, or on a cell for all its sides: the minutes for which it holds a fire back.
pub const FIRE_RATING: &str = "fire_rating";
/// Text on a room: the rings around what is in the way within it.
pub const OBSTACLES: &str = "obstacles";
/// Text on a stair, or on a room that holds one: its width and the line that people take up it.
pub const STAIR_LINE: &str = "stair_line";
/// A flag on a side: no wall stands in its face, though nobody passes. A floor that ends at it has a railing.
pub const OPEN: &str = "open";
/// A flag on a void: it is the space under a pitched roof that has no thickness, and its top is that roof.
pub const ROOF: &str = "roof";
/// The start of a key whose rest names a scenario. The exterior holds its settings, and a cell its part in it.
pub const SCENARIO: &str = "scenario:";
/// The start of a key on the exterior. The rest is the number of a dimension, and the text under it its ends and offset.
pub const DIMENSION: &str = "dimension:";
/// The starts of two keys on the exterior, which end in a level. Under the first is the underlay there, as a PNG in
/// base 64, and under the second the X and Y of its lower left corner and its width.
pub const UNDERLAY: &str = "plan:";
pub const UNDERLAY_PLACE: &str = "plan-place:";
