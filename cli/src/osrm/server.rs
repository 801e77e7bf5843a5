//! One request to the server, with its time-out, its retries and the cache.

use std::time::Duration;

use ncfrs::Point;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::failure::Failure;
use crate::http::{Client, excerpt};
use crate::osrm::address::Address;
use crate::osrm::cache::Cache;

/// The pause before each further try.
const PAUSES: [Duration; 2] = [Duration::from_millis(500), Duration::from_secs(2)];
/// Any server takes a URL of so many bytes. OSRM may hang up on a longer one.
const SAFE_URL: usize = 8_000;
/// What stands for a refusal that is not OSRM's JSON, such as that of a proxy in front of it.
const URL_TOO_LONG: &str = r#"{"code": "TooBig", "message": "the URL is too long"}"#;

pub struct Server {
    address: Address,
    client: Client,
    timeout: Duration,
    cache: Cache,
    /// How many replies came from the cache.
    pub cached: usize,
}

pub enum Fault {
    /// A smaller request may succeed.
    TooBig(Failure),
    Other(Failure),
}

#[derive(Deserialize)]
struct Status {
    code: String,
    #[serde(default)]
    message: String,
}

/// Why a try failed, and whether another may succeed.
struct Setback {
    text: String,
    may_pass: bool,
}

impl Server {
    pub fn new(address: Address, timeout: Duration, cache: Cache) -> Self {
        Self { address, client: Client::new(timeout), timeout, cache, cached: 0 }
    }

    /// The reply of a service, which `check` has found sound.
    pub fn ask<T: DeserializeOwned>(
        &mut self,
        service: &str,
        points: &[Point],
        parameters: &str,
        check: impl Fn(&T) -> Result<(), String>,
    ) -> Result<T, Fault> {
        let url = self.address.url(service, points, parameters);
        // A damaged file in the cache is no answer, and is replaced.
        if let Some(Ok(answer)) = self.cache.get(&url).map(|reply| self.understand(&reply, &check))
        {
            self.cached += usize::from(answer.is_ok());
            return answer.map_err(Fault::TooBig);
        }
        let reply = self.fetch(&url).map_err(Fault::Other)?;
        let answer = self.understand(&reply, &check).map_err(Fault::Other)?;
        // With the refusals kept too, the same blocks are asked for again, and no server is needed.
        if answer.is_ok() || points.len() > 3 {
            self.cache.put(&url, &reply);
        }
        answer.map_err(Fault::TooBig)
    }

    pub fn allows_straight_lines(&self) -> bool {
        self.address.allows_straight_lines()
    }

    pub fn failure(&self, text: impl std::fmt::Display) -> Failure {
        Failure::other(format!("the OSRM server at {} {text}", self.address))
    }

    pub fn into_warnings(self) -> Vec<String> {
        Vec::from_iter(
            self.cache.fault.map(|fault| format!("OSRM's replies are not cached: {fault}")),
        )
    }

    /// The inner failure is that of a request that is too big.
    fn understand<T: DeserializeOwned>(
        &self,
        reply: &str,
        check: impl Fn(&T) -> Result<(), String>,
    ) -> Result<Result<T, Failure>, Failure> {
        let unsound = |cause: String| {
            self.failure(format_args!("gave a reply that ncfrs cannot use: {cause}"))
        };
        let Status { code, message } = serde_json::from_str(reply)
            .map_err(|error| unsound(format!("{error}, in {}", excerpt(reply))))?;
        let refusal =
            || self.failure(format_args!("answered with the error {code}: {}", excerpt(&message)));
        match code.as_str() {
            "Ok" => {}
            // The table has a straight line for such a leg, so it must be found by halving.
            "NoRoute" if self.address.allows_straight_lines() => return Ok(Err(refusal())),
            "TooBig" => return Ok(Err(refusal())),
            _ => return Err(refusal()),
        }
        let answer = serde_json::from_str(reply).map_err(|error| unsound(error.to_string()))?;
        check(&answer).map_err(unsound)?;
        Ok(Ok(answer))
    }

    fn fetch(&self, url: &str) -> Result<String, Failure> {
        let mut pauses = PAUSES.iter();
        loop {
            let Setback { text, may_pass } = match self.try_once(url) {
                Ok(reply) => return Ok(reply),
                Err(setback) => setback,
            };
            match pauses.next() {
                _ if !may_pass => return Err(self.failure(text)),
                Some(pause) => std::thread::sleep(*pause),
                None => {
                    return Err(
                        self.failure(format_args!("{text} (tried {} times)", PAUSES.len() + 1))
                    );
                }
            }
        }
    }

    fn try_once(&self, url: &str) -> Result<String, Setback> {
        let setback = |error: ureq::Error| {
            let text = match &error {
                ureq::Error::Timeout(_) => {
                    format!("did not answer within {:?}; --osrm-timeout waits longer", self.timeout)
                }
                ureq::Error::Io(error) => format!("cannot be reached: {error}"),
                error => format!("cannot be reached: {error}"),
            };
            Setback { text, may_pass: !matches!(error, ureq::Error::BodyExceedsLimit(_)) }
        };
        let is_too_long = |error: &std::io::Error| {
            use std::io::ErrorKind::{
                BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof,
            };
            url.len() > SAFE_URL
                && matches!(
                    error.kind(),
                    UnexpectedEof | ConnectionReset | ConnectionAborted | BrokenPipe
                )
        };
        let (status, body) = match self.client.ask(url, None) {
            Err(ureq::Error::Io(error)) if is_too_long(&error) => {
                return Ok(URL_TOO_LONG.to_owned());
            }
            outcome => outcome.map_err(setback)?,
        };
        let failed = |detail: String, may_pass| {
            Err(Setback { text: format!("answered with HTTP {status}{detail}"), may_pass })
        };
        match status.as_u16() {
            200 => Ok(body),
            400 if serde_json::from_str::<Status>(&body).is_ok() => Ok(body),
            413 | 414 | 431 => Ok(URL_TOO_LONG.to_owned()),
            300..400 => failed(
                ", which is not followed; give --osrm the server's own URL".to_owned(),
                false,
            ),
            code => failed(format!(": {}", excerpt(&body)), matches!(code, 408 | 429 | 500..)),
        }
    }
}
