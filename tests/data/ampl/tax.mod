# A state taxes each unit that Cournot firms sell, to raise the most. The price is a - (all that is sold).
# With k firms active, whose costs add up to C, they sell (k (a - tax) - C)/(k + 1), and firm i sells price - tax - cost[i].
set FIRMS;
param a > 0;
param cost {FIRMS} >= 0;

var tax >= 0, <= a, := 10;
var q {FIRMS} := 1;
var price = a - sum {i in FIRMS} q[i];

maximize revenue: tax * sum {i in FIRMS} q[i];
subject to reply {i in FIRMS}: 0 <= q[i] complements cost[i] + tax + q[i] - price >= 0;
