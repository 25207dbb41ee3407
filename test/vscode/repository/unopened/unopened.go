package unopened

var small int8 = 300
