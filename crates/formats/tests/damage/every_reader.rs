//! Gives some bytes to every reader, in every place where a file can stand. The fuzzer uses this too.

use formats::covering::{self, Question};
use formats::schedule::JobStream;
use formats::{
    CostFile, Dialect, Error, Saved, Source, cflp, cover, pmedian, schedule, tours, ufl,
};

const PLACES: &str = "id,x,y,opening_cost\n1,0,0,5\n2,3,4,9\n3,6,0,2\n";
const LINKS: &str = "from,to,capacity\n1,2,3\n2,3,1\n";
const JOBS: &str = "id,processing\n1,2\n2,3\n";

/// Returns how many readers took the bytes, and panics if one refuses them in more than one line.
pub fn read_everywhere(bytes: &[u8]) -> usize {
    let stream = JobStream::new(
        "in",
        bytes,
        &schedule::Request::default(),
        &Dialect::default(),
    );
    let mut results = vec![stream.and_then(|mut jobs| {
        std::iter::from_fn(|| jobs.next_job().transpose()).try_for_each(|job| job.map(drop))
    })];
    match Source::from_bytes("in", bytes.to_vec(), &Dialect::default()) {
        Ok(source) => results.extend(as_input(&source).into_iter().chain(as_solution(&source))),
        Err(error) => results.push(Err(error)),
    }
    results
        .iter()
        .filter_map(|result| result.as_ref().err())
        .for_each(|error| assert!(!error.to_string().contains('\n'), "{error}"));
    results.iter().flatten().count()
}

fn split_plants() -> cflp::Request {
    let mut request = cflp::Request::default();
    request.opening_cost = Some(1.0);
    request.capacity = Some(2.0);
    request.sourcing = cflp::Sourcing::Split;
    request
}

fn ruled_tours() -> tours::Request {
    let mut request = tours::Request::default();
    request.capacity = Some(2.0);
    request.max_length = Some(9.0);
    request.max_stops = Some(1);
    request.symmetrise = tours::Symmetrise::Mean;
    request
}

fn asking(question: Question) -> covering::Request {
    let mut request = covering::Request::new(question);
    request.radius = Some(5.0);
    request.default_count = Some(1);
    request
}

fn as_input(source: &Source) -> Vec<Result<(), Error>> {
    let places = Source::from_text("places", PLACES);
    let links = Source::from_text("links", LINKS);
    let mut medians = pmedian::Request::default();
    let mut with_sites = ufl::Request::default();
    let mut with_costs = ufl::Request::default();
    medians.default_count = Some(1);
    with_costs.opening_cost = Some(1.0);
    with_sites.sites.sites = Some(source.clone());
    with_costs.sites.costs = Some(CostFile::new(source.clone()));
    let mut with_depots = tours::Request::default();
    let mut with_legs = tours::Request::default();
    let mut with_nodes = cover::Request::default();
    with_depots.depots = Some(source.clone());
    with_legs.costs = Some(CostFile::new(source.clone()));
    let mut with_vehicles = ruled_tours();
    let mut with_streets = with_legs.clone();
    with_vehicles.depots = Some(source.clone());
    with_streets.symmetrise = tours::Symmetrise::KeepDirections;
    with_nodes.nodes = Some(source.clone());
    vec![
        ufl::read(source, &ufl::Request::default()).map(drop),
        ufl::read(&places, &with_sites).map(drop),
        ufl::read(&places, &with_costs).map(drop),
        pmedian::read(source, &medians).map(drop),
        cflp::read(source, &cflp::Request::default()).map(drop),
        cflp::read(source, &split_plants()).map(drop),
        covering::read(source, &asking(Question::Lscp)).map(drop),
        covering::read(source, &asking(Question::Mclp)).map(drop),
        covering::read(source, &asking(Question::Pcenter)).map(drop),
        tours::read(source, &tours::Request::default()).map(drop),
        tours::read(&places, &with_depots).map(drop),
        tours::read(&places, &with_legs).map(drop),
        tours::read(source, &ruled_tours()).map(drop),
        tours::read(&places, &with_vehicles).map(drop),
        tours::read(&places, &with_streets).map(drop),
        cover::read(source, &cover::Request::default()).map(drop),
        cover::read(&links, &with_nodes).map(drop),
        schedule::read(source, &schedule::Request::default()).map(drop),
    ]
}

fn as_solution(source: &Source) -> Vec<Result<(), Error>> {
    let places = Source::from_text("places", PLACES);
    let mut medians = pmedian::Request::default();
    medians.count = Some(2);
    medians.capacity = Some(2.0);
    let covered = |question| covering::read(&places, &asking(question)).unwrap();
    let check = |saved: &Saved| {
        [
            ufl::check(
                &ufl::read(&places, &ufl::Request::default()).unwrap(),
                saved,
            ),
            pmedian::check(&pmedian::read(&places, &medians).unwrap(), saved),
            cflp::check(&cflp::read(&places, &split_plants()).unwrap(), saved),
            covering::check(&covered(Question::Lscp), saved),
            covering::check(&covered(Question::Mclp), saved),
            covering::check(&covered(Question::Pcenter), saved),
            tours::check(
                &tours::read(&places, &tours::Request::default()).unwrap(),
                saved,
            ),
            tours::check(&tours::read(&places, &ruled_tours()).unwrap(), saved),
            cover::check(
                &cover::read(
                    &Source::from_text("links", LINKS),
                    &cover::Request::default(),
                )
                .unwrap(),
                saved,
            ),
            schedule::check(
                &schedule::read(
                    &Source::from_text("jobs", JOBS),
                    &schedule::Request::default(),
                )
                .unwrap(),
                saved,
            ),
        ]
    };
    Saved::read(source).map_or_else(
        |error| vec![Err(error)],
        |all| {
            all.iter()
                .flat_map(check)
                .map(|verdict| verdict.map(drop))
                .collect()
        },
    )
}
