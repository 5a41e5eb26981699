//! Capacitated points in a plane: Lorena and Senne's files, and OR-Library's.

use cpmp_kopt::{Metric, Point, ServiceCosts};

use crate::location::Contents;
use crate::message::{message, option};
use crate::words::Words;
use crate::{Error, Source};

pub(super) fn lorena_senne(source: &Source) -> Result<Contents, Error> {
    let mut words = Words::new(source);
    let size = words.count("the number of points")?;
    let count = words.count("p")?;
    let mut points = Vec::new();
    let mut demands = Vec::new();
    let mut capacities = Vec::new();
    for point in 1..=size {
        points.push(words.point(format_args!("point {point} of {size}"))?);
        capacities.push(words.amount(format_args!("the capacity of point {point}"))?);
        demands.push(words.amount(format_args!("the demand of point {point}"))?);
    }
    words.finish()?;
    Ok(Contents {
        costs: among(Metric::Euclidean, &points, source)?,
        points,
        count: Some(count),
        prices: None,
        demands: Some(demands),
        capacities: Some(capacities),
    })
}

/// The original file has the number of its instances alone on the first line.
pub(super) fn pmedcap(source: &Source, wanted: Option<usize>) -> Result<Contents, Error> {
    let mut words = Words::new(source);
    let is_collection = source
        .worded_lines()
        .next()
        .is_some_and(|first| first.len() == 1);
    let instances = if is_collection {
        words.count("the number of instances")?
    } else {
        1
    };
    let mut all: Vec<Contents> = (0..instances)
        .map(|_| one_pmedcap(&mut words, source))
        .collect::<Result<_, _>>()?;
    words.finish()?;
    let number = if instances == 1 {
        wanted.or(Some(1))
    } else {
        wanted
    };
    match number.filter(|number| (1..=instances).contains(number)) {
        Some(number) => Ok(all.swap_remove(number - 1)),
        None => Err(source.error(message![
            "choose an instance with ",
            option("instance"),
            ", from 1 to ",
            instances
        ])),
    }
}

fn one_pmedcap(words: &mut Words<'_>, source: &Source) -> Result<Contents, Error> {
    words.amount("the instance's number")?;
    words.amount("the instance's best known value")?;
    let size = words.count("the number of points")?;
    let count = words.count("p")?;
    let capacity = words.amount("the capacity")?;
    let mut points = Vec::new();
    let mut demands = Vec::new();
    for point in 1..=size {
        words.amount(format_args!("the number of point {point} of {size}"))?;
        points.push(words.point(format_args!("point {point}"))?);
        demands.push(words.amount(format_args!("the demand of point {point}"))?);
    }
    let costs = among(Metric::EuclideanFloor, &points, source)?;
    Ok(Contents {
        costs,
        points,
        count: Some(count),
        prices: None,
        demands: Some(demands),
        capacities: Some(vec![capacity; size]),
    })
}

fn among(metric: Metric, points: &[Point], source: &Source) -> Result<ServiceCosts, Error> {
    ServiceCosts::from_points(metric, points.to_vec(), points.to_vec())
        .map_err(|error| source.error(error))
}
