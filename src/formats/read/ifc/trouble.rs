//! Two degrees of fault: one that costs a single room or door, and one that makes the whole file untrustworthy.

use crate::formats::error::Fault;
use crate::survey::Verdict;
use std::collections::BTreeSet;

#[derive(Debug)]
pub(crate) enum Trouble {
    /// A part is missing, is not what it should be, or is of a class that is not read.
    Flaw { line: usize, cause: String },
    /// Bad syntax, a loop of references or an absurd amount.
    Refusal(Fault),
}

pub(crate) type Outcome<T> = Result<T, Trouble>;

/// What was mended, guessed or passed over in a product that could still be read.
pub(crate) type Remarks = BTreeSet<(Verdict, String)>;

/// Goes on without what is flawed, but not past a refusal.
pub(crate) fn forgiven<T>(outcome: Outcome<T>) -> Outcome<Option<T>> {
    match outcome {
        Err(Trouble::Flaw { .. }) => Ok(None),
        other => other.map(Some),
    }
}

impl From<Trouble> for Fault {
    fn from(trouble: Trouble) -> Self {
        match trouble {
            Trouble::Flaw { line, cause } => Self::at(line, cause),
            Trouble::Refusal(fault) => fault,
        }
    }
}
