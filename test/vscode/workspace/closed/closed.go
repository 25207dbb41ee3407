package closed

var Small int8 = 300
