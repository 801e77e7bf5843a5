//! Decimal loads as whole numbers, so that the solver compares them exactly.

/// No sum of a day's loads reaches this, and it leaves room to add one such sum.
pub(super) const UNLIMITED: i64 = i64::MAX / 2;

/// `digits` x 10^`exponent`, with no trailing zero in `digits`.
#[derive(Clone, Copy)]
struct Decimal {
    digits: i64,
    exponent: i32,
}

impl Decimal {
    /// Takes 15 significant digits, as spreadsheets do, which drops the noise of binary sums.
    fn new(value: f64) -> Self {
        let (mut digits, mut exponent) = (value as i64, 0);
        if value >= 1e15 || digits as f64 != value {
            let text = format!("{value:.14e}");
            let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
            let figures = mantissa.bytes().filter(u8::is_ascii_digit);
            digits = figures.fold(0, |sum, figure| sum * 10 + i64::from(figure - b'0'));
            exponent = power.parse::<i32>().unwrap_or(0) - 14;
        }
        while digits != 0 && digits % 10 == 0 {
            digits /= 10;
            exponent += 1;
        }
        Self { digits, exponent }
    }

    /// How many whole units of 10^`unit` it holds, and whether something is left over.
    fn in_units(self, unit: i32) -> (i64, bool) {
        let power = 10i64.checked_pow(self.exponent.abs_diff(unit));
        match power {
            _ if self.digits == 0 => (0, false),
            _ if self.exponent >= unit => {
                let units = power.and_then(|power| self.digits.checked_mul(power));
                (units.map_or(UNLIMITED, |units| units.min(UNLIMITED)), false)
            }
            Some(power) => (self.digits / power, self.digits % power != 0),
            None => (0, true),
        }
    }
}

/// One dimension's demands and capacities in a common unit: the largest that keeps them exact.
///
/// Where a day's total would need more than 18 digits, demands are rounded up and capacities down,
/// so that whatever fits here truly fits.
#[doc(hidden)]
pub fn to_units(demands: &[f64], capacities: &[f64]) -> (Vec<i64>, Vec<i64>) {
    let decimals: Vec<Decimal> = demands.iter().map(|&demand| Decimal::new(demand)).collect();
    let needed = decimals.iter().filter(|decimal| decimal.digits != 0);
    let exact_unit = needed.map(|decimal| decimal.exponent).min().unwrap_or(0);
    let total: f64 = demands.iter().sum();
    let unit = exact_unit.max((total.max(f64::MIN_POSITIVE).log10() - 18.0).ceil() as i32);
    let demands = decimals.iter().map(|decimal| {
        let (units, left_over) = decimal.in_units(unit);
        units + i64::from(left_over)
    });
    let capacities = capacities.iter().map(|&capacity| {
        if capacity.is_finite() { Decimal::new(capacity).in_units(unit).0 } else { UNLIMITED }
    });
    (demands.collect(), capacities.collect())
}

/// Whether `demand` is at most `capacity`, as decimals.
pub(super) fn fits(demand: f64, capacity: f64) -> bool {
    demand <= capacity || {
        let (demands, capacities) = to_units(&[demand], &[capacity]);
        demands[0] <= capacities[0]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_become_exact_whole_numbers() {
        assert_eq!(to_units(&[0.1, 0.2, 0.0], &[0.3]), (vec![1, 2, 0], vec![3]));
        assert_eq!(to_units(&[2.6, 2.6], &[5.0]), (vec![26, 26], vec![50]));
    }

    #[test]
    fn scale_does_not_change_the_units() {
        let ordinary = to_units(&[3.0, 14.0], &[20.0]);
        assert_eq!(to_units(&[3e9, 14e9], &[20e9]), ordinary);
        assert_eq!(to_units(&[3e-6, 14e-6], &[20e-6]), ordinary);
    }

    #[test]
    fn binary_noise_is_dropped() {
        assert!(fits(0.1 + 0.2, 0.3));
        assert!(!fits(0.300_000_000_000_01, 0.3));
    }

    #[test]
    fn too_many_digits_err_on_the_safe_side() {
        let (demands, capacities) = to_units(&[1e12, 1e-12], &[1e12, f64::INFINITY]);
        assert!(demands[0] <= capacities[0]);
        assert!(demands[0] + demands[1] > capacities[0]);
        assert_eq!(capacities[1], UNLIMITED);
    }
}
