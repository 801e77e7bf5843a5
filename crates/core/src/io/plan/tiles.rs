//! The server of the map's street background.

use crate::error::{Error, Result};
use crate::io::text::quoted;

/// Where a map gets its street background: square tiles in Web Mercator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tiles {
    pub(super) url: String,
    /// The scheme and the host, which are all that the page may ask.
    pub(super) origin: String,
    pub(super) credit: String,
}

impl Tiles {
    /// `url` is like `https://tiles.example.com/{z}/{x}/{y}.png`. The map shows `credit` in a corner.
    pub fn new(url: &str, credit: &str) -> Result<Self> {
        // Servers that spread their load over subdomains all have this one.
        let own = url.replace("{s}", "a");
        let is_of_host = |c: char| c.is_ascii_alphanumeric() || ".:-".contains(c);
        let origin = own.split_once("://").and_then(|(scheme, rest)| {
            let host = rest.split_once('/')?.0;
            let is_host = !host.is_empty() && host.chars().all(is_of_host);
            (is_host && ["http", "https"].contains(&scheme)).then(|| format!("{scheme}://{host}"))
        });
        match origin.filter(|_| ["{z}", "{x}", "{y}"].iter().all(|part| own.contains(part))) {
            Some(origin) => Ok(Self { url: own, origin, credit: credit.to_owned() }),
            None => Err(Error::invalid(format!(
                "{} is no address of tiles, such as https://tiles.example.com/{{z}}/{{x}}/{{y}}.png",
                quoted(url)
            ))),
        }
    }
}
