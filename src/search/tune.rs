//! Temporary.
pub fn env(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().map_or(default, |text| text.parse().unwrap())
}
macro_rules! knobs { ($($name:ident = $value:expr),* $(,)?) => {
    #[allow(non_snake_case)] pub struct Knobs { $(pub $name: f64),* }
    pub static K: std::sync::LazyLock<Knobs> = std::sync::LazyLock::new(|| Knobs { $($name: env(stringify!($name), $value as f64)),* });
} }
knobs! { REM = 10, LMAX = 7, SPLIT = 0.1, ENDS = 0.1, NEAR = 14, NEAR2 = 2, EACH = 3, WHOLE = 14, WORTH = 3, BLINK = 0.01, WIDE = 0.04, OPEN = 0.01, CROSS = 1.0, CROSSD = 0.2, CROSSL = 1.5, CROSSN = 6, JOINT = 1,
ORAND = 0.15, ODEM = 0.4, OFAR = 0.3, AVX = 5, EMA = 0.01, TMAX = 2.5, T1EXP = 0, REGIONS = 1, RROUND = 4096, RIVAL = 1, RIVEXP = 2, RIVALS = 16, CULL0 = 0.2, CULL = 0.06, CULL1 = 0.65, SKETCH = 0.02, PEXP = 0, PEERS = 0, PEERW = 0.5, PEERL = 10, HEAVY = 0, HEAVYN = 2, LOCAL = 0, LOCALN = 8, PATIENT = 0.3, TRIAL = 30, SWAP = 0.3,
T0 = 1.5, T1 = 0.035, TEXP = 0.25, F0 = 0.01, F1 = 0.05, UP = 1.15, P0 = 4.0, PMIN = 0.5, PERIOD = 0.2, CPU = 0, NB = 40, RETYPE = 0.2, FOCUS = 0.1, WARM = 0.2, RNEAR = 30 }
pub fn cpu() -> f64 {
    let mut t = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: valid pointer.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut t) };
    t.tv_sec as f64 + t.tv_nsec as f64 * 1e-9
}
