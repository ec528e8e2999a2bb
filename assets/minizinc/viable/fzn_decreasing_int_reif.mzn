predicate fzn_decreasing_int_reif(array[int] of var int: x, var bool: holds);
