//! Small instances as plain tables, and their optima by brute force.
#![allow(dead_code)]

use rand::RngExt;
use site_cover::{Instance, Metric, Point, Question, ServiceCosts, SiteStatus, Solution};
use solve_core::{Random, random_stream};

pub const QUESTIONS: [Question; 3] = [Question::Lscp, Question::Mclp, Question::Pcenter];

#[derive(Clone, Debug)]
pub struct Case {
    pub costs: ServiceCosts,
    pub prices: Option<Vec<f64>>,
    pub radius: f64,
    pub count: usize,
}

impl Case {
    /// The seed decides on the kind of distances, statuses, prices and weights. The radius is one of the distances,
    /// and many of those tie.
    pub fn random(seed: u64, sites: usize, clients: usize) -> Self {
        let random = &mut random_stream(seed, 0);
        let unit = [1.0, 0.37, 1e-9, 1e12][random.random_range(0..4)];
        let amounts = |random: &mut Random, count| {
            Vec::from_iter((0..count).map(|_| unit * f64::from(random.random_range(0..7))))
        };
        let has_statuses = random.random_bool(0.3);
        let status = |random: &mut Random| match random.random_range(0..sites + 2) {
            0 if has_statuses => SiteStatus::Open,
            1 if has_statuses => SiteStatus::Closed,
            _ => SiteStatus::Candidate,
        };
        let statuses = (0..sites).map(|_| status(random)).collect();
        let costs = distances(random, sites, clients)
            .with_statuses(statuses)
            .unwrap();
        let costs = costs.with_weights(amounts(random, clients)).unwrap();

        // About the least that reaches everyone, so that it takes several sites.
        let least = |client| {
            (0..sites)
                .map(|site| costs.distance(site, client))
                .fold(f64::INFINITY, f64::min)
        };
        let needed = (0..clients)
            .map(least)
            .filter(|distance| distance.is_finite())
            .fold(0.0, f64::max);
        let mut all =
            Vec::from_iter((0..sites * clients).map(|at| costs.distance(at % sites, at / sites)));
        all.retain(|distance| distance.is_finite());
        all.push(needed);
        all.sort_by(f64::total_cmp);
        let place =
            all.partition_point(|&distance| distance < needed) + random.random_range(0..=clients);
        Self {
            radius: all[place.saturating_sub(1).min(all.len() - 1)],
            prices: random.random_bool(0.5).then(|| amounts(random, sites)),
            count: random.random_range(1..=sites.div_ceil(3)),
            costs,
        }
    }

    pub fn instance(&self, question: Question) -> Instance {
        let costs = self.costs.clone();
        let instance = match (question, &self.prices) {
            (Question::Lscp, Some(prices)) => {
                Instance::priced_lscp(costs, self.radius, prices.clone())
            }
            (Question::Lscp, None) => Instance::lscp(costs, self.radius),
            (Question::Mclp, _) => Instance::mclp(costs, self.radius, self.count),
            _ => Instance::pcenter(costs, self.count),
        };
        instance.unwrap()
    }

    /// The best over every set of sites, if any will do.
    pub fn optimum(&self, question: Question) -> Option<f64> {
        let sites = self.costs.sites();
        let open = |set: usize| Vec::from_iter((0..sites).filter(|site| set >> site & 1 == 1));
        let values = (1..1 << sites).filter_map(|set| self.value(question, &open(set)));
        values.reduce(if question == Question::Mclp {
            f64::max
        } else {
            f64::min
        })
    }

    fn way(&self, open: &[usize], client: usize) -> f64 {
        open.iter()
            .map(|&site| self.costs.distance(site, client))
            .fold(f64::INFINITY, f64::min)
    }

    /// The objective of these sites, if they keep every rule.
    pub fn value(&self, question: Question, open: &[usize]) -> Option<f64> {
        let keeps_status = |(site, status): (usize, &SiteStatus)| match status {
            SiteStatus::Open => open.contains(&site),
            SiteStatus::Closed => !open.contains(&site),
            _ => true,
        };
        let has_count = question == Question::Lscp || open.len() == self.count;
        if !has_count || !self.costs.statuses().iter().enumerate().all(keeps_status) {
            return None;
        }
        let ways = (0..self.costs.clients()).map(|client| self.way(open, client));
        match question {
            Question::Lscp => {
                let price = |&site: &usize| self.prices.as_ref().map_or(1.0, |prices| prices[site]);
                ways.into_iter()
                    .all(|way| way <= self.radius)
                    .then(|| open.iter().map(price).sum())
            }
            Question::Mclp => {
                let covered = ways
                    .zip(self.costs.weights())
                    .filter(|(way, _)| *way <= self.radius);
                Some(covered.map(|(_, weight)| weight).sum())
            }
            _ => Some(ways.fold(0.0, f64::max)).filter(|longest| longest.is_finite()),
        }
    }

    pub fn assert_each_client_has_its_nearest_site(&self, solution: &Solution) {
        for (client, site) in solution.assignment().iter().enumerate() {
            let way = self.way(solution.open(), client);
            match site {
                Some(site) => assert_eq!(self.costs.distance(*site, client), way),
                None => assert!(way > self.radius),
            }
        }
    }
}

fn distances(random: &mut Random, sites: usize, clients: usize) -> ServiceCosts {
    let kind = random.random_range(0..6);
    if kind < 2 {
        let mut pairs = Vec::new();
        for at in 0..sites * clients {
            if kind == 0 || random.random_bool(0.6) {
                pairs.push((
                    at % sites,
                    at / sites,
                    f64::from(random.random_range(0..20)) / 4.0,
                ));
            }
        }
        return ServiceCosts::from_pairs(sites, clients, pairs).unwrap();
    }
    let metric = [
        Metric::Euclidean,
        Metric::EuclideanRounded,
        Metric::ManhattanRounded,
        Metric::GreatCircle,
    ][kind - 2];
    let place = if metric == Metric::GreatCircle {
        Point::geographic
    } else {
        Point::planar
    };
    let mut coordinate = || f64::from(random.random_range(0..16));
    let mut points = |count| Vec::from_iter((0..count).map(|_| place(coordinate(), coordinate())));
    let costs = ServiceCosts::from_points(metric, points(sites), points(clients)).unwrap();
    if random.random_bool(0.2) {
        let limit = costs.distance(0, 0);
        return costs.with_max_distance(limit).unwrap();
    }
    costs
}
