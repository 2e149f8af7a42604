// Surfaces, lines and the grid. Points are in world space already.

#import bevy_pbr::mesh_view_bindings::view

struct Settings {
    // What lies on the positive side of this plane is cut off.
    section: vec4<f32>,
    // The opacity, the pixels to a point, the step of the grid, and how far the grid reaches.
    numbers: vec4<f32>,
    // With the number of steps between its stronger lines.
    grid_centre: vec4<f32>,
    // A point that the grid runs through, and the direction of its X axis.
    grid_axes: vec4<f32>,
    // The bit of the bearing from which the camera looks.
    bearing: u32,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> settings: Settings;
@group(#{MATERIAL_BIND_GROUP}) @binding(1) var underlay: texture_2d<f32>;
@group(#{MATERIAL_BIND_GROUP}) @binding(2) var underlay_sampler: sampler;

const SURFACE = 0u;
const DASHED = 2u;
const CORNER = 3u;
const GRID = 4u;
const UNDERLAY = 5u;
// In metres to a point of the screen.
const FULL_WIDTH_UP_TO = 0.1;

struct Vertex {
    @location(0) position: vec3<f32>,
    // For a line, its other end. For the underlay, the place in its image.
    @location(1) other: vec3<f32>,
    @location(2) colour: vec4<f32>,
    // The style; for a line also which end, which side, and the width in tenths of a point.
    @location(3) form: vec4<u32>,
    // The bits of the bearings from which it is not drawn.
    @location(4) unseen: u32,
}

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) world: vec3<f32>,
    @location(1) colour: vec4<f32>,
    @location(2) @interpolate(flat) ends: vec4<f32>,
    @location(3) @interpolate(flat) radius: f32,
    @location(4) @interpolate(flat) style: u32,
}

fn to_pixels(clip: vec4<f32>) -> vec2<f32> {
    return view.viewport.xy + (clip.xy / clip.w * vec2(0.5, -0.5) + 0.5) * view.viewport.zw;
}

// Depth runs from w at the near plane down to 0.
fn in_front(end: vec4<f32>, other: vec4<f32>) -> vec4<f32> {
    let behind = end.z - end.w;
    if behind <= 0.0 {
        return end;
    }
    return mix(end, other, min(behind / (behind - (other.z - other.w)), 1.0));
}

// How many metres a pixel covers at a place in the camera's space.
fn pixel_at(seen: vec4<f32>) -> f32 {
    return 2.0 * select(abs(seen.z), 1.0, is_orthographic()) / (view.clip_from_view[1][1] * view.viewport.w);
}

fn is_orthographic() -> bool {
    return view.clip_from_view[3][3] == 1.0;
}

// A line comes a few pixels toward the eye, so that the faces which meet at it do not eat into it.
fn raised(point: vec3<f32>, pixels: f32) -> vec4<f32> {
    let seen = view.view_from_world * vec4(point, 1.0);
    let to_eye = select(-normalize(seen.xyz), vec3(0.0, 0.0, 1.0), is_orthographic());
    return view.clip_from_view * (seen + vec4(to_eye * pixel_at(seen) * pixels, 0.0));
}

// Far lines and dots are thinner, or they would bury a large model.
fn thinning(a: vec3<f32>, b: vec3<f32>) -> f32 {
    let pixel = min(pixel_at(view.view_from_world * vec4(a, 1.0)), pixel_at(view.view_from_world * vec4(b, 1.0)));
    return clamp(FULL_WIDTH_UP_TO / (pixel * settings.numbers.y), 0.1, 1.0);
}

@vertex
fn vertex(in: Vertex) -> Fragment {
    var out: Fragment;
    if (in.unseen & settings.bearing) != 0u {
        out.clip = vec4(2.0, 2.0, 2.0, 1.0);
        return out;
    }
    out.world = in.position;
    out.colour = vec4(pow((in.colour.rgb + 0.055) / 1.055, vec3(2.4)), in.colour.a);
    out.style = in.form.x;
    if out.style == GRID {
        out.world = settings.grid_centre.xyz + in.position * settings.numbers.w;
    }
    out.clip = view.clip_from_world * vec4(out.world, 1.0);
    if out.style == UNDERLAY {
        out.clip = raised(in.position, 1.0);
        out.world = in.other;
    }
    if out.style == SURFACE || out.style >= GRID {
        return out;
    }
    let radius = f32(in.form.w) / 20.0 * settings.numbers.y * thinning(in.position, in.other);
    // Below a pixel, a line gets fainter instead.
    out.radius = max(radius, 0.5);
    out.colour.a *= radius / out.radius;
    let rise = out.radius + select(2.0, 1.2, out.style == CORNER);
    let near_end = raised(in.position, rise);
    let far_end = raised(in.other, rise);
    let here = in_front(near_end, far_end);
    let a = to_pixels(here);
    let b = to_pixels(in_front(far_end, near_end));
    let is_start = in.form.y == 0u;
    out.ends = select(vec4(b, a), vec4(a, b), is_start);
    let span = out.ends.zw - out.ends.xy;
    let along = select(vec2(1.0, 0.0), normalize(span), length(span) > 0.01);
    let corner = along * select(1.0, -1.0, is_start) + vec2(-along.y, along.x) * (f32(in.form.z) * 2.0 - 1.0);
    out.clip = here + vec4(corner * (out.radius + 1.0) / view.viewport.zw * vec2(2.0, -2.0) * here.w, 0.0, 0.0);
    return out;
}

fn grid_lines(at: vec2<f32>, pixel: vec2<f32>) -> f32 {
    let pixels = abs(fract(at - 0.5) - 0.5) / pixel;
    let crowding = 1.0 - smoothstep(0.08, 0.3, max(pixel.x, pixel.y));
    return clamp(1.0 - min(pixels.x, pixels.y), 0.0, 1.0) * crowding;
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
    let from_origin = in.world.xy - settings.grid_axes.xy;
    let along = settings.grid_axes.zw;
    let squares = vec2(dot(from_origin, along), dot(from_origin, vec2(-along.y, along.x))) / settings.numbers.z;
    let pixel = fwidth(squares);
    let across = dpdx(in.world.xy);
    let down = dpdy(in.world.xy);
    var cover = 1.0;
    if in.style == GRID {
        let fade = 1.0 - smoothstep(0.3, 1.0, distance(in.world.xy, settings.grid_centre.xy) / settings.numbers.w);
        let block = settings.grid_centre.w;
        cover = max(0.5 * grid_lines(squares, pixel), grid_lines(squares / block, pixel / block)) * fade;
    } else if in.style == UNDERLAY {
        // Paper is seldom quite white.
        cover = 1.0 - smoothstep(0.1, 0.85, textureSampleGrad(underlay, underlay_sampler, in.world.xy, across, down).r);
    } else if dot(vec4(in.world, 1.0), settings.section) > 0.0 {
        discard;
    } else if in.style != SURFACE {
        let span = in.ends.zw - in.ends.xy;
        let offset = in.clip.xy - in.ends.xy;
        let share = clamp(dot(offset, span) / max(dot(span, span), 1e-4), 0.0, 1.0);
        cover = clamp(in.radius + 0.5 - distance(offset, span * share), 0.0, 1.0);
        if in.style == DASHED {
            let phase = fract(share * length(span) / (8.0 * settings.numbers.y));
            cover *= clamp((0.3 - abs(phase - 0.3)) * 8.0 + 0.5, 0.0, 1.0);
        }
    }
    return vec4(in.colour.rgb, in.colour.a * cover * settings.numbers.x);
}
