% The globals whose values are indices, on arrays that do not start at 1.
include "globals.mzn";

array[0..3] of var 0..3: next;
array[0..3] of var 0..3: previous;
array[1..3] of var 1..2: word;

constraint circuit(next);
constraint inverse(next, previous);
constraint regular(word, 2, 2, [| 1, 2 | 1, 0 |], 1, 1..2);
solve satisfy;
