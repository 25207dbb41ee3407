// Package portability builds on a 64-bit machine, and breaks the build for a 32-bit one.
package portability

import (
	"fmt"
	"math"
)

func CheckSize(payload []byte) error {
	// len returns an int, which on linux/386 cannot hold this limit.
	if len(payload) > math.MaxUint32 {
		// Nor can the int that the limit becomes here.
		return fmt.Errorf("payload is over %d bytes", math.MaxUint32)
	}
	return nil
}
