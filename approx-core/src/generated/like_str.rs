//! The traits that let a generated string type stand in for a `str`.
//!
//! Generated code calls these macros, and may have been checked in by any earlier release.

/// Has `$type`, which has an `as_str`, show, lend and compare itself as that string does.
#[doc(hidden)]
#[macro_export]
macro_rules! __like_str {
    ($type:ty) => {
        impl ::core::ops::Deref for $type {
            type Target = ::core::primitive::str;

            fn deref(&self) -> &::core::primitive::str {
                self.as_str()
            }
        }

        impl ::core::convert::AsRef<::core::primitive::str> for $type {
            fn as_ref(&self) -> &::core::primitive::str {
                self.as_str()
            }
        }

        impl ::core::borrow::Borrow<::core::primitive::str> for $type {
            fn borrow(&self) -> &::core::primitive::str {
                self.as_str()
            }
        }

        impl ::core::fmt::Display for $type {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl ::core::fmt::Debug for $type {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(self.as_str(), f)
            }
        }

        $crate::__like_str!(@equal $type, ::core::primitive::str);
        $crate::__like_str!(@equal $type, &::core::primitive::str);
    };
    (@equal $one:ty, $other:ty) => {
        impl ::core::cmp::PartialEq<$other> for $one {
            fn eq(&self, other: &$other) -> ::core::primitive::bool {
                self[..] == other[..]
            }
        }

        impl ::core::cmp::PartialEq<$one> for $other {
            fn eq(&self, other: &$one) -> ::core::primitive::bool {
                self[..] == other[..]
            }
        }
    };
}

/// Has `$owned` and `$borrowed` pass through `serde`, which is found at the given path, as strings.
#[doc(hidden)]
#[macro_export]
macro_rules! __serde_like_str {
    ($owned:ident, $borrowed:ident, $($serde:tt)+) => {
        use $($serde)+ as approx_serde;

        $crate::__serde_like_str!(@serialize $borrowed<'_>, approx_serde);

        impl<'de: 'text, 'text> approx_serde::Deserialize<'de> for $borrowed<'text> {
            fn deserialize<Source: approx_serde::Deserializer<'de>>(
                source: Source,
            ) -> ::core::result::Result<Self, Source::Error> {
                Self::new(approx_serde::Deserialize::deserialize(source)?)
                    .map_err(approx_serde::de::Error::custom)
            }
        }

        $crate::__if_alloc!({
            $crate::__serde_like_str!(@serialize $owned, approx_serde);

            // Going through `String` would need serde's own feature `alloc`.
            struct ApproxVisitor;

            impl approx_serde::de::Visitor<'_> for ApproxVisitor {
                type Value = $owned;

                fn expecting(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.write_str("a string")
                }

                fn visit_str<Failure: approx_serde::de::Error>(
                    self,
                    text: &::core::primitive::str,
                ) -> ::core::result::Result<$owned, Failure> {
                    text.parse().map_err(|mismatch: $crate::Mismatch| {
                        let name = ::core::stringify!($owned);
                        Failure::custom(::core::format_args!("invalid {} ({})", name, mismatch))
                    })
                }
            }

            impl<'de> approx_serde::Deserialize<'de> for $owned {
                fn deserialize<Source: approx_serde::Deserializer<'de>>(
                    source: Source,
                ) -> ::core::result::Result<Self, Source::Error> {
                    // A format that reads from a stream may limit the strings that it only lends.
                    source.deserialize_string(ApproxVisitor)
                }
            }
        });
    };
    (@serialize $type:ty, $serde:ident) => {
        impl $serde::Serialize for $type {
            fn serialize<Target: $serde::Serializer>(
                &self,
                target: Target,
            ) -> ::core::result::Result<Target::Ok, Target::Error> {
                target.serialize_str(self.as_str())
            }
        }
    };
}
