//! The tools that fit a plan image to the model.

use crate::app::document::underlay::Placing;
use crate::app::panels::viewport::Stage;
use crate::app::session::Session;
use crate::app::tools::drawing::Hand;
use crate::app::tools::typing::Wanted;
use crate::geometry::{Plane, Point};

/// A point of the image, which snaps to nothing.
fn on_plan(session: &Session, stage: &Stage) -> Option<Point> {
    Plane::new(Point::Z * session.work_level(), Point::Z).hit(&stage.pen.eye.ray(stage.pointer?))
}

fn placing(session: &mut Session) -> Option<Placing> {
    session.prompt = "this storey has no plan image; add one under Storeys.".to_owned();
    Placing::of(&session.document.building, session.work_level())
}

fn finish(session: &mut Session, placing: Placing) {
    session.apply(&[placing.command()]);
    session.drops_tool = true;
}

pub fn scale(Hand { gesture, .. }: &mut Hand, session: &mut Session, stage: &Stage) {
    let Some(placing) = placing(session) else { return };
    let colour = session.theme.selection;
    gesture.points.iter().for_each(|&point| stage.pen.dot(point, 4.0, colour));
    let &[from, to] = &gesture.points[..] else {
        session.prompt = "click two points of the plan whose distance you know.".to_owned();
        if !gesture.points.is_empty() && !gesture.typing.listen(stage, Wanted::Nothing) {
            return;
        }
        let Some(point) = on_plan(session, stage) else { return };
        gesture.points.iter().for_each(|&from| stage.pen.line([from, point], 1.5, colour));
        return gesture.gather(stage, point, "");
    };
    session.prompt = "type the real distance between them, then Enter.".to_owned();
    stage.pen.line([from, to], 2.0, colour);
    if !gesture.typing.listen(stage, Wanted::Length) {
        return;
    }
    stage
        .pen
        .eye
        .project(to)
        .into_iter()
        .for_each(|end| stage.pen.tag(end, &format!("Real distance: {}_", gesture.typing.text), session.theme.text));
    if let Some(length) = gesture.typing.length().filter(|&length| length > 0.0 && stage.is_confirmed()) {
        // The first point goes to the grid, so that walls from it fall on round numbers.
        let factor = length / from.distance(to);
        let scaled = Placing {
            corner: from.round().with_z(from.z) + (placing.corner - from) * factor,
            width: placing.width * factor,
        };
        finish(session, scaled);
        session.frame_plan();
    }
}

pub fn slide(Hand { gesture, .. }: &mut Hand, session: &mut Session, stage: &Stage) {
    let Some(placing) = placing(session) else { return };
    let Some(&from) = gesture.points.first() else {
        session.prompt = "click a point of the plan.".to_owned();
        return on_plan(session, stage).into_iter().for_each(|point| gesture.gather(stage, point, ""));
    };
    session.prompt = "click where that point belongs.".to_owned();
    if !gesture.typing.listen(stage, Wanted::Nothing) {
        return;
    }
    let Some(snap) = stage.pointer.and_then(|pointer| gesture.typing.snap(session, pointer, &[], true)) else { return };
    stage.say(&snap.show(stage, None), false);
    stage.pen.arrow([from, snap.point], 1.6, session.theme.selection);
    if stage.is_confirmed() {
        finish(session, Placing { corner: placing.corner + (snap.point - from).with_z(0.0), ..placing });
    }
}
