//! Maximal covering on groups of points.

use super::Reach;
use super::cells::Places;
use crate::table::Table;

/// Covers the rounding errors of the distances in the triangle inequality.
const ROUNDING: f64 = 1e-7;
/// A metric that rounds is off by at most 1 in each of its four distances.
const WHOLE_ROUNDING: f64 = 4.0;

/// Two tables on a few of the points, for an instance that is too large for one on all.
pub(crate) struct Coarse {
    /// Its solutions are solutions, which cover about as much as it says.
    pub typical: Table,
    /// No solution covers more than its best one.
    pub generous: Table,
}

/// Groups of points, each with its central one, which no member is farther from than the `spread`.
struct Grouping<'a> {
    groups: Vec<&'a [usize]>,
    centres: Vec<usize>,
    spread: f64,
}

impl<'a> Grouping<'a> {
    fn new(places: &'a Places<'a>, width: f64) -> Self {
        let groups = places.groups(width);
        let centres: Vec<usize> = groups.iter().map(|group| places.central(group)).collect();
        let mut spread = 0.0_f64;
        for (group, &centre) in groups.iter().zip(&centres) {
            for &member in *group {
                let distance = places
                    .metric
                    .distance(places.points[member], places.points[centre]);
                spread = spread.max(distance);
            }
        }
        Self {
            groups,
            centres,
            spread,
        }
    }
}

impl Reach<'_> {
    /// The tables for groups of points that are at most `width` apart, unless even they are too large.
    pub fn coarse(&self, clients: &[usize], width: f64, most_entries: usize) -> Option<Coarse> {
        let geometry = self.geometry()?;
        let sites = Grouping::new(self.places.as_ref()?, width);
        let places = self.client_places(clients)?;
        let clients = Grouping::new(&places, width);
        let own_weights = self.instance.service_costs().weights();
        let mut weights = vec![0.0; own_weights.len()];
        for (group, &centre) in clients.groups.iter().zip(&clients.centres) {
            weights[centre] = group.iter().map(|&client| own_weights[client]).sum();
        }

        // If a site covers a client, then by the triangle inequality
        //     the distance of their groups' centres ≤ radius + the sites' spread + the clients' spread.
        let radius = self.instance.reach();
        let rounded = if geometry.metric.is_whole() {
            WHOLE_ROUNDING
        } else {
            0.0
        };
        let wide = (1.0 + ROUNDING) * (radius + sites.spread + clients.spread) + rounded;
        let table = |radius| {
            self.maximal_on_points(
                &clients.centres,
                &weights,
                &sites.centres,
                radius,
                most_entries,
            )
        };
        Some(Coarse {
            generous: table(wide)?,
            typical: table(radius)?,
        })
    }
}
