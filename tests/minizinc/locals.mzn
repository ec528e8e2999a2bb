% Variables of a let that are no functions of the others.
var 1..4: low;
var 1..4: high;

constraint let { var 1..4: middle } in low <= middle /\ middle <= high /\ middle != 2;
constraint let { var 2..4: middle } in low < middle;
constraint forall(i in 1..2)(let { var 0..3: spare } in spare + i <= high);
constraint let { array[0..1] of var 1..4: step } in low <= step[0] /\ step[0] < step[1];

solve satisfy;
