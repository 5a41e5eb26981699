//! Each problem's keywords, and the request that they become.

use haichi::bindings::{DECIMALS, IMPROVEMENTS, OBJECTIVES, SYMMETRISERS};
use haichi::{
    Answer, BothWays, Cflp, Check, Cover, Error, Input, Lscp, Matrix, Mclp, Measure, Mode, Options,
    Pcenter, Pmedian, Rounding, Schedule, Tours, Ufl,
};
use pyo3::{PyErr, PyResult};

use crate::errors::refusal;
use crate::keywords::{Keywords, set, set_headers};

/// Any problem's request.
pub trait Request: Send {
    fn solve(&self, options: &Options) -> Result<Answer, Error>;
    fn check(&self, solution: Input, options: &Options) -> Result<Check, Error>;
}

macro_rules! requests {
    ($($request:ty),+) => {$(
        impl Request for $request {
            fn solve(&self, options: &Options) -> Result<Answer, Error> {
                Self::solve(self, options)
            }

            fn check(&self, solution: Input, options: &Options) -> Result<Check, Error> {
                Self::check(self, solution, options)
            }
        }
    )+};
}

requests!(
    Ufl, Pmedian, Cflp, Lscp, Mclp, Pcenter, Cover, Tours, Schedule
);

type Builder = fn(Input, &mut Keywords<'_>) -> PyResult<Box<dyn Request>>;

const PROBLEMS: [(&str, Builder); 9] = [
    ("ufl", ufl),
    ("pmedian", pmedian),
    ("cflp", cflp),
    ("lscp", lscp),
    ("mclp", mclp),
    ("pcenter", pcenter),
    ("cover", cover),
    ("tours", tours),
    ("schedule", schedule),
];

/// The request of the first of the `problems` that takes these keywords. If none does, the one that takes most of
/// them refuses the rest.
pub fn build(
    problems: &[&str],
    table: &Input,
    keywords: &Keywords<'_>,
) -> PyResult<Box<dyn Request>> {
    let mut attempts = Vec::new();
    for &problem in problems {
        let found = PROBLEMS.iter().find(|(name, _)| *name == problem);
        let (_, builder) = found.ok_or_else(|| unknown_problem(problem))?;
        let mut rest = keywords.clone();
        match builder(table.clone(), &mut rest) {
            Ok(request) if rest.left() == 0 => return Ok(request),
            built => attempts.push((problem, built, rest)),
        }
    }
    // A value that is refused says more than a keyword that is left.
    let likeliest = attempts
        .into_iter()
        .min_by_key(|(_, built, rest)| (built.is_ok(), rest.left()));
    let (problem, built, rest) = likeliest.ok_or_else(|| refusal("problem", "is needed"))?;
    built.and_then(|request| rest.finish(problem).map(|()| request))
}

pub fn unknown_problem(name: &str) -> PyErr {
    let names = PROBLEMS.map(|(name, _)| name).join(", ");
    refusal("problem", &format!("must be one of {names}, not '{name}'"))
}

// The groups of keywords that several requests have. The requests share methods, and no trait.

macro_rules! set_reading {
    ($request:ident, $keywords:ident) => {
        set_headers!($request, $keywords: column);
        set!($request, $keywords:
            sheet = sheet(),
            encoding = encoding(),
            decimal = named(DECIMALS),
            no_header = switch(),
            skip_incomplete = switch(),
            instance = positive(),
        );
    };
}

macro_rules! set_costs {
    ($request:ident, $keywords:ident) => {
        set_headers!($request, $keywords: cost_column);
        set!($request, $keywords:
            costs = table(),
            cost_sheet = sheet(),
            transpose = switch(),
            round = named(Rounding::NAMES),
            roads = table(),
            by = named(Mode::NAMES),
            measure = named(Measure::NAMES),
            max_snap = amount(),
        );
    };
}

/// With the costs.
macro_rules! set_sites {
    ($request:ident, $keywords:ident) => {
        set_headers!($request, $keywords: site_column);
        set!($request, $keywords: sites = table(), site_sheet = sheet(), open = ids(), closed = ids());
        set_costs!($request, $keywords);
    };
}

macro_rules! set_counts {
    ($request:ident, $keywords:ident) => {
        if let Some(p) = $keywords.take("p") {
            $request = match p.range()? {
                Some(range) => $request.p_range(range),
                None => $request.p(p.positive_or(", or a range")?),
            };
        }
    };
}

/// Sets what every problem has, and returns the request.
macro_rules! finish {
    ($request:ident, $keywords:ident) => {{
        set_reading!($request, $keywords);
        set!($request, $keywords: format = text(), algorithm = text());
        Ok(Box::new($request))
    }};
}

fn ufl(clients: Input, keywords: &mut Keywords<'_>) -> PyResult<Box<dyn Request>> {
    let mut request = Ufl::new(clients);
    set!(request, keywords:
        opening_cost = amount(),
        max_distance = amount(),
        delta = number(),
        alpha = alpha(),
        improve = named(IMPROVEMENTS),
        certificate = switch(),
    );
    set_sites!(request, keywords);
    finish!(request, keywords)
}

fn pmedian(clients: Input, keywords: &mut Keywords<'_>) -> PyResult<Box<dyn Request>> {
    let mut request = Pmedian::new(clients);
    set!(request, keywords:
        capacity = amount(),
        max_distance = amount(),
        population = positive(),
        certificate = switch(),
    );
    set_counts!(request, keywords);
    set_sites!(request, keywords);
    finish!(request, keywords)
}

fn cflp(clients: Input, keywords: &mut Keywords<'_>) -> PyResult<Box<dyn Request>> {
    let mut request = Cflp::new(clients);
    set!(request, keywords:
        opening_cost = amount(),
        capacity = amount(),
        max_distance = amount(),
        p = positive(),
        split = switch(),
    );
    set_sites!(request, keywords);
    finish!(request, keywords)
}

fn lscp(clients: Input, keywords: &mut Keywords<'_>) -> PyResult<Box<dyn Request>> {
    let mut request = Lscp::new(clients);
    set!(request, keywords: radius = amount());
    set_sites!(request, keywords);
    finish!(request, keywords)
}

fn mclp(clients: Input, keywords: &mut Keywords<'_>) -> PyResult<Box<dyn Request>> {
    let mut request = Mclp::new(clients);
    set!(request, keywords: radius = amount());
    set_counts!(request, keywords);
    set_sites!(request, keywords);
    finish!(request, keywords)
}

fn pcenter(clients: Input, keywords: &mut Keywords<'_>) -> PyResult<Box<dyn Request>> {
    let mut request = Pcenter::new(clients);
    set_counts!(request, keywords);
    set_sites!(request, keywords);
    finish!(request, keywords)
}

fn cover(links: Input, keywords: &mut Keywords<'_>) -> PyResult<Box<dyn Request>> {
    let mut request = Cover::new(links);
    set!(request, keywords:
        nodes = table(),
        node_sheet = sheet(),
        demand = amount(),
        min_cost = switch(),
        both_ways = named(BothWays::NAMES),
    );
    set_headers!(request, keywords: node_column);
    finish!(request, keywords)
}

fn tours(customers: Input, keywords: &mut Keywords<'_>) -> PyResult<Box<dyn Request>> {
    let mut request = Tours::new(customers);
    set!(request, keywords:
        depots = table(),
        site_sheet = sheet(),
        minimise = named(OBJECTIVES),
        capacity = amount(),
        max_length = amount(),
        max_stops = positive(),
        min_stops = positive(),
        stop_time = amount(),
        no_return = switch(),
        symmetrise = named(SYMMETRISERS),
    );
    request = match keywords.take("k") {
        Some(k) if k.is("any") => request.k_any(),
        Some(k) => request.k(k.positive_or(", or 'any'")?),
        None => request,
    };
    set_headers!(request, keywords: site_column);
    set_costs!(request, keywords);
    finish!(request, keywords)
}

fn schedule(jobs: Input, keywords: &mut Keywords<'_>) -> PyResult<Box<dyn Request>> {
    let mut request = Schedule::new(jobs);
    set!(request, keywords: epsilon = amount());
    finish!(request, keywords)
}

pub fn matrix(places: Input, mut keywords: Keywords<'_>) -> PyResult<Matrix> {
    let roads = keywords
        .take("roads")
        .ok_or_else(|| refusal("roads", "is needed"))?;
    let mut request = Matrix::new(places, roads.table()?);
    set!(request, keywords:
        sites = table(),
        site_sheet = sheet(),
        by = named(Mode::NAMES),
        max_snap = amount(),
    );
    set_headers!(request, keywords: site_column);
    set_reading!(request, keywords);
    keywords.finish("matrix")?;
    Ok(request)
}
