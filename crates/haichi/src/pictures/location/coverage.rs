//! Who is within reach of the open sites, and who is not.

use charts::{Block, Colour, Mark, Scene, Style};
use formats::covering::{NamedCoverage, Way};
use formats::location::{NamedAllocation, Served};
use solve_core::Metric;

use super::map::{MOST_SPOKES, Map, have_comparable_places};
use crate::pictures::parts::{Bar, bars, ground};
use crate::words::{count, rounded, rounded_up};

/// With more clients or unused sites than this, an even sample keeps the page at a few megabytes.
const MOST_POINTS: usize = 50_000;
/// More circles than this would be a blur, at a kilobyte each.
const MOST_CIRCLES: usize = 2000;
/// Where clients may be left out, the colour tells only whether they are.
const COVERED: Colour = Colour::Group(0);
const UNCOVERED: Colour = Colour::Group(1);
const SITE_FIELDS: &[&str] = &["clients", "weight", "farthest", "opening cost"];
const CLIENT_FIELDS: &[&str] = &["site", "distance", "weight"];
const UNCOVERED_FIELDS: &[&str] = &["nearest open site", "distance", "weight"];

/// A map where the clients have places, and charts where it cannot show the sites. `longest` is
/// one of the `ways`.
pub fn coverage_pictures(
    coverage: NamedCoverage<'_>,
    ways: &[Way],
    longest: Option<&Way>,
) -> Vec<Block> {
    let named = coverage.allocation;
    let served = named.served();
    let has_sites = have_comparable_places(named);
    let mut scenes = Vec::new();
    if named.clients.is_located() {
        let mut map = Map::new(named, &served, has_sites);
        if coverage.may_leave_out() {
            map.paint_sites(COVERED);
        }
        let picture = Picture {
            coverage,
            map,
            ways,
            longest,
        };
        scenes.push(picture.scene());
    }
    if !(has_sites && named.clients.is_located()) {
        scenes.extend(charts(named, &served, ways));
    }
    scenes.into_iter().map(Block::Scene).collect()
}

fn charts(named: NamedAllocation<'_>, served: &[Served], ways: &[Way]) -> [Scene; 2] {
    let bar = |name: String, value: f64| Bar {
        name,
        value,
        limit: None,
    };
    let name = |served: &Served| named.sites.describe(served.site);
    let uncovered = ways.iter().filter(|way| !way.is_covered);
    let left_out = uncovered
        .map(|way| way.weight)
        .reduce(|sum, more| sum + more);
    let weights = served.iter().map(|site| bar(name(site), site.weight));
    let weights = weights.chain(left_out.map(|weight| bar("(not covered)".into(), weight)));
    let distances = served.iter().map(|site| bar(name(site), site.farthest));
    [
        bars("What each site covers", &["weight"], weights),
        bars("Each site's farthest client", &["distance"], distances),
    ]
}

struct Picture<'a> {
    coverage: NamedCoverage<'a>,
    map: Map<'a>,
    ways: &'a [Way],
    longest: Option<&'a Way>,
}

impl Picture<'_> {
    fn scene(&self) -> Scene {
        let named = self.coverage.allocation;
        let scene = Scene::new("Who is within reach", ground(named.clients));
        let scene = self.with_circles(scene);
        let scene = self.with_unused_sites(scene);
        let scene = self.with_clients(scene);
        let scene = self.map.with_open_sites(scene, SITE_FIELDS, |served| {
            vec![
                count(served.clients),
                rounded(served.weight),
                rounded_up(served.farthest),
                served.opening_cost.map(rounded).unwrap_or_default(),
            ]
        });
        self.with_longest_way(scene)
    }

    fn with_circles(&self, scene: Scene) -> Scene {
        let named = self.coverage.allocation;
        let (legend, radius) = match (self.coverage.instance.radius(), self.longest) {
            (Some(radius), _) => ("the radius", radius),
            (None, Some(longest)) => ("as far as the longest way", longest.distance),
            (None, None) => return scene,
        };
        if radius == 0.0 || !has_straight_distances(named) {
            return scene;
        }
        // Such circles would say nothing, and shrink all else to a dot.
        if radius > named.costs.longest_distance() {
            return scene.note("The radius is not drawn, since every site reaches every client.");
        }
        if named.open.len() > MOST_CIRCLES {
            return scene.note("The radius is not drawn, since there are too many sites.");
        }
        let ground = ground(named.clients);
        scene.layer(legend, Style::Zone, &[], named.open, |&site| {
            let centre = self.map.site_place(site);
            let circle = centre.map(|centre| ground.circle(centre, radius));
            Mark::new(circle.unwrap_or_default(), self.map.colour(site))
        })
    }

    fn with_unused_sites(&self, scene: Scene) -> Scene {
        let unused: Vec<usize> = self.map.unused_sites().collect();
        let (scene, step) = sampled(scene, unused.len(), "unused sites");
        self.map
            .with_unused_sites(scene, unused.into_iter().step_by(step))
    }

    fn with_clients(&self, scene: Scene) -> Scene {
        // One step for both layers, so that neither looks denser than it is.
        let (scene, step) = sampled(scene, self.ways.len(), "clients");
        let shown = || self.ways.iter().step_by(step);
        let covered = || shown().filter(|way| way.is_covered);
        let uncovered = shown().filter(|way| !way.is_covered);
        let spokes = covered().filter(|_| self.ways.len() <= MOST_SPOKES);
        let legend = if self.coverage.may_leave_out() {
            "covered"
        } else {
            "client, in its site's colour"
        };
        let dot = |way: &Way| self.client(way, self.colour(way)).size(way.weight);
        scene
            .layer("", Style::Hair, &[], spokes, |way| {
                self.line(way, self.colour(way))
            })
            .layer("not covered", Style::Dot, UNCOVERED_FIELDS, uncovered, dot)
            .layer(legend, Style::Dot, CLIENT_FIELDS, covered(), dot)
    }

    fn with_longest_way(&self, scene: Scene) -> Scene {
        let Some(longest) = self.longest.filter(|way| way.distance > 0.0) else {
            return scene;
        };
        let name = self.coverage.allocation.clients.short(longest.client);
        let fields = if longest.is_covered {
            CLIENT_FIELDS
        } else {
            UNCOVERED_FIELDS
        };
        scene
            .layer("", Style::Alert, &[], [longest], |way| {
                self.line(way, Colour::Black)
            })
            .layer("farthest client", Style::Ring, fields, [longest], |way| {
                self.client(way, Colour::Black).label(name)
            })
    }

    fn colour(&self, way: &Way) -> Colour {
        let covering = way.site.filter(|_| way.is_covered);
        covering.map_or(UNCOVERED, |site| self.map.colour(site))
    }

    /// It has no points unless both ends have a place.
    fn line(&self, way: &Way, colour: Colour) -> Mark {
        let client = self.coverage.allocation.clients.place(way.client);
        let site = way.site.and_then(|site| self.map.site_place(site));
        let ends = client.zip(site).map(<[_; 2]>::from);
        Mark::new(ends.into_iter().flatten(), colour)
    }

    fn client(&self, way: &Way, colour: Colour) -> Mark {
        let NamedAllocation { sites, clients, .. } = self.coverage.allocation;
        let details = [
            way.site.map_or("none", |site| sites.short(site)).to_owned(),
            way.site.map_or(String::new(), |_| rounded_up(way.distance)),
            rounded(way.weight),
        ];
        Mark::new(clients.place(way.client), colour).details(clients.describe(way.client), details)
    }
}

/// Of `total` things, one in how many is drawn. The scene says so, unless it is all of them.
fn sampled(scene: Scene, total: usize, things: &str) -> (Scene, usize) {
    if total <= MOST_POINTS {
        return (scene, 1);
    }
    let step = total.div_ceil(MOST_POINTS);
    let note = format!("Only one in {step} of the {things} is drawn.");
    (scene.note(&note), step)
}

/// Whether the places at one distance from a site are a circle of that radius on the map.
fn has_straight_distances(named: NamedAllocation<'_>) -> bool {
    let Some(geometry) = named.costs.distances().geometry() else {
        return false;
    };
    match geometry.metric {
        Metric::GreatCircle | Metric::GreatCircleWhole => named.clients.is_geographic(),
        Metric::Euclidean
        | Metric::EuclideanFloor
        | Metric::EuclideanRounded
        | Metric::EuclideanCeiling => {
            let mut heights = geometry.origins.iter().map(|point| point.coordinates()[2]);
            heights.all(|height| height == 0.0)
        }
        _ => false,
    }
}
