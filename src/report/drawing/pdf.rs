//! Pages as a PDF. Its type is Helvetica, which every reader has, so no font is embedded.

use super::{Colour, Mark, Page, SIZE, Text};
use crate::geometry::Flat;
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};

const FONT: Name = Name(b"F1");

pub(crate) fn write(pages: &[Page]) -> Vec<u8> {
    let [catalog, tree, font] = [1, 2, 3].map(Ref::new);
    let ids = |n: usize| [4, 5].map(|first| Ref::new(first + 2 * n as i32));
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids((0..pages.len()).map(|n| ids(n)[0])).count(pages.len() as i32);
    pdf.type1_font(font).base_font(Name(b"Helvetica")).encoding_predefined(Name(b"WinAnsiEncoding"));
    for (n, page) in pages.iter().enumerate() {
        let ([id, contents], paper) = (ids(n), Rect::new(0.0, 0.0, SIZE.x as f32, SIZE.y as f32));
        pdf.page(id).media_box(paper).parent(tree).contents(contents).resources().fonts().pair(FONT, font);
        let mut content = Content::new();
        content.set_line_join(LineJoinStyle::RoundJoin);
        page.0.iter().for_each(|mark| draw(&mut content, mark));
        pdf.stream(contents, &content.finish());
    }
    pdf.finish()
}

pub(crate) fn lacks_letters(pages: &[Page]) -> bool {
    let lacks = |mark: &Mark| matches!(mark, Mark::Text(text) if text.words.chars().any(|c| encoded(c).is_none()));
    pages.iter().flat_map(|page| &page.0).any(lacks)
}

fn encoded(letter: char) -> Option<u8> {
    let text = letter.to_string();
    let (bytes, _, is_lacking) = encoding_rs::WINDOWS_1252.encode(&text);
    bytes.first().copied().filter(|_| !is_lacking)
}

fn trace(content: &mut Content, points: &[Flat]) {
    for (n, point) in points.iter().enumerate() {
        let [x, y] = point.to_array().map(|number| ((number * 100.0).round() / 100.0) as f32);
        _ = if n == 0 { content.move_to(x, y) } else { content.line_to(x, y) };
    }
}

fn draw(content: &mut Content, mark: &Mark) {
    let (Mark::Area(_, colour) | Mark::Line(_, _, colour) | Mark::Text(Text { colour, .. })): &Mark = mark;
    let [red, green, blue] = Colour::map(*colour, |part| f32::from(part) / 255.0);
    match mark {
        Mark::Area(rings, _) => {
            content.set_fill_rgb(red, green, blue);
            rings.iter().for_each(|ring| trace(content, ring));
            content.fill_even_odd();
        }
        Mark::Line(points, width, _) => {
            content.set_stroke_rgb(red, green, blue).set_line_width(*width as f32);
            trace(content, points);
            content.stroke();
        }
        Mark::Text(Text { words, at, size, is_turned, .. }) => {
            let bytes: Vec<u8> = words.chars().map(|letter| encoded(letter).unwrap_or(b'?')).collect();
            let (cos, sin) = if *is_turned { (0.0, 1.0) } else { (1.0, 0.0) };
            content.set_fill_rgb(red, green, blue).begin_text().set_font(FONT, *size as f32);
            content.set_text_matrix([cos, sin, -sin, cos, at.x as f32, at.y as f32]).show(Str(&bytes)).end_text();
        }
    }
}
