//! A lesson under way: setting the window up for a step, showing its solution, and noticing when its task is done.

use super::navigator::BEAT;
use super::{Learn, Tab};
use crate::app::document::Document;
use crate::app::files::Request;
use crate::app::session::{Session, Workspace};
use crate::app::tools::{OperatorTool, Sketch, SketchTool, Tool};
use crate::app::view::camera::Pose;
use crate::app::view::look::Dual;
use crate::app::view::look::View;
use crate::app::view::look::Walls;
use crate::complex::{Dimension, Element};
use crate::edit::Operator;
use crate::geometry::Bounds;
use crate::lesson::{Act, LESSONS, Lesson, Page, Setting};
use std::sync::Arc;
use std::time::Instant;

/// A step of a lesson, to be put in the window.
#[derive(Clone)]
pub struct Opening {
    pub(super) lesson: Arc<Lesson>,
    pub(super) number: usize,
    /// Whether its solution is to be played.
    pub(super) is_shown: bool,
}

pub struct Course {
    pub lesson: Arc<Lesson>,
    pub number: usize,
    /// It stays done while the student plays on.
    pub is_done: bool,
    /// How many acts of the solution have begun, and when the next move is due.
    showing: Option<(usize, Instant)>,
    /// The frames until the panels have taken their room, and the camera can be aimed.
    settling: u8,
}

impl Course {
    pub fn page(&self) -> &Page {
        &self.lesson.pages[self.number]
    }
}

impl Session {
    /// One of the lessons that come with the program.
    pub fn start_lesson(&mut self, number: usize) {
        match Lesson::read(LESSONS[number]) {
            Ok(lesson) => self.begin_lesson(lesson),
            Err(fault) => self.complain(format!("Lesson {}, line {fault}", number + 1)),
        }
    }

    pub(super) fn begin_lesson(&mut self, lesson: Lesson) {
        self.turn_to(Opening { lesson: Arc::new(lesson), number: 0, is_shown: false });
    }

    /// Each step has its own model. What a task asked for is given up without a question, but no more than that.
    pub(super) fn turn_to(&mut self, opening: Opening) {
        let edits = self.document.building.history().1;
        match self.learn.course.as_ref().is_some_and(|course| edits <= course.page().end.building.history().1) {
            true => self.grant(Request::Lesson(opening)),
            false => self.request(Request::Lesson(opening)),
        }
    }

    pub fn open_lesson(&mut self, Opening { lesson, number, is_shown }: Opening) {
        let (page, rig) = (&lesson.pages[number], self.rig);
        let has = |setting| page.settings.contains(&setting);
        self.replace(Document::new(page.start.building.clone(), &lesson.title));
        (self.workspace, self.welcome, self.view, self.rig) = (Workspace::Learn, false, view(page), rig);
        self.selection.extend(page.start.desk.selected);
        self.selects = match page.end.desk.selected {
            Some(Element::Vertex(_)) => Dimension::Vertex,
            Some(Element::Edge(_)) => Dimension::Edge,
            Some(Element::Side(_)) => Dimension::Face,
            _ => Dimension::Cell,
        };
        self.tool = page.solution.first().and_then(tool).filter(|_| !is_shown);
        let showing = is_shown.then(|| (0, Instant::now() + BEAT / 2));
        self.learn = Learn {
            desk: page.start.desk.clone(),
            tab: match () {
                _ if has(Setting::Structures) => Tab::Structures,
                _ if has(Setting::Duality) || has(Setting::Search) => Tab::Duality,
                _ => Tab::Navigator,
            },
            course: Some(Course { lesson: lesson.clone(), number, is_done: false, showing, settling: 2 }),
            ..Learn::default()
        };
    }
}

fn view(page: &Page) -> View {
    let mut view = View { labels: false, ..View::default() };
    view.look.dual = Dual::Off;
    for setting in &page.settings {
        match setting {
            Setting::Solid => view.look.walls = Walls::Solid,
            Setting::XRay => view.look.walls = Walls::XRay,
            Setting::Explode => view.look.explode = 0.28,
            Setting::Labels => view.labels = true,
            Setting::Bridges => view.look.bridges = true,
            Setting::Dual => view.look.dual = Dual::All,
            Setting::Passable => view.look.dual = Dual::Passable,
            _ => {}
        }
    }
    view
}

/// The tool that makes an edit, if there is one.
pub fn tool(act: &Act) -> Option<Box<dyn Tool>> {
    let word = act.command()?.to_lowercase();
    let name = match word.as_str() {
        "box" => "room",
        "line" => "pencil",
        "erase" => "eraser",
        "push" | "extrude" => "push/pull",
        same => same,
    };
    let sketch: Option<&Sketch> =
        crate::app::tools::SKETCHES.iter().find(|sketch| sketch.name.eq_ignore_ascii_case(name));
    let by_operator = Operator::named(name).map(|operator| Box::new(OperatorTool::new(operator)) as Box<dyn Tool>);
    by_operator.or_else(|| Some(Box::new(SketchTool::new(sketch?))))
}

/// Once a frame, in any workspace.
pub fn tick(session: &mut Session) {
    let Some(mut course) = session.learn.course.take() else { return };
    let desk = &mut session.learn.desk;
    (desk.selected, desk.bridges) = (session.selection.last().copied(), session.view.look.bridges);
    if course.settling > 0 {
        course.settling -= 1;
        aim(session, course.page(), course.settling == 0);
    }
    if let Some((begun, due)) = course.showing {
        session.stir();
        if due <= Instant::now() {
            course.showing = show(session, &course.page().solution, begun).map(|begun| (begun, Instant::now() + BEAT));
        }
    }
    let page = course.page();
    if !course.is_done && page.is_done(&session.document.building, &session.learn.desk) {
        (course.is_done, session.tool) = (true, None);
        session.stir();
    }
    session.learn.course = Some(course);
}

/// Makes one move of a solution. Returns how many of its acts have begun, or nothing when it is over.
fn show(session: &mut Session, solution: &[Act], begun: usize) -> Option<usize> {
    let (building, desk) = (&mut session.document.building, &mut session.learn.desk);
    if solution[..begun].last().is_some_and(|act| act.go_on(building, desk)) {
        return Some(begun);
    }
    let act = solution.get(begun)?;
    if let Err(cause) = act.begin(building, desk) {
        session.complain(format!("The solution no longer fits the model: {cause}."));
        return None;
    }
    act.go_on(building, desk);
    session.selection = Vec::from_iter(desk.selected);
    session.follow();
    Some(begun + 1)
}

/// At the model as it is and as it will be.
fn aim(session: &mut Session, page: &Page, is_time: bool) {
    session.stir();
    if !is_time {
        return;
    }
    let states = [&page.start, &page.end].map(|state| state.building.complex());
    let bounds = Bounds::of(states.iter().flat_map(|complex| complex.vertices().map(|vertex| complex.point(vertex))));
    let [round, up] = page.camera;
    session.rig.eye.orthographic = false;
    session.rig.face(round.to_radians(), (90.0 - up.clamp(-90.0, 90.0)).to_radians());
    let margin = if page.settings.contains(&Setting::Explode) { -0.3 } else { 0.15 };
    session.rig.frame(if bounds.is_empty() { bounds } else { bounds.grown(margin) });
    session.rig.goal.distance = session.rig.goal.distance.max(Pose::HOME.distance * 0.6);
}
