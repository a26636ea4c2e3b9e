package interp

import (
	"slices"
	"strings"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/exprs"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/lti"
)

func init() {
	register(Systems, Builtin{
		Name: "stepinfo", Least: 1, Most: 6, Run: stepInfo,
		Signatures: []string{"stepinfo(sys)", "stepinfo(sys, name)", `stepinfo(sys, "SettlingTimeThreshold", 0.05)`, `stepinfo(sys, "RiseTimeLimits", [0 1])`},
		Results:    []string{"RiseTime", "SettlingTime", "Overshoot", "Peak", "PeakTime"},
		Help: "The figures of a stable continuous step response: RiseTime from 10% to 90% of the final value, SettlingTime to within 2% of it, " +
			"Overshoot in percent, and the largest absolute value, Peak, with its PeakTime. A last argument names the one that is wanted. " +
			"A figure that has no formula is a decimal of 6 digits.",
		Examples: []Example{{`stepinfo(25/(s^2 + 6*s + 25), "Overshoot")`, "100*exp(-3*pi/4)"}, {`stepinfo(1/(s + 2), "RiseTime")`, "log(9)/2"}},
	})
}

func stepInfo(c *Call) Value {
	h, sampleTime := singleTransfer(c)
	if causalTransfer(c); sampleTime != nil {
		fault.Raise(fault.Unsupported, "stepinfo needs a continuous system; step(sys, times) lists the samples of a discrete one")
	}
	limits, band, next := []*expr.Expr{expr.Frac(1, 10), expr.Frac(9, 10)}, expr.Frac(1, 50), 1
	for ; next+1 < c.Len(); next += 2 {
		if c.Choice(next, "SettlingTimeThreshold", "RiseTimeLimits") == "SettlingTimeThreshold" {
			band = c.Scalar(next + 1)
		} else if limits = c.List(next + 1); len(limits) != 2 {
			c.expected(next+1, "two fractions, such as [0.1 0.9],")
		}
	}
	names := c.builtin.Results
	switch {
	case next < c.Len():
		names = []string{c.Choice(next, names...)}
	case c.Wanted == 1:
		c.Refuse(0, `gives no structure: name one figure, as in stepinfo(sys, "Overshoot"), or call it alone to see them all`)
	case c.Wanted > 1:
		names = names[:min(c.Wanted, len(names))]
	}
	f := fault.Must(lti.StepInfo(c.Scope(), h, limits[0], limits[1], band))
	figures := []*expr.Expr{f.RiseTime, f.SettlingTime, f.Overshoot, f.Peak, f.PeakTime}
	var found several
	var missing []string
	for _, name := range names {
		figure := figures[slices.Index(c.builtin.Results, name)]
		if figure == nil {
			missing = append(missing, name)
			continue
		}
		if figure.Any(exprs.IsDecimal) {
			c.Scope().Note("the decimals have no formula, and were found by a numerical search")
		}
		found.names, found.values = append(found.names, name), append(found.values, Scalar(figure))
	}
	if missing != nil {
		lack := "there is no formula in the parameters for " + strings.Join(missing, " or ")
		if c.Wanted > 0 || len(names) == 1 {
			fault.Raise(fault.Unsupported, "%s", lack)
		}
		c.Scope().Note("%s", lack)
	}
	if len(names) == 1 {
		return found.values[0]
	}
	return Value{Data: found}
}
