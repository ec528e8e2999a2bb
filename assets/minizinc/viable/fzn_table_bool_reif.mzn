predicate viable_table_bool_reif(
  array[int] of var bool: x, array[int] of bool: rows, var bool: holds
);

predicate fzn_table_bool_reif(
  array[int] of var bool: x, array[int, int] of bool: t, var bool: holds
) =
  viable_table_bool_reif(x, array1d(t), holds);
