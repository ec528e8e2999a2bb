predicate viable_inverse(
  array[int] of var int: f, int: f_first, array[int] of var int: g, int: g_first
);

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: g) =
  viable_inverse(f, viable_first(index_set(f)), g, viable_first(index_set(g)));
