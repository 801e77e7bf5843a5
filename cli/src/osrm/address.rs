//! The URL of a server.

use std::fmt;
use std::str::FromStr;

use ncfrs::Point;
use ureq::http::Uri;

#[derive(Clone)]
pub struct Address {
    /// Up to the name of the service.
    base: String,
    /// `base` without a user and a password.
    shown: String,
    profile: String,
    /// The user's own parameters, such as a key, each behind an `&`.
    parameters: String,
}

impl Address {
    pub fn url(&self, service: &str, points: &[Point], parameters: &str) -> String {
        let points: Vec<String> =
            points.iter().map(|at| format!("{:.6},{:.6}", at.x, at.y)).collect();
        let Self { base, profile, parameters: own, .. } = self;
        format!(
            "{base}/{service}/v1/{profile}/{}?{parameters}&generate_hints=false{own}",
            points.join(";")
        )
    }
}

impl FromStr for Address {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const EXPECTED: &str = "it must be a URL such as http://localhost:5000";
        let uri: Uri = text.parse().map_err(|_| EXPECTED)?;
        let (Some(scheme @ ("http" | "https")), Some(authority)) =
            (uri.scheme_str(), uri.authority())
        else {
            return Err(EXPECTED);
        };
        let path = uri.path().trim_end_matches('/');
        let named =
            ["/table/v1/", "/route/v1/"].iter().find_map(|service| path.split_once(service));
        let (path, profile) = named.unwrap_or((path, "driving"));
        let host = authority.as_str().rsplit('@').next().unwrap_or_default();
        Ok(Self {
            base: format!("{scheme}://{authority}{path}"),
            shown: format!("{scheme}://{host}{path}"),
            profile: profile.to_owned(),
            parameters: uri.query().map_or(String::new(), |query| format!("&{query}")),
        })
    }
}

impl fmt::Display for Address {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.shown)
    }
}
