% Four dishes share an oven with three shelves.
include "globals.mzn";
array[1..4] of int: hours = [3, 2, 2, 1];
array[1..4] of var 0..10: start;
var int: ready = max(i in 1..4)(start[i] + hours[i]);
constraint cumulative(start, hours, [2, 2, 1, 3], 3);
constraint count(start, 0) <= 1 \/ start[4] > 8;
solve minimize ready;
output ["ready at \(ready)"];
