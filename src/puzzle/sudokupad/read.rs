//! Reads a whole board: its caption, digits and regions, and then the rules that its drawings show.

use serde_json::Value;

use super::cages::add_cages;
use super::drawings::Drawings;
use super::guesses::{self, Answer};
use super::layout::{Layout, Point};
use super::sightings::{Clarity, Sightings};
use crate::base::text::{first_few, join, quoted};
use crate::puzzle::fpuzzles::grid::{add_region, uneven_regions};
use crate::puzzle::fpuzzles::keys::{flagged_by, negative_of};
use crate::puzzle::fpuzzles::ruleset;
use crate::puzzle::fpuzzles::values::{JsonBoard, fact, is_fog, is_unset, list, number, written};
use crate::puzzle::mask::bit;
use crate::puzzle::notices::{FOG_NOTICE, excerpt, rejected_solution, unenforced_text};
use crate::puzzle::rule_text::Sentence;
use crate::puzzle::{
    Cell, Direction, PerCell, Puzzle, PuzzleKind, Shape, Sheet, Variant, VariantRule, rule_kinds,
};

/// The keys that are read, and those that only set up the app.
const KNOWN: &str = "id cellSize cells regions cages lines arrows underlays overlays metadata metaData \
                     global title author rules solution settings videos duration source";
const FOG: [&str; 4] = ["foglight", "fogofwar", "foglink", "triggereffect"];
/// The cells that one notice lists.
const LISTED: usize = 6;

/// Whether an object is SudokuPad's, and not that of f-puzzles.
pub fn is_board(board: &JsonBoard) -> bool {
    board.contains_key("cells") && !board.contains_key("grid")
}

pub fn read(board: JsonBoard) -> Result<Sheet, String> {
    let board = &Value::Object(board);
    let layout = Layout::of(board)?;

    let mut sheet = Sheet::blank(Puzzle::new(PuzzleKind::Sudoku, layout.size));
    sheet.title = facts(board, "title").join(" ");
    sheet.author = facts(board, "author").join(", ");
    sheet.rules_text = facts(board, "rules").join("\n");

    let mut drawings = Drawings::read(board, &layout, &sheet.puzzle)?;
    read_cells(board, &layout, &mut sheet, &mut drawings)?;
    let solution = solution(board, &layout, &sheet.puzzle);
    let answer = solution
        .as_ref()
        .and_then(|digits| answer(&sheet.puzzle, digits));
    read_regions(board, &layout, &mut sheet, answer.as_ref())?;

    let mut sightings = Sightings::default();
    let mut stated = sheet.puzzle.clone();
    for rule in stated_on_whole_grid(board, &mut sheet.notices) {
        stated.variants.push(on_whole_grid(rule));
        sightings.add(
            vec![on_whole_grid(rule)],
            Clarity::Stated,
            rule.word().into(),
        );
    }
    if answer.is_some() {
        for rule in named_on_whole_grid(&stated, &sheet.rules_text) {
            sightings.add(vec![on_whole_grid(rule)], Clarity::Open, rule.word().into());
        }
    }
    add_cages(
        &mut sightings,
        board,
        &layout,
        &sheet.puzzle,
        &stated.distinct_groups(),
    );
    sightings.add_drawings(&sheet.puzzle, &drawings);
    guesses::settle(&mut sheet, &sightings, answer.as_ref());

    sheet.rules_text = ruleset::own_part(&sheet.puzzle, &sheet.rules_text).into();
    sheet.notices.extend(unenforced_text(&sheet));
    sheet.notices.extend(uneven_regions(&sheet.puzzle));
    sheet
        .notices
        .extend(solution.and_then(|digits| rejected_solution(&sheet, &digits)));
    sheet.notices.extend(on_other_keys(board));
    Ok(sheet)
}

/// A fact may stand in the board, in its metadata or in a cage, and more than once.
fn facts(board: &Value, name: &str) -> Vec<String> {
    let mut texts = Vec::new();
    for holder in [board, &board["metadata"], &board["metaData"]] {
        match &holder[name] {
            Value::Array(parts) if name == "solution" => {
                texts.push(join(parts.iter().map(written), ","))
            }
            Value::Array(parts) => texts.extend(parts.iter().map(written)),
            value if is_unset(value) => {}
            value => texts.push(written(value)),
        }
    }

    let in_cages = list(&board["cages"]).iter().filter_map(fact);
    texts.extend(
        in_cages
            .filter(|fact| fact.name == name)
            .map(|fact| fact.text),
    );
    texts.dedup();
    texts
}

fn read_cells(
    board: &Value,
    layout: &Layout,
    sheet: &mut Sheet,
    drawings: &mut Drawings,
) -> Result<(), String> {
    let puzzle = &sheet.puzzle;
    let mut marked = Vec::new();

    for (nth, entry) in list(&board["cells"]).iter().flat_map(list).enumerate() {
        let position = layout.position(nth);
        let text = written(&entry["value"]);
        let Some(cell) = puzzle.at(position) else {
            if !text.is_empty() {
                drawings.add_text(Point::centre_of(position), text);
            }
            continue;
        };

        if ["pencilMarks", "centremarks", "candidates"]
            .iter()
            .any(|key| !is_unset(&entry[key]))
        {
            marked.push(puzzle.name(cell));
        }
        match number(&entry["value"]) {
            Some(digit) if (1..=puzzle.size as i64).contains(&digit) => {
                sheet.cells[cell] = bit(digit)
            }
            _ if text.is_empty() => {}
            _ => {
                return Err(format!(
                    "{} holds {}, which is not a digit from 1 to {}",
                    puzzle.name(cell),
                    excerpt(&text),
                    puzzle.size
                ));
            }
        }
    }

    if !marked.is_empty() {
        let cells = first_few(marked, LISTED);
        sheet
            .notices
            .push(format!("The pencil marks in {cells} were left out."));
    }
    Ok(())
}

/// It has a character for each cell of the board, or for each of the Sudoku.
fn solution(board: &Value, layout: &Layout, puzzle: &Puzzle) -> Option<PerCell<Option<i64>>> {
    let text = facts(board, "solution").into_iter().next()?;
    let mut digits: Vec<_> = if text.contains(',') {
        text.split(',').map(|word| number(&word.into())).collect()
    } else {
        text.chars()
            .map(|c| c.to_digit(36).map(i64::from))
            .collect()
    };

    if digits.len() == layout.width * list(&board["cells"]).len() {
        let inside = (0..digits.len()).filter(|&nth| puzzle.at(layout.position(nth)).is_some());
        digits = inside.map(|nth| digits[nth]).collect();
    }
    Some(digits.into())
}

fn answer(puzzle: &Puzzle, solution: &PerCell<Option<i64>>) -> Option<Answer> {
    let in_range =
        |digit: &Option<i64>| digit.filter(|digit| (1..=puzzle.size as i64).contains(digit));
    let digits: Vec<_> = solution.iter().map(in_range).collect::<Option<_>>()?;
    (digits.len() == puzzle.cells().len()).then(|| digits.into())
}

fn read_regions(
    board: &Value,
    layout: &Layout,
    sheet: &mut Sheet,
    answer: Option<&Answer>,
) -> Result<(), String> {
    let puzzle = &mut sheet.puzzle;
    let mut regions = Vec::new();
    for region in list(&board["regions"]) {
        let is_empty = list(region).iter().all(is_unset);
        match layout.cells(puzzle, region) {
            // One outline around the whole grid is no region.
            Some(cells) if cells.len() == puzzle.cells().len() => {}
            Some(cells) => regions.push(cells),
            None if is_empty => {}
            None => return Err("a region of this puzzle has a cell outside the grid".into()),
        }
    }

    if regions.is_empty() {
        read_no_regions(sheet, answer);
        return Ok(());
    }

    let mut is_in_region: PerCell<_> = vec![false; puzzle.cells().len()].into();
    for cells in regions {
        for &cell in &cells {
            if std::mem::replace(&mut is_in_region[cell], true) {
                return Err(format!(
                    "{} lies in two regions, which is not supported",
                    puzzle.name(cell)
                ));
            }
        }
        add_region(puzzle, cells);
    }
    for cell in puzzle.cells().filter(|&cell| !is_in_region[cell]) {
        add_region(puzzle, vec![cell]);
    }
    Ok(())
}

/// The boxes may be drawn as lines. Only a solution can tell; else each row is made a region, which
/// asks nothing new.
fn read_no_regions(sheet: &mut Sheet, answer: Option<&Answer>) {
    let puzzle = &mut sheet.puzzle;
    if puzzle.box_shape().height == 1 {
        return;
    }

    let repeats = |answer: &Answer, cells: &[Cell]| {
        (1..cells.len()).any(|at| {
            cells[..at]
                .iter()
                .any(|&cell| answer[cell] == answer[cells[at]])
        })
    };
    let boxes = puzzle.cells_by_region();
    if answer.is_some_and(|answer| !boxes.values().any(|cells| repeats(answer, cells))) {
        let notice =
            "The link has no regions. Its solution keeps the usual boxes, so those were taken.";
        sheet.notices.push(notice.into());
        return;
    }

    for row in 0..puzzle.size {
        let cells = puzzle.line(puzzle.cell_at(row, 0), Direction::RIGHT);
        add_region(puzzle, cells);
    }
    let notice = "The link has no regions, so digits only differ in rows and columns.";
    sheet.notices.push(notice.into());
}

fn on_whole_grid(rule: VariantRule) -> Variant {
    Variant::unchecked(rule, Vec::new(), Vec::new())
}

/// The rules that SudokuPad checks by itself. It calls them much as f-puzzles does.
fn stated_on_whole_grid(board: &Value, notices: &mut Vec<String>) -> Vec<VariantRule> {
    let mut rules = Vec::new();
    for kind in rule_kinds() {
        if kind
            .link
            .flag()
            .is_some_and(|flag| facts(board, flag).contains(&"true".into()))
        {
            rules.push(kind.rule);
        }
    }

    for name in list(&board["global"]).iter().map(written) {
        let mut kinds = rule_kinds().iter().filter(|kind| kind.shape == Shape::Grid);
        let rule = flagged_by(&name)
            .or_else(|| negative_of(name.strip_prefix("anti")?))
            .or_else(|| {
                Some(
                    kinds
                        .find(|kind| kind.link.flag().is_some() && kind.rule.word() == name)?
                        .rule,
                )
            });
        match rule {
            Some(rule) if rules.contains(&rule) => {}
            Some(rule) => rules.push(rule),
            None => notices.push(format!(
                "The rule {} is not known, and was left out.",
                excerpt(&name)
            )),
        }
    }

    if facts(board, "norowcol").contains(&"true".into()) {
        let notice =
            "The link turns off SudokuPad's check of rows and columns, so it may be no Sudoku.";
        notices.push(notice.into());
    }
    rules
}

/// Rules with no drawing that the text names. A text may name one only to deny it, so they need a
/// solution to bear them out.
fn named_on_whole_grid(puzzle: &Puzzle, text: &str) -> Vec<VariantRule> {
    let sentences = Sentence::all_of(text);
    let mut rules = Vec::new();
    for kind in rule_kinds() {
        if kind.shape == Shape::Grid
            && !puzzle.has(kind.rule)
            && on_whole_grid(kind.rule).figures(puzzle).is_empty()
            && sentences.iter().any(|sentence| sentence.names(kind.rule))
        {
            rules.push(kind.rule);
        }
    }
    rules
}

fn on_other_keys(board: &Value) -> Vec<String> {
    let mut notices = Vec::new();
    if FOG.iter().any(|key| !is_unset(&board[key])) || list(&board["cages"]).iter().any(is_fog) {
        notices.push(FOG_NOTICE.into());
    }

    for (key, value) in board.as_object().into_iter().flatten() {
        let is_known = KNOWN.split(' ').any(|own| own == key) || FOG.contains(&key.as_str());
        if !is_known && !is_unset(value) {
            notices.push(format!(
                "The key {} is not known, and any rule in it was left out.",
                quoted(key)
            ));
        }
    }
    notices
}
