//! Numbers as a reader wants to see them.

/// A rounded number: `digits`, times ten to the `power` if there is one.
#[derive(Debug, PartialEq)]
pub(crate) struct Rounded {
    pub digits: String,
    pub power: Option<String>,
}

/// Rounds to `significant` digits and drops trailing zeros. Whole numbers below a million are
/// never cut short.
pub(crate) fn round(value: f64, significant: usize) -> Rounded {
    let signed = |text: &str| text.replace('-', "−");
    let plain = |text: &str| Rounded { digits: signed(text), power: None };
    if value == 0.0 {
        return plain("0");
    }
    if !value.is_finite() {
        return plain(if value.is_nan() {
            "undefined"
        } else if value > 0.0 {
            "∞"
        } else {
            "-∞"
        });
    }
    let scientific = format!("{value:.*e}", significant.max(1) - 1);
    let (mantissa, power) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = power.parse().unwrap_or(0);
    if (-4..significant.max(6) as i32).contains(&exponent) {
        let decimals = (significant as i32 - 1 - exponent).max(0) as usize;
        plain(trim(&format!("{value:.decimals$}")))
    } else {
        Rounded { digits: signed(trim(mantissa)), power: Some(signed(power)) }
    }
}

fn trim(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

/// The shortest text that reads back as exactly `value`.
pub fn exact(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        1e-5..1e15 => value.to_string(),
        _ => format!("{value:e}"),
    }
}

/// The multiple of `unit` nearest to `value`, without the tail that multiplying by 0.1 leaves.
pub fn snap(value: f64, unit: f64) -> f64 {
    let snapped = (value / unit).round() * unit;
    let decimals = (1.0 - unit.log10().floor()).clamp(0.0, 330.0) as usize;
    // Both of these are exact, so their quotient is the nearest number to the decimal.
    let power = (0..decimals.min(22)).fold(1.0, |power, _| power * 10.0);
    let whole = (snapped * power).round();
    if decimals <= 22 && whole.abs() < 1e14 {
        return whole / power;
    }
    format!("{snapped:.decimals$}")
        .parse()
        .ok()
        .filter(|snapped: &f64| snapped.is_finite())
        .unwrap_or(value)
}

/// The smallest of 1, 2 or 5 times a power of ten that is at least `size`.
pub fn round_unit(size: f64) -> f64 {
    let power = 10f64.powf(size.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|&unit| unit >= size)
        .unwrap_or(10.0 * power)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    #[test]
    fn rounding_keeps_the_digits_asked_for() {
        for (value, significant, digits, power) in [
            (0.375, 6, "0.375", None),
            (-1.0 / 3.0, 4, "−0.3333", None),
            (0.99999996, 6, "1", None),
            (184_756.0, 4, "184756", None),
            (100.0, 6, "100", None),
            (-0.0, 6, "0", None),
            (1.25e-7, 6, "1.25", Some("−7")),
            (9.9999999e20, 3, "1", Some("21")),
        ] {
            assert_eq!(
                round(value, significant),
                Rounded { digits: digits.into(), power: power.map(Into::into) }
            );
        }
    }

    #[test]
    fn snapping_leaves_short_decimals() {
        assert_eq!([snap(0.31, 0.1), snap(-1.234, 0.05), snap(1234.0, 20.0)], [0.3, -1.25, 1240.0]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn snapping_gives_the_number_that_the_decimal_reads_as(
            count in -99_999..99_999i64, factor in proptest::sample::select(vec![1, 2, 5]), power in -30..12
        ) {
            let read = |count: i64| format!("{}e{power}", count * factor).parse::<f64>().unwrap();
            assert_eq!(snap(read(count) + 0.3 * read(1), read(1)), read(count));
        }
    }

    #[test]
    fn exact_text_reads_back() {
        for value in [0.1 + 0.2, -1e-300, 1e300, 12345.678] {
            assert_eq!(exact(value).parse(), Ok(value));
        }
    }
}
