//! The levels that are offered by name. The level language can say many more.

/// The levels that the picker offers, weakest first, each with what it checks.
pub const CATALOGUE: [(&str, &str); 15] = [
    (
        "none",
        "only refuses a decision that breaks a fully decided rule",
    ),
    ("fc", "removes values that clash with the decided variables"),
    ("ac", "every value has a support in each rule"),
    (
        "rpc",
        "a value's only support must extend to any third variable",
    ),
    ("pic", "every value extends to any two more variables"),
    (
        "maxrpc",
        "some support of each value extends to every third variable",
    ),
    (
        "4-inverse",
        "every value extends to any three more variables",
    ),
    (
        "nic-ac",
        "taking a value keeps its neighbourhood arc consistent",
    ),
    ("nic", "every value extends to all its neighbours"),
    (
        "2-lnic",
        "every value extends to all variables within two links",
    ),
    ("sac", "taking any value keeps the model arc consistent"),
    (
        "srpc",
        "taking any value keeps the model restricted path consistent",
    ),
    (
        "spic",
        "taking any value keeps the model path inverse consistent",
    ),
    ("spc", "every pair of values extends to any third variable"),
    ("gic", "every value belongs to a solution: no dead ends"),
];
