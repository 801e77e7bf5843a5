//! A plan's violations, obstacles and changes, by the stop or the vehicle that shows them.

use std::collections::HashMap;

use crate::io::plan::report::Report;
use crate::problem::Unserved;

#[derive(Default)]
pub(super) struct Marks<'a> {
    pub of_stop: HashMap<usize, Vec<String>>,
    pub of_vehicle: HashMap<&'a str, Vec<String>>,
    /// The violations that no route or stop of the plan can show.
    pub of_plan: Vec<String>,
    pub changes: HashMap<usize, String>,
}

impl<'a> Report<'a> {
    pub(super) fn marks(&self) -> Marks<'a> {
        let mut marks = Marks::default();
        for violation in &self.plan.violations {
            let has_route =
                |name: &&str| self.plan.routes.iter().any(|route| route.vehicle == *name);
            let list = match (violation.stop, violation.vehicle.as_deref()) {
                (Some(stop), _) => marks.of_stop.entry(stop).or_default(),
                (None, Some(name)) if has_route(&name) => marks.of_vehicle.entry(name).or_default(),
                _ => &mut marks.of_plan,
            };
            list.push(self.violation_text(violation));
        }
        let changes = self.plan.changes.iter();
        marks.changes.extend(changes.filter_map(|it| Some((it.stop?, self.change_text(it)))));
        marks
    }

    pub(super) fn obstacles(&self, left: &Unserved) -> Vec<String> {
        left.obstacles.iter().map(|obstacle| self.violation_text(obstacle)).collect()
    }
}
