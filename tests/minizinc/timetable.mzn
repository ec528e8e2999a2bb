% Three lessons go into some periods, each with a room.
include "all_different.mzn";

enum Lesson = {maths, art, music};
enum Room = {hall, studio, lab};
int: periods;

/** When each lesson is held. */
array[Lesson] of var 1..periods: period;
array[Lesson] of var Room: room;  % Where it is held

constraint :: "one lesson at a time" all_different(period);
constraint room[art] != lab;
constraint forall(lesson in Lesson where lesson != maths)(
  period[maths] < period[lesson]
);
constraint room[music] = hall -> period[music] = periods;

solve satisfy;
output ["\(period)\n"];
