//! Trees that no small search grows: very large, very deep, and with long names.

use std::collections::BTreeMap;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::outline::Outline;
use super::{SearchTree, TreeAt, TreeState};
use crate::classroom::{Branch, Moment, NodeId, NodeState, Tree};
use crate::model::{Domain, Model, ValueId, Variable};
use crate::tui::theme::{Charset, Colours, Theme};
use crate::tui::widgets::{FrameMap, Painter};

const NOW: Moment = Moment(1);

/// Each variable has ten values.
fn model_of(names: impl IntoIterator<Item = String>) -> Model {
    let mut model = Model::default();
    for name in names {
        let variable = Variable::new(name, Domain::one_to(10));
        model.add_variable(variable).unwrap();
    }
    model.finished()
}

fn add(tree: &mut Tree, parent: NodeId, value: usize, state: NodeState) -> NodeId {
    let branch = Branch::Value(ValueId::new(value));
    tree.add(parent, branch, state, NOW).unwrap()
}

fn at(tree: &Tree, current: NodeId) -> TreeAt<'_> {
    TreeAt {
        tree,
        moment: NOW,
        current: Some(current),
    }
}

fn draw(model: &Model, at: TreeAt, state: &TreeState, area: Rect) -> String {
    let theme = Theme::new(&BTreeMap::new(), Colours::Shown, Charset::Unicode)
        .ok()
        .unwrap();
    let mut buffer = Buffer::empty(area);
    let mut map = FrameMap::default();
    let tree = SearchTree {
        model,
        at,
        state,
        place: 0,
    };
    tree.draw(&mut Painter::new(&mut buffer, &theme, &mut map), area);
    buffer.content.iter().map(|cell| cell.symbol()).collect()
}

#[test]
fn a_huge_finished_subtree_is_one_row_with_its_count() {
    let model = model_of((0..6).map(|place| format!("x{place}")));
    let mut tree = Tree::default();
    let mut level = vec![add(&mut tree, Tree::root(), 0, NodeState::Finished)];
    for depth in 1..6 {
        let state = match depth {
            5 => NodeState::Failed,
            _ => NodeState::Finished,
        };
        for parent in std::mem::take(&mut level) {
            for value in 0..10 {
                level.push(add(&mut tree, parent, 10 * depth + value, state));
            }
        }
    }
    let current = add(&mut tree, Tree::root(), 1, NodeState::Active);

    let state = TreeState::default();
    let text = draw(&model, at(&tree, current), &state, Rect::new(0, 0, 38, 6));
    assert!(text.contains("▸ x0 = 1  111,110 nodes"), "{text}");

    let outline = Outline {
        model: &model,
        at: at(&tree, current),
        state: &state,
        levels: 8,
    };
    assert_eq!(outline.rows(30).len(), 23);
}

#[test]
fn the_current_node_of_a_deep_tree_is_in_view_and_the_cursor_climbs_to_the_root() {
    let model = model_of((0..300).map(|place| format!("x{place}")));
    let mut tree = Tree::default();
    let mut current = Tree::root();
    for depth in 0..300 {
        add(&mut tree, current, 10 * depth, NodeState::Failed);
        current = add(&mut tree, current, 10 * depth + 1, NodeState::Active);
    }

    let mut state = TreeState::default();
    let area = Rect::new(0, 0, 38, 8);
    let text = draw(&model, at(&tree, current), &state, area);
    assert!(text.contains("● x299 = 2"), "{text}");
    assert!(text.contains("levels up"), "{text}");

    state.move_cursor(at(&tree, current), -600);
    assert_eq!(state.cursor(), Some(Tree::root()));
    let text = draw(&model, at(&tree, current), &state, area);
    assert!(text.contains("● start"), "{text}");
}

#[test]
fn a_long_name_gives_way_to_the_value_at_any_size() {
    let model = model_of(["非常に長い名前の変数".repeat(5)]);
    let mut tree = Tree::default();
    let current = add(&mut tree, Tree::root(), 9, NodeState::Active);

    for width in 0..40 {
        let area = Rect::new(0, 0, width, 3);
        let text = draw(&model, at(&tree, current), &TreeState::default(), area);
        assert!(width < 18 || text.contains("= 10"), "{text}");
    }
}
