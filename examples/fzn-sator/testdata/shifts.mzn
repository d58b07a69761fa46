% Five days of work (1) and rest (2), never resting twice in a row.
include "globals.mzn";
array[1..5] of var 1..2: day;
constraint regular(day, 2, 2, [|1, 2|1, 0|], 1, 1..2);
constraint table([day[1], day[5]], [|1, 2|2, 1|]);
solve satisfy;
output ["\(day)"];
