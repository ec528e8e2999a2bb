//! Small models that several tests open.

pub const WIDE_NAMES: &str = r#"(title: "自転車 \u{1b}[2J", variables: [
    (name: "색깔", group: "外観", domain: Of(["빨강", "🚲", "café"]), help: "e\u{301}\u{202e}", numbers: {"n": {"🚲": 2}}),
    (name: "👩‍👩‍👧", group: "外観", domain: Bool), (name: "n", domain: Int(-1, 3)), (name: "m", domain: Int(1, 3))],
    constraints: [(name: "规则", rule: "색깔 == café => n > m"), (rule: "n != 2", soft: true)], minimize: "total(n)")"#;
pub const TREE: &str = "features\n\tR\n\t\toptional\n\t\t\tA\n\t\t\t\talternative\n\t\t\t\t\tB\n\t\t\t\t\tC\n\t\t\tD\nconstraints\n\tD => B";
pub const CLASH: &str = r#"(variables: [(name: "a", domain: Bool), (name: "b", domain: Bool)], constraints: [(rule: "a"), (rule: "!a")])"#;
