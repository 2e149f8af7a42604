//! All that is known of the chosen problem, and its mend.

use super::list::{sign, subject, title};
use super::state::Check;
use crate::app::actions::Actions;
use crate::app::document::Document;
use crate::app::ui::Theme;
use crate::app::ui::widgets::units;
use crate::check::{Problem, answers, mends, mends_with, place_in_file, remedy};
use bevy_egui::egui::{Button, Label, RichText, Ui};

pub fn show(ui: &mut Ui, check: &mut Check, document: &Document, theme: &Theme) {
    let problems = &check.findings.problems;
    let Some(problem) = check.chosen.and_then(|chosen| problems.get(chosen)) else { return };
    let (glyph, colour) = sign(problem, theme);
    ui.label(RichText::new(format!("{glyph} {}", title(problem))).size(15.0).color(colour));
    ui.label(units(ui).reworded(&problem.sentence()));
    let [x, y, z] = place_in_file(&document.building, document.frame(), problem.at);
    let id = if problem.id.is_empty() { subject(problem, document) } else { problem.id.as_str().into() };
    for fact in [&*id, &format!("At {x}, {y}, {z}")] {
        ui.add(Label::new(RichText::new(fact).weak()).selectable(true).truncate());
    }

    let is_current = check.current_checker().is_some();
    ui.horizontal_wrapped(|ui| {
        for (answer, name) in answers(&document.building, problem) {
            if ui.add_enabled(is_current, Button::new(name)).clicked() {
                (check.to_mend, check.answer) = (vec![problem.clone()], Some(answer));
            }
        }
    });
    let Some(remedy) = remedy(problem) else { return };
    let verdict = if is_current { check.can_mend.as_ref() } else { None };
    let is_alike = |other: &&Problem| other.code == problem.code && crate::check::remedy(other).is_some();
    let alike: Vec<&Problem> = check.list.shown().map(|place| &problems[place]).filter(is_alike).collect();
    ui.horizontal_wrapped(|ui| {
        if ui.add_enabled(verdict == Some(&Ok(())), Button::new(remedy)).clicked() {
            check.to_mend = vec![problem.clone()];
        }
        if alike.len() > 1 && ui.add_enabled(is_current, Button::new(format!("Mend all {}", alike.len()))).clicked() {
            check.to_mend = alike.into_iter().cloned().collect();
        }
    });
    if let Some(Err(why)) = verdict {
        ui.weak(format!("This one has no safe mend. {why}"));
    }
}

/// Finds out whether the chosen problem can be mended, by mending it and taking that back.
pub fn try_mend(check: &mut Check, document: &mut Document) {
    if check.can_mend.is_none()
        && let Some(problem) = check.problem().filter(|problem| remedy(problem).is_some())
        && let Some(checker) = check.current_checker()
    {
        let refusal = mends(&mut document.building, checker, [problem]).left.pop();
        check.can_mend = Some(refusal.map_or(Ok(()), |(_, why)| Err(why)));
    }
}

/// Applies the mends that have been clicked.
pub fn mend(check: &mut Check, document: &mut Document, actions: &mut Actions) {
    let (wanted, answer) = (std::mem::take(&mut check.to_mend), check.answer.take());
    if wanted.is_empty() {
        return;
    }
    let Some(checker) = check.current_checker() else { return };
    let mends = mends_with(&mut document.building, checker, &wanted, answer);
    let account = mends.account(&document.building);
    match document.apply(&mends.commands) {
        Ok(()) if mends.commands.is_empty() => actions.complain(account),
        Ok(()) => actions.tell(account),
        Err(refusal) => actions.complain(refusal),
    }
}
