% The shortest round trip through five towns on one road.
include "globals.mzn";
array[1..5] of int: mile = [0, 7, 2, 9, 4];
array[1..5] of var 1..5: next;
var int: miles = sum(i in 1..5)(abs(mile[i] - mile[next[i]]));
constraint circuit(next);
solve minimize miles;
output ["\(miles) miles"];
