% Calls of these predicates carry the author's variables through the compiler. Each arrives in the
% FlatZinc with the variable's number, and with its cells as the compiler has left them. The names of
% an enum come as one string, a line for each.

predicate viable_probe_bool(int: number, array[int] of var bool: cells);
predicate viable_probe_float(int: number, array[int] of var float: cells);
predicate viable_probe_set(int: number, array[int] of var set of int: cells, string: names);
predicate viable_probe_int(
  int: number,
  array[int] of var int: cells,
  string: names,
  array[int] of set of int: domains
);
predicate viable_probe_axis(int: number, int: axis, set of int: indices, string: names);
predicate viable_probe_enum(int: number, string: names);

predicate viable_show(int: number, array[int] of var bool: cells, string: names) =
  viable_probe_bool(number, cells);
predicate viable_show(int: number, array[int] of var float: cells, string: names) =
  viable_probe_float(number, cells);
predicate viable_show(int: number, array[int] of var set of int: cells, string: names) =
  viable_probe_set(number, cells, names);

% Probes come before the author's constraints, so these domains are still the declared ones.
predicate viable_show(int: number, array[int] of var int: cells, string: names) =
  viable_probe_int(
    number, cells, names, [if has_bounds(cell) then dom(cell) else {} endif | cell in cells]
  );

% Only the type of these results matters: enum_of tells from it which enum the cells take.
function set of $$E: viable_type(array[int] of var $$E: cells) = {};
function set of $$E: viable_type(array[int] of var set of $$E: cells) = {};
function set of int: viable_type(array[int] of var bool: cells) = {};
function set of int: viable_type(array[int] of var float: cells) = {};

% An enum is numbered from 1, and enum_of gives all the integers for a type that is no enum.
function set of $$E: viable_members(set of $$E: all) = if 0 in all then {} else all endif;

% An optional cell shows as 1 if it is absent, and else as 2 or more, by its place among the values.
function set of $$E: viable_values(array[int] of var opt $$E: cells) =
  if length(cells) = 0 then {} else min(cell in cells)(lb(cell))..max(cell in cells)(ub(cell)) endif;
function var int: viable_code(var bool: is_there, var int: value, set of int: values) = let {
  var 1..card(values) + 1: code = 1 + is_there * (value - min(values) + 1);
} in code;
