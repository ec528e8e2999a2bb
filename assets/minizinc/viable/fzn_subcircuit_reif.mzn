predicate viable_subcircuit_reif(array[int] of var int: x, int: first, var bool: holds);

predicate fzn_subcircuit_reif(array[int] of var int: x, var bool: holds) =
  viable_subcircuit_reif(x, viable_first(index_set(x)), holds);
