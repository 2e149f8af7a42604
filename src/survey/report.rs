//! What an import did besides copying, so that nothing is guessed silently.

use crate::geometry::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Read,
    /// Brought into metres, east and north, as its reference system demands.
    Converted,
    Repaired,
    Guessed,
    LeftOut,
    /// Kept as it is, though it is wrong.
    Broken,
}

/// One kind of thing that happened, and to which cells.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Finding {
    pub verdict: Verdict,
    /// Reads well with the count after it: "Solids turned right side out".
    pub what: String,
    pub count: usize,
    /// The ids of the cells concerned, where there are any.
    pub ids: Vec<String>,
    /// Where each case is, in the building's coordinates, for those that have a more exact place than their cells.
    pub places: Vec<Point>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Report {
    pub findings: Vec<Finding>,
    /// The id of each cell, with the place in the survey of the space that it came from.
    pub sources: Vec<(String, usize)>,
    /// The unit that the sizes of the doors and rooms point to, where the file was read in metres for want of one.
    pub likely_unit: Option<Unit>,
}

/// A unit of length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit {
    /// In the plural.
    pub name: &'static str,
    pub metres: f64,
}

impl Report {
    /// Whether the import did more than read, or has a doubt.
    #[cfg(feature = "app")]
    pub fn needs_attention(&self) -> bool {
        self.likely_unit.is_some() || self.findings.iter().any(|finding| finding.verdict != Verdict::Read)
    }

    /// Adds the findings of another report, and sums the counts of those that both have.
    pub fn append(&mut self, other: Self) {
        for finding in other.findings {
            match self.findings.iter_mut().find(|own| own.verdict == finding.verdict && own.what == finding.what) {
                Some(own) => {
                    own.count += finding.count;
                    own.ids.extend(finding.ids);
                    own.places.extend(finding.places);
                }
                None => self.findings.push(finding),
            }
        }
    }

    /// Counts one more case of `what`, which concerns the cells with these ids.
    pub fn note(&mut self, verdict: Verdict, what: &str, ids: &[&str]) {
        self.note_at(verdict, what, ids, None);
    }

    pub fn note_at(&mut self, verdict: Verdict, what: &str, ids: &[&str], at: Option<Point>) {
        let known = self.findings.iter().position(|finding| finding.verdict == verdict && finding.what == what);
        let place = known.unwrap_or_else(|| {
            self.findings.push(Finding {
                verdict,
                what: what.to_owned(),
                count: 0,
                ids: Vec::new(),
                places: Vec::new(),
            });
            self.findings.len() - 1
        });
        self.findings[place].count += 1;
        self.findings[place].places.extend(at);
        // One cell may have thousands of cases, and a long id.
        let known = &mut self.findings[place].ids;
        if !matches!(ids, [id] if known.last().is_some_and(|last| last == id)) {
            known.extend(ids.iter().map(|&id| id.to_owned()));
        }
    }
}
