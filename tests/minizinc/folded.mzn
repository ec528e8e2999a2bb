% The compiler merges, fixes or narrows each of these variables.
include "parts.mzn";

var 1..5: left;
var 3..9: right;
var 0..30: area = left * depth;
var int: width = left;
var 1..3: unused;
var 1..3: settled = 2;

constraint :: "level" left = right;
constraint area > 7;
constraint apart(left, depth);
solve maximize area;
