# Each y[i] is x[i] clipped to [0, 1]. The pairs are independent, and the nearest points to their targets are
# (-2, 0) at 1, (0.5, 0.5) at 1/8 and (3, 1) at 4, in squared distance: 5.125 in all.
param n := 3;
param target {1..n, 1..2};
var x {1..n};
var y {1..n};

minimize distance: sum {i in 1..n} ((x[i] - target[i,1])^2 + (y[i] - target[i,2])^2);
subject to clip {i in 1..n}: 0 <= y[i] <= 1 complements y[i] - x[i];

data;
param target: 1     2 :=
           1  -2    -1
           2  0.25  0.75
           3  3     3;
