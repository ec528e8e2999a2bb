% A Latin square with one cell given, and a table on its first row.
include "globals.mzn";

array[1..3, 1..3] of var 1..3: cell;

constraint forall(i in 1..3)(
  all_different(cell[i, ..]) /\ all_different(cell[.., i])
);
constraint cell[2, 2] = 1;
constraint table(cell[1, ..], [| 1, 2, 3 | 1, 3, 2 | 2, 1, 3 |]);
solve satisfy;
