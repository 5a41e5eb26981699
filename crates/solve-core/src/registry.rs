/// Defines a problem crate's `Algorithm` from one `name, guarantee => closure` line for each. The crate's
/// `Instance`, `Parameters`, `Outcome` and `Error` must be in scope.
///
/// In place of a closure, `mod file` declares that module and takes its function `run`.
#[doc(hidden)]
#[macro_export]
macro_rules! algorithm_registry {
    ($($name:literal, $guarantee:literal => $(mod $file:ident)? $($run:expr)?,)*) => {
        $($(mod $file;)?)*

        /// An algorithm under its name on the command line.
        #[derive(Clone, Copy, Debug)]
        pub struct Algorithm {
            name: &'static str,
            guarantee: &'static str,
            run: fn(&Instance, &Parameters, &$crate::Options) -> Result<Outcome, Error>,
        }

        impl Algorithm {
            /// Every algorithm, `auto` first.
            pub const ALL: &[Self] = &[$(Self { name: $name, guarantee: $guarantee, run: $($file::run)? $($run)? }),*];

            /// The algorithm of this name.
            pub fn named(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|algorithm| algorithm.name == name)
            }

            /// Its name.
            pub fn name(self) -> &'static str {
                self.name
            }

            /// What it does and promises, in a few words.
            pub fn guarantee(self) -> &'static str {
                self.guarantee
            }

            /// Runs it.
            ///
            /// # Errors
            /// Those of the algorithm's own function.
            pub fn run(self, instance: &Instance, parameters: &Parameters, options: &$crate::Options) -> Result<Outcome, Error> {
                (self.run)(instance, parameters, options)
            }
        }
    };
}
