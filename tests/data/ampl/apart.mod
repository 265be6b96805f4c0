# The pair keeps the point on an axis, and the disc about (2, 2) is 1 away from both.
var x := 2;
var y := 2;
minimize f: x + y;
subject to pair: x >= 0 complements y >= 0;
subject to disc: (x - 2)^2 + (y - 2)^2 <= 1;
