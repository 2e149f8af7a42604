//! What has been drawn over the picture that no label may cover.

use bevy_egui::egui::{Pos2, Rect};
use std::cell::RefCell;

#[derive(Default)]
pub struct Crowd {
    boxes: RefCell<Vec<Rect>>,
    lines: RefCell<Vec<[Pos2; 2]>>,
}

impl Crowd {
    pub fn add(&self, rect: Rect) {
        self.boxes.borrow_mut().push(rect);
    }

    pub fn add_line(&self, ends: [Pos2; 2]) {
        self.lines.borrow_mut().push(ends);
    }

    pub fn is_free(&self, rect: Rect) -> bool {
        let crosses = |&[a, b]: &[Pos2; 2]| {
            let across = (b - a).rot90();
            let reach = across.abs().dot(rect.size() / 2.0);
            rect.intersects(Rect::from_two_pos(a, b)) && across.dot(rect.center() - a).abs() <= reach
        };
        !self.boxes.borrow().iter().any(|other| other.intersects(rect)) && !self.lines.borrow().iter().any(crosses)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use bevy_egui::egui::{pos2, vec2};

    #[test]
    fn a_slanting_line_takes_only_the_places_that_it_crosses() {
        let crowd = Crowd::default();
        crowd.add_line([pos2(0.0, 0.0), pos2(100.0, 100.0)]);
        let is_free = |(x, y)| crowd.is_free(Rect::from_center_size(pos2(x, y), vec2(40.0, 10.0)));
        assert_eq!([(60.0, 40.0), (80.0, 20.0), (130.0, 130.0)].map(is_free), [false, true, true]);
    }
}
