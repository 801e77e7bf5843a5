//! The client for routing servers. No other part of ncfrs opens a socket.

use std::sync::Arc;
use std::time::Duration;

use ureq::Agent;
use ureq::http::StatusCode;
use ureq::tls::{RootCerts, TlsConfig};

/// A longer time-out would overflow the clock.
const LONGEST_WAIT: Duration = Duration::from_secs(24 * 3600);
const MAX_REPLY_BYTES: u64 = 1 << 30;

pub struct Client(Agent);

impl Client {
    pub fn new(timeout: Duration) -> Self {
        #[allow(
            deprecated,
            reason = "ring lacks post-quantum ciphers, but spares minutes of compiling C"
        )]
        let ciphers = rustls::crypto::ring::default_provider();
        let tls = TlsConfig::builder()
            .root_certs(RootCerts::PlatformVerifier)
            .unversioned_rustls_crypto_provider(Arc::new(ciphers));
        // The positions go to the URL given and nowhere else: not to a proxy, nor where it points.
        let config = Agent::config_builder()
            .proxy(None)
            .max_redirects(0)
            .http_status_as_error(false)
            .timeout_global(Some(timeout.min(LONGEST_WAIT)))
            .user_agent(concat!("ncfrs/", env!("CARGO_PKG_VERSION")))
            .tls_config(tls.build());
        Self(config.build().new_agent())
    }

    /// Posts the JSON, or with none gets the URL.
    pub fn ask(&self, url: &str, json: Option<&str>) -> Result<(StatusCode, String), ureq::Error> {
        let mut response = match json {
            Some(json) => self.0.post(url).content_type("application/json").send(json)?,
            None => self.0.get(url).call()?,
        };
        let body = response.body_mut().with_config().limit(MAX_REPLY_BYTES).read_to_vec()?;
        Ok((response.status(), String::from_utf8_lossy(&body).into_owned()))
    }
}

/// The beginning of a reply, for a message.
pub fn excerpt(text: &str) -> String {
    format!("{:?}", text.trim().chars().take(160).collect::<String>())
}
