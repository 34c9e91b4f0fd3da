//! What the `Method` of every problem has in common.

/// Defines the enum `Method` of `$module`, whose variants stand for the given `Algorithm`s.
macro_rules! define_method {
    ($module:literal: $($(#[$attribute:meta])* $variant:ident => $algorithm:expr,)+) => {
        /// A rung of this ladder. Its name is that of its [`algorithm`](Self::algorithm).
        ///
        /// ```
        #[doc = concat!("use dc_sort::", $module, "::Method;")]
        ///
        /// assert_eq!("auto".parse(), Ok(Method::Auto));
        /// assert_eq!(Method::default().to_string(), "auto");
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Method {
            $($(#[$attribute])* $variant,)+
        }

        impl Method {
            /// Every method: `Auto`, then the ladder from the bottom up.
            ///
            /// ```
            #[doc = concat!("use dc_sort::", $module, "::Method;")]
            ///
            /// assert_eq!(Method::all().next(), Some(Method::Auto));
            /// ```
            pub fn all() -> impl Iterator<Item = Self> {
                [$(Self::$variant),+].into_iter()
            }

            /// The method's name, idea, recurrence and source.
            ///
            /// ```
            #[doc = concat!("use dc_sort::", $module, "::Method;")]
            ///
            /// assert_eq!(Method::Auto.algorithm().name, "auto");
            /// ```
            pub const fn algorithm(self) -> dc_traits::Algorithm {
                match self {
                    $(Self::$variant => $algorithm,)+
                }
            }
        }

        impl std::fmt::Display for Method {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.algorithm().name)
            }
        }

        impl std::str::FromStr for Method {
            type Err = crate::Error;

            fn from_str(text: &str) -> crate::Result<Self> {
                let name = |method: Self| method.algorithm().name;
                let found = Self::all().find(|&method| name(method).eq_ignore_ascii_case(text));
                found.ok_or_else(|| crate::Error::UnknownMethod {
                    name: text.to_owned(),
                    known: Self::all().map(name).collect(),
                })
            }
        }
    };
}

pub(crate) use define_method;
