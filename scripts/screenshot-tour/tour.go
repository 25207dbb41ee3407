// Package tour is what the screenshots show. It does not compile, on purpose.
package tour

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"syscall"
	"time"
)

type Pet uint8

const (
	Dog Pet = 1 << iota
	Cat
	Fish
)

func offset(n int64) (int32, error) {
	if n < 0 || n > math.MaxUint32 {
		return 0, os.ErrInvalid
	}
	return int32(n), nil
}

const CacheSize = 64 << 20
const Timeout = 90*time.Minute + 500*time.Millisecond

func report() {
	fmt.Println(math.MaxUint64)
}

const (
	Price float32 = -8888.95

	Third = 1.0 / 3
	Glyph = '\u4e16'
	Vast  = 1<<500 + 1

	// Markup holds <b>tags</b>, a [link](command:workbench.action.quit),
	// *stars*, `ticks` and https://example.com, which all stay text.
	Markup = "[é](command:quit) `<b>`"
)

func convert(data []byte, size int64) {
	minus := int8(-10)

	_ = uint8(minus)

	_ = int16(0xFFFE)

	_ = Pet(5)

	_ = len(data) > math.MaxUint32

	_ = int32(size)
	_ = time.Month(13)
	_ = os.Chmod("notes.txt", 644)
}

func percent(level int) uint8 {
	if level < 0 || level > 50 {
		return 0
	}
	return uint8(level * 2)
}

var failure syscall.Errno

var count int

func clamp[T cmp.Ordered](value T) {}
