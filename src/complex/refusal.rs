/// Why an operator does not apply. The complex is as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message says what it means")]
pub enum Refusal {
    #[error("that element no longer exists")]
    Gone,
    #[error("operators take half-edges of the primal, and this one is in the dual")]
    InTheDual,
    #[error("a number is infinite or undefined")]
    NotFinite,
    #[error("the same half-edge is given twice")]
    SameHalfEdge,
    #[error("a face needs at least three corners")]
    TooFewCorners,
    #[error("an edge would start and end at the same vertex")]
    WouldLoop,
    #[error("cells are joined by a vertex here; separate or split them first")]
    JoinedByVertex,
    #[error("nothing is joined by this vertex")]
    NotJoinedByVertex,
    #[error("other edges meet this one, so it is not a shell of its own")]
    NotAlone,
    #[error("this edge is a whole shell; KEVVFS removes it")]
    LastEdge,
    #[error("other edges meet at the end of this one")]
    NotDangling,
    #[error("this edge has a free end; KEV removes it")]
    Dangling,
    #[error("the two corners are not on the same side of one face")]
    DifferentFaces,
    #[error("both are on the same face")]
    SameFace,
    #[error("the same face lies on both sides of this edge")]
    OneFaceOnly,
    #[error("two different faces lie on the sides of this edge; KEF removes it")]
    TwoFaces,
    #[error("this edge must lie between exactly two faces")]
    NotBetweenTwoFaces,
    #[error("exactly two edges must meet at this vertex, in every face around it")]
    NotBetweenTwoEdges,
    #[error("more than two cells meet at this vertex")]
    SharedVertex,
    #[error("the two half-edges must start at the same vertex")]
    DifferentVertices,
    #[error("they already share this vertex")]
    SameVertex,
    #[error("the two half-edges must run the same way along one edge; join the cells first")]
    DifferentEdges,
    #[error("they already share this edge")]
    SameEdge,
    #[error("the half-edges must be in the same cell")]
    DifferentCells,
    #[error("both are in the same cell")]
    SameCell,
    #[error("this works on the outside, and a half-edge is inside a cell")]
    NotExterior,
    #[error("this works inside cells, and a half-edge is in the exterior")]
    Exterior,
    #[error("the faces have different numbers of edges")]
    DifferentLengths,
    #[error("another face lies between the two")]
    SomethingBetween,
    #[error("the half-edges must run head to tail round a loop that meets no vertex twice")]
    NotALoop,
    #[error("this would not divide anything in two")]
    WouldNotDivide,
    #[error("a part would be left floating in a cell")]
    WouldFloat,
    #[error("this face has edges that no other face shares; remove them first")]
    OwnEdges,
    #[error("this face lies between two cells; Merge by Face removes it")]
    BetweenCells,
    #[error("the two are already connected, so neither can go inside the other")]
    AlreadyConnected,
}

pub(super) fn require(condition: bool, otherwise: Refusal) -> Result<(), Refusal> {
    if condition { Ok(()) } else { Err(otherwise) }
}
