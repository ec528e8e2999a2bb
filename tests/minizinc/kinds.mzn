% Every kind of variable, and one that only a constraint declares.
enum Fruit = {apple, 'blood orange'};
var set of Fruit: basket;
var opt 2..3: extra;
var opt Fruit: snack;
var bool: paid;

constraint card(basket) = 1;
constraint occurs(extra) -> paid;
constraint let { var 1..3: slack } in slack + paid > 1;
solve satisfy;
