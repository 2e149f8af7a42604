//! Pages as a PDF. Its type is Helvetica, which every reader has, so no font is embedded.

use super::{Colour, Mark, Page, SIZE, Text};
use crate::geometry::Flat;
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};

const FONT: Name = Name(b"F1");

pub(crate) fn write(pages: &[Page]) -> Vec<u8> {
    let mut next_id = Ref::new(1);
    let (catalog, tree, font) = (next_id.bump(), next_id.bump(), next_id.bump());
    // A page is two objects: itself and what is drawn on it.
    let page_ids: Vec<(Ref, Ref)> = pages.iter().map(|_| (next_id.bump(), next_id.bump())).collect();
    let paper = Rect::new(0.0, 0.0, SIZE.x as f32, SIZE.y as f32);

    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids(page_ids.iter().map(|&(id, _)| id)).count(pages.len() as i32);
    pdf.type1_font(font).base_font(Name(b"Helvetica")).encoding_predefined(Name(b"WinAnsiEncoding"));
    for (page, (id, contents)) in pages.iter().zip(page_ids) {
        pdf.page(id).media_box(paper).parent(tree).contents(contents).resources().fonts().pair(FONT, font);
        let mut content = Content::new();
        content.set_line_join(LineJoinStyle::RoundJoin);
        for mark in &page.marks {
            draw(&mut content, mark);
        }
        pdf.stream(contents, &content.finish());
    }
    pdf.finish()
}

/// Whether any text has a letter that the font does not.
pub(crate) fn lacks_letters(pages: &[Page]) -> bool {
    let lacks = |mark: &Mark| matches!(mark, Mark::Text(text) if text.words.chars().any(|c| encoded(c).is_none()));
    pages.iter().flat_map(|page| &page.marks).any(lacks)
}

fn encoded(letter: char) -> Option<u8> {
    let text = letter.to_string();
    let (bytes, _, is_lacking) = encoding_rs::WINDOWS_1252.encode(&text);
    if is_lacking { None } else { bytes.first().copied() }
}

fn draw(content: &mut Content, mark: &Mark) {
    match mark {
        Mark::Area { rings, colour } => {
            let [red, green, blue] = shares(colour);
            content.set_fill_rgb(red, green, blue);
            for ring in rings {
                trace(content, ring);
            }
            content.fill_even_odd();
        }
        Mark::Line { points, width, colour } => {
            let [red, green, blue] = shares(colour);
            content.set_stroke_rgb(red, green, blue).set_line_width(*width as f32);
            trace(content, points);
            content.stroke();
        }
        Mark::Text(Text { words, at, size, is_turned, colour }) => {
            let [red, green, blue] = shares(colour);
            let bytes: Vec<u8> = words.chars().map(|letter| encoded(letter).unwrap_or(b'?')).collect();
            let (cos, sin) = if *is_turned { (0.0, 1.0) } else { (1.0, 0.0) };
            content.set_fill_rgb(red, green, blue).begin_text().set_font(FONT, *size as f32);
            content.set_text_matrix([cos, sin, -sin, cos, at.x as f32, at.y as f32]).show(Str(&bytes)).end_text();
        }
    }
}

fn shares(colour: &Colour) -> [f32; 3] {
    colour.map(|part| f32::from(part) / 255.0)
}

/// To two decimals, which keeps the file short.
fn trace(content: &mut Content, points: &[Flat]) {
    for (place, point) in points.iter().enumerate() {
        let [x, y] = point.to_array().map(|number| ((number * 100.0).round() / 100.0) as f32);
        if place == 0 {
            content.move_to(x, y);
        } else {
            content.line_to(x, y);
        }
    }
}
