var 1..4: depth;
predicate apart(var int: a, var int: b) = abs(a - b) > 1;
