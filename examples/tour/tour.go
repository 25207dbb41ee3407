// Package tour compiles, and most of it is wrong. Hover a squiggle to see why,
// and open its quick fixes to mend it.
package tour

import (
	"errors"
	"math"
	"os"
	"strconv"
	"time"
)

// The guard has the limit of another type.
func Offset(n int64) (int32, error) {
	if n < 0 || n > math.MaxUint32 {
		return 0, errors.New("offset out of range")
	}
	return int32(n), nil
}

// The product wraps in 16 bits, before it is widened.
func Position(sector uint16) int64 {
	return int64(sector * 4096)
}

// Port 65558 is port 22.
func Port(text string) (uint16, error) {
	port, err := strconv.Atoi(text)
	return uint16(port), err
}

// This builds here, and breaks the build for 32-bit targets.
func TooLong(data []byte) bool {
	return len(data) > math.MaxUint32
}

// The mode is in decimal, and the pause has no unit.
func Save(name string, data []byte) error {
	time.Sleep(5)
	return os.WriteFile(name, data, 644)
}

// Nothing is wrong below. Hover any name or number, or insert a row above Write.
type Permission uint8

const (
	Read Permission = 1 << iota
	Write
	Execute
)

const Granted Permission = 5

func Percent(level int) uint8 {
	if level < 0 || level > 50 {
		return 0
	}
	return uint8(level * 2)
}
