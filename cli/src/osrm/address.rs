//! The URL of a server.

use std::fmt;
use std::str::FromStr;

use ncfrs::Point;
use ureq::http::Uri;

/// The parameters that only one service knows.
const OF_ONE_SERVICE: [(&str, &str); 4] = [
    ("scale_factor", "table"),
    ("fallback_speed", "table"),
    ("fallback_coordinate", "table"),
    ("continue_straight", "route"),
];
/// Those that need a value for each position. One that has a single value gets it for all.
const BY_POSITION: [&str; 3] = ["approaches", "radiuses", "bearings"];

#[derive(Clone)]
pub struct Address {
    /// Up to the name of the service.
    base: String,
    /// `base` without a user and a password.
    shown: String,
    profile: String,
    /// The user's own parameters, such as a key.
    parameters: Vec<String>,
}

impl Address {
    pub fn url(&self, service: &str, points: &[Point], parameters: &str) -> String {
        let points: Vec<String> =
            points.iter().map(|at| format!("{:.6},{:.6}", at.x, at.y)).collect();
        let Self { base, profile, .. } = self;
        let for_service = |text: &String| {
            let (name, value) = text.split_once('=').unwrap_or((text, ""));
            if OF_ONE_SERVICE.iter().any(|&(own, only)| own == name && only != service) {
                String::new()
            } else if BY_POSITION.contains(&name) && !value.contains(';') {
                format!("&{name}={}", vec![value; points.len()].join(";"))
            } else {
                format!("&{text}")
            }
        };
        let own: String = self.parameters.iter().map(for_service).collect();
        format!(
            "{base}/{service}/v1/{profile}/{}?{parameters}&generate_hints=false{own}",
            points.join(";")
        )
    }

    pub fn profile(&self) -> &str {
        &self.profile
    }

    /// Whether the table has a straight line where there is no road.
    pub fn allows_straight_lines(&self) -> bool {
        self.parameters.iter().any(|text| text.starts_with("fallback_speed="))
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
            parameters: uri
                .query()
                .iter()
                .flat_map(|it| it.split('&'))
                .map(str::to_owned)
                .collect(),
        })
    }
}

impl fmt::Display for Address {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.shown)
    }
}
