//! The camera: where it looks from, in f64 for picking and overlays, and how gestures move it.

use crate::app::document::Bearings;
use crate::geometry::{Bounds, Flat, Point, Ray};
use bevy::camera::{ScalingMode, Viewport};
use bevy::prelude::{Camera, OrthographicProjection, PerspectiveProjection, Projection, UVec2, Window};
use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};
use bevy_panorbit_camera::PanOrbitCamera;
use glam::DQuat;
use std::f64::consts::PI;

/// The height of the view, in radians.
const FIELD: f64 = 0.6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    pub focus: Point,
    pub yaw: f64,
    /// From straight down.
    pub tilt: f64,
    pub distance: f64,
}

impl Pose {
    pub const HOME: Self = Self { focus: Point::new(1.5, 1.5, 0.8), yaw: 0.5, tilt: 0.95, distance: 16.0 };

    /// Roughly, by how many radians the picture differs from that of another pose.
    fn gap(&self, other: &Self) -> f64 {
        let travel = self.focus.distance(other.focus) + (self.distance - other.distance).abs();
        (self.yaw - other.yaw).abs()
            + (self.tilt - other.tilt).abs()
            + travel / (other.distance + other.focus.length() / 1000.0)
    }

    pub fn rotation(&self) -> DQuat {
        DQuat::from_rotation_z(self.yaw) * DQuat::from_rotation_x(self.tilt)
    }
}

/// The camera of this frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Eye {
    pub pose: Pose,
    pub orthographic: bool,
    pub rect: Rect,
}

impl Eye {
    /// Right, up, and depth in front of the camera.
    fn seen(&self, point: Point) -> Point {
        let local = self.pose.rotation().inverse() * (point - self.pose.focus);
        local.with_z(self.pose.distance - local.z)
    }

    fn pixel_at_depth(&self, depth: f64) -> f64 {
        2.0 * (FIELD / 2.0).tan() * if self.orthographic { self.pose.distance } else { depth }
            / f64::from(self.rect.height())
    }

    /// From where it looks, whatever it looks at.
    pub fn bearing(&self) -> Bearings {
        Bearings::nearest(self.pose.rotation() * Point::Z)
    }

    /// The metres that one pixel covers at a point.
    pub fn pixel(&self, at: Point) -> f64 {
        self.pixel_at_depth(self.seen(at).z.max(self.near()))
    }

    /// As [`Self::pixel`], and quicker for many points. The ray is any of [`Self::ray`].
    pub fn pixels_along(&self, ray: &Ray) -> impl Fn(Point) -> f64 + use<> {
        let forward = self.pose.rotation() * Point::NEG_Z;
        let (origin, least) = (ray.origin, self.pixel_at_depth(self.near()));
        let widening = if self.orthographic { 0.0 } else { self.pixel_at_depth(1.0) };
        move |point| least.max((point - origin).dot(forward) * widening)
    }

    /// A test of whether a box may be in view and larger on the screen than so many points. Every larger box passes too.
    pub fn sees_larger(&self, points: f64) -> impl Fn(Bounds) -> bool + use<> {
        let (eye, turn) = (*self, self.pose.rotation().inverse());
        let (unit, half) =
            (self.pixel_at_depth(1.0), Flat::new(self.rect.width().into(), self.rect.height().into()) / 2.0);
        move |bounds| {
            let (local, radius) = (turn * (bounds.centre() - eye.pose.focus), bounds.size().length() / 2.0);
            let depth = eye.pose.distance - local.z;
            let pixel = |depth: f64| if eye.orthographic { unit } else { unit * depth };
            let is_in_view = (local.truncate().abs() - radius).cmple(half * pixel(depth + radius)).all();
            is_in_view && 2.0 * radius > points * pixel(depth)
        }
    }

    fn near(&self) -> f64 {
        if self.orthographic { -self.reach() } else { self.pose.distance / 200.0 }
    }

    /// How far before and behind the focus an orthographic view sees.
    fn reach(&self) -> f64 {
        200.0 + 10.0 * self.pose.distance
    }

    fn on_screen(&self, seen: Point) -> Pos2 {
        let offset = seen / self.pixel_at_depth(seen.z);
        self.rect.center() + vec2(offset.x as f32, -offset.y as f32)
    }

    /// None behind the camera.
    pub fn project(&self, point: Point) -> Option<Pos2> {
        Some(self.seen(point)).filter(|seen| seen.z >= self.near()).map(|seen| self.on_screen(seen))
    }

    /// The part of a segment that is in front of the camera.
    pub fn segment(&self, ends: [Point; 2]) -> Option<[Pos2; 2]> {
        let ([a, b], near) = (ends.map(|end| self.seen(end)), self.near());
        let cut = |p: Point| if p.z < near { a.lerp(b, (near - a.z) / (b.z - a.z)) } else { p };
        (a.z >= near || b.z >= near).then(|| [a, b].map(|p| self.on_screen(cut(p))))
    }

    pub fn ray(&self, through: Pos2) -> Ray {
        let (offset, rotation) = (through - self.rect.center(), self.pose.rotation());
        let across = Point::new(offset.x.into(), (-offset.y).into(), 0.0) * self.pixel_at_depth(self.pose.distance);
        if self.orthographic {
            return Ray {
                origin: self.pose.focus + rotation * across.with_z(self.reach()),
                direction: rotation * Point::NEG_Z,
            };
        }
        let origin = self.pose.focus + rotation * Point::Z * self.pose.distance;
        Ray { origin, direction: (rotation * across.with_z(-self.pose.distance)).normalize() }
    }
}

/// The camera, and the pose that it is gliding to.
#[derive(Clone, Copy, Debug)]
pub struct Rig {
    pub eye: Eye,
    pub goal: Pose,
    /// Whether to be there at once, as the hand expects while it drags.
    jump: bool,
}

impl Default for Rig {
    fn default() -> Self {
        let rect = Rect::from_min_size(Pos2::ZERO, vec2(720.0, 660.0));
        Self { eye: Eye { pose: Pose::HOME, orthographic: false, rect }, goal: Pose::HOME, jump: true }
    }
}

impl Rig {
    pub fn is_settled(&self) -> bool {
        self.eye.pose == self.goal && !self.jump
    }

    /// Whether it is on its way to a plan view, or there.
    pub fn is_plan_view(&self) -> bool {
        self.eye.orthographic && self.goal.tilt == 0.0
    }

    pub fn turn_to_plan_view(&mut self) {
        self.eye.orthographic = true;
        self.face(0.0, 0.0);
    }

    pub fn arrive(&mut self) {
        self.jump = true;
    }

    /// Turns the camera about a point, which stays where it is on the screen.
    pub fn orbit(&mut self, pivot: Point, drag: Vec2) {
        let before = self.goal.rotation();
        self.goal.yaw -= f64::from(drag.x) / 160.0;
        self.goal.tilt = (self.goal.tilt - f64::from(drag.y) / 160.0).clamp(0.0, PI);
        self.goal.focus = pivot + self.goal.rotation() * before.inverse() * (self.goal.focus - pivot);
        self.arrive();
    }

    /// Slides the camera so that a point follows the pointer.
    pub fn pan(&mut self, held: Point, drag: Vec2) {
        self.goal.focus +=
            self.goal.rotation() * Point::new((-drag.x).into(), drag.y.into(), 0.0) * self.eye.pixel(held);
        self.arrive();
    }

    pub fn zoom(&mut self, towards: Point, factor: f64) {
        let factor = (self.goal.distance / factor).clamp(0.05, 1e5) / self.goal.distance;
        self.goal.focus = towards + (self.goal.focus - towards) * factor;
        self.goal.distance *= factor;
        self.arrive();
    }

    /// Turns the short way round.
    pub fn face(&mut self, yaw: f64, tilt: f64) {
        self.goal.yaw = yaw + ((self.goal.yaw - yaw) / (2.0 * PI)).round() * 2.0 * PI;
        self.goal.tilt = tilt;
    }

    /// Goes to where the whole box is in view.
    pub fn frame(&mut self, bounds: Bounds) {
        if bounds.is_empty() {
            self.goal = Pose { yaw: self.goal.yaw, tilt: self.goal.tilt, ..Pose::HOME };
            return;
        }
        let slope = (FIELD / 2.0).tan() * 0.86;
        let slopes = [slope * f64::from(self.eye.rect.aspect_ratio()), slope];
        let needed = |corner: u8| {
            let signs = Point::from_array([1, 2, 4].map(|bit| if corner & bit == 0 { -0.5 } else { 0.5 }));
            let local = self.goal.rotation().inverse() * (bounds.size() * signs);
            (local.x.abs() / slopes[0]).max(local.y.abs() / slopes[1])
                + if self.eye.orthographic { 0.0 } else { local.z }
        };
        self.goal.distance = (0..8).map(needed).fold(1.0, f64::max);
        self.goal.focus = bounds.centre();
    }
}

/// Bevy's part of the rig. Its own input is off, because gestures over a panel must not reach it.
pub fn orbit_camera() -> PanOrbitCamera {
    use bevy::math::Vec3;
    PanOrbitCamera {
        enabled: false,
        initialized: true,
        allow_upside_down: true,
        axis: [Vec3::X, Vec3::Z, Vec3::Y],
        orbit_smoothness: 0.1,
        pan_smoothness: 0.1,
        zoom_smoothness: 0.1,
        ..Default::default()
    }
}

/// Hands the goal to the orbit camera, which glides there.
pub fn aim(rig: &mut Rig, orbit: &mut PanOrbitCamera, projection: &mut Projection) {
    let (goal, eye) = (rig.goal, rig.eye);
    (orbit.target_focus, orbit.target_radius) = (goal.focus.as_vec3(), goal.distance as f32);
    (orbit.target_yaw, orbit.target_pitch) = (goal.yaw as f32, -goal.tilt as f32);
    if std::mem::take(&mut rig.jump) || eye.pose.gap(&goal) < 0.004 {
        (orbit.focus, orbit.radius) = (orbit.target_focus, Some(orbit.target_radius));
        (orbit.yaw, orbit.pitch) = (Some(orbit.target_yaw), Some(orbit.target_pitch));
    }
    orbit.force_update = true;
    *projection = match eye.orthographic {
        false => Projection::Perspective(PerspectiveProjection {
            fov: FIELD as f32,
            near: eye.near() as f32,
            far: 1e7,
            ..Default::default()
        }),
        true => Projection::Orthographic(OrthographicProjection {
            near: -eye.reach() as f32,
            far: eye.reach() as f32,
            scaling_mode: ScalingMode::FixedVertical { viewport_height: 2.0 * (FIELD / 2.0).tan() as f32 },
            ..OrthographicProjection::default_3d()
        }),
    };
}

/// Learns where the orbit camera has got to, so that overlays lie exactly on the picture.
pub fn follow(rig: &mut Rig, orbit: &PanOrbitCamera) {
    let (Some(yaw), Some(pitch), Some(radius)) = (orbit.yaw, orbit.pitch, orbit.radius) else { return };
    let on_the_way =
        Pose { focus: orbit.focus.as_dvec3(), yaw: yaw.into(), tilt: (-pitch).into(), distance: radius.into() };
    // Its f32 easing never lands exactly.
    rig.eye.pose = if on_the_way.gap(&rig.goal) < 0.001 { rig.goal } else { on_the_way };
}

/// Keeps the picture to the space that the panels leave.
pub fn fit(viewport: Rect, camera: &mut Camera, window: &Window, pixels_per_point: f32) {
    let pixels = |point: Pos2| {
        UVec2::new((point.x * pixels_per_point).round() as u32, (point.y * pixels_per_point).round() as u32)
    };
    let size = window.physical_size().max(UVec2::ONE);
    let low = pixels(viewport.min).min(size - 1);
    let high = pixels(viewport.max).clamp(low + 1, size);
    camera.viewport = Some(Viewport { physical_position: low, physical_size: high - low, ..Default::default() });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_point_under_the_pointer_stays_there_through_orbit_and_zoom() {
        for orthographic in [false, true] {
            let mut rig = Rig::default();
            rig.eye.orthographic = orthographic;
            let point = Point::new(3.0, -1.0, 2.0);
            let pointer = rig.eye.project(point).unwrap();
            rig.orbit(point, vec2(90.0, -40.0));
            rig.zoom(point, 1.7);
            rig.eye.pose = rig.goal;
            assert!(rig.eye.project(point).unwrap().distance(pointer) < 0.01);
            let ray = rig.eye.ray(pointer);
            assert!((point - ray.origin).cross(ray.direction).length() < 1e-4);
        }
    }
}
