//! What the rows say to a claim.

use crate::statistics::{Sample, sign_test};

/// A sign test decides if its p-value is at most this, as a 95% interval would.
const SIGNIFICANCE: f64 = 0.05;

/// From the strongest agreement to the weakest.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Verdict {
    Held,
    /// The confidence interval has room for the claim and for its opposite.
    WithinNoise,
    /// The interval excludes the paper's figure, and ours is the better one.
    InOurFavour,
    Failed,
    /// This run was not of the size, or not on the instances, that the claim is about.
    Untested,
}

impl Verdict {
    pub const ALL: [Self; 5] = [
        Self::Held,
        Self::WithinNoise,
        Self::InOurFavour,
        Self::Failed,
        Self::Untested,
    ];

    pub fn words(self) -> &'static str {
        match self {
            Self::Held => "held",
            Self::WithinNoise => "within noise",
            Self::InOurFavour => "differs in our favour",
            Self::Failed => "did not hold",
            Self::Untested => "not tested here",
        }
    }

    /// The claim that a value is positive, given the margin of its interval.
    pub fn of_positive(value: f64, margin: f64) -> Self {
        if value.abs() <= margin {
            Self::WithinNoise
        } else {
            (value > margin).into()
        }
    }

    /// The claim that a figure is as printed, given by how much ours is better. An interval can
    /// refute that, and never confirm it.
    pub fn of_printed_figure(our_lead: Sample) -> Self {
        match Self::from(our_lead) {
            Self::Held => Self::InOurFavour,
            other => other,
        }
    }

    /// The claim that a difference is positive, where the paper prints its size. Noise is no excuse
    /// if the interval has no room for that size.
    pub fn of_printed_lead(difference: &Sample, printed: f64) -> Self {
        let has_room = difference.mean() + difference.margin() >= printed;
        match Self::of_positive(difference.mean(), difference.margin()) {
            Self::WithinNoise if !has_room => Self::Failed,
            other => other,
        }
    }

    /// The claim that wins are more likely than losses, by the sign test.
    pub fn of_signs(wins: usize, losses: usize) -> Self {
        if sign_test(wins, losses) > SIGNIFICANCE {
            Self::WithinNoise
        } else {
            (wins > losses).into()
        }
    }

    /// The verdict on a claim that has several parts, which is that of its weakest.
    pub fn of_all(parts: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        parts
            .into_iter()
            .map(Into::into)
            .max()
            .unwrap_or(Self::Untested)
    }

    /// The claim that a difference lies within `limit` of 0.
    pub fn near_zero(difference: &Sample, limit: f64) -> Self {
        let room_above = difference.map(|value| limit - value);
        let room_below = difference.map(|value| limit + value);
        Self::of_all([room_above, room_below])
    }

    pub fn only_if(self, is_comparable: bool) -> Self {
        if is_comparable { self } else { Self::Untested }
    }
}

impl From<bool> for Verdict {
    fn from(held: bool) -> Self {
        if held { Self::Held } else { Self::Failed }
    }
}

/// The claim that a difference is positive.
impl From<Sample> for Verdict {
    fn from(difference: Sample) -> Self {
        Self::of_positive(difference.mean(), difference.margin())
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::{Failed, Held, InOurFavour, WithinNoise};
    use super::*;

    /// Its interval is the mean ± 0.248.
    fn about(mean: f64) -> Sample {
        [mean - 0.1, mean, mean + 0.1].into_iter().collect()
    }

    #[test]
    fn a_verdict_follows_the_interval_and_its_weakest_part() {
        let verdicts = [1.0, 0.1, -1.0].map(|mean| Verdict::from(about(mean)));
        assert_eq!(verdicts, [Held, WithinNoise, Failed]);
        assert_eq!(Verdict::from(Sample::from_iter([])), Failed);
        assert_eq!(Verdict::of_all([Held, WithinNoise]), WithinNoise);
        assert_eq!(Verdict::of_all([true, false, true]), Failed);
        let near = |limit| Verdict::near_zero(&about(-1.0), limit);
        assert_eq!([2.0, 1.0, 0.5].map(near), [Held, WithinNoise, Failed]);
    }

    #[test]
    fn a_better_figure_than_the_printed_one_does_not_count_as_held() {
        let verdicts = [1.0, 0.1, -1.0].map(|lead| Verdict::of_printed_figure(about(lead)));
        assert_eq!(verdicts, [InOurFavour, WithinNoise, Failed]);
    }

    #[test]
    fn an_interval_that_excludes_the_printed_lead_is_not_noise() {
        let verdict = |printed| Verdict::of_printed_lead(&about(-0.2), printed);
        assert_eq!([0.03, 0.1].map(verdict), [WithinNoise, Failed]);
        assert_eq!(Verdict::of_printed_lead(&about(1.0), 2.0), Held);
    }

    #[test]
    fn seven_wins_to_one_decide_nothing() {
        assert_eq!(Verdict::of_signs(7, 1), WithinNoise);
        assert_eq!(Verdict::of_signs(8, 1), Held);
        assert_eq!(Verdict::of_signs(1, 8), Failed);
    }
}
