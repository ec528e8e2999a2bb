//! From a model and its data, through the compiler, to a [`Model`].

use std::path::{Path, PathBuf};

use super::compiler::{self, Input, Job, Mode};
use super::messages::{Remedy, Report, Setback};
use super::origins::{Cast, Origins, origin, origin_of_item};
use super::outline::ItemKind;
use super::path::{Files, name_of_copy};
use super::shown::{self, OtherOutputs};
use super::texts::{Role, Text, Texts};
use super::{folded, layout, probes};
use crate::base::text::in_words;
use crate::base::{CancelToken, Fault, InputError};
use crate::format::Source;
use crate::format::flatzinc::authorship::{Origin, Place};
use crate::format::flatzinc::syntax::{Call, Program, Term};
use crate::format::flatzinc::{self, Authorship};
use crate::model::{Constraint, Domain, Expr, Model, Variable};

/// What the compiler writes in place of a model in which it has found a contradiction.
const FAILURE: &str = "constraint bool_eq(false,true)";

/// What goes with a MiniZinc model.
#[derive(Clone, Debug, Default)]
pub struct CompileOptions {
    pub data: Vec<PathBuf>,
    /// Ends the compiler.
    pub cancel: CancelToken,
}

/// The token has no bearing on what is read.
impl PartialEq for CompileOptions {
    fn eq(&self, other: &Self) -> bool {
        self.data == other.data
    }
}

impl Eq for CompileOptions {}

/// One way to compile.
#[derive(Clone, Copy)]
struct Attempt {
    mode: Mode,
    has_probes: bool,
}

pub fn read(source: &Source, options: &CompileOptions) -> Result<Model, InputError> {
    let CompileOptions { data, cancel } = options;
    if source.has_extension("dzn") {
        let message = "this is a MiniZinc model's data; open the model, and give this with --data";
        return Err(InputError::new(&source.name, message));
    }

    let texts = Texts::gather(source, data)?;
    let mut attempt = Attempt {
        mode: Mode::Literal,
        has_probes: true,
    };
    let mut model = loop {
        match try_once(&texts, attempt, cancel) {
            Ok(model) => break model,
            Err(Setback { error, remedy }) => match remedy {
                Remedy::Optimising if attempt.mode == Mode::Literal => {
                    attempt.mode = Mode::Optimised
                }
                Remedy::DroppingProbes if attempt.has_probes => attempt.has_probes = false,
                _ => return Err(error),
            },
        }
    };

    if !attempt.has_probes {
        let notice = "The variables are shown as the compiler names them, with numbers for enums.";
        model.notices.push(notice.into());
    }
    for text in &texts.all {
        model.places.add_text(text.file.clone(), &text.outline.text);
    }
    model.cites_lines = true;
    model.title = title(source, data);
    Ok(model)
}

/// `jobshop with small`, since one model with other data is another problem.
fn title(source: &Source, data: &[PathBuf]) -> String {
    let title = source.title();
    let stems = data.iter().filter_map(|file| file.file_stem()?.to_str());
    match in_words(stems.filter(|stem| *stem != title)) {
        stems if stems.is_empty() => title,
        stems => format!("{title} with {stems}"),
    }
}

fn try_once(texts: &Texts, attempt: Attempt, cancel: &CancelToken) -> Result<Model, Setback> {
    let run = |models: Vec<Input>| {
        let printed =
            compiler::compile(&job(texts, attempt, models), cancel).map_err(|message| Setback {
                error: texts.error(None, message),
                remedy: Remedy::None,
            })?;
        Ok::<_, Setback>(Report::of(printed))
    };
    let has_failed = |report: &Report| report.flatzinc.lines().any(|own| own.starts_with(FAILURE));

    let mut files = Files::new(texts);
    let report = run(inputs(texts, &[Role::Model]))?;
    report.check(&mut files)?;

    let mut model = if has_failed(&report) {
        // The compiler has dropped the variables too, so they are compiled by themselves.
        let name = "viable-declarations.mzn".into();
        let text = texts.without_constraints();
        let alone = run(vec![Input::Text { name, text }])?;
        let is_usable = alone.check(&mut files).is_ok() && !has_failed(&alone);
        let model = is_usable.then(|| translate(&alone.flatzinc, texts, attempt).ok());

        let place = report.inconsistency(&mut files);
        contradictory(model.flatten().unwrap_or_default(), place, texts)
    } else {
        translate(&report.flatzinc, texts, attempt)
    }
    .map_err(|error| Setback {
        error,
        remedy: Remedy::Optimising,
    })?;

    model.notices.extend(report.notices(&mut files));
    Ok(model)
}

fn job(texts: &Texts, attempt: Attempt, models: Vec<Input>) -> Job {
    let mut all = Vec::new();
    if attempt.has_probes {
        let (name, text) = (probes::FILE.into(), probes::write(texts));
        all.push(Input::Text { name, text });
    }

    let model = &texts.all[0];
    let is_moved = !matches!(models.first(), Some(Input::File(_)));
    let has_includes = texts.all.iter().any(|own| own.role == Role::Included);
    let folder = model.file.as_deref().and_then(Path::parent);
    let folder = folder.unwrap_or(Path::new("."));

    all.extend(models);
    all.extend(inputs(texts, &[Role::Data, Role::JsonData]));
    Job {
        inputs: all,
        search_folder: (is_moved && has_includes).then(|| folder.into()),
        mode: attempt.mode,
    }
}

fn inputs(texts: &Texts, roles: &[Role]) -> Vec<Input> {
    let mut inputs = Vec::new();
    for (place, text) in texts.all.iter().enumerate() {
        if !roles.contains(&text.role) {
            continue;
        }
        let name = name_of_copy(place, text.role);
        inputs.push(match readable_file(text, &name) {
            Some(file) => Input::File(file.into()),
            None => Input::Text {
                name,
                text: text.outline.text.clone(),
            },
        });
    }
    inputs
}

/// The compiler goes by a file's ending, and neither unpacks nor decodes.
fn readable_file<'a>(text: &'a Text, copy: &str) -> Option<&'a Path> {
    let file = text.file.as_deref()?;
    let is_named_right = file.extension() == Path::new(copy).extension();
    let is_plain = || std::fs::read_to_string(file).is_ok_and(|own| !own.starts_with('\u{feff}'));
    (is_named_right && is_plain()).then_some(file)
}

fn translate(text: &str, texts: &Texts, attempt: Attempt) -> Result<Model, InputError> {
    let mut program = flatzinc::parse(text).map_err(|fault| {
        texts.error(
            None,
            format!("the compiler's FlatZinc cannot be read: {}", fault.message),
        )
    })?;
    let variables = texts.variables();
    let findings = probes::take(&mut program, texts);

    let is_structured = texts
        .items()
        .any(|own| matches!(own.item.kind, ItemKind::Structured));
    let others = if is_structured || !attempt.has_probes {
        OtherOutputs::Kept
    } else {
        OtherOutputs::Hidden
    };
    let spare_names = shown::spare_names(&findings.variables);
    let mut program: Program<'_> = program;
    let shown = shown::show(
        &mut program,
        &variables,
        &findings.variables,
        others,
        &spare_names,
    );
    let cast = Cast {
        variables: &variables,
        findings: &findings,
        owners: &shown.owners,
    };

    let mut origins = Origins::new(texts, &cast);
    let mut origin_of = Vec::new();
    let mut defining = Vec::new();
    for call in &program.constraints {
        let origin = origins.of_call(call);
        origin_of.push(origin);
        if defines_number(call, &cast) {
            defining.extend(origin);
        }
    }

    defining.sort_unstable();
    defining.dedup();
    folded::cite_merged(&defining, &mut origins, &cast, texts);
    for restored in &shown.restored {
        origin_of.push(Some(folded::origin_of(
            restored,
            &mut origins,
            &cast,
            texts,
        )));
        program.constraints.push(restored.call.clone());
    }

    let mut looks = shown.looks.clone();
    for declaration in &program.declarations {
        if !shown.owners.contains_key(declaration.name)
            && let Some(look) = origins.look_of_local(declaration)
        {
            looks.insert(declaration.name.into(), look);
        }
    }

    let authorship = Authorship {
        looks,
        origins: origins.all,
        origin_of,
        has_places: true,
    };
    match flatzinc::translate(&program, &authorship) {
        Ok(translation) => {
            let mut model = translation.model;
            layout::arrange(&mut model, &cast);
            Ok(model)
        }
        Err(fault) => {
            let place = place_of(&fault, &program, &authorship, &cast, texts);
            Err(texts.error(place, fault.message))
        }
    }
}

/// Whether it defines an integer of the compiler's own.
fn defines_number(call: &Call, cast: &Cast) -> bool {
    let Some(Term::Name(defined)) = call.annotations.argument("defines_var") else {
        return false;
    };
    let predicate = call.predicate;
    predicate.contains("int") && !predicate.ends_with("_reif") && !cast.owners.contains_key(defined)
}

/// Where the author has stated what a fault in the FlatZinc is about.
fn place_of(
    fault: &Fault,
    program: &Program,
    authorship: &Authorship,
    cast: &Cast,
    texts: &Texts,
) -> Option<Place> {
    if fault.at == program.solve.at {
        let solve = texts
            .items()
            .find(|own| matches!(own.item.kind, ItemKind::Solve));
        return Some(solve?.place());
    }

    let mut calls = program.constraints.iter();
    if let Some(call) = calls.position(|own| own.span.contains(&fault.at)) {
        return authorship.origins[authorship.origin_of[call]?].place;
    }

    let mut probed = cast.findings.variables.iter();
    if let Some(variable) = probed.position(|own| own.at == fault.at) {
        return Some(cast.variables[variable].stated.place());
    }

    let declaration = program.declarations.iter().find(|own| own.at == fault.at)?;
    let frames = Files::new(texts).frames(declaration.annotations.text("mzn_path")?);
    Some(frames.first()?.place())
}

/// Adds a rule that cannot hold, for the constraint at which the compiler gave up.
fn contradictory(
    mut model: Model,
    place: Option<Place>,
    texts: &Texts,
) -> Result<Model, InputError> {
    let Origin {
        name, text, place, ..
    } = match place.and_then(|own| texts.item_at(own)) {
        Some(stated) => origin_of_item(stated, texts),
        None => origin("a contradiction".into(), texts.all[0].name.clone(), None),
    };
    let refuse = |message| texts.error(place, message);

    if model.variables.is_empty() {
        let stand_in = Variable::new("satisfiable", Domain::boolean());
        model.add_variable(stand_in).map_err(refuse)?;
    }
    let rule = Constraint {
        text: format!(
            "{text}, which the compiler finds false, given the declarations and the constraints before it"
        ),
        ..Constraint::new(name, Expr::Const(0))
    };
    model.add_constraint(rule).map_err(refuse)?;

    let Place { text, byte } = place.unwrap_or_default();
    model.stated_in(text, byte);
    Ok(model)
}
