package main

import (
	"example.com/repo/limits"
	"example.org/elsewhere"
	"example.org/wire"
)

const Frame = wire.Header + Padding

var total int16 = limits.MaxBody

var huge int = wire.MaxOffset

var remote int8 = elsewhere.Size

var mask = 2 ^ 16

var forever int64 = 9223372036854775807

func main() {}
