//! What a name says about the thing that bears it.

use crate::building::{Kind, key};
use crate::survey::Space;

/// The kind that the words of a name give, if any does.
///
/// The last such word counts, as in English: a `stair_door` is a door and an `exit_stair` a stair.
pub(crate) fn kind(name: &str) -> Option<Kind> {
    let (mut leading, mut last, mut is_first) = (None, None, true);
    each_word(name, |word| {
        let kind = kind_of_word(word);
        // But `door_kitchen_to_corridor` and `door_stair_2` put the kind first and the place after it.
        if std::mem::take(&mut is_first) && word != "exit" {
            leading = kind.filter(|kind| kind.is_fitting());
        }
        last = kind.or(last);
    });
    leading.or(last)
}

/// Gives a space its kind, and marks it as an exit if it is a doorway and the name calls it one.
pub(crate) fn classify(space: &mut Space, kind: Kind, name: &str) {
    space.kind = kind;
    // A `door_to_exit_stair` only leads toward the exit.
    if kind.is_doorway() && !names_a_place(name) && has_word(name, |word| word == "exit" || word == "exits") {
        space.attributes.push((key::EXIT.to_owned(), true.into()));
    }
}

/// Whether any word is one for a room, a corridor, a stair or a lift.
pub(crate) fn names_a_place(name: &str) -> bool {
    has_word(name, |word| kind_of_word(word).is_some_and(Kind::is_space))
}

fn kind_of_word(word: &str) -> Option<Kind> {
    match word.strip_suffix('s').unwrap_or(word) {
        "exit" | "doorway" => Some(Kind::Door),
        "staircase" | "stairway" | "stairwell" => Some(Kind::Stair),
        "elevator" => Some(Kind::Lift),
        "hallway" => Some(Kind::Corridor),
        // These keep a `lift_lobby` or a `stair_hall` from being taken for what it stands beside.
        "lobby" | "hall" => Some(Kind::Room),
        singular => Kind::named(singular),
    }
}

fn has_word(name: &str, is_wanted: impl Fn(&str) -> bool) -> bool {
    let mut has = false;
    each_word(name, |word| has |= is_wanted(word));
    has
}

/// The runs of letters, in lower case. A capital after a small letter starts a new word: `FrontDoor.003`.
fn each_word(name: &str, mut take: impl FnMut(&str)) {
    let (mut word, mut previous) = (String::new(), ' ');
    for letter in name.chars().chain([' ']) {
        if !word.is_empty() && (!letter.is_alphabetic() || previous.is_lowercase() && letter.is_uppercase()) {
            take(&word);
            word.clear();
        }
        match letter {
            'a'..='z' => word.push(letter),
            _ if letter.is_alphabetic() => word.extend(letter.to_lowercase()),
            _ => {}
        }
        previous = letter;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_word_gives_the_kind() {
        use Kind::*;
        let names = [
            ("door_12", Door),
            ("FrontDoor", Door),
            ("EXIT", Door),
            ("opening.003", Opening),
            ("Stairs2", Stair),
            ("stair_door", Door),
            ("door_stair_2", Door),
            ("exit_stair", Stair),
            ("Elevator A", Lift),
            ("lift_lobby", Room),
            ("hall", Room),
            ("indoor_pool", Room),
            ("upstairs", Room),
        ];
        for (name, wanted) in names {
            assert_eq!(kind(name).unwrap_or_default(), wanted, "{name}");
        }
    }

    #[test]
    fn only_a_door_that_is_called_an_exit_is_marked_as_one() {
        for (name, is_exit) in [("exit_w", true), ("FireExitDoor", true), ("door", false), ("door_exit_stair", false)] {
            let mut space = Space::default();
            classify(&mut space, Kind::Door, name);
            assert_eq!(space.attributes == [(key::EXIT.to_owned(), true.into())], is_exit, "{name}");
        }
    }
}
