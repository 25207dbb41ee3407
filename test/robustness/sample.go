package main

import (
	"fmt"
	"math"
	"time"
)

// Level says how loud a message is.
type Level uint8

const (
	Quiet Level = iota
	Normal
	Loud
	Deafening = Loud + 253
)

const (
	KB = 1 << (10 * (iota + 1))
	MB
	GB
)

const limit = 1000

type Header struct {
	Kind byte
	Size [limit / 100]int64
	Wait time.Duration `json:"wait"`
}

type Number interface {
	~int16 | ~int64
}

var names = map[Level]string{
	Quiet:  "quiet",
	Normal: "normal",
	Loud:   `loud`,
}

var headers = [...]Header{
	{Kind: 255, Wait: 2 * time.Second},
	{
		Kind: 'x',
		Size: [10]int64{9: 1 << 40},
	},
}

func scale[T Number](value T, factor int8) T {
	return value*300 + T(factor)
}

func (h *Header) weigh(
	level Level,
	extra int64,
) (byte, error) {
	const half = math.MaxUint8 / 2
	total := func(count int) (int64, error) {
		return 1<<40 + int64(count), nil
	}
	switch level {
	case Quiet, Normal:
		switch extra {
		case 0, 1000:
			return half, nil
		}
	case Loud:
		for index := range h.Size {
			h.Kind += byte(index)
		}
	default:
		if sum, err := total(3); err != nil {
			return 0, err
		} else if sum > 4*GB {
			return 1 << 8 >> 1, nil
		}
	}
	return h.Kind &^ 0x80, nil
}

func main() {
	var small int8 = (1<<64 - 1) >> 57
	results := make(chan uint16, 4)
	go func() {
		results <- 65535
	}()
	select {
	case got := <-results:
		fmt.Println(got/3, scale(int16(1), small), names[Deafening])
	case <-time.After(time.Minute):
	}
	fmt.Println(
		headers[1].Size[9],
		uint64(math.MaxUint64),
	)
}
