//! What an import did besides copying, so that nothing is guessed silently.

use crate::geometry::Point;

/// What an import did with a part of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Verdict {
    /// Taken as it is.
    Read,
    /// Brought into metres, east and north, as its reference system demands.
    Converted,
    /// Wrong in the file, and put right.
    Repaired,
    /// Supposed, because the file does not say.
    Guessed,
    /// Not in the building.
    LeftOut,
    /// Kept as it is, though it is wrong.
    Broken,
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Read => "read",
            Self::Converted => "converted",
            Self::Repaired => "repaired",
            Self::Guessed => "guessed",
            Self::LeftOut => "left out",
            Self::Broken => "broken",
        })
    }
}

/// One kind of thing that happened, and to which cells.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// What was done.
    pub verdict: Verdict,
    /// Reads well with the count after it: "Solids turned right side out".
    pub what: String,
    /// How many cases there were.
    pub count: usize,
    /// The ids of the cells concerned, where there are any.
    pub ids: Vec<String>,
    /// Where each case is, in the building's coordinates, for those that have a more exact place than their cells.
    pub places: Vec<Point>,
}

/// What an import read, converted, repaired, guessed and left out.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// In the order in which they first came up.
    pub findings: Vec<Finding>,
    /// The id of each cell, with the place in the survey of the space that it came from.
    pub(crate) sources: Vec<(String, usize)>,
    /// The unit that the sizes of the doors and rooms point to, where the file was read in metres for want of one.
    pub likely_unit: Option<Unit>,
}

/// A unit of length.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unit {
    /// In the plural.
    pub name: &'static str,
    /// Its length, which is the [`scale`](crate::formats::Options::scale) for a file in this unit.
    pub metres: f64,
}

impl Report {
    /// Whether the import did more than read, or has a doubt.
    #[cfg(feature = "app")]
    pub(crate) fn needs_attention(&self) -> bool {
        self.likely_unit.is_some() || self.findings.iter().any(|finding| finding.verdict != Verdict::Read)
    }

    /// Adds the findings of another report, and sums the counts of those that both have.
    pub(crate) fn append(&mut self, other: Self) {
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
    pub(crate) fn note(&mut self, verdict: Verdict, what: &str, ids: &[&str]) {
        self.note_at(verdict, what, ids, None);
    }

    pub(crate) fn note_at(&mut self, verdict: Verdict, what: &str, ids: &[&str], at: Option<Point>) {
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
