predicate viable_circuit(array[int] of var int: x, int: first);

predicate fzn_circuit(array[int] of var int: x) =
  viable_circuit(x, viable_first(index_set(x)));
