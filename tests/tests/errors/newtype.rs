//! Generated string types.

use std::collections::{BTreeSet, HashSet};

use approx_core::Verdict;
use approx_grammar::grammar;

grammar! {
    #[approx(newtype = Tag, serde)]
    TagGrammar { tag = name ":" name; name = 'a'..='z'+; }

    #[approx(newtype = Shallow, method = "depth:1")]
    ShallowGrammar { s = "(" s ")" | "x"; }

    #[approx(newtype = Nested, method = "rtn", engine = "two-stage")]
    NestedGrammar { s = "(" s ")" | "x"; }
}

const OWNER: Tag = Tag::from_static("owner:ann");
static KIND: TagRef<'_> = TagRef::from_static("kind:bug");

#[test]
fn every_way_in_checks_the_text() {
    let message = "line 1, column 3: expected name, found `B`";
    let outcomes = |text: &str| {
        let borrowed = TagRef::try_from(text).map(Tag::from);
        [text.parse(), Tag::new(text), text.try_into(), text.to_owned().try_into(), borrowed]
    };
    assert!(outcomes("a:b").iter().all(|tag| tag.as_ref().is_ok_and(|tag| tag == "a:b")));
    assert!(outcomes("a:B").iter().all(|tag| tag.as_ref().unwrap_err().to_string() == message));
}

#[test]
#[should_panic = "it goes wrong at offset 2"]
fn a_wrong_literal_outside_a_constant_panics() {
    Tag::from_static("a:B");
}

#[test]
fn it_behaves_as_its_text() {
    let parsed: Tag = "owner:ann".parse().unwrap();
    assert!(parsed == OWNER && parsed == OWNER.as_borrowed() && "kind:bug" == KIND);
    assert_eq!(format!("{parsed:>10} {KIND:?}"), " owner:ann \"kind:bug\"");
    assert!(HashSet::from([parsed.clone()]).contains("owner:ann"));
    assert_eq!(BTreeSet::from([OWNER, KIND.into()]).first().unwrap(), "kind:bug");
    assert_eq!((parsed.len(), String::from(parsed)), (9, "owner:ann".into()));
}

#[test]
fn a_maybe_is_refused_unless_it_is_settled() {
    assert_eq!(Shallow::new("(((x)))").unwrap_err().verdict(), Verdict::Maybe);
    assert_eq!(Nested::new("(((x)))").unwrap(), "(((x)))");
    assert_eq!(NestedRef::new("(((x))").unwrap_err().verdict(), Verdict::No);
}

#[test]
fn serde_checks_the_text() {
    assert_eq!(serde_json::to_string(&(OWNER, KIND)).unwrap(), r#"["owner:ann","kind:bug"]"#);
    let (owned, borrowed): (Tag, TagRef<'_>) =
        serde_json::from_str(r#"["owner:\u0061nn", "kind:bug"]"#).unwrap();
    assert_eq!((owned, borrowed), (OWNER, KIND));

    let error = serde_json::from_str::<Tag>(r#""owner""#).unwrap_err().to_string();
    assert!(error.starts_with("invalid Tag (line 1, column 6: expected "), "{error}");
    assert!(serde_json::from_str::<TagRef<'_>>(r#""owner""#).is_err());
}

grammar! {
    #[approx(newtype = Address, captures("host", "port"))]
    AddressGrammar { address = host (":" port)?; host = 'a'..='z'+; port = '0'..='9'+; }

    #[approx(newtype = Boxed, captures("item"), method = "depth:1", engine = "two-stage")]
    BoxedGrammar { s = "(" s ")" | item; item = 'a'..='z'+; }
}

#[test]
fn captures_are_methods() {
    let address: Address = "mail:25".parse().unwrap();
    assert_eq!((address.host(), address.port()), (Some("mail"), Some("25")));
    // What the borrowed form gives outlives the form itself.
    let (host, port) = AddressRef::new("mail").map(|it| (it.host(), it.port())).unwrap();
    assert_eq!((host, port), (Some("mail"), None));
    assert_eq!(address.captures().unwrap().span(AddressGrammarRule::Port), Some(5..7));
    assert_eq!(Boxed::new("(((deep)))").unwrap().item(), Some("deep"));
}

#[test]
fn a_text_whose_captures_are_unknown_is_refused() {
    grammar! {
        #[approx(newtype = Items, captures("list", "item"))]
        ItemsGrammar { list = item ("," list)?; item = 'a'..='z'; }
    }
    let long = "a,".repeat(5000) + "a";
    assert!(ItemsGrammar::verdict(&long).is_yes());
    assert_eq!(Items::new(long).unwrap_err().verdict(), Verdict::Maybe);
    assert_eq!(Items::new("a,b").unwrap(), String::from("a,b"));
}
