var 1..3: x;
var 1..3: y;
constraint x < y;
constraint :: "too much" x > 5;
solve satisfy;
