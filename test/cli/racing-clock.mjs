// Makes a short run look long: each look at the clock finds it a second later.
let now = 0;
Date.now = () => (now += 1000);
