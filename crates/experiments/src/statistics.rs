use statrs::distribution::{Binomial, ContinuousCDF, DiscreteCDF, StudentsT};

/// A 95% interval leaves 2.5% on each side.
const UPPER_QUANTILE: f64 = 0.975;
/// The standard normal distribution at that quantile.
const Z: f64 = 1.96;

/// Some measurements of one quantity. Every statistic of an empty sample is NaN, which fails any claim.
#[derive(Clone, Debug)]
pub struct Sample(Vec<f64>);

impl FromIterator<f64> for Sample {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

impl Sample {
    /// A statistic of the samples' first values, of their second values, and so on.
    pub fn pointwise(samples: &[Self], statistic: fn(&Self) -> f64) -> Self {
        let len = samples.iter().map(Self::len).min().unwrap_or(0);
        (0..len)
            .map(|at| statistic(&samples.iter().map(|sample| sample.0[at]).collect()))
            .collect()
    }

    pub fn map(&self, convert: impl Fn(f64) -> f64) -> Self {
        self.0.iter().copied().map(convert).collect()
    }

    pub fn values(&self) -> &[f64] {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn count(&self, matches: impl Fn(f64) -> bool) -> usize {
        self.0.iter().filter(|&&value| matches(value)).count()
    }

    pub fn mean(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.len() as f64
    }

    pub fn least(&self) -> f64 {
        self.0.iter().copied().fold(f64::NAN, f64::min)
    }

    pub fn most(&self) -> f64 {
        self.0.iter().copied().fold(f64::NAN, f64::max)
    }

    /// The deviations from the mean.
    fn centred(&self) -> Self {
        let mean = self.mean();
        self.map(|value| value - mean)
    }

    /// Half the width of the mean's 95% confidence interval.
    pub fn margin(&self) -> f64 {
        let freedom = self.len() as f64 - 1.0;
        let Ok(t) = StudentsT::new(0.0, 1.0, freedom) else {
            return f64::NAN;
        };
        let squares = self.centred().map(|deviation| deviation.powi(2));
        let variance = squares.0.iter().sum::<f64>() / freedom;
        t.inverse_cdf(UPPER_QUANTILE) * (variance / self.len() as f64).sqrt()
    }

    /// The differences from a sample of the same runs.
    pub fn minus(&self, other: &Self) -> Self {
        self.paired(other, |left, right| left - right)
    }

    /// The ratios to a sample of the same runs.
    pub fn over(&self, other: &Self) -> Self {
        self.paired(other, |left, right| left / right)
    }

    fn paired(&self, other: &Self, combine: fn(f64, f64) -> f64) -> Self {
        assert_eq!(
            self.len(),
            other.len(),
            "paired samples must come from the same runs"
        );
        self.0
            .iter()
            .zip(&other.0)
            .map(|(&left, &right)| combine(left, right))
            .collect()
    }

    /// The mean and its margin, such as "1.0123 ± 0.0040".
    pub fn interval(&self, decimals: usize) -> String {
        format!("{:.decimals$} ± {:.decimals$}", self.mean(), self.margin())
    }

    /// A difference without its sign, such as "is lower by 0.0123 ± 0.0040".
    pub fn in_words(&self, wording: Wording, decimals: usize) -> String {
        let verb = if self.mean() < 0.0 {
            wording.negative
        } else {
            wording.positive
        };
        let size = self.mean().abs();
        format!("{verb} by {size:.decimals$} ± {:.decimals$}", self.margin())
    }
}

/// How a positive difference is spoken of, and how a negative one.
#[derive(Clone, Copy)]
pub struct Wording {
    positive: &'static str,
    negative: &'static str,
}

impl Wording {
    pub const RISES: Self = Self {
        positive: "rises",
        negative: "falls",
    };
    pub const FALLS: Self = Self::RISES.opposite();
    pub const HIGHER: Self = Self {
        positive: "is higher",
        negative: "is lower",
    };
    pub const LOWER: Self = Self::HIGHER.opposite();

    const fn opposite(self) -> Self {
        Self {
            positive: self.negative,
            negative: self.positive,
        }
    }
}

/// The chance that a fair coin gives counts this uneven, either way round.
pub fn sign_test(wins: usize, losses: usize) -> f64 {
    let Ok(tosses) = Binomial::new(0.5, (wins + losses) as u64) else {
        return f64::NAN;
    };
    let one_tail = tosses.cdf(wins.min(losses) as u64);
    (2.0 * one_tail).min(1.0)
}

/// A count with Wilson's 95% interval for its share, such as "7 of 12 (32% to 81%)".
pub fn share(count: usize, of: usize) -> String {
    // The ends are (h + z²/2 ± z √(h (n − h) / n + z²/4)) / (n + z²), for h hits in n trials.
    let hits = count as f64;
    let trials = of as f64;
    let centre = hits + Z * Z / 2.0;
    let spread = Z * (hits * (trials - hits) / trials + Z * Z / 4.0).sqrt();
    // Without `abs`, rounding could print "-0%".
    let percent = |end: f64| 100.0 * end.abs() / (trials + Z * Z);
    let least = percent(centre - spread);
    let most = percent(centre + spread);
    format!("{count} of {of} ({least:.0}% to {most:.0}%)")
}

/// The least-squares slope of log y on log x.
pub fn fitted_exponent(points: &[(f64, f64)]) -> f64 {
    let xs = Sample::from_iter(points.iter().map(|(x, _)| x.ln())).centred();
    let ys = Sample::from_iter(points.iter().map(|(_, y)| y.ln())).centred();
    let covariance = xs.paired(&ys, |x, y| x * y).mean();
    let variance = xs.map(|x| x.powi(2)).mean();
    covariance / variance
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn intervals_match_a_statistics_table() {
        assert_eq!(
            [1.0, 2.0, 3.0].into_iter().collect::<Sample>().interval(3),
            "2.000 ± 2.484"
        );
        // t is 2.093 for 19 degrees of freedom.
        assert_eq!(
            (1..=20).map(f64::from).collect::<Sample>().interval(2),
            "10.50 ± 2.77"
        );
        assert_eq!(
            [-1.0, 1.0]
                .repeat(500_000)
                .into_iter()
                .collect::<Sample>()
                .interval(5),
            "0.00000 ± 0.00196"
        );
        assert!(Sample(vec![1.0]).margin().is_nan() && Sample(Vec::new()).margin().is_nan());
        assert!((fitted_exponent(&[(1.0, 3.0), (2.0, 12.0), (5.0, 75.0)]) - 2.0).abs() < 1e-12);
        assert_eq!(share(7, 12), "7 of 12 (32% to 81%)");
        // 2 × (1 + 8) of the 256 ways to toss eight coins.
        assert!((sign_test(7, 1) - 18.0 / 256.0).abs() < 1e-12);
        assert_eq!(sign_test(0, 0), 1.0);
    }

    #[test]
    fn a_negative_difference_takes_the_opposite_word() {
        let difference = Sample(vec![-1.0, -2.0, -3.0]);
        assert_eq!(
            difference.in_words(Wording::LOWER, 1),
            "is higher by 2.0 ± 2.5"
        );
    }
}
