//! Everything that the first release made public, by its signature then. It must compile and behave
//! unchanged, so this file only ever grows.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::ops::Range;
use std::time::Duration;

use viable::{Answer, Command, Document, Effort, InputError, Level, Network, Part, Refusal};

type Outcome = Result<Answer, Refusal>;

#[test]
fn functions_keep_their_signatures() {
    let _: fn() -> Effort = Effort::unlimited;
    let _: fn(Duration) -> Effort = Effort::within;
    let _: fn(&Effort) = Effort::cancel;

    let _: fn(&InputError) -> &str = InputError::message;
    let _: fn(&InputError) -> Option<(usize, usize)> = InputError::position;

    let _: fn(&str) -> Result<Document, InputError> = Document::load;
    let _: fn(&str) -> Result<Document, InputError> = Document::from_text;
    let _: fn(&mut Document, &Effort) -> Outcome = Document::start;
    let _: fn(&mut Document, &str) -> Outcome = Document::run;
    let _: fn(&mut Document, &Command, &Effort) -> Outcome = Document::execute;
    let _: fn(&Document, &str) -> Option<Vec<String>> = Document::values;
    let _: fn(&Document, &str) -> Option<(String, String)> = Document::bounds;
    let _: fn(&Document) -> Vec<(u64, String)> = Document::decisions;
    let _: fn(&Document) -> &[String] = Document::notices;

    let _: fn(&Answer) -> Option<u64> = Answer::id;
    let _: fn(&Answer) -> Vec<(String, String)> = Answer::removed;
    let _: fn(&Answer) -> Vec<(String, String)> = Answer::restored;
    let _: fn(&Answer) -> String = Answer::to_json;

    let _: fn(&Refusal) -> Option<Vec<u64>> = Refusal::conflict;
    let _: fn(&Refusal) -> bool = Refusal::was_stopped;
    let _: fn(&Refusal) -> String = Refusal::to_json;

    let _: fn(&Network) -> &[usize] = Network::variables;
    let _: fn(&Network) -> Range<usize> = Network::constraints;
    let _: fn(&Network, usize) -> &str = Network::variable_name;
    let _: fn(&Network, usize) -> &str = Network::constraint_name;
    let _: fn(&Network, usize) -> u64 = Network::domain_size;
    let _: fn(&Network, usize) -> &[usize] = Network::scope;
    let _: fn(&Network, usize) -> f64 = Network::tightness;
    let _: fn(&Network, usize) -> &[usize] = Network::constraints_on;
    let _: fn(&Network, usize) -> Vec<usize> = Network::neighbours;
    let _: fn(&Network, &[usize]) -> Vec<usize> = Network::constraints_among;

    let bike: Document = Document::open("bike").unwrap();
    assert!(!bike.title().is_empty());
    assert!(bike.variables().any(|name: &str| name == "frame"));
    assert!(Command::is_blank("# a remark"));
}

#[test]
fn types_keep_their_traits() {
    fn is_shared_data<T: Clone + Debug + Send + Sync + 'static>() {}
    fn is_error<T: Error + Clone + Send + Sync + 'static>() {}
    fn is_comparable<T: Eq>() {}
    fn is_shown<T: Display>() {}
    fn is_sent<T: Send>() {}
    fn is_shared<T: Send + Sync>() {}

    is_shared_data::<Effort>();
    is_shared_data::<Answer>();
    is_shared_data::<Command>();
    is_shared_data::<Part>();
    is_error::<InputError>();
    is_error::<Refusal>();
    is_comparable::<InputError>();
    is_comparable::<Command>();
    is_comparable::<Part>();
    is_shown::<Answer>();
    is_sent::<Document>();
    is_shared::<Network>();

    let _ = (Effort::default(), Refusal::default());
    let unreadable = Document::from_text("(variables: [").err().unwrap();
    assert!(!Refusal::from(unreadable).was_stopped());
    assert_eq!(Refusal::from("no").to_string(), "no");
    assert_eq!(Refusal::from(String::from("no")).conflict(), None);
}

#[test]
fn commands_keep_their_variants_and_their_spelling() {
    use Command::*;
    let s = String::from;
    let commands = [
        ("set a b", Set(s("a"), s("b"))),
        ("exclude a b", Exclude(s("a"), vec![s("b")])),
        ("keep a b", Keep(s("a"), vec![s("b")])),
        ("post a < b", Post(s("a < b"))),
        ("retract 1 2", Retract(vec![1u64, 2])),
        ("undo", Undo),
        ("redo", Redo),
        ("level ac", Level(s("ac"))),
        ("domains", Domains),
        ("decisions", Decisions),
        ("why a b", Why(s("a"), s("b"))),
        ("steps a b", Steps(s("a"), s("b"))),
        ("repairs a b", Repairs(s("a"), s("b"))),
        ("force a b", Force(s("a"), s("b"))),
        ("repair 2", Repair(2usize)),
        ("alternatives a", Alternatives(s("a"))),
        ("priority 1 -3", Priority(1u64, -3i64)),
        ("rules", Rules),
        ("rule off a", Rule(s("a"), false)),
        ("count", Count),
        ("complete maximize a", Complete(Some((true, s("a"))))),
        ("solutions 3", Solutions(3usize)),
        ("adopt 2", Adopt(2usize)),
        ("compare ac gic", Compare(vec![s("ac"), s("gic")])),
        ("save f", Save(Some(s("f")))),
        ("export csv", Export(s("csv"), None)),
        ("import f", Import(s("f"))),
        ("hint apply", Hint(true)),
        ("enter r1c1 4", Enter(s("r1c1"), Some(4i64))),
        ("mark r1c1 4", Mark(s("r1c1"), 4i64)),
        ("strike r1c1 4", Strike(s("r1c1"), 4i64)),
        ("mistakes", Mistakes),
        ("grade", Grade),
        ("variant", Variants),
        ("variant add diagonals", AddVariant(s("diagonals"))),
        ("variant remove 1", RemoveVariant(1usize)),
        ("symmetry mirror", Symmetry(s("mirror"))),
        ("pattern r1c1", Pattern(vec![s("r1c1")])),
        ("suggest", Suggest(false)),
        ("finish", Finish),
        ("minimise", Minimise),
        ("help", Help),
    ];
    for (line, command) in commands {
        let parsed: Result<Command, Refusal> = line.parse();
        assert_eq!(parsed.unwrap(), command);
    }
}

#[test]
fn a_document_answers_by_names_and_numbers() {
    let mut bike = Document::open("bike").unwrap();
    let carbon = Command::Set("frame".into(), "carbon".into());
    let answer = bike.execute(&carbon, &Effort::unlimited()).unwrap();
    assert_eq!(answer.id(), Some(1));
    assert!(answer.removed().contains(&("rack".into(), "true".into())));
    assert!(answer.to_json().starts_with(r#"{"ok":true,"id":1,"#));
    assert_eq!(bike.decisions(), [(1, "set frame carbon".into())]);
    assert_eq!(
        bike.run("set rack true").unwrap_err().conflict(),
        Some(vec![1])
    );

    let effort = Effort::unlimited();
    effort.cancel();
    assert!(
        bike.execute(&Command::Count, &effort)
            .unwrap_err()
            .was_stopped()
    );

    let restored = bike.run("retract 1").unwrap().restored();
    assert_eq!(restored, answer.removed());
}

/// All the constraints at once, which is global consistency, by plain numbers.
struct Everything;

impl Level for Everything {
    fn parts<'a>(&'a self, network: &'a Network) -> Box<dyn Iterator<Item = Part> + 'a> {
        assert_eq!(network.variables(), [0, 1, 2]);
        assert_eq!(network.variable_name(2), "c");
        assert_eq!(network.constraint_name(1), "b != c");
        assert_eq!(network.domain_size(2), 3);
        assert_eq!(network.scope(1), [1, 2]);
        assert_eq!(network.tightness(0), 0.5);
        assert_eq!(network.constraints_on(0), [0, 2]);
        assert_eq!(network.neighbours(1), [0, 2]);
        assert_eq!(network.constraints_among(&[2, 0]), [2]);

        let constraints: Vec<usize> = network.constraints().collect();
        let variables: Vec<usize> = network.variables().to_vec();
        Box::new(std::iter::once(Part {
            constraints,
            variables,
        }))
    }
}

#[test]
fn a_level_of_ones_own_works_with_plain_numbers() {
    let text = r#"(
        variables: [
            (name: "a", domain: Int(1, 2)),
            (name: "b", domain: Int(1, 2)),
            (name: "c", domain: Int(1, 3)),
        ],
        constraints: [(rule: "a != b"), (rule: "b != c"), (rule: "a != c")],
    )"#;
    let mut document = Document::from_text(text).unwrap();
    document.define_level("everything", Everything);
    document.run("level ac").unwrap();
    assert_eq!(document.values("c").unwrap(), ["1", "2", "3"]);
    document.run("level everything").unwrap();
    assert_eq!(document.values("c").unwrap(), ["3"]);
}
