//! Several faults of a run as one error, so that a person can mend them all at once.

use crate::error::{Error, Result};

/// An error lists so many.
const LISTED: usize = 20;

#[derive(Default)]
pub struct Faults {
    listed: Vec<Error>,
    unlisted: usize,
}

impl Faults {
    pub fn keep<T>(&mut self, outcome: Result<T>) -> Option<T> {
        match outcome {
            Ok(value) => return Some(value),
            Err(error) if self.listed.len() < LISTED => self.listed.push(error),
            Err(_) => self.unlisted += 1,
        }
        None
    }

    /// One fault stays as it is. Several get a line each.
    pub fn finish(mut self) -> Result<()> {
        if self.listed.len() < 2 {
            return self.listed.pop().map_or(Ok(()), Err);
        }
        let mut text = format!("{} rows are bad:", self.listed.len() + self.unlisted);
        self.listed.iter().for_each(|error| text += &format!("\n  {error}"));
        if self.unlisted > 0 {
            text += &format!("\n  and {} more", self.unlisted);
        }
        Err(Error::new(self.listed[0].kind(), text))
    }
}
