% FlatZinc's arrays all start at 1, so a predicate whose values are indices is told the first index.
function int: viable_first(set of int: indices) = if card(indices) = 0 then 1 else min(indices) endif;
