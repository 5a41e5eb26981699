//! The methods that several requests have. They are macros so that each request's documentation
//! lists them, and callers need import no trait.

/// For a request with a field `shared`: how its tables are read.
macro_rules! table_methods {
    () => {
        /// Names the main input's column for a role, such as `weight`. An empty header says that the
        /// role has none.
        pub fn column(mut self, role: impl Into<String>, header: impl Into<String>) -> Self {
            self.shared.columns.push((role.into(), header.into()));
            self
        }

        /// The main input's sheet, by name or number.
        pub fn sheet(mut self, sheet: impl Into<String>) -> Self {
            self.shared.sheet = Some(sheet.into());
            self
        }

        /// The encoding of text without a byte-order mark.
        pub fn encoding(mut self, encoding: crate::Encoding) -> Self {
            self.shared.encoding = Some(encoding);
            self
        }

        /// The decimal mark, where a column's numbers do not show it.
        pub fn decimal(mut self, mark: crate::Decimal) -> Self {
            self.shared.decimal = Some(mark);
            self
        }

        /// Reads a table without a header if its columns are given as numbers, counted from 1.
        pub fn no_header(mut self, no_header: bool) -> Self {
            self.shared.no_header = no_header;
            self
        }

        /// Leaves out the rows with an empty or missing value, with a warning.
        pub fn skip_incomplete(mut self, skip: bool) -> Self {
            self.shared.skip_incomplete = skip;
            self
        }

        /// Which instance to take, counted from 1, from a file that holds several.
        pub fn instance(mut self, number: usize) -> Self {
            self.shared.instance = Some(number);
            self
        }
    };
}

/// For a problem's request, with a field `shared`.
macro_rules! shared_methods {
    () => {
        crate::problems::methods::table_methods!();

        /// The main input's format, by its name on the command line. It is detected unless given.
        pub fn format(mut self, name: impl Into<String>) -> Self {
            self.shared.format = Some(name.into());
            self
        }

        /// The algorithm, by its name on the command line. It is `auto` unless given.
        pub fn algorithm(mut self, name: impl Into<String>) -> Self {
            self.shared.algorithm = name.into();
            self
        }

        /// Reads the inputs, and solves the problem.
        ///
        /// # Errors
        /// If an input or an option has a fault, or there is no solution.
        pub fn solve(&self, options: &crate::Options) -> Result<crate::Answer, crate::Error> {
            crate::problem::solve(self, options)
        }

        /// Recomputes a saved result, or a solution written by hand, from the inputs.
        ///
        /// # Errors
        /// If an input has a fault, or the solution is for another problem. A solution that breaks
        /// a rule is no error.
        pub fn check(
            &self,
            solution: impl Into<crate::Input>,
            options: &crate::Options,
        ) -> Result<crate::Check, crate::Error> {
            crate::problem::check(self, &solution.into(), options)
        }
    };
}

/// For a request with a field `costs`: how one travels on its roads.
macro_rules! travel_methods {
    () => {
        /// How one travels on the roads: by car unless given.
        pub fn by(mut self, mode: crate::Mode) -> Self {
            self.costs.roads.mode = Some(mode);
            self
        }

        /// How many metres a place may lie from a road: 500 unless given.
        pub fn max_snap(mut self, metres: f64) -> Self {
            self.costs.roads.max_snap = Some(metres);
            self
        }
    };
}

/// For a problem's request, with a field `costs`.
macro_rules! cost_methods {
    () => {
        /// Measures along the fastest routes of an OpenStreetMap extract, as an `.osm.pbf` file.
        pub fn roads(mut self, extract: impl Into<crate::Input>) -> Self {
            self.costs.roads.extract = Some(extract.into());
            self
        }

        crate::problems::methods::travel_methods!();

        /// Which figure of a route is its distance: its km unless given.
        pub fn measure(mut self, measure: crate::Measure) -> Self {
            self.costs.roads.measure = Some(measure);
            self
        }

        /// Distances or travel times, as a list of pairs or as a matrix. A pair that is left out
        /// cannot be used.
        pub fn costs(mut self, costs: impl Into<crate::Input>) -> Self {
            self.costs.table.input = Some(costs.into());
            self
        }

        /// Names the column for a role in the list of costs.
        pub fn cost_column(mut self, role: impl Into<String>, header: impl Into<String>) -> Self {
            self.costs.table.columns.push((role.into(), header.into()));
            self
        }

        /// The sheet that holds the costs.
        pub fn cost_sheet(mut self, sheet: impl Into<String>) -> Self {
            self.costs.table.sheet = Some(sheet.into());
            self
        }

        /// Whether the clients are the matrix's columns, or the list's destinations. By road, whether
        /// each way leads from the site to the client.
        pub fn transpose(mut self, transpose: bool) -> Self {
            self.costs.transpose = transpose;
            self
        }

        /// How to round a TSPLIB file's straight-line distances, in place of its own rule.
        pub fn round(mut self, rounding: crate::Rounding) -> Self {
            self.costs.rounding = Some(rounding);
            self
        }
    };
}

/// For a request with a field `sites`: their table.
macro_rules! site_table_methods {
    () => {
        /// A table of candidate sites. Without it they are those of the costs, or every client.
        pub fn sites(mut self, sites: impl Into<crate::Input>) -> Self {
            self.sites.table.input = Some(sites.into());
            self
        }

        /// Names the column for a role in the table of sites.
        pub fn site_column(mut self, role: impl Into<String>, header: impl Into<String>) -> Self {
            self.sites.table.columns.push((role.into(), header.into()));
            self
        }

        /// The sheet that holds the sites.
        pub fn site_sheet(mut self, sheet: impl Into<String>) -> Self {
            self.sites.table.sheet = Some(sheet.into());
            self
        }
    };
}

/// For a location problem's request, with a field `sites`.
macro_rules! site_methods {
    () => {
        crate::problems::methods::site_table_methods!();

        /// Sites that exist already, by id.
        pub fn open(mut self, ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
            self.sites.open.extend(ids.into_iter().map(Into::into));
            self
        }

        /// Sites that are ruled out, by id.
        pub fn closed(mut self, ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
            self.sites.closed.extend(ids.into_iter().map(Into::into));
            self
        }
    };
}

/// For a request with a field `sites`, and without a radius of its own.
macro_rules! max_distance_method {
    () => {
        /// Serves no client from farther away: in km for degrees, and otherwise in the unit of the
        /// input or of the measure.
        pub fn max_distance(mut self, distance: f64) -> Self {
            self.sites.max_distance = Some(distance);
            self
        }
    };
}

/// For a location problem's request, with a field `certificate`.
macro_rules! certificate_method {
    () => {
        /// Whether the JSON is to have the multipliers that prove the bound.
        pub fn certificate(mut self, certificate: bool) -> Self {
            self.certificate = certificate;
            self
        }
    };
}

/// For a request with a field `counts`.
macro_rules! count_methods {
    () => {
        /// How many sites to open. A benchmark file may have its own number, and so have sites that
        /// are all open or closed already.
        pub fn p(mut self, count: usize) -> Self {
            self.counts = crate::problems::range::Counts::One(count);
            self
        }

        /// Solves for each of these numbers of sites, to [compare](crate::Answer::range) them.
        pub fn p_range(mut self, counts: std::ops::RangeInclusive<usize>) -> Self {
            self.counts = crate::problems::range::Counts::Range(counts);
            self
        }
    };
}

pub(crate) use {
    certificate_method, cost_methods, count_methods, max_distance_method, shared_methods,
    site_methods, site_table_methods, table_methods, travel_methods,
};
