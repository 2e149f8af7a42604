//! The report as one page, with no script and nothing to fetch.

mod picture;

use crate::building::Building;
use crate::check::{Limits, Problem, place_in_file, summary};
use crate::formats::write::markup::Markup;
use crate::survey::Frame;
use picture::{KeyPlans, close_up};

const CONTENT_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// The problems must be sorted by their codes. `frame` leads to the file's own coordinates.
pub(crate) fn html_report(
    title: &str,
    building: &Building,
    frame: Frame,
    problems: &[Problem],
    limits: &Limits,
) -> String {
    let key_plans = KeyPlans::of(building);
    let sections: Vec<&[Problem]> = problems.chunk_by(|a, b| (a.code, a.is_error) == (b.code, b.is_error)).collect();

    let mut page = Markup::html();
    page.open("html", &[("lang", "en")]).verbatim("\n");
    head(&mut page, &format!("Check of {title}"));
    page.leaf("p", &[], &format!("{}.", summary(problems))).verbatim("\n");
    small_print(&mut page, building, limits);
    key_plans.define(&mut page, problems);
    contents(&mut page, &sections);
    for section in sections {
        let first = &section[0];
        page.leaf("h2", &[("id", &anchor(first)), ("class", first.severity())], &heading(first)).verbatim("\n");
        for problem in section {
            page.open("article", &[]);
            description(&mut page, building, frame, problem, key_plans.storey_name(problem));
            close_up(&mut page, building, problem);
            key_plans.locate(&mut page, problem);
            page.close(1).verbatim("\n");
        }
    }
    page.close(1).verbatim("\n");
    page.finish()
}

fn head(page: &mut Markup, title: &str) {
    page.tag("meta", &[("charset", "utf-8")]).verbatim("\n");
    page.tag("meta", &[("http-equiv", "Content-Security-Policy"), ("content", CONTENT_POLICY)]).verbatim("\n");
    page.tag("meta", &[("name", "viewport"), ("content", "width=device-width")]).verbatim("\n");
    page.leaf("title", &[], title).verbatim("\n");
    page.open("style", &[]).verbatim("\n").verbatim(include_str!("report.css")).close(1).verbatim("\n");
    page.leaf("h1", &[], title).verbatim("\n");
}

fn small_print(page: &mut Markup, building: &Building, limits: &Limits) {
    let Limits { snap, overlap: _, planarity, angle, door_width, gap, sliver } = limits;
    let overlap = limits.allowed_overlap();
    page.open("p", &[]).open("small", &[]).text(&format!(
        "Snap {snap} m, overlap {overlap} m, planarity {planarity} m and {angle}°, door width {door_width} m, \
         gap {gap} m, sliver {sliver} m. "
    ));
    if building.is_filled() {
        page.verbatim("The cells that the import made of walls and slabs are neither checked nor drawn. ");
    }
    page.verbatim("Positions are in the file's own coordinates.").close(2).verbatim("\n");
}

/// A row for each section, which links to it.
fn contents(page: &mut Markup, sections: &[&[Problem]]) {
    page.open("table", &[]).verbatim("\n");
    for section in sections {
        let first = &section[0];
        page.tag("tr", &[]).tag("td", &[("class", first.severity())]).text(first.severity());
        page.tag("td", &[]).leaf("a", &[("href", &format!("#{}", anchor(first)))], &heading(first));
        page.tag("td", &[]).text(&section.len().to_string()).verbatim("\n");
    }
    page.close(1).verbatim("\n");
}

fn anchor(problem: &Problem) -> String {
    format!("{}{}", problem.severity(), problem.code.number())
}

fn heading(problem: &Problem) -> String {
    format!("{} {}", problem.code.number(), problem.code.title())
}

fn description(page: &mut Markup, building: &Building, frame: Frame, problem: &Problem, storey: Option<&str>) {
    let [x, y, z] = place_in_file(building, frame, problem.at);
    let storey = storey.map(|name| format!(" · {name}")).unwrap_or_default();
    page.open("div", &[]).leaf("h3", &[], &subject(building, problem)).leaf("p", &[], &problem.sentence());
    page.leaf("small", &[], &format!("At {x}, {y}, {z}{storey}")).close(1);
}

/// The id of what has the problem, and its name if it has another.
fn subject(building: &Building, problem: &Problem) -> String {
    let cell = problem.cells.first().filter(|&&cell| building.shape(cell).is_some());
    match cell.map(|&cell| building.name(cell)) {
        Some(name) if name != problem.id => format!("{} ({name})", problem.id),
        _ if problem.id.is_empty() => "The whole model".to_owned(),
        _ => problem.id.clone(),
    }
}
