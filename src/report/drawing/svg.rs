//! Pages as one SVG picture.

use super::{Colour, Mark, Page, SIZE, Text};
use crate::geometry::Flat;

const MILLIMETRES: f64 = 25.4 / 72.0;

pub(crate) fn write(pages: &[Page]) -> String {
    let size = SIZE * Flat::new(1.0, pages.len() as f64);
    let [width, height] = (size * MILLIMETRES).to_array();
    let mut svg = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}mm\" \
         height=\"{height:.0}mm\" viewBox=\"0 0 {:.2} {:.2}\" font-family=\"Helvetica, Arial, sans-serif\" \
         stroke=\"none\" stroke-linejoin=\"round\" fill-rule=\"evenodd\">\n",
        size.x, size.y
    );
    for (n, page) in pages.iter().enumerate() {
        svg += &format!("<g transform=\"translate(0 {:.2})\">\n", SIZE.y * n as f64);
        svg.extend(page.0.iter().map(element));
        svg += "</g>\n";
    }
    svg + "</svg>\n"
}

fn place(point: &Flat) -> String {
    format!("{:.2} {:.2}", point.x, SIZE.y - point.y)
}

fn path(points: &[Flat]) -> String {
    format!("M{}", points.iter().map(place).collect::<Vec<_>>().join("L"))
}

fn paint([red, green, blue]: &Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn element(mark: &Mark) -> String {
    match mark {
        Mark::Area(rings, colour) => {
            format!(
                "<path d=\"{}\" fill=\"{}\"/>\n",
                rings.iter().map(|ring| path(ring) + "Z").collect::<String>(),
                paint(colour)
            )
        }
        Mark::Line(points, width, colour) => {
            format!(
                "<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{width:.2}\"/>\n",
                path(points),
                paint(colour)
            )
        }
        Mark::Text(Text { words, at, size, is_turned, colour }) => {
            let words = words.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            let (at, turn) = (place(at), if *is_turned { " rotate(-90)" } else { "" });
            format!(
                "<text transform=\"translate({at}){turn}\" font-size=\"{size:.2}\" fill=\"{}\">{words}</text>\n",
                paint(colour)
            )
        }
    }
}
