package main

// Size is a documented constant.
const Size = 1 << 10

var marker = int16(0xFFFE)

var forever int64 = 9223372036854775807

var wide int = 1 << 40

func main() {}
