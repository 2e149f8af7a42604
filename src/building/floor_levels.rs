//! The heights of the rooms' floors, kept up to date so that the storeys are known without a look at every cell.

use std::collections::BTreeMap;

/// The floors under the name of the storey that their file puts them on, which is empty if it names none.
#[derive(Clone, Debug, Default)]
pub(super) struct FloorLevels(BTreeMap<String, Heights>);

/// Each with the number of floors that lie at it.
#[derive(Clone, Debug, Default)]
pub(super) struct Heights(BTreeMap<Height, usize>);

impl FloorLevels {
    pub fn add(&mut self, storey_in_file: &str, height: f64) {
        let heights = self.0.entry(storey_in_file.to_owned()).or_default();
        *heights.0.entry(Height::of(height)).or_default() += 1;
    }

    pub fn remove(&mut self, storey_in_file: &str, height: f64) {
        let Some(Heights(heights)) = self.0.get_mut(storey_in_file) else { return };
        if let Some(count @ 2..) = heights.remove(&Height::of(height)) {
            heights.insert(Height::of(height), count - 1);
        }
    }

    pub fn by_storey_in_file(&self) -> impl Iterator<Item = (&str, &Heights)> {
        self.0.iter().map(|(name, heights)| (name.as_str(), heights))
    }
}

impl Heights {
    /// Those at `lowest` and above, from there up.
    pub fn from(&self, lowest: f64) -> impl Iterator<Item = f64> {
        self.0.range(Height::of(lowest)..).map(|(height, _)| height.metres())
    }
}

/// A height that can be a key. As whole numbers, the bits of those below zero run the wrong way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Height(i64);

impl Height {
    fn of(metres: f64) -> Self {
        Self(Self::turned(metres.to_bits() as i64))
    }

    fn metres(self) -> f64 {
        f64::from_bits(Self::turned(self.0) as u64)
    }

    fn turned(bits: i64) -> i64 {
        if bits < 0 { bits ^ i64::MAX } else { bits }
    }
}
