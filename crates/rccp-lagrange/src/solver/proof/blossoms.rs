//! Blossom inequalities, for a core that takes no combs. The notation is that of `cuts`.

use super::cut::Cut;
use super::support::{NOISE, Support};

/// The handles are the components of the links that are this far from both 0 and 1.
const MARGINS: [f64; 3] = [NOISE, 0.15, 0.3];

pub(super) fn separate(support: &Support<'_>) -> Vec<Cut> {
    MARGINS
        .into_iter()
        .flat_map(|margin| support.components(|value| (margin..1.0 - margin).contains(&value)))
        .filter(|handle| handle.len() > 1)
        .filter_map(|handle| blossom(support, handle))
        .collect()
}

/// x(δ(S) outside T) + (|T| − x(T)) ≥ 1, where S is the `handle`, and the teeth T are an odd number of the
/// links in δ(S).
///
/// Tours use an even number of the links in δ(S), each once. So they use one outside T, or miss one in T. A
/// link and its twin count as one.
fn blossom(support: &Support<'_>, handle: Vec<usize>) -> Option<Cut> {
    let twins = &support.core.twins;
    let mut boundary = support.boundary(&handle);
    boundary.retain(|&link| twins[link].is_none_or(|twin| link < twin));
    let are_teeth = best_teeth(boundary.iter().map(|&link| support.both_ways(link)))?;

    let mut extras = Vec::new();
    let mut least = 1.0;
    for (link, is_tooth) in boundary.into_iter().zip(are_teeth) {
        if is_tooth {
            // The boundary counts it once, and the inequality −1 times.
            extras.push((link, -2.0));
            extras.extend(twins[link].map(|twin| (twin, -2.0)));
            least -= 1.0;
        }
    }
    Some(Cut::on_boundary(handle, extras, least))
}

/// For each of the `values` on a handle's boundary, whether its edge is a tooth. An odd number are, so an empty
/// boundary has no answer.
///
/// The left side is least with the edges above one half as teeth. If those are even in number, the edge nearest
/// to one half changes sides.
pub(super) fn best_teeth(values: impl Iterator<Item = f64> + Clone) -> Option<Vec<bool>> {
    let mut are_teeth: Vec<bool> = values.clone().map(|value| value > 0.5).collect();
    let teeth = are_teeth.iter().filter(|&&is_tooth| is_tooth).count();
    if teeth % 2 == 0 {
        let from_half = values.map(|value| (value - 0.5).abs()).enumerate();
        let (nearest, _) = from_half.min_by(|(_, left), (_, right)| left.total_cmp(right))?;
        are_teeth[nearest] = !are_teeth[nearest];
    }
    Some(are_teeth)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_teeth_are_odd_in_number_at_the_least_cost() {
        let teeth = |values: &[f64]| best_teeth(values.iter().copied());
        assert_eq!(teeth(&[1.0, 0.4, 0.1]), Some(vec![true, false, false]));
        assert_eq!(teeth(&[1.0, 0.4, 0.9]), Some(vec![true, true, true]));
        assert_eq!(teeth(&[1.0, 0.6, 0.1]), Some(vec![true, false, false]));
        assert_eq!(teeth(&[]), None);
    }
}
