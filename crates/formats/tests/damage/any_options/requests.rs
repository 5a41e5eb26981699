//! Each reader, with any of its options.

use formats::covering::{self, Question};
use formats::location::SiteRequest;
use formats::schedule::JobStream;
use formats::tours::Symmetrise;
use formats::{CostFile, Error, Rounding, cflp, cover, pmedian, schedule, tours, ufl};
use siting::SiteStatus;

use super::choices::Choices;
use super::sources::Sources;

const PLACES: &str = "id,x,y,opening_cost\n1,0,0,5\n2,3,4,9\n3,6,0,2\n";
const COSTS: &str = "from,to,cost\n1,2,3\n2,3,1\n3,1,2\n1,1,0\n";
const LINKS: &str = "from,to,capacity\n1,2,3\n2,3,1\n";
const NODES: &str = "id,demand,cost\n1,2,1\n2,0,1\n3,4,2\n";

type Reader = fn(&Sources<'_>, &mut Choices) -> Result<(), Error>;

pub fn read(sources: &Sources<'_>, choices: &mut Choices) -> Result<(), Error> {
    let readers: [Reader; 8] = [
        read_ufl,
        read_pmedian,
        read_cflp,
        read_covering,
        read_tours,
        read_cover,
        read_schedule,
        read_stream,
    ];
    choices.pick(&readers)(sources, choices)
}

fn cost_file(sources: &Sources<'_>, choices: &mut Choices) -> Option<CostFile> {
    choices.often().then(|| {
        let mut costs = CostFile::new(sources.given_or(COSTS, choices));
        costs.transpose = choices.often();
        costs.columns = choices.columns();
        costs
    })
}

fn site_request(sources: &Sources<'_>, choices: &mut Choices) -> SiteRequest {
    let mut request = SiteRequest::default();
    request.sites = choices.often().then(|| sources.given_or(PLACES, choices));
    request.costs = cost_file(sources, choices);
    request.columns = choices.columns();
    request.site_columns = choices.columns();
    let status = choices.seldom_one_of(&[SiteStatus::Open, SiteStatus::Closed]);
    request.statuses = Vec::from_iter(status.map(|status| ("2".to_owned(), status)));
    request.max_distance = choices.seldom_one_of(&[5.0]);
    request.rounding = choices.seldom_named(Rounding::NAMES);
    request
}

fn read_ufl(sources: &Sources<'_>, choices: &mut Choices) -> Result<(), Error> {
    let mut request = ufl::Request::default();
    request.format = choices.seldom_named(ufl::Format::NAMES);
    request.opening_cost = choices.often().then_some(1.0);
    request.sites = site_request(sources, choices);
    ufl::read(&sources.given_or(PLACES, choices), &request).map(drop)
}

fn read_pmedian(sources: &Sources<'_>, choices: &mut Choices) -> Result<(), Error> {
    let mut request = pmedian::Request::default();
    request.format = choices.seldom_named(pmedian::Format::NAMES);
    request.count = choices.often().then_some(2);
    request.capacity = choices.seldom_one_of(&[2.0]);
    request.instance = choices.seldom_one_of(&[0, 1, 2]);
    request.sites = site_request(sources, choices);
    pmedian::read(&sources.given_or(PLACES, choices), &request).map(drop)
}

fn read_cflp(sources: &Sources<'_>, choices: &mut Choices) -> Result<(), Error> {
    let mut request = cflp::Request::default();
    request.format = choices.seldom_named(cflp::Format::NAMES);
    request.opening_cost = choices.often().then_some(1.0);
    request.capacity = choices.often().then_some(2.0);
    request.count = choices.seldom_one_of(&[2]);
    request.sites = site_request(sources, choices);
    cflp::read(&sources.given_or(PLACES, choices), &request).map(drop)
}

fn read_covering(sources: &Sources<'_>, choices: &mut Choices) -> Result<(), Error> {
    let question = choices.pick(&[Question::Lscp, Question::Mclp, Question::Pcenter]);
    let mut request = covering::Request::new(question);
    request.format = choices.seldom_named(covering::Format::NAMES);
    request.radius = Some(5.0);
    request.default_count = Some(1);
    request.sites = site_request(sources, choices);
    covering::read(&sources.given_or(PLACES, choices), &request).map(drop)
}

fn read_tours(sources: &Sources<'_>, choices: &mut Choices) -> Result<(), Error> {
    let mut request = tours::Request::default();
    request.format = choices.seldom_named(tours::Format::NAMES);
    request.depots = choices.often().then(|| sources.given_or(PLACES, choices));
    request.costs = cost_file(sources, choices);
    request.columns = choices.columns();
    request.tours = choices.seldom_one_of(&[1, 2]);
    request.capacity = choices.seldom_one_of(&[2.0]);
    request.stop_time = choices.seldom_one_of(&[1.0]);
    request.no_return = choices.seldom();
    request.rounding = choices.seldom_named(Rounding::NAMES);
    request.symmetrise = choices.pick(&[
        Symmetrise::Never,
        Symmetrise::Mean,
        Symmetrise::Max,
        Symmetrise::KeepDirections,
    ]);
    tours::read(&sources.given_or(PLACES, choices), &request).map(drop)
}

fn read_cover(sources: &Sources<'_>, choices: &mut Choices) -> Result<(), Error> {
    let mut request = cover::Request::default();
    request.format = choices.seldom_named(cover::Format::NAMES);
    request.nodes = choices.often().then(|| sources.given_or(NODES, choices));
    request.with_costs = choices.often();
    request.both_ways = choices.seldom_named(cover::BothWays::NAMES);
    request.columns = choices.columns();
    cover::read(&sources.given_or(LINKS, choices), &request).map(drop)
}

fn job_request(choices: &mut Choices) -> schedule::Request {
    let mut request = schedule::Request::default();
    request.columns = choices.columns();
    request
}

fn read_schedule(sources: &Sources<'_>, choices: &mut Choices) -> Result<(), Error> {
    schedule::read(&sources.given, &job_request(choices)).map(drop)
}

fn read_stream(sources: &Sources<'_>, choices: &mut Choices) -> Result<(), Error> {
    let mut jobs = JobStream::new("in", sources.file, &job_request(choices), &sources.dialect)?;
    while jobs.next_job()?.is_some() {}
    Ok(())
}
