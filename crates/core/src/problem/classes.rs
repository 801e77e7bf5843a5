//! The fleet as the search sees it: a vehicle that a stop, a habit or an earlier plan names is a class of its own.

use std::cell::LazyCell;
use std::collections::{BTreeSet, HashMap};

use super::replan::Commitments;
use super::{Day, Stop};

/// Vehicles that no rule tells apart.
#[derive(Clone, Debug)]
pub struct VehicleClass {
    /// An index into the day's fleet.
    pub vehicle_type: usize,
    /// How many there are; `None` is as many as needed.
    pub count: Option<usize>,
    /// The name of its one vehicle, if that is named.
    pub vehicle: Option<String>,
    /// An index into its type's `shifts`, if that has any.
    pub shift: Option<usize>,
    /// The index of that vehicle's commitment.
    #[doc(hidden)]
    pub commitment: Option<usize>,
    type_name: String,
}

impl VehicleClass {
    /// One for each type, at the type's index; then one for each further shift, and for each named
    /// vehicle in each shift.
    pub(super) fn all_of(day: &Day, commitments: &Commitments, drivers: &[String]) -> Vec<Self> {
        let of_type = |vehicle_type: usize, shift| Self {
            vehicle_type,
            count: day.fleet[vehicle_type].count,
            vehicle: None,
            shift,
            commitment: None,
            type_name: day.type_name(vehicle_type),
        };
        let shifts = |at: usize| day.fleet[at].shift_numbers().map(move |shift| (at, shift));
        let mut keys = Vec::from_iter((0..day.fleet.len()).flat_map(shifts));
        keys.sort_by_key(|&(_, shift)| shift.unwrap_or(0));
        let mut classes = Vec::from_iter(keys.iter().map(|&(at, shift)| of_type(at, shift)));
        let index_of: HashMap<_, usize> = keys.into_iter().zip(0..).collect();

        let summed = day.fleet.iter().enumerate().filter(|(_, own)| own.has_totals());
        let summed = Vec::from_iter(summed.flat_map(|(at, own)| {
            (0..own.count.unwrap_or(0)).map(move |nth| day.vehicle_name(at, nth))
        }));
        let names: BTreeSet<&String> =
            day.stops.iter().flat_map(Stop::named_vehicles).chain(&summed).chain(drivers).collect();
        // Where nothing ties stops to a vehicle, the search would trade it for any of its type.
        let committed = commitments.all.iter().enumerate().filter_map(|(at, each)| {
            let name = each.route.vehicle.as_ref()?;
            let is_tied = commitments.cost_per_move > 0.0
                || each.is_closed
                || each.is_delayed
                || names.contains(name);
            is_tied.then_some((name, (each.route.vehicle_type, each.route.shift), Some(at)))
        });
        let others = names.iter().copied().filter(|name| commitments.of_vehicle(name).is_none());
        let others = others.filter_map(|name| Some((name, day.vehicle_named(name)?.0)));
        let others = others.flat_map(|(name, at)| shifts(at).map(move |key| (name, key, None)));
        for (name, key @ (vehicle_type, shift), commitment) in committed.chain(others) {
            let (own, vehicle) = (&mut classes[index_of[&key]], Some(name.clone()));
            let named =
                Self { count: Some(1), vehicle, commitment, ..of_type(vehicle_type, shift) };
            if own.vehicle.is_some() || own.count == Some(0) {
                continue;
            } else if day.fleet[vehicle_type].count == Some(1) {
                *own = named;
            } else {
                own.count = own.count.map(|count| count - 1);
                classes.push(named);
            }
        }
        classes
    }

    /// Whether a stop allows it.
    pub fn is_allowed_at(&self, day: &Day, stop: &Stop) -> bool {
        day.allows(stop, &self.type_name, self.vehicle.as_deref())
    }

    /// Whether a stop pays nothing more for it.
    pub fn is_preferred_at(&self, day: &Day, stop: &Stop) -> bool {
        let is_among = day.naming(&self.type_name, self.vehicle.as_deref());
        !stop.has_preference() || is_among(&stop.preferred_vehicles)
    }
}

impl Day {
    pub(crate) fn allows(&self, stop: &Stop, type_name: &str, vehicle: Option<&str>) -> bool {
        self.naming(type_name, vehicle)(&stop.allowed_vehicles)
    }

    /// What some stops cost more on a vehicle that they do not prefer.
    pub(super) fn cost_of_preferences<'s>(
        &self,
        stops: impl Iterator<Item = &'s Stop>,
        (type_name, vehicle): (&str, Option<&str>),
    ) -> f64 {
        let is_among = self.naming(type_name, vehicle);
        let others = stops.filter(|it| it.has_preference() && !is_among(&it.preferred_vehicles));
        others.fold(0.0, |sum, stop| sum + stop.cost_per_other_vehicle)
    }

    /// Says of one list after another whether it names a vehicle, or is empty. A name that is both a
    /// vehicle's and a type's, as `1` may be, means the vehicle.
    pub(crate) fn naming(
        &self,
        type_name: &str,
        vehicle: Option<&str>,
    ) -> impl Fn(&[String]) -> bool {
        // A large fleet takes long to look through.
        let means_type = LazyCell::new(move || self.vehicle_named(type_name).is_none());
        move |names| {
            let is_meant =
                |name: &String| Some(name.as_str()) == vehicle || name == type_name && *means_type;
            names.is_empty() || names.iter().any(is_meant)
        }
    }
}
