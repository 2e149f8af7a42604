//! All that is known of the chosen problem, and its mend.

use super::list::{sign, subject, title};
use crate::app::session::Session;
use crate::check::{Problem, mends, place_in_file, remedy};
use bevy_egui::egui::{Button, Label, RichText, Ui};

pub fn show(ui: &mut Ui, session: &mut Session) {
    let Session { check, document, theme, .. } = session;
    let problems = &check.findings.problems;
    let Some(problem) = check.chosen.and_then(|chosen| problems.get(chosen)) else { return };
    let (glyph, colour) = sign(problem, theme);
    ui.label(RichText::new(format!("{glyph} {}", title(problem))).size(15.0).color(colour));
    ui.label(problem.sentence());
    let [x, y, z] = place_in_file(&document.building, document.frame(), problem.at);
    let id = if problem.id.is_empty() { subject(problem, document) } else { &problem.id };
    for fact in [id, &format!("At {x}, {y}, {z}")] {
        ui.add(Label::new(RichText::new(fact).weak()).selectable(true).truncate());
    }

    let Some(remedy) = remedy(problem) else { return };
    let checker = check.findings.checker().filter(|_| check.touched.is_empty());
    let verdict = checker.map(|checker| {
        let try_it =
            || mends(&mut document.building, checker, [problem]).left.pop().map_or(Ok(()), |(_, why)| Err(why));
        check.can_mend.get_or_insert_with(try_it).clone()
    });
    let (is_current, can_mend) = (checker.is_some(), verdict == Some(Ok(())));
    let is_alike = |other: &&Problem| other.code == problem.code && crate::check::remedy(other).is_some();
    let alike: Vec<&Problem> = check.list.shown().map(|place| &problems[place]).filter(is_alike).collect();
    let mut wanted = Vec::new();
    ui.horizontal_wrapped(|ui| {
        if ui.add_enabled(can_mend, Button::new(remedy)).clicked() {
            wanted = vec![problem];
        }
        if alike.len() > 1 && ui.add_enabled(is_current, Button::new(format!("Mend all {}", alike.len()))).clicked() {
            wanted = alike;
        }
    });
    if let Some(Err(why)) = verdict {
        ui.weak(format!("This one has no safe mend. {why}"));
    }
    let Some(checker) = checker.filter(|_| !wanted.is_empty()) else { return };
    let mends = mends(&mut document.building, checker, wanted);
    let account = mends.account(&document.building);
    session.notice = None;
    session.apply(&mends.commands);
    match session.notice {
        Some(_) => {}
        None if mends.left.is_empty() => session.tell(account),
        None => session.complain(account),
    }
}
