% Rules whose variables are picked by data, and an objective that adds no rule.
enum Person = {amy, bob, cy};
array[1..2, 1..2] of Person: pair = [| amy, bob | amy, cy |];
array[Person] of var 1..4: shift;

constraint shift[pair[1,1]] != shift[pair[1,2]];
constraint shift[pair[2,1]] + 2 <= shift[pair[2,2]];

array[1..4] of int: pay = [1, 5, 2, 9];
solve maximize pay[shift[amy]] + shift[bob] * shift[bob] + shift[cy];
