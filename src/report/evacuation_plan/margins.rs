//! What stands around the plan: the title, the legend and the scale bar. Sizes are in points.

use super::colours::{BLOCKED, DOOR, FIRE, GREEN, INK, RED, SHAFT, TRAPPED};
use super::layout::{HEAD, Layout, MARGIN, power_of_ten_below};
use crate::geometry::Flat;
use crate::report::drawing::{Colour, Page, SIZE, width_of};

const HEADING_TYPE: f64 = 26.0;
const TITLE_TYPE: f64 = 13.0;
const LEGEND_TYPE: f64 = 10.0;
/// How far up the page the middles of the legend and the scale bar are.
const LEGEND_LEVEL: f64 = MARGIN + 12.0;

pub(super) fn title(page: &mut Page, storey: &str, title: &str) {
    page.text(&format!("Evacuation plan: {storey}"), under_top_margin(20.0), HEADING_TYPE, GREEN);
    page.text(title, under_top_margin(42.0), TITLE_TYPE, INK);
}

/// A line under the title.
pub(super) fn warning(page: &mut Page, words: &str) {
    page.text(words, under_top_margin(HEAD), TITLE_TYPE, RED);
}

fn under_top_margin(by: f64) -> Flat {
    Flat::new(MARGIN, SIZE.y - MARGIN - by)
}

pub(super) fn legend(page: &mut Page) {
    /// The words, the colour and the height of each swatch. The route has an arrow instead.
    const KEYS: [(&str, Colour, f64); 8] = [
        ("Escape route", GREEN, 0.0),
        ("Exit", GREEN, 5.0),
        ("Door", DOOR, 1.5),
        ("Closed door", RED, 5.0),
        ("Stair or lift", SHAFT, 12.0),
        ("No way out", TRAPPED, 12.0),
        ("Not to be entered", BLOCKED, 12.0),
        ("Fire", FIRE, 12.0),
    ];
    const SWATCH_WIDTH: f64 = 22.0;
    /// From the middle of a swatch to the start of its words.
    const TO_WORDS: Flat = Flat::new(17.0, -3.5);
    /// The width that a key takes besides its words.
    const SPACING: f64 = 46.0;
    const ARROW_WIDTH: f64 = 2.0;
    const ARROWHEAD: f64 = 9.0;

    let [tail, mut middle, head] = [0.0, 12.0, 20.0].map(|along| Flat::new(MARGIN + along, LEGEND_LEVEL));
    page.line([tail, head], ARROW_WIDTH, GREEN);
    page.arrowhead(head, Flat::X, ARROWHEAD, GREEN);
    for (words, colour, height) in KEYS {
        page.rectangle(middle, Flat::new(SWATCH_WIDTH, height), colour);
        page.text(words, middle + TO_WORDS, LEGEND_TYPE, INK);
        middle.x += width_of(words, LEGEND_TYPE) + SPACING;
    }
}

/// It is 1, 2 or 5 times a power of ten metres long.
pub(super) fn scale_bar(page: &mut Page, layout: &Layout) {
    const LONGEST: f64 = 200.0;
    const THICKNESS: f64 = 5.0;
    const STRIPES: u8 = 5;
    /// From the bar up to its numbers, and down to the ratio.
    const ABOVE: f64 = 11.0;
    const BELOW: f64 = 12.0;
    const RATIO_TYPE: f64 = 9.0;

    let most_metres = LONGEST / layout.scale;
    let power = power_of_ten_below(most_metres);
    let metres = [5.0 * power, 2.0 * power].into_iter().find(|&metres| metres <= most_metres).unwrap_or(power);
    let length = metres * layout.scale;
    let right = Flat::new(SIZE.x - MARGIN, LEGEND_LEVEL);
    for stripe in 0..STRIPES {
        let middle = right - Flat::X * length * (f64::from(stripe) + 0.5) / f64::from(STRIPES);
        let colour = if stripe % 2 == 0 { INK } else { BLOCKED };
        page.rectangle(middle, Flat::new(length / f64::from(STRIPES), THICKNESS), colour);
    }
    page.centred("0", right + Flat::new(-length, ABOVE), LEGEND_TYPE, false, INK);
    page.centred(&format!("{metres} m"), right + Flat::Y * ABOVE, LEGEND_TYPE, false, INK);
    let ratio = format!("1:{} on A3", layout.ratio);
    page.centred(&ratio, right - Flat::new(length / 2.0, BELOW), RATIO_TYPE, false, INK);
}
