//! Chooses the size of a picture's cells, draws it, and numbers its rows and columns.

use ratatui::layout::{Position as ScreenPosition, Rect};
use ratatui::style::Style;

use super::canvas::{Canvas, Patch, Point, columns};
use super::form::{FORMS, Form, Lattice, Ruling};
use super::ink::Ink;
use super::picture::{CellPicture, Picture, Standing};
use super::rules::{self, DrawnRule};
use super::viewport::{CellSize, Choice, Lens};
use super::{areas, candidates, cells, letters, margin, ruling, signs, strokes};
use crate::puzzle::{Cell, PuzzleKind};
use crate::tui::theme::Role;
use crate::tui::widgets::{Painter, Target};

pub struct Drawing<'a> {
    picture: &'a Picture<'a>,
    rules: Vec<DrawnRule>,
}

/// Where the part of a grid that is in view lies on the screen.
struct Window {
    view: Patch,
    start: ScreenPosition,
}

impl Window {
    /// It is empty for a patch that is out of view.
    fn on_screen(&self, patch: Patch) -> Rect {
        if !patch.overlaps(self.view) {
            return Rect::default();
        }
        let shown = patch.intersection(self.view);
        Rect::new(
            self.start.x + (shown.left - self.view.left) as u16,
            self.start.y + (shown.top - self.view.top) as u16,
            shown.width() as u16,
            shown.height() as u16,
        )
    }
}

impl<'a> Drawing<'a> {
    pub fn new(picture: &'a Picture<'a>) -> Drawing<'a> {
        Drawing {
            picture,
            rules: rules::of(picture),
        }
    }

    /// The columns that it would take in so much room. They are more if it would have to scroll.
    pub fn width_in(&self, room: Rect, lens: &Lens) -> u16 {
        let lattice = self.choose(room, lens);
        (self.extent(&lattice).width() + self.gutter()) as u16
    }

    /// The columns for the numbers of the rows.
    fn gutter(&self) -> i32 {
        columns(&format!("r{} ", self.picture.puzzle.size))
    }

    /// The grid with all that stands around it.
    fn extent(&self, lattice: &Lattice) -> Patch {
        let notes = margin::notes(lattice, self.picture, &self.rules);
        notes
            .iter()
            .fold(lattice.frame(), |all, note| all.union(note.place))
    }

    /// The rows that must be in view for it not to scroll. A grid without rules spares its last line.
    fn needed_rows(&self, lattice: &Lattice) -> i32 {
        self.extent(lattice).height() - i32::from(lattice.ruling == Ruling::BoxesOnly)
    }

    /// Whether it has nothing to draw on the lines between its rows.
    fn is_bare(&self) -> bool {
        let puzzle = self.picture.puzzle;
        puzzle.kind == PuzzleKind::Sudoku
            && self.picture.draft.is_none()
            && self.rules.iter().all(|rule| rule.figures.is_empty())
            && ruling::has_plain_boxes(puzzle)
    }

    /// Whether its marks need a second row. Once they have, they keep it until the grid is empty, so
    /// that the layout does not change from clue to clue.
    fn is_crowded(&self, lens: &Lens, columns: usize) -> bool {
        let overflows = |cell: &CellPicture| {
            let is_proved = cell
                .candidates
                .iter()
                .all(|own| own.standing != Standing::Pending);
            let fits = candidates::fit_in_row(&cell.candidates, columns)
                && cell.corner_marks.len() <= columns;
            cell.digit.is_none() && is_proved && !fits
        };
        let cells = &self.picture.cells;
        let is_crowded = self.picture.puzzle.has_wide_digits()
            || cells.iter().any(overflows)
            || lens.is_crowded.get() && cells.iter().any(|cell| cell.digit.is_some());
        lens.is_crowded.set(is_crowded);
        is_crowded
    }

    /// A form at the greatest width that fits, if any does, and else at its least.
    fn lattice(&self, form: Form, room: Rect) -> Lattice<'a> {
        let puzzle = self.picture.puzzle;
        let digits = puzzle.digit_set();
        let digit =
            columns(&digits.lowest().to_string()).max(columns(&digits.highest().to_string()));
        let needed = match (puzzle.kind, form.ruling) {
            (PuzzleKind::Magic, _) => margin::sum_width(puzzle) + 1,
            (_, Ruling::Full) => digit + 2,
            (_, Ruling::BoxesOnly) => digit,
        };
        let least = form.least_columns.max(needed);
        let most = (form.most_columns + 2 * (digit - 1)).max(least);

        let lattice = |columns| Lattice {
            puzzle,
            ruling: form.ruling,
            rows: form.rows,
            columns,
        };
        // A digit stands in the very middle only of an odd width, which a small cell cannot afford.
        let widths = (least..=most).filter(|width| width % 2 == 1 || *width < 5 + digit - 1);
        let fits = |own: &Lattice| self.extent(own).width() + self.gutter() <= room.width.into();
        widths.map(lattice).rfind(fits).unwrap_or(lattice(least))
    }

    fn choose(&self, room: Rect, lens: &Lens) -> Lattice<'a> {
        let is_bare = self.is_bare();
        let suits = |&place: &usize| is_bare || FORMS[place].ruling == Ruling::Full;
        let places = Vec::from_iter((0..FORMS.len()).filter(suits));

        let fits = |&place: &usize| {
            let lattice = self.lattice(FORMS[place], room);
            self.needed_rows(&lattice) <= room.height.into()
                && self.extent(&lattice).width() + self.gutter() <= room.width.into()
        };
        let is_called_for = |&place: &usize| match FORMS[place] {
            Form {
                ruling: Ruling::BoxesOnly,
                rows: 2..,
                most_columns,
                ..
            } => self.is_crowded(lens, most_columns as usize),
            _ => true,
        };
        let fitted = places
            .iter()
            .copied()
            .filter(is_called_for)
            .rfind(fits)
            .unwrap_or(places[0]);
        let wanted = lens.form.unwrap_or(fitted);
        let shown = places
            .iter()
            .copied()
            .find(|&place| place >= wanted)
            .unwrap_or(fitted);

        lens.choice.set(Choice {
            smaller: places.iter().copied().rfind(|&place| place < shown),
            larger: places.iter().copied().find(|&place| place > shown),
            fitted,
        });
        self.lattice(FORMS[shown], room)
    }

    /// Centres the grid, or if it is too large, scrolls it to the picture's focus.
    pub fn draw(&self, painter: &mut Painter, area: Rect, lens: &Lens) {
        let gutter = self.gutter();
        if i32::from(area.width) <= gutter || area.height < 2 {
            return;
        }
        let lattice = self.choose(area, lens);
        let mut whole = self.extent(&lattice);
        lens.cell_size.set(match lattice.is_roomy() {
            true => CellSize::Roomy,
            false => CellSize::Small,
        });

        // A grid that only just fits has the numbers of its columns in its frame.
        let height = i32::from(area.height);
        let is_tight = (self.needed_rows(&lattice)..=whole.height()).contains(&height);
        if is_tight {
            whole.bottom = whole.top + height - 1;
        }
        let heading = i32::from(!is_tight);
        let size = Point::new(i32::from(area.width) - gutter, height - heading);
        let focus = lattice.inside(self.picture.focus);
        let view = lens.view(whole, size, self.surroundings(&lattice, whole), focus);

        let window = Window {
            view,
            start: ScreenPosition {
                x: area.x + (gutter + (size.x - view.width()) / 2) as u16,
                y: area.y + (heading + (size.y - view.height()) / 2) as u16,
            },
        };
        let mut canvas = Canvas::new(painter.theme(), view);
        self.fill(&mut canvas, &lattice, lens);
        for note in margin::notes(&lattice, self.picture, &self.rules) {
            canvas.write(note.place.start(), &note.text, note.ink);
            if let Some(place) = note.variant {
                painter.clickable(window.on_screen(note.place), Target::Variant(place));
            }
        }
        if is_tight {
            self.number_in_frame(&mut canvas, &lattice);
            // An underline stands in for a last line that has no row.
            if view.bottom < lattice.frame().bottom {
                let last_row = Patch {
                    top: view.bottom,
                    ..view
                };
                canvas.overlay(last_row, Style::new().underlined());
            }
        } else {
            self.number_columns(painter, &lattice, &window);
        }
        self.number_rows(painter, &lattice, &window);

        for point in view.points() {
            let position = window.on_screen(Patch::at(point)).as_position();
            canvas.show(point, &mut painter.buffer()[position]);
        }
        for cell in self.picture.puzzle.cells() {
            let inside = window.on_screen(lattice.inside(cell));
            if !inside.is_empty() {
                painter.clickable(inside, Target::Variable(cell.var()));
                painter.in_view(cell.var());
            }
        }
        mark_scrolling(painter, &window, whole);
    }

    /// The focus with its neighbours, and at the grid's edge, what stands outside.
    fn surroundings(&self, lattice: &Lattice, whole: Patch) -> Patch {
        let frame = lattice.frame();
        let near = lattice
            .inside(self.picture.focus)
            .grown(lattice.columns + 2, lattice.rows + 2);
        Patch {
            left: if near.left < frame.left {
                whole.left
            } else {
                near.left
            },
            top: if near.top < frame.top {
                whole.top
            } else {
                near.top
            },
            right: if near.right > frame.right {
                whole.right
            } else {
                near.right
            },
            bottom: if near.bottom > frame.bottom {
                whole.bottom
            } else {
                near.bottom
            },
        }
    }

    fn fill(&self, canvas: &mut Canvas, lattice: &Lattice, lens: &Lens) {
        let rules = &self.rules;
        let cages = areas::cages(lattice.puzzle, rules);
        areas::tint(canvas, lattice, &cages, rules);
        ruling::draw(canvas, lattice, &cages);
        if lattice.has_inner_outlines() {
            areas::outline_inside(canvas, lattice, &cages);
        }
        signs::paint_badges(canvas, lattice, rules);
        strokes::draw(canvas, lattice, rules);
        signs::draw(canvas, lattice, rules);
        areas::label(canvas, lattice, &cages, rules);
        letters::label(canvas, lattice, rules);
        cells::draw(canvas, lattice, self.picture, rules, lens.lit_digit);
    }

    /// Each column's name, where it stands in a row of the grid, and its first cell.
    fn column_names(&self, lattice: &Lattice, y: i32) -> Vec<(String, Patch, Cell)> {
        let mut names = Vec::new();
        for column in 0..lattice.puzzle.size {
            let cell = lattice.puzzle.cell_at(0, column);
            let mut name = format!("c{}", column + 1);
            if columns(&name) > lattice.columns {
                name.remove(0);
            }
            let x = lattice.inside(cell).left + (lattice.columns - columns(&name)) / 2;
            let place = Patch::row(Point::new(x, y), columns(&name));
            names.push((name, place, cell));
        }
        names
    }

    fn is_in_focused_column(&self, cell: Cell) -> bool {
        let puzzle = self.picture.puzzle;
        puzzle.column(cell) == puzzle.column(self.picture.focus)
    }

    fn number_columns(&self, painter: &mut Painter, lattice: &Lattice, window: &Window) {
        for (name, place, cell) in self.column_names(lattice, window.view.top) {
            let mut line = window.on_screen(place);
            if i32::from(line.width) == place.width() {
                line.y -= 1;
                let role = if self.is_in_focused_column(cell) {
                    Role::Key
                } else {
                    Role::Faint
                };
                painter.write(&mut line, role, name);
            }
        }
    }

    /// In the lower line of the frame, if the upper one holds the heads of cells or has clues above it.
    /// With clues on both sides, they take the free places among the upper ones.
    fn number_in_frame(&self, canvas: &mut Canvas, lattice: &Lattice) {
        let (frame, bounds) = (lattice.frame(), canvas.bounds);
        let has_heads = lattice.head(Cell::TOP_LEFT).top == frame.top;
        let y = match (bounds.top < frame.top, bounds.bottom > frame.bottom) {
            (true, true) => bounds.top,
            (false, _) if !has_heads => frame.top,
            _ => frame.bottom,
        };
        for (name, place, cell) in self.column_names(lattice, y) {
            if y < frame.top && canvas.has_text(place.grown(1, 0)) {
                continue;
            }
            let ink = if self.is_in_focused_column(cell) {
                Ink::ENTERED.bold()
            } else {
                Ink::CANDIDATE
            };
            canvas.write(place.start(), &name, ink);
        }
    }

    fn number_rows(&self, painter: &mut Painter, lattice: &Lattice, window: &Window) {
        let puzzle = lattice.puzzle;
        let gutter = self.gutter() as u16;
        for row in 0..puzzle.size {
            let y = lattice.centre(puzzle.cell_at(row, 0)).y;
            let first = window.on_screen(Patch::at(Point::new(window.view.left, y)));
            if !first.is_empty() {
                let is_focused = row == puzzle.row(self.picture.focus);
                let role = if is_focused { Role::Key } else { Role::Faint };
                let mut line = Rect::new(first.x - gutter, first.y, gutter, 1);
                painter.write(&mut line, role, format!("r{}", row + 1));
            }
        }
    }
}

/// Marks each edge beyond which the grid goes on.
fn mark_scrolling(painter: &mut Painter, window: &Window, whole: Patch) {
    let view = window.view;
    let middle = (view.top + view.bottom) / 2;
    let marks = [
        (view.left > whole.left, Point::new(view.left, middle), "←"),
        (
            view.right < whole.right,
            Point::new(view.right, middle),
            "→",
        ),
        (view.top > whole.top, Point::new(view.left, view.top), "↑"),
        (
            view.bottom < whole.bottom,
            Point::new(view.left, view.bottom),
            "↓",
        ),
    ];
    for (goes_on, point, mark) in marks {
        if goes_on {
            let mut place = window.on_screen(Patch::at(point));
            painter.buffer()[place.as_position()].reset();
            painter.write(&mut place, Role::Key, mark);
        }
    }
}
