//! The one colour code. The strong colours are Okabe and Ito's, which colour-blind eyes tell apart.

use crate::building::Kind;
use bevy_egui::egui::epaint::AlphaFromCoverage;
use bevy_egui::egui::{self, Color32, CornerRadius, FontId, Stroke, TextStyle, vec2};

#[derive(Debug, PartialEq)]
pub struct Theme {
    pub is_dark: bool,
    pub background: Color32,
    pub panel: Color32,
    pub field: Color32,
    pub button: Color32,
    pub text: Color32,
    pub faint: Color32,
    pub grid: Color32,
    pub edge: Color32,
    /// The fabric: its upright faces, its other faces, and where it is cut.
    pub wall: Color32,
    pub slab: Color32,
    pub cut: Color32,
    /// The slopes of a pitched roof that has no thickness.
    pub roof: Color32,
    /// The line of a window in a plan.
    pub glazing: Color32,
    pub dual: Color32,
    pub route: Color32,
    pub problem: Color32,
    pub selection: Color32,
    pub hover: Color32,
    pub axes: [Color32; 3],
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

pub static LIGHT: Theme = Theme {
    is_dark: false,
    background: rgb(0xf4f5f7),
    panel: rgb(0xfcfcfd),
    field: rgb(0xffffff),
    button: rgb(0xe9ebef),
    text: rgb(0x22262d),
    faint: rgb(0x69717d),
    grid: rgb(0xc9ced6),
    edge: rgb(0x4a505a),
    wall: rgb(0xeeece7),
    slab: rgb(0xcbc9c6),
    roof: rgb(0xa98f80),
    cut: rgb(0x5b616c),
    glazing: rgb(0x62aecb),
    dual: rgb(0x0062b2),
    route: rgb(0x009465),
    problem: rgb(0xd02f1d),
    selection: rgb(0xe67e00),
    hover: rgb(0xf5ad42),
    axes: [rgb(0xd5492e), rgb(0x2f9e5b), rgb(0x3b6fe0)],
};

pub static DARK: Theme = Theme {
    is_dark: true,
    background: rgb(0x1b1e24),
    panel: rgb(0x252930),
    field: rgb(0x191c21),
    button: rgb(0x363b45),
    text: rgb(0xe4e7ec),
    faint: rgb(0x9aa3b0),
    grid: rgb(0x373d48),
    edge: rgb(0xb4bbc7),
    wall: rgb(0x666b74),
    slab: rgb(0x4e535c),
    roof: rgb(0x75625a),
    cut: rgb(0xa4abb7),
    glazing: rgb(0xbfe6f2),
    dual: rgb(0x56b4e9),
    route: rgb(0x1fd69b),
    problem: rgb(0xff6b57),
    selection: rgb(0xff9d1f),
    hover: rgb(0xffc875),
    axes: [rgb(0xf0705a), rgb(0x55c483), rgb(0x6c97f5)],
};

impl Theme {
    /// The quiet tint of a kind of cell.
    pub fn tint(&self, kind: Kind) -> Color32 {
        let light = rgb(match kind {
            Kind::Room => 0xf3ead9,
            Kind::Corridor => 0xe2e8ee,
            Kind::Stair => 0xdcd2ec,
            Kind::Lift => 0xecd0e0,
            Kind::Door => 0xb98d5f,
            Kind::Opening => 0xd9c9a8,
            Kind::Window => 0xb5dcf0,
            Kind::Wall | Kind::Slab => 0xb4b7bd,
            Kind::Terrain => 0xd0dfc2,
            Kind::Void => 0xe6e6ea,
        });
        if self.is_dark {
            light.lerp_to_gamma(self.background, if kind.is_fitting() { 0.25 } else { 0.6 })
        } else {
            light
        }
    }

    pub fn dress(&self, context: &egui::Context) {
        let mut style = egui::Style {
            visuals: if self.is_dark { egui::Visuals::dark() } else { egui::Visuals::light() },
            ..Default::default()
        };
        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) = (self.panel, self.panel, self.field);
        (visuals.weak_text_color, visuals.error_fg_color) = (Some(self.faint), self.problem);
        visuals.selection.bg_fill = self.panel.lerp_to_gamma(self.selection, 0.3);
        visuals.selection.stroke = Stroke::new(1.0, self.text);
        visuals.window_stroke = Stroke::new(1.0, self.grid);
        visuals.slider_trailing_fill = true;
        // Blending in linear light thins dark text.
        visuals.text_options.alpha_from_coverage = AlphaFromCoverage::Gamma(if self.is_dark { 1.1 } else { 0.5 });
        // A blinking cursor would keep the window drawing.
        visuals.text_cursor.blink = false;
        let widgets = &mut visuals.widgets;
        for state in [
            &mut widgets.noninteractive,
            &mut widgets.inactive,
            &mut widgets.hovered,
            &mut widgets.active,
            &mut widgets.open,
        ] {
            (state.corner_radius, state.fg_stroke.color, state.expansion) = (CornerRadius::same(4), self.text, 0.0);
        }
        widgets.noninteractive.bg_stroke = Stroke::new(1.0, self.panel.lerp_to_gamma(self.grid, 0.7));
        (widgets.inactive.bg_fill, widgets.inactive.weak_bg_fill) = (self.button, self.button);
        widgets.hovered.weak_bg_fill = self.button.lerp_to_gamma(self.hover, 0.25);
        (widgets.hovered.bg_stroke, widgets.active.bg_stroke) = (Stroke::NONE, Stroke::NONE);
        (widgets.active.weak_bg_fill, widgets.open.weak_bg_fill) =
            (self.button.lerp_to_gamma(self.hover, 0.5), self.button);
        visuals.text_edit_bg_color =
            Some(if self.is_dark { self.field } else { self.field.lerp_to_gamma(self.button, 0.6) });
        (style.spacing.item_spacing, style.spacing.button_padding) = (vec2(6.0, 5.0), vec2(7.0, 3.0));
        style.spacing.interact_size.y = 21.0;
        style.interaction.selectable_labels = false;
        style.text_styles.extend([
            (TextStyle::Heading, FontId::proportional(17.0)),
            (TextStyle::Body, FontId::proportional(13.0)),
            (TextStyle::Button, FontId::proportional(13.0)),
            (TextStyle::Small, FontId::proportional(11.0)),
            (TextStyle::Monospace, FontId::monospace(12.0)),
        ]);
        context.set_theme(if self.is_dark { egui::Theme::Dark } else { egui::Theme::Light });
        context.set_global_style(style);
    }
}

/// From pale yellow at 0 to blue at 1. It darkens all the way, so it reads without colour too.
pub fn ramp(share: f32) -> Color32 {
    let [low, middle, high] = [0xfdf3b4, 0x86cdb5, 0x3a76b8].map(rgb);
    if share < 0.5 { low.lerp_to_gamma(middle, 2.0 * share) } else { middle.lerp_to_gamma(high, 2.0 * share - 1.0) }
}

/// Paul Tol's light colours, for classes. They start again after the ninth.
pub fn class(place: usize) -> Color32 {
    rgb([0x77aadd, 0xee8866, 0xeedd88, 0xffaabb, 0x99ddff, 0x44bb99, 0xbbcc33, 0xaaaa00, 0xdddddd][place % 9])
}
