predicate viable_inverse_reif(
  array[int] of var int: f, int: f_first, array[int] of var int: g, int: g_first, var bool: holds
);

predicate fzn_inverse_reif(array[int] of var int: f, array[int] of var int: g, var bool: holds) =
  viable_inverse_reif(f, viable_first(index_set(f)), g, viable_first(index_set(g)), holds);
