//! Temporary.
pub fn env(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().map_or(default, |text| text.parse().unwrap())
}
macro_rules! knobs { ($($name:ident = $value:expr),* $(,)?) => {
    #[allow(non_snake_case)] pub struct Knobs { $(pub $name: f64),* }
    pub static K: std::sync::LazyLock<Knobs> = std::sync::LazyLock::new(|| Knobs { $($name: env(stringify!($name), $value as f64)),* });
} }
knobs! { REM = 10, LMAX = 10, SPLIT = 0.2, ENDS = 0.1, NEAR = 20, NEAR2 = 4, EACH = 3, WHOLE = 14, WORTH = 3, BLINK = 0.02, WIDE = 0.2, OPEN = 0.01, CROSS = 0.2, CROSSD = 1.0, CROSSL = 2.0, CROSSN = 8, JOINT = 1,
ORAND = 0.36, ODEM = 0.36, OFAR = 0.18, AVX = 5, SWAP = 0.3,
T0 = 1.5, T1 = 0.05, TEXP = 0.25, F0 = 0.02, F1 = 0.1, UP = 1.5, P0 = 10.0, PMIN = 0.2, PERIOD = 0.2, CPU = 0, NB = 40, RETYPE = 0.2, FOCUS = 0.1, WARM = 0.2, RNEAR = 30 }
pub fn cpu() -> f64 {
    let mut t = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: valid pointer.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut t) };
    t.tv_sec as f64 + t.tv_nsec as f64 * 1e-9
}
