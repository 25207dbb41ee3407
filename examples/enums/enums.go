// Package enums has no faults. Read the inlay hints, and hover any name or number.
package enums

import (
	"io/fs"
	"time"
)

type Permission uint8

const (
	Read Permission = 1 << iota
	Write
	Execute

	All = Read | Write | Execute
)

const (
	_ = 1 << (10 * iota)
	KiB
	MiB
	GiB
)

const (
	Timeout             = 90*time.Minute + 500*time.Millisecond
	Private fs.FileMode = 0o640
	Third               = 1.0 / 3
)

// Which flags make 5? Which month is 11? What does a float32 really store?
var (
	Granted Permission = 5
	Release time.Month = 11
	Balance float32    = -8888.95
)

// Hover the conversion to see which values survive it.
func Checksum(total int64) uint16 {
	return uint16(total)
}
