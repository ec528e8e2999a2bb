predicate fzn_increasing_int_reif(array[int] of var int: x, var bool: holds);
