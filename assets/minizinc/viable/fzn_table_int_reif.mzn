predicate viable_table_int_reif(array[int] of var int: x, array[int] of int: rows, var bool: holds);

predicate fzn_table_int_reif(array[int] of var int: x, array[int, int] of int: t, var bool: holds) =
  viable_table_int_reif(x, array1d(t), holds);
