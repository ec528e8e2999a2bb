predicate viable_circuit_reif(array[int] of var int: x, int: first, var bool: holds);

predicate fzn_circuit_reif(array[int] of var int: x, var bool: holds) =
  viable_circuit_reif(x, viable_first(index_set(x)), holds);
