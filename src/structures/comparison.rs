//! One complex in every structure, measured.

use super::mesh::{self, Mesh};
use super::partial::{self, Conversion};
use super::{JoinedByVertex, NoDual, NoLoopPointer};
use crate::complex::Complex;

/// The bytes that Lee and Lee give for 10 × 10 × 10 cubes in the radial-edge structure, which is not built here.
pub const PUBLISHED_RADIAL_EDGE: usize = 1_457_303;

/// A way to hold a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Structure {
    /// The dual half-edge, as a [`Complex`] has it.
    FullDhe,
    /// See [`NoLoopPointer`].
    NoLoopPointer,
    /// See [`NoDual`].
    NoDual,
    /// A [`Mesh`] for each cell.
    HalfEdge,
    /// See [`partial::Model`].
    PartialEntity,
}

impl Structure {
    pub(crate) const ALL: [Self; 5] =
        [Self::FullDhe, Self::NoLoopPointer, Self::NoDual, Self::HalfEdge, Self::PartialEntity];

    /// Each of them.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.into_iter()
    }

    /// Its key in JSON, such as `full_dhe`.
    pub fn key(self) -> &'static str {
        match self {
            Self::FullDhe => "full_dhe",
            Self::NoLoopPointer => "no_loop_pointer",
            Self::NoDual => "no_dual",
            Self::HalfEdge => "half_edge",
            Self::PartialEntity => "partial_entity",
        }
    }

    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::FullDhe => "Dual half-edge",
            Self::NoLoopPointer => "DHE, no loop pointer",
            Self::NoDual => "DHE, no dual",
            Self::HalfEdge => "Half-edge, a mesh a cell",
            Self::PartialEntity => "Partial entity",
        }
    }

    /// The bytes that the papers give for 10 × 10 × 10 cubes, whatever the model is.
    pub fn published(self) -> Option<usize> {
        match self {
            Self::FullDhe => Some(1_056_000),
            Self::NoLoopPointer => Some(844_800),
            Self::NoDual => Some(422_400),
            Self::HalfEdge => None,
            Self::PartialEntity => Some(644_192),
        }
    }
}

/// The arrays of topology. As in the papers, coordinates and attributes are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// Of all the records.
    pub bytes: usize,
    /// How many records of each kind, under names such as "partial faces".
    pub records: Vec<(&'static str, usize)>,
}

/// One complex in every structure. It is out of date after any edit.
pub struct Comparison {
    full: Size,
    pub(super) no_loop_pointer: Result<NoLoopPointer, JoinedByVertex>,
    pub(super) no_dual: Result<NoDual, JoinedByVertex>,
    meshes: Result<Size, mesh::Unfit>,
    pub(super) partial: Result<Conversion, partial::Refusal>,
}

impl Comparison {
    /// Reads the whole complex.
    pub fn of(complex: &Complex) -> Self {
        let counts = complex.counts();
        let records = vec![("half edges", counts.half_edge_pairs), ("dual half edges", counts.half_edge_pairs)];
        Self {
            full: Size { bytes: counts.topology_bytes, records },
            no_loop_pointer: NoLoopPointer::of(complex),
            no_dual: NoDual::of(complex),
            meshes: size_of_meshes(complex),
            partial: Conversion::of(complex),
        }
    }

    /// The measured size, or why the structure cannot hold this model.
    pub fn size(&self, structure: Structure) -> Result<Size, String> {
        fn measure<T>(built: &Result<T, impl ToString>, size: impl Fn(&T) -> Size) -> Result<Size, String> {
            built.as_ref().map(size).map_err(ToString::to_string)
        }
        match structure {
            Structure::FullDhe => Ok(self.full.clone()),
            Structure::NoLoopPointer => measure(&self.no_loop_pointer, NoLoopPointer::size),
            Structure::NoDual => measure(&self.no_dual, NoDual::size),
            Structure::HalfEdge => measure(&self.meshes, Size::clone),
            Structure::PartialEntity => measure(&self.partial, |conversion| conversion.model.size()),
        }
    }

    /// The Euler operators that built the partial entity structure, each with the counts after it.
    pub fn trace(&self) -> &[(partial::Operator, partial::Counts)] {
        self.partial.as_ref().map_or(&[], |conversion| conversion.model.trace())
    }
}

/// A mesh cannot hold two rooms that share a wall, so each cell has its own, and the loose faces have one more.
fn size_of_meshes(complex: &Complex) -> Result<Size, mesh::Unfit> {
    let mut total = mesh::Conversion::of_loose_faces(complex)?.mesh.size();
    for cell in complex.cells() {
        let size = Mesh::of_cell(complex, cell)?.size();
        total.bytes += size.bytes;
        total.records.iter_mut().zip(size.records).for_each(|(sum, (_, count))| sum.1 += count);
    }
    Ok(total)
}
