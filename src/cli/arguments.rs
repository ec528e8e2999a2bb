//! The flags and subcommands, from which help, completions and the man page are all made.

use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};

use super::gic_lab::{GicProtocol, Protocol, gic_version};
use super::level_lab::{Generic, Thresholds, Timing};
use super::minizinc::MiniZinc;
use super::numbers::repetitions;
use crate::base::text::join;
use crate::classroom::lab::GicVersion;
use crate::classroom::practice::ExerciseKind;
use crate::classroom::{ALGORITHMS, Demonstration, Goal, Grain, Ordering, ValueOrdering, export};
use crate::document::examples::EXAMPLES;
use crate::document::{ExportFormat, OpenOptions};
use crate::format::format_names;
use crate::puzzle::Symmetry;
use crate::puzzle::hint::Grade;

fn after_help() -> String {
    let formats = format_names().join(", ");
    let examples = join(EXAMPLES.iter().map(|example| example.name), ", ");
    let models = format!(
        "MODEL is a file ({formats}, Kconfig, a puzzle or saved work), a folder with a \
        Kconfig or Config.in, a bundled example ({examples}), or sudoku:N, magic:N, queens:N or \
        random:n,d,density,tightness,seed."
    );
    let layout = textwrap::Options::new(100).wrap_algorithm(textwrap::WrapAlgorithm::FirstFit);
    let models = textwrap::fill(&models, layout);

    format!(
        "\
{models}

Exit status: 0 done, 1 no solution or a command was refused, 2 bad input or usage, 3 stopped.

Examples:
  viable                        the start screen
  viable bike                   configure a bicycle
  viable path/to/linux          configure a kernel, from its .config
  viable sudoku:9               set a Sudoku
  viable zebra --level ac       work under arc consistency"
    )
}

/// Solve constraint problems by hand, with only viable values on screen
#[derive(Parser)]
#[command(name = "viable", version, after_help = after_help(), max_term_width = 110)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Subcommand>,
    /// The model to open in the terminal interface
    pub model: Option<String>,
    /// The consistency level to keep, such as gic, ac or nic-ac
    #[arg(long)]
    pub level: Option<String>,
    #[command(flatten)]
    pub files: Files,
    /// Print each result as one line of JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Stop after this many seconds
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<f64>,
}

/// The files and flags that go with any model.
#[derive(Args, Clone, Default)]
#[command(about = None, long_about = None)]
pub struct Files {
    /// The configuration to stay near: a .config, or anything that export or solve --json writes
    #[arg(long, value_name = "FILE")]
    pub from: Option<String>,
    /// Choices that become decisions: a Kconfig fragment, a FeatureIDE configuration, or exported
    /// JSON or CSV. It may be repeated, and the later file wins
    #[arg(long, value_name = "FILE")]
    pub config: Vec<String>,
    /// Data for a MiniZinc model: a .dzn or .json file. It may be repeated
    #[arg(long, value_name = "FILE")]
    pub data: Vec<PathBuf>,
    /// The architecture of a Linux tree, as ARCH names it
    #[arg(long)]
    pub arch: Option<String>,
    /// Let a Kconfig tree run its $(shell,...) commands
    #[arg(long)]
    pub shell: bool,
}

impl Files {
    pub fn options(&self) -> OpenOptions {
        let mut options = OpenOptions::new();
        if let Some(file) = &self.from {
            options = options.from(file);
        }
        for file in &self.data {
            options = options.data(file);
        }
        if let Some(arch) = &self.arch {
            options = options.arch(arch);
        }
        if self.shell {
            options = options.shell();
        }
        options
    }

    /// The first of its flags that is given.
    pub fn first_flag(&self) -> Option<&'static str> {
        let flags = [
            ("--from FILE", self.from.is_some()),
            ("--config FILE", !self.config.is_empty()),
            ("--data FILE", !self.data.is_empty()),
            ("--arch ARCH", self.arch.is_some()),
            ("--shell", self.shell),
        ];
        flags
            .into_iter()
            .find_map(|(flag, is_given)| is_given.then_some(flag))
    }
}

/// A subcommand's model, and the files that go with it.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub struct Input {
    pub model: String,
    #[command(flatten)]
    pub files: Files,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub input: Input,
    /// Print the solution in a format of the command export, such as config, header or list
    #[arg(long, value_name = "FORMAT", value_parser = ExportFormat::named)]
    pub export: Option<&'static ExportFormat>,
    /// Write the export to this file, and keep what it held beside it
    #[arg(long, short, value_name = "FILE", requires = "export")]
    pub output: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    /// Read commands from standard input, and answer each
    #[command(
        after_help = "Examples:\n  echo 'set frame carbon' | viable run bike\n  echo help | viable run bike\n  viable run pc --json < commands.txt"
    )]
    Run {
        #[command(flatten)]
        input: Input,
        /// The consistency level to keep, such as gic, ac or nic-ac
        #[arg(long)]
        level: Option<String>,
    },
    /// Find one solution, optimal if the model has an objective, or solve a file of puzzles
    #[command(
        after_help = "Examples:\n  viable solve zebra\n  viable solve pc --json\n  viable solve linux --shell --config wanted.config --export config\n  viable solve busybox.uvl --from .config --config wanted.cfg --export header\n  viable generate sudoku:9 --count 3 | viable solve -"
    )]
    Solve(Solve),
    /// Count the solutions
    #[command(after_help = "Examples:\n  viable count queens:8")]
    Count(Input),
    /// Report contradictions, dead and forced values, and redundant rules
    #[command(after_help = "Examples:\n  viable check ladder")]
    Check(Input),
    /// Show what each level leaves, and what it costs
    #[command(after_help = "Examples:\n  viable compare ladder --level ac --level sac --level gic")]
    Compare {
        #[command(flatten)]
        input: Input,
        /// A level to compare; give it once for each
        #[arg(long, default_values = ["ac", "gic"])]
        level: Vec<String>,
    },
    /// Write a model as RON or XCSP3
    #[command(
        after_help = "Examples:\n  viable convert zebra --to xcsp3\n  viable convert queens:8 queens.ron"
    )]
    Convert {
        #[command(flatten)]
        input: Input,
        /// The file to write, or else standard output
        file: Option<PathBuf>,
        /// The same as FILE
        #[arg(long, short, conflicts_with = "file")]
        output: Option<PathBuf>,
        /// The format, if the file's ending does not say
        #[arg(long)]
        to: Option<Target>,
    },
    /// Make puzzles that are unique and minimal, one a line
    #[command(
        after_help = "Examples:\n  viable generate sudoku:9 --count 5 --seed 1 --grade hard --symmetry rotational\n  viable generate magic:4"
    )]
    Generate(Generate),
    /// Grade each puzzle of a file, and name its hardest technique
    #[command(after_help = "Examples:\n  viable generate sudoku:9 --count 3 | viable grade -")]
    Grade {
        /// A file of puzzles, or - for standard input
        file: String,
        /// Follow the whole solve path, which is slower, and give its hardest step and its rating
        #[arg(long)]
        rating: bool,
    },
    /// Print an algorithm's steps
    #[command(
        after_help = "Examples:\n  viable trace ladder --level ac\n  viable trace queens:6 --algorithm mac --ordering mrv"
    )]
    Trace(Trace),
    /// List the lessons, or open one
    #[command(
        after_help = "Examples:\n  viable lessons\n  viable lessons thrashing\n  viable lessons --play"
    )]
    Lessons {
        /// A bundled lesson by its name or number, or a lesson's file
        name: Option<String>,
        /// Run through every page without the interface, and check what it promises
        #[arg(long)]
        play: bool,
    },
    /// Print a new exercise to do by hand, as Markdown
    #[command(
        after_help = "Examples:\n  viable exercise ac3 --seed 7\n  viable exercise fc --seed 7 --key\n  viable exercise heuristics --seed 7 --open"
    )]
    Exercise(Homework),
    /// Rerun one of the papers' experiments
    #[command(
        after_help = "Examples:\n  viable lab pruning --samples 20 --level ac --level sac\n  viable lab deadends bike\n  viable lab search queens:8 --csv"
    )]
    Lab(Lab),
    /// Serve as one of MiniZinc's solvers
    #[command(
        subcommand,
        name = "minizinc",
        after_help = "To open a MiniZinc model, give it as MODEL, with --data for its data.\n\nExamples:\n  viable minizinc install\n  minizinc --solver viable model.mzn"
    )]
    MiniZinc(MiniZinc),
    /// Print a completion script for a shell
    #[command(after_help = "Examples:\n  viable completions bash > viable.bash")]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(after_help = "Examples:\n  viable man > viable.1")]
    Man,
}

#[derive(Args)]
pub struct Homework {
    /// ac3, bt, fc, mac, heuristics or cbj
    #[arg(value_parser = ExerciseKind::parse, default_value = "ac3")]
    pub kind: ExerciseKind,
    /// The same kind and seed always give the same exercise
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// Add the answer key
    #[arg(long)]
    pub key: bool,
    /// Print only its model, as a file that viable opens
    #[arg(long, conflicts_with = "key")]
    pub model: bool,
    /// Do it in the terminal interface
    #[arg(long, conflicts_with_all = ["key", "model"])]
    pub open: bool,
}

#[derive(Args)]
pub struct Trace {
    #[command(flatten)]
    pub input: Input,
    #[arg(long, default_value = "level", help = algorithm_help())]
    pub algorithm: String,
    /// The level that the algorithms "level" and "generic" enforce
    #[arg(long)]
    pub level: Option<String>,
    #[command(flatten)]
    pub course: SearchCourse,
    /// What one step is: check, revision, node or solution
    #[arg(long, value_name = "SIZE", value_parser = Grain::parse)]
    pub by: Option<Grain>,
    /// Stop after this many steps
    #[arg(long)]
    pub steps: Option<u64>,
    /// The seed of random orderings and decisions
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// Print the run as a markdown table, or its search tree as dot or svg
    #[arg(long, value_name = "FORMAT", value_parser = export::Format::parse)]
    pub export: Option<export::Format>,
}

fn algorithm_help() -> String {
    let words = ALGORITHMS.iter().map(|info| info.word);
    format!("One of {}", join(words, ", "))
}

/// In which order a search goes, and how far.
#[derive(Args)]
pub struct SearchCourse {
    /// The order of variables in a search: declared, mrv, degree, mrv-degree or random
    #[arg(long, value_parser = Ordering::parse, default_value = "declared")]
    pub ordering: Ordering,
    /// The order of values in a search: declared, or lcv for the least constraining first
    #[arg(long, value_name = "ORDERING", value_parser = ValueOrdering::parse, default_value = "declared")]
    values: ValueOrdering,
    /// Search on after the first solution
    #[arg(long)]
    all: bool,
}

impl SearchCourse {
    pub fn apply_to(&self, demonstration: &mut Demonstration) {
        demonstration.ordering = self.ordering;
        demonstration.value_ordering = self.values;
        if self.all {
            demonstration.goal = Goal::AllSolutions;
        }
    }
}

#[derive(Args)]
pub struct Lab {
    #[command(subcommand)]
    pub experiment: Experiment,
    /// The same seed gives the same instances and runs
    #[arg(long, global = true, default_value_t = 0)]
    pub seed: u64,
    /// Print the figures as CSV, and no chart
    #[arg(long, global = true)]
    pub csv: bool,
}

#[derive(clap::Subcommand)]
pub enum Experiment {
    /// What each level removes from random networks, at each tightness
    #[command(
        after_help = "Examples:\n  viable lab pruning --n 20 --d 10 --density 0.5 --samples 20 --level ac --level pic"
    )]
    Pruning {
        /// Variables
        #[arg(long, default_value_t = 20)]
        n: usize,
        /// Values of each variable
        #[arg(long, default_value_t = 10)]
        d: usize,
        /// The share of pairs of variables that have a constraint
        #[arg(long, default_value_t = 0.5)]
        density: f64,
        /// Instances at each tightness
        #[arg(long, default_value_t = 50, value_parser = repetitions())]
        samples: u32,
        /// A level to enforce; give it once for each
        #[arg(long, default_values = ["ac", "rpc", "pic", "sac"])]
        level: Vec<String>,
    },
    /// The tightness at which each level wipes out random networks, at each density
    Thresholds(Thresholds),
    /// The time that each level takes on large random networks, at each tightness
    Timing(Timing),
    /// Time and checks of the framework paper's generic algorithm, beside viable's own closure
    Generic(Generic),
    /// Time and searches to establish and maintain GIC, for each algorithm
    #[command(after_help = "Examples:\n  viable lab gic bike")]
    Gic {
        #[command(flatten)]
        input: Input,
        /// Random runs to average over
        #[arg(long, default_value_t = 10, value_parser = repetitions())]
        runs: u32,
        /// Measure only this one of gic1 to gic4; give it once for each
        #[arg(long, value_parser = gic_version)]
        algorithm: Vec<GicVersion>,
        #[command(flatten)]
        protocol: GicProtocol,
    },
    /// Time and searches to restore GIC after the first decision of a run is retracted
    #[command(after_help = "Examples:\n  viable lab restore bike --runs 20")]
    Restore {
        #[command(flatten)]
        input: Input,
        /// Random runs to average over
        #[arg(long, default_value_t = 100, value_parser = repetitions())]
        runs: u32,
        #[command(flatten)]
        protocol: GicProtocol,
    },
    /// Values in doubt, searches and time to restore GIC, by which decision of a run is retracted
    #[command(after_help = "Examples:\n  viable lab retractions bike --runs 20")]
    Retractions {
        #[command(flatten)]
        input: Input,
        /// Random runs to average over
        #[arg(long, default_value_t = 100, value_parser = repetitions())]
        runs: u32,
        #[command(flatten)]
        protocol: Protocol,
    },
    /// A model's variables, values, constraints and tables, as the GIC paper counts them
    #[command(after_help = "Examples:\n  viable lab size bike")]
    Size {
        #[command(flatten)]
        input: Input,
    },
    /// Conflicts met in random configuration runs under fc, ac and gic
    #[command(after_help = "Examples:\n  viable lab deadends map")]
    Deadends {
        #[command(flatten)]
        input: Input,
        /// Random runs to sum over
        #[arg(long, default_value_t = 100, value_parser = repetitions())]
        runs: u32,
        /// A level to run under; give it once for each
        #[arg(long, default_values = ["fc", "ac", "gic"])]
        level: Vec<String>,
    },
    /// Nodes, checks and time of each search algorithm
    #[command(after_help = "Examples:\n  viable lab search queens:8 --ordering mrv")]
    Search {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        course: SearchCourse,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Target {
    Ron,
    #[value(alias = "xcsp", alias = "xml")]
    Xcsp3,
}

#[derive(Args)]
pub struct Generate {
    /// sudoku:N or magic:N
    pub puzzle: String,
    /// How many to make
    #[arg(long, default_value_t = 1)]
    pub count: u64,
    /// The same seed gives the same puzzles on any machine
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// easy, medium, hard, expert or extreme
    #[arg(long, value_parser = Grade::parse)]
    pub grade: Option<Grade>,
    /// none, rotational, quarter, mirror, flip, diagonal or full
    #[arg(long, value_parser = Symmetry::parse, default_value = "none")]
    pub symmetry: Symmetry,
}

fn seconds(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|seconds| (0.0..1e12).contains(seconds))
        .ok_or("expected a number of seconds".into())
}
