//! What all the stages work on: surfaces made of flat patches between welded corners.

mod containment;
mod edge;
mod edge_uses;
mod enclosure;
mod junction;
mod patch;
mod region;
mod shell;

pub(super) use containment::hosts;
pub(super) use edge::{Edge, Edges, Ring, polygon, undirected};
pub(super) use edge_uses::EdgeUses;
pub(super) use enclosure::{Enclosures, enclosures};
pub(super) use junction::{Cut, cut_edges, distinct_edges, lies_on, t_junctions};
pub(super) use patch::{Patch, Role, bounds, first_alike, open_edges, surface_area, triangles, volume, welded_patches};
pub(super) use region::{Covering, Region, Regions, regions_in_plane, regions_of_one_ring, regions_of_patch};
pub(super) use shell::{Shell, shells};
