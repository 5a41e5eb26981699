//! Files as planners' tools write them. Each is read rightly, or the user is told what was guessed.

mod encodings;
mod headers;
mod matrices;
mod networks;
mod numbers;
mod places;
mod rows;
mod times;
mod workbooks;

use formats::pmedian::{Input, Request};
use formats::{Columns, CostFile, Dialect, Notes, Source};

/// One degree of a great circle, in km.
const DEGREE: f64 = 111.195_080_233_532_9;

/// A p-median problem's files and flags.
#[derive(Clone, Default)]
struct Files {
    clients: Vec<u8>,
    sites: Option<String>,
    costs: Option<String>,
    columns: Columns,
    dialect: Dialect,
}

fn clients(contents: impl AsRef<[u8]>) -> Files {
    Files {
        clients: contents.as_ref().to_vec(),
        ..Files::default()
    }
}

fn columns(pairs: &[(&str, &str)]) -> Columns {
    pairs
        .iter()
        .map(|&(role, header)| (role.into(), header.into()))
        .collect()
}

impl Files {
    fn sites(self, text: &str) -> Self {
        Self {
            sites: Some(text.into()),
            ..self
        }
    }

    fn costs(self, text: &str) -> Self {
        Self {
            costs: Some(text.into()),
            ..self
        }
    }

    fn columns(self, pairs: &[(&str, &str)]) -> Self {
        Self {
            columns: columns(pairs),
            ..self
        }
    }

    fn with(mut self, change: impl FnOnce(&mut Dialect)) -> Self {
        change(&mut self.dialect);
        self
    }

    fn try_read(&self) -> Result<Input, formats::Error> {
        let open =
            |name: &str, bytes: &[u8]| Source::from_bytes(name, bytes.to_vec(), &self.dialect);
        let mut request = Request::default();
        request.count = Some(1);
        request.sites.columns = self.columns.clone();
        request.sites.sites = self
            .sites
            .as_ref()
            .map(|text| open("sites", text.as_bytes()))
            .transpose()?;
        request.sites.costs = self
            .costs
            .as_ref()
            .map(|text| open("costs", text.as_bytes()))
            .transpose()?
            .map(CostFile::new);
        formats::pmedian::read(&open("clients", &self.clients)?, &request)
    }

    #[track_caller]
    fn read(&self) -> Input {
        self.try_read().unwrap()
    }

    /// Reads files that must give no warning.
    #[track_caller]
    fn read_quietly(&self) -> Input {
        let input = self.read();
        assert_eq!(input.notes.warnings, [""; 0]);
        input
    }

    #[track_caller]
    fn refusal(&self) -> String {
        self.try_read().unwrap_err().to_string()
    }
}

fn weights(input: &Input) -> &[f64] {
    input.instance.service_costs().weights()
}

fn client_ids(input: &Input) -> Vec<&str> {
    (0..weights(input).len())
        .map(|client| input.clients.id(client))
        .collect()
}

/// Each client's distances to the sites.
fn distances(input: &Input) -> Vec<Vec<f64>> {
    let costs = input.instance.service_costs();
    (0..costs.clients())
        .map(|client| {
            (0..costs.sites())
                .map(|site| costs.distance(site, client))
                .collect()
        })
        .collect()
}

#[track_caller]
fn assert_says(text: &str, pieces: &[&str]) {
    assert!(
        pieces.iter().all(|piece| text.contains(piece)),
        "{text}\ndoes not say all of {pieces:?}"
    );
}

#[track_caller]
fn assert_one_warning(notes: &Notes, pieces: &[&str]) {
    assert_eq!(notes.warnings.len(), 1, "{:?}", notes.warnings);
    assert_says(&notes.warnings[0], pieces);
}
