// Package overflow does not compile, on purpose. Hover a squiggle to see why,
// and open its quick fixes to mend it.
package overflow

import (
	"fmt"
	"time"
)

const GiB = 1 << 30

// Five gibibytes need more than 32 bits.
var quota int32 = 5 * GiB

// A variable would wrap to -2. A constant never wraps.
var marker = int16(0xFFFE)

// A Duration is a whole number of nanoseconds, and so is each of its factors.
const pause = 0.5 * time.Second

// This one compiles, but it has a name.
var noDeadline int64 = 9223372036854775807

func Report() {
	// Println takes any type, so the constant falls back on int.
	fmt.Println(1<<64 - 1)
	fmt.Println(quota, marker, pause, noDeadline)
}
