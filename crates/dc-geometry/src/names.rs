//! Methods by name.

/// Gives a `Method` that has `all` and `algorithm` the name of its algorithm, both ways.
macro_rules! named_by_algorithm {
    ($method:ty) => {
        impl std::fmt::Display for $method {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.algorithm().name)
            }
        }

        impl std::str::FromStr for $method {
            type Err = crate::Error;

            fn from_str(text: &str) -> crate::Result<Self> {
                let name = |method: Self| method.algorithm().name;
                Self::all().find(|&method| name(method).eq_ignore_ascii_case(text)).ok_or_else(
                    || {
                        let known = Self::all().map(name).collect();
                        crate::Error::UnknownMethod { name: text.to_owned(), known }
                    },
                )
            }
        }
    };
}

pub(crate) use named_by_algorithm;
