//! One frame of the window: where each panel goes, and what it is lent.

use super::deliver::deliver;
use super::open_model::OpenModel;
use super::perform::fresh_actions;
use super::shortcuts::hear_keys;
use super::state::Session;
use crate::app::actions::Actions;
use crate::app::overlay::{Pen, Stage};
use crate::app::panels::viewport::{buttons, guides, labels, swings};
use crate::app::panels::{cards, dialogs, inspector, measures, menu, status, strip, tool_options, walls};
use crate::app::tools::{ToolContext, use_tool};
use crate::app::ui::{Feedback, Theme, widgets};
use crate::app::view::Sight;
use crate::app::workspaces::{LEARN, MODEL};
use bevy_egui::egui::{self, Context, Event, FocusDirection, Frame, Key, LayerId, Panel, ScrollArea, Ui, UiBuilder};

/// In seconds, as desktops have it.
const DOUBLE_CLICK: f64 = 0.5;
/// By how much the inspector grows while it lists a file's properties.
const MORE_FOR_PROPERTIES: f32 = 1.45;

#[derive(Default)]
pub struct WindowLayout {
    dressed_in: Option<&'static Theme>,
    /// A field or a popup gives up the focus in the frame of Esc, and that key is still its own.
    was_typing: bool,
}

impl WindowLayout {
    pub fn show(&mut self, context: &Context, session: &mut Session) {
        self.dress(context, session.shell.theme);
        widgets::set_units(context, session.open.view.units);
        session.shell.sizes.suit(session.open.view.units);
        session.follow();
        notice_input(context, &mut session.feedback);
        let actions = &mut fresh_actions(session);
        let has_keyboard = !self.was_typing && !context.text_edit_focused() && !dialogs::is_open(&session.files);
        if has_keyboard {
            // Tab, Space and the arrows belong to the tools, so no button may hold the focus.
            context.memory_mut(|memory| {
                memory.move_focus(FocusDirection::None);
                if let Some(id) = memory.focused() {
                    memory.surrender_focus(id);
                }
            });
            hear_keys(context, session, actions);
        }

        let whole = UiBuilder::new().layer_id(LayerId::background()).max_rect(context.viewport_rect());
        let ui = &mut Ui::new(context.clone(), "window".into(), whole);
        bars(ui, session, actions);
        deliver(session, actions);
        advance_workspaces(session, actions);
        deliver(session, actions);
        left(ui, session, actions);
        deliver(session, actions);
        right(ui, session, actions);
        deliver(session, actions);
        viewport(ui, session, actions, has_keyboard);
        over_the_viewport(context, session, actions);
        deliver(session, actions);
        self.was_typing = context.text_edit_focused() || context.any_popup_open();
    }

    fn dress(&mut self, context: &Context, theme: &'static Theme) {
        if self.dressed_in.is_none() {
            let mut fonts = egui::FontDefinitions::default();
            egui_phosphor::add_to_fonts(&mut fonts, egui_phosphor::Variant::Regular);
            context.set_fonts(fonts);
            context.options_mut(|options| {
                options.zoom_with_keyboard = false;
                // Only moving makes a drag. A slow hand, or a slow frame, still makes a click.
                options.input_options.max_click_duration = f64::INFINITY;
                options.input_options.max_double_click_delay = DOUBLE_CLICK;
            });
        }
        if self.dressed_in.replace(theme) != Some(theme) {
            theme.dress(context);
        }
    }
}

/// A click or a key ends a notice that is no error, and all input but a move of the pointer needs a few frames.
fn notice_input(context: &Context, feedback: &mut Feedback) {
    let is_press =
        |event: &Event| matches!(event, Event::Key { pressed: true, .. } | Event::PointerButton { pressed: true, .. });
    let is_move = |event: &Event| matches!(event, Event::PointerMoved(_) | Event::MouseMoved(_));
    context.input(|input| {
        if input.events.iter().any(is_press) && !feedback.shows_an_error() {
            feedback.notice = None;
        }
        if !input.events.iter().all(is_move) {
            feedback.redraw();
        }
    });
}

/// The menus, the status bar and the strip of tools.
fn bars(ui: &mut Ui, Session { open, shell, files, feedback }: &mut Session, actions: &mut Actions) {
    let frame = Frame::side_top_panel(ui.style());
    Panel::top("menu")
        .frame(frame.inner_margin(egui::vec2(8.0, 4.0)))
        .show_inside(ui, |ui| menu::show(ui, files, actions));
    let typed = open.tool.as_ref().map_or("", |tool| tool.typed());
    Panel::bottom("status")
        .exact_size(26.0)
        .show_inside(ui, |ui| status::show(ui, &open.document, shell.theme, &feedback.prompt, typed));
    // Escape and Check have nothing to draw.
    if [&MODEL, &LEARN].contains(&shell.workspace) {
        strip::show(ui, frame, actions);
    }
}

fn advance_workspaces(session: &mut Session, actions: &mut Actions) {
    let open = &mut session.open;
    for workspace in open.workspaces.all() {
        workspace.advance(&mut open.document, &open.view, &mut open.camera, &mut open.selection, actions);
    }
    session.follow();
}

fn side_frame(ui: &Ui) -> Frame {
    Frame::side_top_panel(ui.style()).inner_margin(8)
}

/// The outliner, unless a workspace takes its place.
fn left(ui: &mut Ui, Session { open, shell, .. }: &mut Session, actions: &mut Actions) {
    let frame = side_frame(ui);
    let (workspaces, mut context) = open.lend(shell, actions);
    if workspaces.all().iter_mut().any(|workspace| workspace.left_panel(ui, frame, &mut context)) {
        return;
    }
    let sight = Sight { document: &open.document, view: &open.view, eye: &open.camera.eye };
    Panel::left("outliner")
        .default_size(190.0)
        .size_range(130.0..=360.0)
        .frame(frame)
        .show_inside(ui, |ui| open.outliner.show(ui, sight, shell.theme, &mut open.selection, actions));
}

/// The inspector, over the workspace's panel.
fn right(ui: &mut Ui, session: &mut Session, actions: &mut Actions) {
    let panel = Panel::right("inspector").default_size(280.0).size_range(270.0..=460.0).frame(side_frame(ui));
    panel.show_inside(ui, |ui| {
        let (has_selection, has_tool) = (!session.open.selection.elements.is_empty(), session.open.tool.is_some());
        let workspace = session.open.workspaces.with_tab(session.shell.workspace);
        if let Some(share) = workspace.inspector_share(has_selection, has_tool) {
            let share = if session.open.attributes.shows_properties() { share * MORE_FOR_PROPERTIES } else { share };
            let area = ScrollArea::vertical()
                .id_salt("inspector")
                .auto_shrink(false)
                .max_height(ui.available_height() * share);
            area.show(ui, |ui| inspect(ui, session, actions));
            ui.separator();
            deliver(session, actions);
        }
        let (workspaces, mut context) = session.open.lend(&session.shell, actions);
        workspaces.with_tab(session.shell.workspace).panel(ui, &mut context);
    });
}

fn inspect(ui: &mut Ui, session: &mut Session, actions: &mut Actions) {
    let Session { open, shell, .. } = session;
    let is_idle = shell.workspace == &MODEL && open.tool.is_none();
    if is_idle && open.report.is_shown(&open.document, &open.selection.elements) {
        return open.report.show(ui, &open.document, shell.theme, &mut open.selection, &mut open.camera, actions);
    }
    if tool_options::show(ui, &mut shell.sizes, actions) {
        ui.separator();
    }
    inspector::show(ui, &open.document, &mut open.selection, actions);
    measures::show(ui, &open.document, &open.selection.elements, actions);
    walls::show(ui, &open.document.building, &open.selection.elements, actions);
    // A new measure may make the selected cell anew.
    deliver(session, actions);
    let Session { open, shell, .. } = session;
    open.attributes.show(ui, &open.document, shell.theme, &open.selection.elements, actions);
}

/// Hands the input to the tool, or with none to the workspace, and has all draw over the picture.
fn viewport(ui: &mut Ui, session: &mut Session, actions: &mut Actions, has_keyboard: bool) {
    let Session { open, shell, feedback, .. } = session;
    let mut stage = open.viewport.read(ui, &open.document, shell.theme, &mut open.view, &mut open.camera);
    if shell.screenshot.is_some() {
        stage.pointer = None;
    }
    if !has_keyboard {
        stage.events.clear();
    }
    shell.shows_welcome &= !stage.clicked;
    if let Some(finding) = open.finding.take_if(|_| stage.pressed(Key::Escape)) {
        finding.go_back(&mut open.view, &mut open.camera);
        stage.events.clear();
    }
    if open.tool.is_none() {
        let (workspaces, mut context) = open.lend(shell, actions);
        feedback.prompt = workspaces.with_tab(shell.workspace).point(&stage, &mut context);
        if open.finding.is_some() {
            feedback.prompt.insert_str(0, "Esc returns to the view before. ");
        }
        if shell.workspace == &MODEL {
            menu::on_right_click(&stage.response, actions);
        }
        deliver(session, actions);
    }
    draw_workspace(ui, session, actions, &stage.pen);
    use_tool_in_hand(session, &stage);
    let open = &mut session.open;
    open.selection.was_hovered = open.selection.hover.take();
    if let Some(element) = open.selection.was_hovered {
        stage.pen.light(open.sight(), element, stage.pen.theme.hover);
    }
    guides::draw_axes(&stage.pen);
}

fn draw_workspace(ui: &mut Ui, Session { open, shell, .. }: &mut Session, actions: &mut Actions, pen: &Pen) {
    let mut tints = std::mem::take(&mut open.tints);
    tints.clear();
    let (workspaces, mut context) = open.lend(shell, actions);
    workspaces.with_tab(shell.workspace).draw(pen, &mut tints, &mut context);
    open.tints = tints;

    let sight = Sight { document: &open.document, view: &open.view, eye: &open.camera.eye };
    swings::draw(sight, pen);
    if open.view.labels {
        labels::draw(&mut open.labelled, sight, pen, shell.workspace == &MODEL);
        if open.labelled.is_busy() {
            actions.redraw();
        }
    }
    if open.tool.is_none() && shell.workspace != &LEARN {
        guides::explain_emptiness(ui, sight);
    }
}

fn use_tool_in_hand(Session { open, shell, feedback, .. }: &mut Session, stage: &Stage) {
    let Some(mut tool) = open.tool.take() else { return };
    let OpenModel { document, view, camera, selection, tints, .. } = open;
    let new_axes = &mut None;
    let context = ToolContext {
        new_axes,
        document,
        view,
        sizes: &shell.sizes,
        camera,
        selection,
        tints,
        feedback,
        is_finished: false,
    };
    let stays_in_hand = use_tool(tool.as_mut(), context, stage);
    if let Some(axes) = *new_axes {
        open.turn_axes(axes);
    }
    // While it is out, so that its own edit does not start it afresh.
    open.follow(shell, feedback);
    if stays_in_hand {
        open.tool = Some(tool);
    }
}

/// The view's buttons, the cards and the dialogs. A picture of the view has only the legend.
fn over_the_viewport(context: &Context, Session { open, shell, files, feedback }: &mut Session, actions: &mut Actions) {
    let viewport = open.camera.eye.rect;
    if shell.screenshot.is_none() {
        buttons::show(context, &open.document, &open.camera.eye, &mut open.view, actions);
        if feedback.notice.is_some() {
            cards::notice(context, viewport, shell.theme, &mut feedback.notice);
        } else if shell.shows_welcome {
            cards::welcome(context, viewport, &files.memory.settings.recent, actions);
        }
        cards::help(context, viewport, &mut shell.shows_help, open.tool.is_some(), actions);
        open.renaming.take_if(|renaming| !renaming.show(context, &open.document, actions));
        dialogs::show(context, files, &open.document, shell.theme, feedback);
    }
    if let Some(legend) = &open.view.look.legend {
        cards::legend(context, viewport, legend);
    }
}
