predicate viable_subcircuit(array[int] of var int: x, int: first);

predicate fzn_subcircuit(array[int] of var int: x) =
  viable_subcircuit(x, viable_first(index_set(x)));
