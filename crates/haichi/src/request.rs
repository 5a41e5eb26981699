//! What the requests of all problems share.

use formats::{
    Columns, CostFile, Decimal, Dialect, Encoding, RoadFile, Rounding, Source, Spelling,
};

use crate::by_road::ByRoad;
use crate::message::{Message, give_either};
use crate::{Error, Input, Measure, Options};

/// Pairs of a role and a header.
pub(crate) type NamedColumns = Vec<(String, String)>;

/// The main input, how every input is read, and the algorithm.
#[derive(Clone, Debug)]
pub(crate) struct Shared {
    pub file: Input,
    pub columns: NamedColumns,
    pub sheet: Option<String>,
    pub encoding: Option<Encoding>,
    pub decimal: Option<Decimal>,
    pub no_header: bool,
    pub skip_incomplete: bool,
    pub instance: Option<usize>,
    pub format: Option<String>,
    pub algorithm: String,
}

impl Shared {
    pub fn new(file: Input) -> Self {
        Self {
            file,
            columns: Vec::new(),
            sheet: None,
            encoding: None,
            decimal: None,
            no_header: false,
            skip_incomplete: false,
            instance: None,
            format: None,
            algorithm: "auto".into(),
        }
    }

    pub fn columns(&self) -> Columns {
        self.columns.iter().cloned().collect()
    }

    pub fn dialect(&self, spelling: Spelling) -> Dialect {
        let mut dialect = Dialect::default();
        dialect.encoding = self.encoding;
        dialect.decimal = self.decimal;
        dialect.sheet.clone_from(&self.sheet);
        dialect.no_header = self.no_header;
        dialect.skip_incomplete = self.skip_incomplete;
        dialect.spelling = spelling;
        dialect
    }

    /// Opens the main input.
    pub fn open(&self, spelling: Spelling) -> Result<Source, Error> {
        self.file.open(&self.dialect(spelling))
    }

    /// The same, in a format that holds one instance.
    pub fn open_single(&self, spelling: Spelling) -> Result<Source, Error> {
        if self.instance.is_some_and(|number| number != 1) {
            let message = Message::new()
                .text("this file holds one instance, so ")
                .option("instance");
            return Err(Error::option(message.text(" can only be 1")));
        }
        self.open(spelling)
    }

    /// The format that is named, from a table of names and formats.
    pub fn format<F: Copy>(&self, formats: &[(&'static str, F)]) -> Result<Option<F>, Error> {
        let named = self
            .format
            .as_deref()
            .map(|name| choose("format", name, formats, |(name, _)| name));
        Ok(named.transpose()?.map(|(_, format)| format))
    }

    pub fn algorithm<A: Copy>(&self, all: &[A], name: fn(A) -> &'static str) -> Result<A, Error> {
        choose("algorithm", &self.algorithm, all, name)
    }

    /// Refuses a parameter that is `given` to an algorithm that would ignore it.
    pub fn require_taker(
        &self,
        parameter: &'static str,
        given: bool,
        takers: &[&str],
    ) -> Result<(), Error> {
        if !given || takers.contains(&self.algorithm.as_str()) {
            return Ok(());
        }
        let rest = format!(" is for {}, not for {}", takers.join(", "), self.algorithm);
        Err(Error::option(Message::new().option(parameter).text(rest)))
    }
}

fn choose<T: Copy>(
    option: &'static str,
    wanted: &str,
    choices: &[T],
    name: fn(T) -> &'static str,
) -> Result<T, Error> {
    let found = choices
        .iter()
        .copied()
        .find(|&choice| name(choice) == wanted);
    found.ok_or_else(|| {
        let names: Vec<&str> = choices.iter().copied().map(name).collect();
        let rest = format!(" is not known; there are {}", names.join(", "));
        Error::option(Message::new().setting(option, wanted).text(rest))
    })
}

/// Refuses an option that is `given` without the one that it `needs`.
pub(crate) fn refuse_alone(
    option: &'static str,
    given: bool,
    needs: &'static str,
) -> Result<(), Error> {
    if given {
        return Err(Error::option(
            Message::new().option(option).text(" needs ").option(needs),
        ));
    }
    Ok(())
}

/// A table beside the main input.
#[derive(Clone, Debug, Default)]
pub(crate) struct OtherTable {
    pub input: Option<Input>,
    pub columns: NamedColumns,
    pub sheet: Option<String>,
}

impl OtherTable {
    pub fn columns(&self) -> Columns {
        self.columns.iter().cloned().collect()
    }

    /// Refuses columns or a sheet without the table. The names are those of the three options.
    pub fn require_input(&self, [table, column, sheet]: [&'static str; 3]) -> Result<(), Error> {
        if self.input.is_none() {
            refuse_alone(column, !self.columns.is_empty(), table)?;
            refuse_alone(sheet, self.sheet.is_some(), table)?;
        }
        Ok(())
    }

    /// `dialect` is that of the main input, whose sheet is its own.
    pub fn open(&self, dialect: &Dialect) -> Result<Option<Source>, Error> {
        let mut dialect = dialect.clone();
        dialect.sheet.clone_from(&self.sheet);
        self.input
            .as_ref()
            .map(|input| input.open(&dialect))
            .transpose()
    }
}

/// Distances or travel times in place of those that coordinates give, or how those are rounded.
#[derive(Clone, Debug, Default)]
pub(crate) struct Costs {
    pub table: OtherTable,
    pub roads: ByRoad,
    pub transpose: bool,
    pub rounding: Option<Rounding>,
}

impl Costs {
    fn are_given(&self) -> bool {
        self.table.input.is_some()
    }

    pub fn inputs(&self) -> impl Iterator<Item = &Input> {
        self.table.input.iter().chain(&self.roads.extract)
    }

    pub fn open_roads(&self, options: &Options) -> Result<Option<RoadFile>, Error> {
        let mut file = self.roads.open(options)?;
        if let Some(file) = &mut file {
            file.transpose = self.transpose;
        }
        Ok(file)
    }

    pub fn open(&self, dialect: &Dialect) -> Result<Option<CostFile>, Error> {
        self.table
            .require_input(["costs", "cost_column", "cost_sheet"])?;
        if self.are_given() && self.roads.extract.is_some() {
            return Err(Error::option(give_either("costs", "roads")));
        }
        if self.transpose && self.inputs().next().is_none() {
            let message = Message::new()
                .option("transpose")
                .text(" needs ")
                .option("costs")
                .text(" or ")
                .option("roads");
            return Err(Error::option(message));
        }
        let Some(source) = self.table.open(dialect)? else {
            return Ok(None);
        };
        let mut file = CostFile::new(source);
        file.columns = self.table.columns();
        file.transpose = self.transpose;
        Ok(Some(file))
    }

    /// What follows a distance between places that are or are not in degrees.
    pub fn unit(&self, is_geographic: bool) -> &'static str {
        if self.roads.measure == Some(Measure::Minutes) {
            " min"
        } else if is_geographic && !self.are_given() {
            " km"
        } else {
            ""
        }
    }
}
