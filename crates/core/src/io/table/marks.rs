//! Which mark is decimal in a table's numbers.

use crate::io::table::grid::{Column, Table};
use crate::io::values::number::{Marks, proven_mark};

/// This many numbers with a mark are enough to tell which one is decimal.
const EVIDENCE: usize = 1_000;

impl Table {
    /// Tells each of these columns how to read `1.250` and `1,250`: as its own other numbers
    /// prove, or else as those of the other columns do.
    pub fn settle_marks(&self, first_row: usize, mut columns: Vec<&mut Column>) {
        let proofs = columns.iter().map(|column| {
            Proof::of(self.rows_from(first_row).filter_map(|row| row.written(column.index)))
        });
        let proofs: Vec<Proof> = proofs.collect();
        let all = proofs.iter().fold(Proof::default(), |all, own| all.and(*own));
        for (column, own) in columns.iter_mut().zip(proofs) {
            column.marks = self.marks(own, all);
        }
    }

    /// How to read `1.250` and `1,250` in cells that all hold one kind of number.
    pub fn marks_of<'a>(&self, cells: impl Iterator<Item = &'a str>) -> Marks {
        let proof = Proof::of(cells);
        self.marks(proof, proof)
    }

    fn marks(&self, own: Proof, all: Proof) -> Marks {
        // Semicolons suggest decimal commas, even beside positions that were pasted with points.
        let semicolons = self.separator == Some(b';');
        self.stated_marks.unwrap_or(match ((own.point, own.comma), (all.point, all.comma)) {
            ((true, false), _) => Marks::Point,
            ((false, true), _) | (_, (false, true)) => Marks::Comma,
            (_, (true, true)) => Marks::Unknown,
            (_, (true, false)) if semicolons => Marks::Plain,
            (_, (true, false)) => Marks::Point,
            _ if semicolons => Marks::Unknown,
            _ => Marks::Plain,
        })
    }
}

/// Which marks some numbers have shown to be decimal.
#[derive(Clone, Copy, Default)]
struct Proof {
    point: bool,
    comma: bool,
}

impl Proof {
    fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let marks = cells.filter(|cell| cell.contains(['.', ','])).filter_map(proven_mark);
        let proofs =
            marks.take(EVIDENCE).map(|mark| Self { point: mark == '.', comma: mark == ',' });
        proofs.fold(Self::default(), Self::and)
    }

    fn and(self, other: Self) -> Self {
        Self { point: self.point || other.point, comma: self.comma || other.comma }
    }
}
