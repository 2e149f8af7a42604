//! Pages as one SVG picture.

use super::{Colour, Mark, Page, SIZE, Text};
use crate::formats::write::markup::Markup;
use crate::geometry::Flat;

const MILLIMETRES_IN_A_POINT: f64 = 25.4 / 72.0;

/// The pages lie one under the other.
pub(crate) fn write(pages: &[Page]) -> String {
    let size = SIZE * Flat::new(1.0, pages.len() as f64);
    let on_paper = size * MILLIMETRES_IN_A_POINT;
    let mut svg = Markup::svg();
    svg.open(
        "svg",
        &[
            ("xmlns", "http://www.w3.org/2000/svg"),
            ("width", &format!("{:.0}mm", on_paper.x)),
            ("height", &format!("{:.0}mm", on_paper.y)),
            ("viewBox", &format!("0 0 {:.2} {:.2}", size.x, size.y)),
            ("font-family", "Helvetica, Arial, sans-serif"),
            ("stroke", "none"),
            ("stroke-linejoin", "round"),
            ("fill-rule", "evenodd"),
        ],
    );
    for (number, page) in pages.iter().enumerate() {
        svg.open("g", &[("transform", &format!("translate(0 {:.2})", SIZE.y * number as f64))]);
        for mark in &page.marks {
            draw(&mut svg, mark);
        }
        svg.close(1);
    }
    svg.finish()
}

fn draw(svg: &mut Markup, mark: &Mark) {
    match mark {
        Mark::Area { rings, colour } => {
            let outline: String = rings.iter().map(|ring| path(ring) + "Z").collect();
            svg.empty("path", &[("d", &outline), ("fill", &paint(colour))]);
        }
        Mark::Line { points, width, colour } => {
            let (line, stroke, width) = (path(points), paint(colour), format!("{width:.2}"));
            svg.empty("path", &[("d", &line), ("fill", "none"), ("stroke", &stroke), ("stroke-width", &width)]);
        }
        Mark::Text(Text { words, at, size, is_turned, colour }) => {
            let turn = if *is_turned { " rotate(-90)" } else { "" };
            let (transform, size) = (format!("translate({}){turn}", place(at)), format!("{size:.2}"));
            svg.leaf("text", &[("transform", &transform), ("font-size", &size), ("fill", &paint(colour))], words);
        }
    }
}

/// In SVG, Y runs down.
fn place(point: &Flat) -> String {
    format!("{:.2} {:.2}", point.x, SIZE.y - point.y)
}

fn path(points: &[Flat]) -> String {
    format!("M{}", points.iter().map(place).collect::<Vec<_>>().join("L"))
}

fn paint([red, green, blue]: &Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}
