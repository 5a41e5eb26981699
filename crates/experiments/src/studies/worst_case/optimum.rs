//! Exact optima by enumeration, which shares no code with the solvers.

use online_sched::Job;

/// Tries every set of sites.
pub fn of_sites(instance: &ufl_approx::Instance) -> f64 {
    fn decide(instance: &ufl_approx::Instance, site: usize, paid: f64, nearest: &[f64]) -> f64 {
        let Some(price) = instance.opening_costs().get(site) else {
            return paid + nearest.iter().sum::<f64>();
        };
        let costs = (0..)
            .zip(nearest)
            .map(|(client, cost)| cost.min(instance.service_costs().cost(site, client)));
        let if_open = decide(instance, site + 1, paid + price, &Vec::from_iter(costs));
        if_open.min(decide(instance, site + 1, paid, nearest))
    }
    decide(instance, 0, 0.0, &vec![f64::INFINITY; instance.clients()])
}

/// Tries every order of the jobs, from `now` on.
pub fn of_jobs(jobs: &mut [Job], now: f64) -> f64 {
    let places = 0..jobs.len();
    let with_first = |first: usize| {
        jobs.swap(0, first);
        let done = now.max(jobs[0].release()) + jobs[0].processing();
        let cost = jobs[0].weight() * done + of_jobs(&mut jobs[1..], done);
        jobs.swap(0, first);
        cost
    };
    places.map(with_first).reduce(f64::min).unwrap_or(0.0)
}
