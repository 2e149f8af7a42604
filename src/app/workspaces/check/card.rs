//! All that is known of the chosen problem, and its mend.

use super::list::{sign, subject, title};
use crate::app::panels::widgets::metres;
use crate::app::session::Session;
use crate::check::{Problem, counted, mends, place_in_file, remedy};
use bevy_egui::egui::{Button, Label, RichText, Ui};

pub fn show(ui: &mut Ui, session: &mut Session) {
    let Session { check, document, theme, .. } = session;
    let problems = &check.findings.problems;
    let Some(problem) = check.chosen.and_then(|chosen| problems.get(chosen)) else { return };
    let (glyph, colour) = sign(problem, theme);
    ui.label(RichText::new(format!("{glyph} {}", title(problem))).size(15.0).color(colour));
    ui.label(problem.sentence());
    let [x, y, z] = place_in_file(&document.building, document.frame(), problem.at).map(metres);
    let id = if problem.id.is_empty() { subject(problem, document) } else { &problem.id };
    for fact in [id, &format!("At {x}, {y}, {z}")] {
        ui.add(Label::new(RichText::new(fact).weak()).selectable(true).truncate());
    }

    let Some(remedy) = remedy(problem) else { return };
    let is_current = !check.findings.is_busy() && check.touched.is_empty();
    let can_mend = is_current
        && *check.can_mend.get_or_insert_with(|| mends(&mut document.building, [problem], &check.limits).1 > 0);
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
    if is_current && !can_mend {
        ui.weak("This one has no safe mend.");
    }
    if !wanted.is_empty() {
        let (count, (commands, mended)) = (wanted.len(), mends(&mut document.building, wanted, &check.limits));
        session.apply(&commands);
        let left = (mended < count).then(|| format!(" For {} there is no safe mend.", count - mended));
        if session.notice.as_ref().is_none_or(|notice| !notice.is_error) {
            session.tell(format!("Mended {}.{}", counted(mended, "problem"), left.unwrap_or_default()));
        }
    }
}
