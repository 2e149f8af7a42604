//! Why an operator does not apply.

/// Why an operator does not apply. The model is as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum Refusal {
    #[error("it is not in the model")]
    Gone,
    #[error("the entities do not meet as the operator needs")]
    Apart,
    #[error("something else hangs on it")]
    InUse,
    #[error("an edge would end where it starts")]
    WouldLoop,
    #[error("a peripheral shell or loop cannot be killed in this way")]
    Peripheral,
    #[error("the edges do not form a circuit")]
    NotACircuit,
    #[error("the face parts two regions, so it needs MFR or KFR")]
    PartsRegions,
    #[error("the face has one region on both sides, so it needs MFKC or KFMC")]
    OneRegion,
    #[error("the edge lies on a cycle, so it needs KEC")]
    OnACycle,
    #[error("the edge alone holds its shell together, so it needs KEMS")]
    HoldsTogether,
    #[error("the faces are joined in an order that no arrangement in space has")]
    NotInSpace,
}

pub(super) fn require(condition: bool, otherwise: Refusal) -> Result<(), Refusal> {
    if condition { Ok(()) } else { Err(otherwise) }
}
