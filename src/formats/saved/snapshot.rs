//! A model as it was at one moment, for another thread to write.

use super::ron;
use crate::building::Building;
use crate::complex::Complex;
use crate::formats::{Fault, FileError, disk, extension};
use crate::geometry::Point;
use std::ops::Deref;
use std::path::Path;

/// All that a saved model holds. Without the shapes and the history it is quick to copy.
pub(crate) struct Snapshot {
    complex: Complex,
    origin: Point,
}

impl Snapshot {
    /// Lets go of the building at once, so that its owner need not copy it to go on editing.
    pub fn of(building: impl Deref<Target = Building>) -> Self {
        Self { complex: building.complex().clone(), origin: building.origin() }
    }

    /// As [`crate::formats::save`].
    pub fn save(self, path: &Path) -> Result<(), FileError> {
        if extension(path) == "ron" {
            disk::write_keeping_previous(path, self.as_ron(path)?.as_bytes())
        } else {
            crate::formats::save(&Building::placed(self.complex, self.origin), path)
        }
    }

    /// Writes RON and keeps no previous version.
    pub fn overwrite(&self, path: &Path) -> Result<(), FileError> {
        disk::write_atomically(path, self.as_ron(path)?.as_bytes())
    }

    fn as_ron(&self, path: &Path) -> Result<String, FileError> {
        // What could not be opened again must not replace a file that can.
        let sound = self.complex.validate().map_err(|why| Fault::new(format!("the model is inconsistent: {why}")));
        sound.and_then(|()| ron::write_complex(&self.complex, self.origin)).map_err(|fault| fault.in_file(path))
    }
}
