//! The report as one page, with no script and nothing to fetch.

mod picture;

use crate::building::Building;
use crate::check::{Limits, Problem, place_in_file, summary};
use crate::survey::Frame;
use picture::{Plans, close_up};
use std::fmt::Write;

pub(crate) fn html_report(
    title: &str,
    building: &Building,
    frame: Frame,
    problems: &[Problem],
    limits: &Limits,
) -> String {
    let (title, plans) = (text(title), Plans::of(building));
    let Limits { snap, overlap: _, planarity, angle, door_width, gap, sliver } = limits;
    let overlap = limits.allowed_overlap();
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>Check of {title}</title>\n<style>\n{}</style>\n<h1>Check of {title}</h1>\n<p>{}.</p>\n\
         <p><small>Snap {snap} m, overlap {overlap} m, planarity {planarity} m and {angle}°, door width {door_width} m, \
         gap {gap} m, sliver {sliver} m. Positions are in the file's own coordinates.</small></p>\n{}\n<table>\n",
        include_str!("report.css"),
        summary(problems),
        plans.definitions(problems),
    );
    let kinds = || problems.chunk_by(|a, b| (a.code, a.is_error) == (b.code, b.is_error));
    let heading = |first: &Problem| (first.severity(), first.code.number(), first.code.title());
    for kind in kinds() {
        let ((severity, number, title), count) = (heading(&kind[0]), kind.len());
        let link = format!("<a href=\"#{severity}{number}\">{number} {title}</a>");
        _ = writeln!(page, "<tr><td class=\"{severity}\">{severity}<td>{link}<td>{count}");
    }
    page += "</table>\n";
    for kind in kinds() {
        let (severity, number, title) = heading(&kind[0]);
        _ = writeln!(page, "<h2 id=\"{severity}{number}\" class=\"{severity}\">{number} {title}</h2>");
        for problem in kind {
            let [x, y, z] = place_in_file(building, frame, problem.at);
            let name =
                problem.cells.first().filter(|&&cell| building.shape(cell).is_some()).map(|&cell| building.name(cell));
            let subject = match name.filter(|&name| name != problem.id) {
                Some(name) => format!("{} ({name})", problem.id),
                None if problem.id.is_empty() => "The whole model".to_owned(),
                None => problem.id.clone(),
            };
            let storey = plans.storey_name(problem).map(|name| format!(" · {}", text(name))).unwrap_or_default();
            _ = writeln!(
                page,
                "<article><div><h3>{}</h3><p>{}</p><small>At {x}, {y}, {z}{storey}</small></div>{}{}</article>",
                text(&subject),
                text(&problem.sentence()),
                close_up(building, problem),
                plans.locator(problem),
            );
        }
    }
    page + "</html>\n"
}

/// Words from a model, which no browser may take for markup.
fn text(words: &str) -> String {
    let mut safe = String::with_capacity(words.len());
    for c in words.chars() {
        match c {
            '&' | '<' | '>' | '"' | '\'' => _ = write!(safe, "&#{};", u32::from(c)),
            _ if c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}') => {
                safe.extend(c.escape_default())
            }
            _ => safe.push(c),
        }
    }
    safe
}
