//! The models that come with the program.

use crate::app::document::Document;
use crate::building::Building;
use crate::formats::Progress;

pub struct Sample {
    pub title: &'static str,
    script: &'static str,
}

pub static SAMPLES: [Sample; 4] = [
    Sample { title: "House", script: include_str!("../../../assets/house.dhe") },
    Sample { title: "Office", script: include_str!("../../../assets/office.dhe") },
    Sample { title: "School", script: include_str!("../../../assets/school.dhe") },
    Sample { title: "Campus", script: include_str!("../../../assets/campus.dhe") },
];

impl Sample {
    pub fn make(&self, progress: &Progress) -> Result<Document, String> {
        let (mut building, lines) = (Building::new(), self.script.lines().count());
        for (done, line) in self.script.lines().enumerate() {
            progress.begin("Drawing", done as f32 / lines as f32).map_err(|_| String::new())?;
            building.run(line).map_err(|error| format!("{}: {}", self.title, error.cause))?;
        }
        // Its history starts here, as that of a file does.
        Ok(Document::new(Building::from_complex(building.complex().clone()), self.title))
    }
}
