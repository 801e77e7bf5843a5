//! Which column of a table of orders holds what.

use crate::error::Result;
use crate::io::fields::columns::StopField::{self, *};
use crate::io::fields::content::Content;
use crate::io::fields::heading::Fit;
use crate::io::fields::naming::Holds;
use crate::io::fields::words::{self, Term};
use crate::io::options::ReadOptions;
use crate::io::table::evidence;
use crate::io::table::grid::{Column, Row};
use crate::io::table::header::{Header, no_column, position_of};
use crate::io::table::origins::Origins;
use crate::io::text::quoted;

pub struct Columns {
    /// The column of each field but demand.
    taken: Vec<(StopField, Column)>,
    pub loads: Vec<Column>,
    /// Each with the index of its load.
    pub pickups: Vec<(usize, Column)>,
    pub origins: Option<Origins>,
    /// For each column, whether it is the origins', or the caller left it out.
    pub left_out: Vec<bool>,
}

impl Columns {
    /// Takes the caller's columns, then those with usual headings, then any others that fit.
    pub fn new(header: &Header, options: &ReadOptions, needs_position: bool) -> Result<Self> {
        let mut columns = Self {
            taken: Vec::new(),
            loads: Vec::new(),
            pickups: Vec::new(),
            origins: None,
            left_out: header.named(&options.ignored),
        };
        columns.origins = Origins::find(header, options, &columns.left_out).filter(|origins| {
            // With no other position, those columns are the stops' own.
            let is_other = |at: usize| !origins.uses(at) && !columns.left_out[at];
            let mut positions = StopField::all().filter(|field| field.is_position());
            positions.any(|field| {
                options.columns.iter().any(|(stated, _)| *stated == field)
                    || (0..header.row.width)
                        .any(|at| is_other(at) && evidence::fit(field, header, at).is_some())
            })
        });
        columns
            .origins
            .iter()
            .flat_map(Origins::columns)
            .for_each(|it| columns.left_out[it.index] = true);
        let mut is_stated = vec![false; header.row.width];
        for (field, heading) in options.columns.iter().filter(|(_, heading)| !heading.is_empty()) {
            match position_of(header.row, heading) {
                Some(at) => {
                    is_stated[at] = true;
                    columns.take(*field, header, at, options);
                }
                // The flag may be meant for the day's file or for the city's.
                None if options.city.is_some() => {}
                None => return Err(no_column(header.row, heading)),
            }
        }
        let is_off = |field| options.columns.contains(&(field, String::new()));
        let fields =
            StopField::all().filter(|&field| !matches!(field, Demand | Pickup) && !is_off(field));
        for field in fields.clone() {
            let is_open = columns.get(field).is_none();
            let is_free = |at: usize| {
                is_open
                    && !is_stated[at]
                    && !columns.left_out[at]
                    && evidence::may_be_meant(field, header, at)
            };
            if let Some(at) = header.usual(field.term(), is_free)? {
                columns.take(field, header, at, options);
            }
        }
        for (field, _) in &options.columns {
            columns.leave_out_others(*field, header, is_off(*field));
        }
        for field in fields {
            columns.take_other(field, header, options, needs_position)?;
        }
        columns.drop_guesses_without_partner(header, &is_stated);
        if !is_off(Id) && columns.get(Id).is_none_or(|id| !is_stated[id.index]) {
            columns.prefer_id_with_depot(header, options);
        }
        columns.taken.retain(|(field, _)| !matches!(field, Demand | Pickup));
        Ok(columns)
    }

    /// A rule that the caller has settled is not overlooked in another column that fits it.
    fn leave_out_others(&mut self, field: StopField, header: &Header, is_off: bool) {
        if field.is_time() || field.is_rule() {
            for (at, heading) in header.headings.iter().enumerate() {
                let fits = field.fit(heading).is_some_and(|(fit, _)| is_off || fit == Fit::Usual);
                self.left_out[at] |= fits && !self.uses(at);
            }
        }
    }

    fn take(&mut self, field: StopField, header: &Header, at: usize, options: &ReadOptions) {
        let column = if field.is_time() {
            header.time_column(at, &options.time_unit)
        } else {
            header.column(at)
        };
        self.taken.push((field, column));
    }

    /// The columns that are free for `field` and fit it, the best first.
    fn candidates(&self, field: StopField, header: &Header) -> Vec<(Fit, usize, usize)> {
        let is_free = |&at: &usize| {
            let is_load =
                || Demand.fit(&header.headings[at]).is_some_and(|(fit, _)| fit == Fit::Usual);
            !self.left_out[at] && !self.uses(at) && !is_load()
        };
        let fits = (0..header.row.width).filter_map(|at| {
            let (fit, rank) = evidence::fit(field, header, at)?;
            is_free(&at).then_some((fit, rank, at))
        });
        let mut fits: Vec<_> = fits.collect();
        fits.sort_unstable();
        fits
    }

    fn take_other(
        &mut self,
        field: StopField,
        header: &Header,
        options: &ReadOptions,
        needs_position: bool,
    ) -> Result<()> {
        let has = |fields: &[StopField]| fields.iter().any(|&field| self.get(field).is_some());
        let is_settled = match field {
            Latitude | Longitude => has(&[field, Position]) || (has(&[X]) && has(&[Y])),
            X | Y => has(&[field, Position, Latitude, Longitude]),
            Position => has(&[Position, Latitude, Longitude, X, Y]),
            Location => true,
            _ => has(&[field]),
        };
        if is_settled {
            return Ok(());
        }
        match self.candidates(field, header)[..] {
            [(fit, _, first), (other, _, second), ..] if field.is_position() && fit == other => {
                let [first, second] = [first, second].map(|at| quoted(header.row.cell(at)));
                let name = field.name();
                return Err(header.row.error(format!(
                    "{first} and {second} may both be {name}; choose with --column {name}=HEADING"
                )));
            }
            [(_, _, at), ..] => self.take(field, header, at, options),
            // With no city to name its locations, "location" may hold the position itself.
            [] if field == Position && needs_position => {
                let mut locations = self.taken.iter_mut().filter(|(own, _)| *own == Location);
                if let Some((own, _)) =
                    locations.find(|(_, column)| header.content(column.index) == Content::Positions)
                {
                    *own = Position;
                }
            }
            [] => {}
        }
        Ok(())
    }

    /// Alone, `Länge` is a parcel's length and `tot` a total.
    fn drop_guesses_without_partner(&mut self, header: &Header, is_stated: &[bool]) {
        for pair in [[Latitude, Longitude], [X, Y], [WindowStart, WindowEnd]] {
            let ([Some(only), None] | [None, Some(only)]) = pair.map(|field| self.get(field))
            else {
                continue;
            };
            let (at, heading) = (only.index, &header.headings[only.index]);
            let is_sure = is_stated[at]
                || pair
                    .iter()
                    .any(|field| field.fit(heading).is_some_and(|(fit, _)| fit == Fit::Usual))
                || (pair[0].is_time()
                    && (header.content(at).is_time()
                        || !heading.unit.is_empty()
                        || heading.stresses(&pair.map(StopField::term))));
            self.taken.retain(|(field, _)| is_sure || !pair.contains(field));
        }
    }

    /// Between a name and a less usual column of ids, the one that names the depot is the id.
    fn prefer_id_with_depot(&mut self, header: &Header, options: &ReadOptions) {
        let id = self.get(Id).map(|column| column.index);
        if id.is_some_and(|at| Name.fit(&header.headings[at]).is_none()) {
            return;
        }
        let is_wanted = |cell: &str| {
            options.depot.as_deref().map_or(cell.eq_ignore_ascii_case("depot"), |id| id == cell)
        };
        let holds =
            |at: usize, test: &dyn Fn(&str) -> bool| header.body().any(|row| test(row.cell(at)));
        if id.is_some_and(|at| holds(at, &is_wanted)) {
            return;
        }
        let has_position = self.taken.iter().any(|(field, _)| field.is_position());
        let is_depot = |cell: &str| {
            is_wanted(cell) || (options.depot.is_none() && words::is(Term::Depot, cell))
        };
        let name = self.get(Name).map(|column| column.index).filter(|_| id.is_none());
        let mut others = self.candidates(Id, header).into_iter().map(|(.., at)| at).chain(name);
        let is_needed = id.is_none() && !has_position && self.get(Location).is_none();
        // A name such as `Warehouse` marks the depot without being its id.
        let name_marks = options.depot.is_none()
            && self.get(Type).is_none()
            && id.is_some_and(|at| holds(at, &is_depot));
        if let Some(at) = others.find(|&at| is_needed || name_marks || holds(at, &is_depot)) {
            self.taken.retain(|(field, _)| *field != Id);
            self.take(Id, header, at, options);
        }
    }

    pub fn get(&self, field: StopField) -> Option<&Column> {
        self.taken.iter().find(|(own, _)| *own == field).map(|(_, column)| column)
    }

    /// Each column that is read, with its field.
    pub fn all(&self) -> impl Iterator<Item = (StopField, &Column)> {
        let taken = self.taken.iter().map(|(field, column)| (*field, column));
        let pickups = self.pickups.iter().map(|(_, column)| (Pickup, column));
        taken.chain(self.loads.iter().map(|column| (Demand, column))).chain(pickups)
    }

    /// Both columns of a position, or neither.
    pub fn pair(&self, header: Row, fields: [StopField; 2]) -> Result<Option<[&Column; 2]>> {
        let missing = match fields.map(|field| self.get(field)) {
            [Some(first), Some(second)] => return Ok(Some([first, second])),
            [None, None] => return Ok(None),
            [None, _] => fields[0].name(),
            [_, None] => fields[1].name(),
        };
        Err(header
            .error(format!("no column is {missing}; name it with --column {missing}=HEADING")))
    }

    pub fn keep(&mut self, is_wanted: impl Fn(StopField) -> bool) {
        self.taken.retain(|(field, _)| is_wanted(*field));
    }

    pub fn uses(&self, index: usize) -> bool {
        self.all().any(|(_, column)| column.index == index)
            || self.origins.as_ref().is_some_and(|origins| origins.uses(index))
    }

    pub fn numeric(&mut self) -> Vec<&mut Column> {
        let taken = self.taken.iter_mut().filter(|(field, _)| {
            field.is_time()
                || field.holds() == Holds::Number
                || (field.is_position() && *field != Position)
        });
        let pickups = self.pickups.iter_mut().map(|(_, column)| column);
        taken.map(|(_, column)| column).chain(&mut self.loads).chain(pickups).collect()
    }

    /// Which columns were taken for what, and which were not understood.
    pub fn describe(&self, header: &Header) -> String {
        let mut taken: Vec<_> = self.all().collect();
        taken.sort_by_key(|(_, column)| column.index);
        let taken = taken
            .iter()
            .map(|(field, column)| format!("{} as {}", quoted(&column.heading), field.name()));
        let taken = taken.collect::<Vec<_>>().join(", ");
        let others =
            header.names((0..header.row.width).filter(|&at| !self.uses(at) && !self.left_out[at]));
        let others = if others.is_empty() { others } else { format!("; not understood: {others}") };
        format!("Columns taken: {}{others}", if taken.is_empty() { "none" } else { &taken })
    }
}
