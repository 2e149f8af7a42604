//! The model on the screen. Cells are drawn in chunks, and an edit remakes only the chunks that it touched.

mod batch;
mod cells;
mod paint;
pub mod underlay;

pub use cells::Tints;

use super::session::Session;
use super::theme::Theme;
use super::view::{Dual, Look};
use crate::building::{Storeys, beyond};
use crate::complex::Cell;
use crate::geometry::Point;
use batch::{Batch, Style};
use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;
use cells::{Artist, Picture};
use paint::{Layer, Paint};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

const CHUNK: usize = 64;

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
    let mut changed = session.document.building.take_touched();
    session.check.touched.extend(&changed);
    let focus = session.view.look.focus.clone().unwrap_or_default();
    changed.extend(focus.symmetric_difference(&drawn.focus));
    drawn.focus = focus;
    let Session { document, view, theme, tints, .. } = &*session;
    let Drawn { basis, chunks, grid, paints, tints: tinted, .. } = &mut *drawn;
    let building = &document.building;
    // Whether a door is an exit, and so how a link is drawn, depends on the cells beside it.
    changed.extend(changed.clone().into_iter().flat_map(|cell| building.sides(cell).map(beyond)));
    changed.extend(tints.keys().chain(tinted.keys()).filter(|cell| tints.get(cell) != tinted.get(cell)));
    tinted.clone_from(tints);
    let mut stale: BTreeSet<usize> = changed.into_iter().map(|cell| cell.index() / CHUNK).collect();

    let spawn = |commands: &mut Commands, mesh: Handle<Mesh>, layer: Layer| {
        commands.spawn((Mesh3d(mesh), MeshMaterial3d(paints[layer as usize].clone()))).id()
    };
    let now = Some(Basis::of(&session));
    if *basis != now {
        *basis = now;
        stale.extend(chunks.keys().copied().chain([0]).chain(building.cells().map(|cell| cell.index() / CHUNK)));
        grid.take().into_iter().for_each(|old| commands.entity(old).despawn());
        *grid = grid_mesh(theme).map(|mesh| spawn(&mut commands, meshes.add(mesh), Layer::Grid));
        grid.iter().for_each(|&new| _ = commands.entity(new).insert(NoFrustumCulling));
    }

    let artist = Artist { document, view, theme, tints };
    let draw = |chunk: usize| {
        let mut picture = Picture::default();
        building
            .complex()
            .cells_numbered(chunk * CHUNK..(chunk + 1) * CHUNK)
            .for_each(|cell| artist.draw(cell, &mut picture));
        (chunk, [picture.solid, picture.glass, picture.edges, picture.dual].map(Batch::into_mesh))
    };
    for (chunk, made) in stale.into_par_iter().map(draw).collect::<Vec<_>>() {
        let [solid, glass, edges, dual] = made.map(|mesh| mesh.map(|mesh| meshes.add(mesh)));
        let parts = [
            (solid, Layer::Solid),
            (glass, Layer::Glass),
            (edges, Layer::Ink),
            (dual.clone(), Layer::Ink),
            (dual, Layer::Behind),
        ];
        let entities = parts.into_iter().filter_map(|(mesh, layer)| Some(spawn(&mut commands, mesh?, layer))).collect();
        chunks.insert(chunk, entities).into_iter().flatten().for_each(|old| commands.entity(old).despawn());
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
