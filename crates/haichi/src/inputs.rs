//! The flags that say which files to read, and how.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use formats::{Columns, CostFile, Decimal, Dialect, Encoding, Source};

use crate::flags::{named, positive, role_and_header};

const DECIMALS: &[(&str, Decimal)] = &[("point", Decimal::Point), ("comma", Decimal::Comma)];

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// Name a column of FILE, as in weight=population, or ignore one, as in weight=; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header)]
    column: Vec<(String, String)>,
    /// The sheet of FILE, by name or number [default: the only one that fits]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The encoding of the text files, such as shift_jis or windows-1252 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<Encoding>,
    /// The decimal mark, where a column's numbers do not show it
    #[arg(long, value_name = "MARK", value_parser = named(DECIMALS))]
    decimal: Option<Decimal>,
    /// Read a table without a header if its column flags give numbers, as in --column lat=5
    #[arg(long)]
    no_header: bool,
    /// Leave out the rows with an empty or missing value, and say which
    #[arg(long)]
    skip_incomplete: bool,
    /// Pick one instance from a file that holds several
    #[arg(long, value_name = "N", value_parser = positive)]
    pub instance: Option<usize>,
}

fn encoding(name: &str) -> Result<Encoding, String> {
    Encoding::named(name)
        .ok_or("expected a name such as utf-8, utf-16, shift_jis or windows-1252".into())
}

impl Reading {
    pub fn columns(&self) -> Columns {
        columns(&self.column)
    }

    pub fn dialect(&self) -> Dialect {
        let mut dialect = Dialect::default();
        dialect.encoding = self.encoding;
        dialect.decimal = self.decimal;
        dialect.sheet.clone_from(&self.sheet);
        dialect.no_header = self.no_header;
        dialect.skip_incomplete = self.skip_incomplete;
        dialect
    }

    /// Opens FILE, in a format that holds one instance.
    pub fn open_single(&self, path: &Path) -> Result<Source> {
        ensure!(
            self.instance.is_none_or(|number| number == 1),
            "this file holds one instance, so --instance can only be 1"
        );
        self.open(path)
    }

    pub fn open(&self, path: &Path) -> Result<Source> {
        Ok(Source::open(path, &self.dialect())?)
    }

    /// Opens a file beside FILE, if one was given.
    pub fn open_other(
        &self,
        path: Option<&PathBuf>,
        sheet: Option<&String>,
    ) -> Result<Option<Source>> {
        let mut dialect = self.dialect();
        dialect.sheet = sheet.cloned();
        Ok(path.map(|path| Source::open(path, &dialect)).transpose()?)
    }
}

pub fn columns(pairs: &[(String, String)]) -> Columns {
    pairs.iter().cloned().collect()
}

#[derive(clap::Args)]
pub struct Costs {
    /// Distances or travel times, as a list of pairs or as a matrix; a pair that is left out cannot be used
    #[arg(long = "costs", value_name = "FILE")]
    pub path: Option<PathBuf>,
    /// Name a column of the list of costs, as in cost=minutes; may be repeated
    #[arg(long, value_name = "ROLE=HEADER", value_parser = role_and_header, requires = "path")]
    cost_column: Vec<(String, String)>,
    /// The sheet that holds the costs
    #[arg(long, value_name = "NAME", requires = "path")]
    cost_sheet: Option<String>,
    /// The clients are the matrix's columns, or the list's destinations
    #[arg(long, requires = "path")]
    transpose: bool,
}

impl Costs {
    pub fn open(&self, reading: &Reading) -> Result<Option<CostFile>> {
        Ok(reading
            .open_other(self.path.as_ref(), self.cost_sheet.as_ref())?
            .map(|source| {
                let mut file = CostFile::new(source);
                (file.columns, file.transpose) = (columns(&self.cost_column), self.transpose);
                file
            }))
    }
}
