package plot

import (
	"math"
	"strconv"
	"strings"
)

// Scale says how an axis is divided.
type Scale uint8

// The scales.
const (
	Linear      Scale = iota
	Logarithmic       // its range must be positive
	Integers
	Decibels // ticks at multiples of 20
	Degrees  // ticks at multiples of 45
	Radians  // ticks at fractions of pi
)

// Axis is one direction of a panel.
type Axis struct {
	Range
	Label string
	Scale Scale
}

// fraction returns how far along the axis x lies.
func (a Axis) fraction(x float64) float64 {
	const far = 1e9
	if a.Scale == Logarithmic {
		x, a.Range = math.Log(x), Range{math.Log(a.From), math.Log(a.To)}
	}
	return max(-far, min(far, (x-a.From)/a.width()))
}

// crossesZero reports whether the other axis runs through the panel.
func (a Axis) crossesZero() bool { return a.Scale != Logarithmic && a.From < 0 && 0 < a.To }

// tick is a division of an axis. A minor one has no label.
type tick struct {
	at    float64
	label string
}

// ticks divides the axis at round values, into no more than about the given number of parts.
func (a Axis) ticks(parts int) []tick {
	least := a.width() / float64(max(parts, 2))
	switch {
	case a.Scale == Logarithmic && a.To >= 10*a.From:
		return a.decades(max(parts, 2))
	case a.Scale == Radians && math.Pi/16 < least && least < 8*math.Pi:
		step := math.Exp2(math.Ceil(math.Log2(least / math.Pi)))
		return a.multiples(step*math.Pi, func(x float64) string { return timesPi(x / math.Pi) })
	}
	step := roundStep(least)
	switch {
	case a.Scale == Integers:
		step = max(step, 1)
	case a.Scale == Decibels && least > 10:
		step = 20 * math.Ceil(least/20)
	case a.Scale == Degrees && least > 15:
		step = 45 * math.Exp2(max(0, math.Ceil(math.Log2(least/45))))
	}
	return a.multiples(step, func(x float64) string { return decimal(x, 13) })
}

// roundStep returns the first of 1, 2 and 5 times a power of ten that is not below least.
func roundStep(least float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= least*(1-1e-9) {
			return factor * power
		}
	}
	return 10 * power
}

func (a Axis) multiples(step float64, label func(float64) string) []tick {
	var ticks []tick
	first := math.Ceil(a.From/step - 1e-9)
	for k := range int(a.width()/step) + 2 {
		if x := (first + float64(k)) * step; a.holds(x) {
			ticks = append(ticks, tick{x, label(x)})
		}
	}
	return ticks
}

func (a Axis) decades(parts int) []tick {
	var ticks []tick
	first, last := int(math.Floor(math.Log10(a.From))), int(math.Ceil(math.Log10(a.To)))
	stride := (last - first + parts - 1) / parts
	add := func(x float64, label string) {
		if (Range{0, 1}).holds(a.fraction(x)) {
			ticks = append(ticks, tick{x, label})
		}
	}
	for k := first; k <= last; k++ {
		if k%stride == 0 {
			add(math.Pow10(k), decimal(math.Pow10(k), 1))
		}
		for m := 2.0; m < 10 && stride == 1; m++ {
			add(m*math.Pow10(k), "")
		}
	}
	return ticks
}

// timesPi writes x*pi for an x whose denominator is a small power of two.
func timesPi(x float64) string {
	above, below := int(math.Round(16*x)), 16
	for below > 1 && above%2 == 0 {
		above, below = above/2, below/2
	}
	text := strconv.Itoa(above) + "π"
	switch above {
	case 0:
		return "0"
	case 1, -1:
		text = strings.Replace(text, "1", "", 1)
	}
	if below > 1 {
		text += "/" + strconv.Itoa(below)
	}
	return text
}
