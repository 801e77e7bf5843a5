//! Which column of a table of orders holds what.

use super::grid::Column;
use super::{Heading, Row, loads};
use crate::io::ReadOptions;
use crate::io::text::quoted;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io) enum Role {
    Id,
    Type,
    Latitude,
    Longitude,
    X,
    Y,
    Location,
    Name,
    Address,
    ServiceTime,
    Window,
    WindowStart,
    WindowEnd,
    Skills,
    Priority,
    Demand,
}

/// Each role's name for `--column`, then the keys of its usual headings, the likeliest first.
const ROLES: [(Role, &str, &str); 16] = [
    (
        Role::Id,
        "id",
        "id stopid orderid orderno ordernr ordernumber order deliveryid shipmentid jobid stop ref \
         reference customerid customerno custno customernumber code no nr number locationid name \
         customer",
    ),
    (Role::Type, "type", "type stoptype kind"),
    (Role::Latitude, "lat", "lat latitude gpslat geolat latitud breitengrad"),
    (Role::Longitude, "lon", "lon lng longitude long gpslon gpslng geolon longitud längengrad"),
    (Role::X, "x", "x xcoord xcoordinate coordx easting"),
    (Role::Y, "y", "y ycoord ycoordinate coordy northing"),
    (Role::Location, "location", "locationid location"),
    (Role::Name, "name", "name customername customer client company recipient"),
    (Role::Address, "address", "address deliveryaddress streetaddress street"),
    (Role::ServiceTime, "service_time", "servicetime service serviceduration stoptime duration"),
    (Role::Window, "window", "window timewindow deliverywindow tw timeslot"),
    (
        Role::WindowStart,
        "window_start",
        "windowstart timewindowstart twstart twearly windowfrom twfrom earliest earliesttime \
         readytime ready starttime timefrom notbefore from start open opens",
    ),
    (
        Role::WindowEnd,
        "window_end",
        "windowend timewindowend twend twlate windowto twto latest latesttime duetime due duedate \
         deadline endtime timeto notafter to until end close closes",
    ),
    (Role::Skills, "skills", "skills skill requiredskills requires"),
    (Role::Priority, "priority", "priority prio"),
    (Role::Demand, "demand", ""),
];

impl Role {
    pub fn named(name: &str) -> Result<Self> {
        let key = Heading::new(name).key;
        let is_it = |name: &str, keys: &str| Heading::new(name).key == key || has(keys, &key);
        // "name" is a role of its own before it is a stand-in for the id.
        let found = ROLES.iter().rfind(|(_, name, keys)| is_it(name, keys));
        found.map(|(role, ..)| *role).or(loads::is_load(&key).then_some(Self::Demand)).ok_or_else(
            || {
                let names: Vec<&str> = ROLES.iter().map(|(_, name, _)| *name).collect();
                Error::invalid(format!("{} is not one of {}", quoted(name), names.join(", ")))
            },
        )
    }

    pub(super) fn name(self) -> &'static str {
        ROLES[self as usize].1
    }

    fn keys(self) -> Vec<&'static str> {
        ROLES[self as usize].2.split_whitespace().collect()
    }

    pub(super) fn is_time(self) -> bool {
        matches!(self, Self::ServiceTime | Self::Window | Self::WindowStart | Self::WindowEnd)
    }
}

fn has(keys: &str, key: &str) -> bool {
    keys.split_whitespace().any(|known| known == key)
}

/// Where the caller's `heading` stands in the header.
pub(super) fn position_of(header: Row, heading: &str) -> Option<usize> {
    let wanted = Heading::new(heading);
    let alike = |cell| !wanted.key.is_empty() && Heading::new(cell) == wanted;
    (header.cells().position(|cell| cell == heading)).or_else(|| header.cells().position(alike))
}

/// The number of roles that a row's cells name, if they name a position or an id.
pub(super) fn score(row: Row, options: &ReadOptions, needs_position: bool) -> usize {
    let mut found = [false; ROLES.len()];
    for heading in row.cells().filter(|cell| cell.contains(char::is_alphabetic)).map(Heading::new) {
        if let Some((role, ..)) = ROLES.iter().find(|(.., keys)| has(keys, &heading.key)) {
            found[*role as usize] = true;
        }
        found[Role::Demand as usize] |= loads::is_load(&heading.key);
    }
    for (role, heading) in options.columns.iter().filter(|(_, heading)| !heading.is_empty()) {
        found[*role as usize] |= position_of(row, heading).is_some();
    }
    let any = |roles: &[Role]| roles.iter().any(|&role| found[role as usize]);
    let is_placed = any(&[Role::Latitude, Role::Longitude, Role::X, Role::Y])
        || (!needs_position && any(&[Role::Id, Role::Location]));
    if is_placed { found.iter().filter(|&&found| found).count() } else { 0 }
}

/// The column of each role but demand, which may have several.
pub(super) struct Columns(Vec<(Role, Column)>);

impl Columns {
    pub fn new(header: Row, options: &ReadOptions) -> Result<Self> {
        let mut headings = Heading::all(header);
        let mut columns = Vec::new();
        for (role, heading) in options.columns.iter().filter(|(_, heading)| !heading.is_empty()) {
            match position_of(header, heading) {
                Some(index) => {
                    headings[index] = Heading::default();
                    columns.push((*role, Column::new(header, index)));
                }
                // The flag may be meant for the day's file or for the city's.
                None if options.city.is_some() => {}
                None => return Err(header.error(format!("there is no column {}", quoted(heading)))),
            }
        }
        for (role, ..) in ROLES {
            let is_off = options.columns.contains(&(role, String::new()));
            if !is_off && columns.iter().all(|(taken, _)| *taken != role) {
                let index = Heading::find(header, &headings, &role.keys())?;
                columns.extend(index.map(|index| (role, Column::new(header, index))));
            }
        }
        for (_, column) in columns.iter_mut().filter(|(role, _)| role.is_time()) {
            column.default_to(&options.time_unit);
        }
        columns.retain(|(role, _)| *role != Role::Demand);
        Ok(Self(columns))
    }

    pub fn get(&self, role: Role) -> Option<&Column> {
        self.0.iter().find(|(own, _)| *own == role).map(|(_, column)| column)
    }

    /// Both columns of a position, or neither.
    pub fn pair(&self, header: Row, roles: [Role; 2]) -> Result<Option<[&Column; 2]>> {
        let missing = match roles.map(|role| self.get(role)) {
            [Some(first), Some(second)] => return Ok(Some([first, second])),
            [None, None] => return Ok(None),
            [None, _] => roles[0].name(),
            [_, None] => roles[1].name(),
        };
        Err(header
            .error(format!("no column is {missing}; name it with --column {missing}=HEADING")))
    }

    pub fn keep(&mut self, is_wanted: impl Fn(Role) -> bool) {
        self.0.retain(|(role, _)| is_wanted(*role));
    }

    pub fn uses(&self, index: usize) -> bool {
        self.0.iter().any(|(_, column)| column.index == index)
    }

    pub fn numeric(&mut self) -> impl Iterator<Item = &mut Column> {
        use Role::{Latitude, Longitude, X, Y};
        let is_numeric =
            |role: &Role| role.is_time() || matches!(role, Latitude | Longitude | X | Y);
        self.0.iter_mut().filter(move |(role, _)| is_numeric(role)).map(|(_, column)| column)
    }
}
