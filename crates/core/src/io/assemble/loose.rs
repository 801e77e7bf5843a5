//! The columns of orders that turn out to name vehicles or depots.

use crate::error::{Error, Result};
use crate::io::contents::{Contents, LooseColumn};
use crate::io::fields::rules::columns_not_used;
use crate::io::text::quoted;
use crate::io::values::value::Value;
use crate::problem::{Day, Place, Terminal};

/// For each value of a column, the vehicles or the types that it stands for, if it does for any.
type Meanings = Vec<Option<Vec<String>>>;

impl Contents {
    /// Keeps each order to the vehicle, or to the vehicles of the depot, that such a column names.
    /// The fleet's places must still be ids.
    pub(super) fn follow_loose_columns(&mut self) -> Result<()> {
        let day = Day { fleet: std::mem::take(&mut self.fleet), ..Day::default() };
        for (number, column) in std::mem::take(&mut self.loose).iter().enumerate() {
            let mut is_used = vec![false; column.values.len()];
            let cells =
                self.entries.iter().enumerate().filter(|(at, _)| self.depots().all(|it| it != *at));
            cells
                .filter_map(|(_, it)| it.loose.get(number))
                .for_each(|&it| is_used[usize::from(it)] = true);
            let used = Vec::from_iter((1..is_used.len()).filter(|&value| is_used[value]));
            let Some(meanings) = self.judge(column, &used, &day)? else { continue };
            for entry in &mut self.entries {
                let own =
                    entry.loose.get(number).and_then(|&it| meanings[usize::from(it)].as_ref());
                let (Some(own), allowed) = (own, &mut entry.stop.allowed_vehicles) else {
                    continue;
                };
                *allowed =
                    if allowed.is_empty() { own.clone() } else { shared(own, allowed, &day) };
                if allowed.is_empty() {
                    let id = quoted(&entry.stop.id);
                    return Err(refusal(
                        column,
                        &format!("leaves {id} no vehicle that another column allows"),
                    ));
                }
            }
            self.unused.retain(|heading| *heading != column.heading);
        }
        self.fleet = day.fleet;
        self.warnings.extend(columns_not_used(self.unused.iter().map(String::as_str)));
        Ok(())
    }

    /// `None` if the column changes nothing. `used` are the values that orders have.
    fn judge(&self, column: &LooseColumn, used: &[usize], day: &Day) -> Result<Option<Meanings>> {
        let meanings = |of: &dyn Fn(&str) -> Option<Vec<String>>| {
            let all = Meanings::from_iter(
                column.values.iter().map(|it| of(it).filter(|_| !it.is_empty())),
            );
            let unknown = used.iter().find(|&&value| all[value].is_none());
            unknown.map_or(Ok(all), |&value| Err(quoted(&column.values[value])))
        };
        let (vehicles, depots) =
            (meanings(&|it| vehicles_in(it, day)), meanings(&|it| self.types_at(it, day)));
        match (vehicles, depots) {
            _ if used.is_empty() => Ok(None),
            (Ok(all), _) if column.says_vehicle => Ok(Some(all)),
            // One vehicle for all is no choice, where the fleet has but one.
            (Err(_), _)
                if column.says_vehicle
                    && used.len() == 1
                    && day.fleet.iter().map(|it| it.count).eq([Some(1)]) =>
            {
                Ok(None)
            }
            (Err(name), _) if column.says_vehicle => Err(refusal(
                column,
                &format!("names the vehicle {name}, which is not in the fleet"),
            )),
            _ if column.says_depot && used.len() == 1 && self.other_depots.is_empty() => Ok(None),
            (_, Ok(all)) if column.says_depot => Ok(Some(all)),
            (_, Err(name)) if column.says_depot => {
                Err(refusal(column, &format!("names the depot {name}, where no vehicle starts")))
            }
            (Ok(_), _) => Err(refusal(
                column,
                "holds the fleet's vehicles; head it \"vehicle\" to keep each order on its own",
            )),
            (_, Ok(_)) if !self.other_depots.is_empty() => Err(refusal(
                column,
                "holds depots; head it \"depot\" to serve each order from its own",
            )),
            _ => Ok(None),
        }
    }

    /// The types that start at the depot of this id.
    fn types_at(&self, id: &str, day: &Day) -> Option<Vec<String>> {
        let is_first = self.depot.is_some_and(|depot| self.entries[depot].stop.id == id);
        let starts_there = |&at: &usize| match &day.fleet[at].start {
            Terminal::At(Place::LocationId(own)) => own == id,
            start => is_first && *start == Terminal::Depot,
        };
        let names = (0..day.fleet.len()).filter(starts_there).flat_map(|at| {
            match &day.fleet[at].vehicle_ids[..] {
                [] => vec![day.type_name(at)],
                own => own.to_vec(),
            }
        });
        Some(Vec::from_iter(names)).filter(|names| !names.is_empty())
    }
}

/// The vehicles and the types that both lists allow.
fn shared(one: &[String], other: &[String], day: &Day) -> Vec<String> {
    let is_of_a_type_in = |list: &[String], name: &str| {
        day.vehicle_named(name).is_some_and(|(own, _)| list.contains(&day.type_name(own)))
    };
    let of_one = one.iter().filter(|name| other.contains(name) || is_of_a_type_in(other, name));
    let of_other = other.iter().filter(|name| !one.contains(name) && is_of_a_type_in(one, name));
    of_one.chain(of_other).cloned().collect()
}

fn vehicles_in(cell: &str, day: &Day) -> Option<Vec<String>> {
    let is_known = |name: &str| day.vehicle_named(name).is_some() || day.type_named(name).is_some();
    let names = if is_known(cell) { vec![cell.to_owned()] } else { Value::new(cell).list() };
    (!names.is_empty() && names.iter().all(|name| is_known(name))).then_some(names)
}

fn refusal(column: &LooseColumn, fault: &str) -> Error {
    let (name, flag) = (quoted(&column.heading), quoted(&format!("ignore={}", column.heading)));
    Error::invalid(format!("the column {name} {fault}; --column {flag} leaves it out"))
}
