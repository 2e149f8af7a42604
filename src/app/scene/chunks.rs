//! The meshes. Cells are drawn in chunks, and an edit remakes only the chunks that it touched.

use super::batch::{Batch, Style};
use super::cells::{Artist, Picture};
use super::paint::{Layer, Paint};
use crate::app::document::{Document, Heights};
use crate::app::ui::Theme;
use crate::app::view::{Cutaway, Dual, Look, Section, Sight, Tints};
use crate::building::{Storeys, beyond};
use crate::complex::Cell;
use crate::geometry::Point;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

const CHUNK: usize = 64;
/// When many chunks are stale, a frame spends this long on them, or as long as the rest of it takes if that is longer.
const SHARE: Duration = Duration::from_millis(25);

/// What the meshes show now.
#[derive(Resource, Default)]
pub struct Drawn {
    basis: Option<Basis>,
    tints: Tints,
    focus: BTreeSet<Cell>,
    section: Option<Section>,
    chunks: BTreeMap<usize, Vec<Entity>>,
    /// The chunks that are still to be made anew, and when the last frame left off with them.
    stale: BTreeSet<usize>,
    paused: Option<Instant>,
    grid: Option<Entity>,
    paints: Vec<Handle<Paint>>,
    pub underlay: Option<Handle<Image>>,
}

/// When any of this changes, every chunk does.
#[derive(PartialEq)]
struct Basis {
    model: u64,
    look: Look,
    theme: &'static Theme,
    storeys: Option<Storeys>,
    exterior: Option<Point>,
    /// Only with fabric: where its storeys are cut, and the axis of the section.
    cuts: Option<(Vec<Heights>, Option<usize>)>,
}

impl Basis {
    fn of(&Artist { document, view, theme, .. }: &Artist) -> Self {
        let mut look = view.look.clone();
        // A move of the focus changes only the cells that it leaves and reaches.
        look.focus.iter_mut().for_each(BTreeSet::clear);
        Self {
            model: document.revision().model,
            theme,
            storeys: (look.storey.is_some() || look.spread > 0.0).then(|| document.storeys.clone()),
            exterior: (look.dual == Dual::Whole).then(|| view.node(document, Cell::EXTERIOR)),
            cuts: (!document.fabric.is_empty())
                .then(|| (document.fabric.heights.clone(), view.section.map(|section| section.axis))),
            look,
        }
    }
}

impl Drawn {
    /// Keeps the shader's settings current.
    pub fn mix_paints(&mut self, sight: Sight, scale_factor: f32, paints: &mut Assets<Paint>) {
        let pose = sight.eye.pose;
        let section =
            sight.view.section.map_or(Vec4::NEG_W, |section| Vec3::AXES[section.axis].extend(-section.at as f32));
        // Just under the floors, so as not to show through them.
        let grid_centre = pose.focus.with_z(sight.work_level() - pose.distance / 2000.0).as_vec3();
        let grid_centre = grid_centre.extend(sight.view.units.steps_in_a_block(sight.grid_step()) as f32);
        let [origin, along] = [sight.view.axes.origin, sight.view.axes.direction(0)].map(|it| it.as_vec3());
        let grid_axes = Vec4::new(origin.x, origin.y, along.x, along.y);
        // The hidden part of the dual adds up, storey behind storey, until it buries a large model.
        let without_nodes = if sight.view.look.dual.has_every_cell() { 0 } else { sight.document.fabric.count() };
        let nodes = sight.document.building.tally()[3] - without_nodes as isize;
        let behind = (60.0 / nodes.max(1) as f32).clamp(0.06, 0.5);
        for (place, layer) in Layer::ALL.into_iter().enumerate() {
            let opacity = if layer == Layer::Behind { behind } else { 1.0 };
            let numbers = Vec4::new(opacity, scale_factor, sight.grid_step() as f32, pose.distance as f32 * 0.9);
            let underlay = if layer == Layer::Underlay { self.underlay.clone() } else { None };
            let paint =
                Paint { section, numbers, grid_centre, grid_axes, bearing: sight.eye.bearing().0, underlay, layer };
            match self.paints.get(place) {
                Some(handle) if paints.get(handle) == Some(&paint) => {}
                Some(handle) => _ = paints.insert(handle, paint),
                None => self.paints.push(paints.add(paint)),
            }
        }
    }

    /// Remakes as many of the stale chunks as a frame has time for.
    pub fn redraw(
        &mut self,
        artist: &Artist,
        edited: BTreeSet<Cell>,
        meshes: &mut Assets<Mesh>,
        commands: &mut Commands,
    ) {
        let changed = self.changed_cells(artist, edited);
        self.stale.extend(changed.into_iter().map(|cell| cell.index() / CHUNK));
        let now = Basis::of(artist);
        if self.basis.as_ref() != Some(&now) {
            self.start_again(now, artist, meshes, commands);
        }
        let cutaway = Cutaway::of(artist.document, artist.view);
        let draw = |chunk: usize| {
            let mut picture = Picture::default();
            for cell in artist.document.building.complex().cells_numbered(chunk * CHUNK..(chunk + 1) * CHUNK) {
                artist.draw(cell, cutaway.as_ref(), &mut picture);
            }
            (chunk, [picture.solid, picture.glass, picture.edges, picture.dual].map(Batch::into_mesh))
        };
        let deadline =
            Instant::now() + self.paused.take().map_or(SHARE, |paused| paused.elapsed().clamp(SHARE, 40 * SHARE));
        while !self.stale.is_empty() && Instant::now() < deadline {
            let some: Vec<usize> =
                std::iter::from_fn(|| self.stale.pop_first()).take(8 * rayon::current_num_threads()).collect();
            for (chunk, made) in some.into_par_iter().map(draw).collect::<Vec<_>>() {
                self.replace(chunk, made.map(|mesh| mesh.map(|mesh| meshes.add(mesh))), commands);
            }
        }
        if self.is_behind() {
            self.paused = Some(Instant::now());
        }
    }

    /// Whether some chunks are left for the next frame.
    pub fn is_behind(&self) -> bool {
        !self.stale.is_empty()
    }

    fn changed_cells(
        &mut self,
        &Artist { document, view, tints, .. }: &Artist,
        mut changed: BTreeSet<Cell>,
    ) -> BTreeSet<Cell> {
        let focus = view.look.focus.clone().unwrap_or_default();
        changed.extend(focus.symmetric_difference(&self.focus));
        self.focus = focus;
        // Whether a door is an exit, and so how a link is drawn, depends on the cells beside it.
        changed.extend(changed.clone().into_iter().flat_map(|cell| document.building.sides(cell).map(beyond)));
        if !document.fabric.is_empty() {
            // The corners of the fabric, and the links between neighbours, depend on the cells beyond those.
            changed.extend(changed.clone().into_iter().flat_map(|cell| document.building.sides(cell).map(beyond)));
            if view.section != self.section {
                let sections = [view.section, self.section].into_iter().flatten();
                changed.extend(sections.flat_map(|section| cells_cut_by(section, document, &view.look)));
            }
        }
        self.section = view.section;
        if *tints != self.tints {
            changed
                .extend(tints.keys().chain(self.tints.keys()).filter(|cell| tints.get(cell) != self.tints.get(cell)));
            self.tints.clone_from(tints);
        }
        changed
    }

    /// The old chunks stay in sight until they are replaced, unless they are of another model.
    fn start_again(&mut self, basis: Basis, artist: &Artist, meshes: &mut Assets<Mesh>, commands: &mut Commands) {
        if self.basis.as_ref().is_some_and(|old| old.model != basis.model) {
            std::mem::take(&mut self.chunks).into_values().flatten().for_each(|old| commands.entity(old).despawn());
        }
        self.basis = Some(basis);
        let last = artist.document.building.cells().last().map_or(0, |cell| cell.index() / CHUNK);
        self.stale = self.chunks.keys().copied().chain(0..=last).collect();
        if let Some(old) = self.grid.take() {
            commands.entity(old).despawn();
        }
        self.grid = grid_mesh(artist.theme).map(|mesh| self.spawn(meshes.add(mesh), Layer::Grid, commands));
        if let Some(new) = self.grid {
            commands.entity(new).insert(NoFrustumCulling);
        }
    }

    fn replace(
        &mut self,
        chunk: usize,
        [solid, glass, edges, dual]: [Option<Handle<Mesh>>; 4],
        commands: &mut Commands,
    ) {
        let parts = [
            (solid, Layer::Solid),
            (glass, Layer::Glass),
            (edges, Layer::Ink),
            (dual.clone(), Layer::Ink),
            (dual, Layer::Behind),
        ];
        let entities = parts.into_iter().filter_map(|(mesh, layer)| Some(self.spawn(mesh?, layer, commands))).collect();
        self.chunks.insert(chunk, entities).into_iter().flatten().for_each(|old| commands.entity(old).despawn());
    }

    pub fn spawn(&self, mesh: Handle<Mesh>, layer: Layer, commands: &mut Commands) -> Entity {
        commands.spawn((Mesh3d(mesh), MeshMaterial3d(self.paints[layer as usize].clone()))).id()
    }
}

/// Those that may have a filling in the plane of a section.
fn cells_cut_by(Section { axis, at }: Section, document: &Document, look: &Look) -> Vec<Cell> {
    /// In metres, since the filling lies a little before the plane.
    const MARGIN: f64 = 0.01;
    let is_lifted = axis == 2 && look.spread > 0.0;
    document.building.cells_where(|bounds| is_lifted || bounds.low[axis] <= at && at - MARGIN <= bounds.high[axis])
}

/// A square that the shader puts under the camera's focus.
fn grid_mesh(theme: &Theme) -> Option<Mesh> {
    let [a, b, c, d] = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(x, y)| Point::new(x, y, 0.0));
    let mut batch = Batch::default();
    batch.triangle([a, b, c], theme.grid, Style::Grid);
    batch.triangle([a, c, d], theme.grid, Style::Grid);
    batch.into_mesh()
}
