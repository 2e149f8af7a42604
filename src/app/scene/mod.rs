//! The model on the screen. Cells are drawn in chunks, and an edit remakes only the chunks that it touched.

mod batch;
mod cells;
mod paint;
pub mod underlay;

pub use cells::Tints;

use super::session::Session;
use crate::app::ui::theme::Theme;
use crate::app::view::look::Dual;
use crate::app::view::look::Look;
use crate::building::{Storeys, beyond};
use crate::complex::Cell;
use crate::geometry::Point;
use batch::{Batch, Style};
use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;
use cells::{Artist, Picture};
use paint::Layer;
pub use paint::Paint;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

const CHUNK: usize = 64;
/// When many chunks are stale, a frame spends this long on them, or as long as the rest of it takes if that is longer.
const SHARE: Duration = Duration::from_millis(25);

pub fn plugin(app: &mut App) {
    app.add_plugins(MaterialPlugin::<Paint>::default()).init_resource::<Drawn>();
    let shader = Shader::from_wgsl(include_str!("paint.wgsl"), "paint.wgsl");
    _ = app.world_mut().resource_mut::<Assets<Shader>>().insert(&paint::SHADER, shader);
}

/// What the meshes show now.
#[derive(Resource, Default)]
pub struct Drawn {
    basis: Option<Basis>,
    tints: Tints,
    focus: BTreeSet<Cell>,
    chunks: BTreeMap<usize, Vec<Entity>>,
    /// The chunks that are still to be made anew, and when the last frame left off with them.
    stale: BTreeSet<usize>,
    paused: Option<Instant>,
    grid: Option<Entity>,
    paints: Vec<Handle<Paint>>,
    plan: Option<Handle<Image>>,
}

/// When any of this changes, every chunk does.
#[derive(PartialEq)]
struct Basis {
    model: u64,
    look: Look,
    theme: &'static Theme,
    storeys: Option<Storeys>,
    exterior: Option<Point>,
}

impl Basis {
    fn of(Session { document, view, theme, .. }: &Session) -> Self {
        let mut look = view.look.clone();
        // A move of the focus changes only the cells that it leaves and reaches.
        look.focus.iter_mut().for_each(BTreeSet::clear);
        Self {
            model: document.revision().model,
            theme,
            storeys: (look.storey.is_some() || look.spread > 0.0).then(|| document.storeys.clone()),
            exterior: (look.dual == Dual::Whole).then(|| view.node(document, Cell::EXTERIOR)),
            look,
        }
    }
}

/// Keeps the shader's settings current.
pub fn mix_paints(
    session: Res<Session>,
    window: Single<&Window>,
    mut drawn: ResMut<Drawn>,
    mut paints: ResMut<Assets<Paint>>,
) {
    let pose = session.rig.eye.pose;
    let section =
        session.view.section.map_or(Vec4::NEG_W, |section| Vec3::AXES[section.axis].extend(-section.at as f32));
    // Just under the floors, so as not to show through them.
    let grid_centre = pose.focus.with_z(session.work_level() - pose.distance / 2000.0).as_vec3().extend(0.0);
    // The hidden part of the dual adds up, storey behind storey, until it buries a large model.
    let behind = (60.0 / session.document.building.tally()[3].max(1) as f32).clamp(0.06, 0.5);
    for (place, layer) in Layer::ALL.into_iter().enumerate() {
        let opacity = if layer == Layer::Behind { behind } else { 1.0 };
        let numbers = Vec4::new(opacity, window.scale_factor(), session.grid_step() as f32, pose.distance as f32 * 0.9);
        let paint =
            Paint { section, numbers, grid_centre, plan: drawn.plan.clone().filter(|_| layer == Layer::Plan), layer };
        match drawn.paints.get(place) {
            Some(handle) if paints.get(handle) == Some(&paint) => {}
            Some(handle) => _ = paints.insert(handle, paint),
            None => drawn.paints.push(paints.add(paint)),
        }
    }
}

pub fn redraw(
    mut session: ResMut<Session>,
    mut drawn: ResMut<Drawn>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut commands: Commands,
) {
    session.follow();
    let changed = drawn.changed_cells(&mut session);
    drawn.stale.extend(changed.into_iter().map(|cell| cell.index() / CHUNK));
    let now = Basis::of(&session);
    if drawn.basis.as_ref() != Some(&now) {
        drawn.start_again(now, &session, &mut meshes, &mut commands);
    }
    let Session { document, view, theme, tints, .. } = &*session;
    let artist = Artist { document, view, theme, tints };
    let draw = |chunk: usize| {
        let mut picture = Picture::default();
        let cells = document.building.complex().cells_numbered(chunk * CHUNK..(chunk + 1) * CHUNK);
        cells.for_each(|cell| artist.draw(cell, &mut picture));
        (chunk, [picture.solid, picture.glass, picture.edges, picture.dual].map(Batch::into_mesh))
    };
    let deadline =
        Instant::now() + drawn.paused.take().map_or(SHARE, |paused| paused.elapsed().clamp(SHARE, 40 * SHARE));
    while !drawn.stale.is_empty() && Instant::now() < deadline {
        let some: Vec<usize> =
            std::iter::from_fn(|| drawn.stale.pop_first()).take(8 * rayon::current_num_threads()).collect();
        for (chunk, made) in some.into_par_iter().map(draw).collect::<Vec<_>>() {
            drawn.replace(chunk, made.map(|mesh| mesh.map(|mesh| meshes.add(mesh))), &mut commands);
        }
    }
    if !drawn.stale.is_empty() {
        drawn.paused = Some(Instant::now());
        session.stir();
    }
}

impl Drawn {
    fn changed_cells(&mut self, session: &mut Session) -> BTreeSet<Cell> {
        let mut changed = std::mem::take(&mut session.undrawn);
        let focus = session.view.look.focus.clone().unwrap_or_default();
        changed.extend(focus.symmetric_difference(&self.focus));
        self.focus = focus;
        // Whether a door is an exit, and so how a link is drawn, depends on the cells beside it.
        let Session { document, tints, .. } = session;
        changed.extend(changed.clone().into_iter().flat_map(|cell| document.building.sides(cell).map(beyond)));
        if *tints != self.tints {
            changed
                .extend(tints.keys().chain(self.tints.keys()).filter(|cell| tints.get(cell) != self.tints.get(cell)));
            self.tints.clone_from(tints);
        }
        changed
    }

    /// The old chunks stay in sight until they are replaced, unless they are of another model.
    fn start_again(&mut self, basis: Basis, session: &Session, meshes: &mut Assets<Mesh>, commands: &mut Commands) {
        if self.basis.as_ref().is_some_and(|old| old.model != basis.model) {
            std::mem::take(&mut self.chunks).into_values().flatten().for_each(|old| commands.entity(old).despawn());
        }
        self.basis = Some(basis);
        let last = session.document.building.cells().last().map_or(0, |cell| cell.index() / CHUNK);
        self.stale = self.chunks.keys().copied().chain(0..=last).collect();
        self.grid.take().into_iter().for_each(|old| commands.entity(old).despawn());
        self.grid = grid_mesh(session.theme).map(|mesh| self.spawn(meshes.add(mesh), Layer::Grid, commands));
        self.grid.iter().for_each(|&new| _ = commands.entity(new).insert(NoFrustumCulling));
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

    fn spawn(&self, mesh: Handle<Mesh>, layer: Layer, commands: &mut Commands) -> Entity {
        commands.spawn((Mesh3d(mesh), MeshMaterial3d(self.paints[layer as usize].clone()))).id()
    }
}

/// A square that the shader puts under the camera's focus.
fn grid_mesh(theme: &Theme) -> Option<Mesh> {
    let [a, b, c, d] = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(x, y)| Point::new(x, y, 0.0));
    let mut batch = Batch::default();
    batch.triangle([a, b, c], theme.grid, Style::Grid);
    batch.triangle([a, c, d], theme.grid, Style::Grid);
    batch.into_mesh()
}
