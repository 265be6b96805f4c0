# Six drivers choose between a toll road, which takes 1 + flow + toll, and a free one, which takes 4 + 2 flow.
# While both are used, (15 - toll)/3 take the toll road, so the revenue is greatest at toll = 7.5: 18.75.
set ROADS := {'toll', 'free'};
param base {ROADS};
param slope {ROADS};
var toll >= 0, := 1;
var flow {ROADS} := 3;
var time;

maximize revenue: toll * flow['toll'];
subject to demand: sum {r in ROADS} flow[r] = 6;
subject to wardrop {r in ROADS}:
    flow[r] >= 0 complements base[r] + slope[r] * flow[r] + (if r = 'toll' then toll) >= time;
