var 1..3: x;
constraint x > ;
