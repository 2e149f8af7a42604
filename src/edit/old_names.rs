//! Warnings for a script in which a name such as "Room 7" could mean two cells.

use super::{Cells, Command, Draw, MeasureEdit, Target, Transform};
use crate::building::Building;

impl Command {
    /// The ids or names by which it gives cells.
    fn cell_names(&self) -> &[String] {
        match self {
            Self::Set { target: Target::Cell(name), .. }
            | Self::Draw(
                Draw::Erase(Target::Cell(name))
                | Draw::Refit { cell: name, .. }
                | Draw::SettleOverlap { room: name, .. }
                | Draw::Measure(MeasureEdit::Resize { room: name, .. }),
            ) => std::slice::from_ref(name),
            Self::Draw(Draw::Transform(Transform { cells: Cells::These(names), .. })) => names,
            _ => &[],
        }
    }
}

/// For the commands of a line, before they are applied.
pub(super) fn warnings(building: &Building, commands: &[Command]) -> Vec<String> {
    let warning = |name: &String| {
        let (meant, shown) = (building.find_as_scripted(name)?, building.find(name)?);
        let [meant_id, shown_id] = [meant, shown].map(|cell| building.id(cell));
        (meant != shown).then(|| {
            format!(
                "{name:?} is taken for {meant_id}, as in release 0.4.0, though that is now {:?}; for the cell that is \
                 now {name:?}, write {shown_id}",
                building.name(meant)
            )
        })
    };
    commands.iter().flat_map(Command::cell_names).filter_map(warning).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_name_that_could_mean_two_cells_is_warned_of() {
        let mut building = Building::new();
        let script = r#"box 0 0 0  4 4 3 ; door 2 0 0  1 2 ; box 4 0 0  8 4 3 ; box 8 0 0  12 4 3
            set cell "Room 1" a 1 ; set cell "Room 2" a 1 ; set cell "Room 4" a 1
            set cell "Room 3" a 2"#;
        building.run(script).unwrap();
        let [(3, warning)] = building.script_warnings() else { panic!("{:?}", building.script_warnings()) };
        assert!(warning.contains("taken for cell-3") && warning.ends_with("write cell-4"), "{warning}");
    }
}
